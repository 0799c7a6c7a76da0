# Runs ratehpc for a set of scenarios, loads the paths and plots the fan of the 10-year rate.
flags <- "--curve sample --vols sample --model hull-white --horizon 50 --every 12 --tenors 10"
stopifnot(system2("ratehpc", c("simulate", flags, "-o scenarios.csv --quiet")) == 0)
paths <- read.csv("scenarios.csv")

last <- paths$discount[paths$time == 50]
cat(sprintf("A payment of 1 in 50 years is worth %.4f +/- %.4f\n", mean(last), sd(last) / sqrt(length(last))))
fan <- 100 * sapply(split(paths$zero_10y, paths$time), quantile, c(0.05, 0.5, 0.95))
png("scenarios.png", width = 800, height = 500)
matplot(sort(unique(paths$time)), t(fan), type = "l", lty = c(2, 1, 2), col = 1, xlab = "Years", ylab = "10-year rate (%)")
invisible(dev.off())
