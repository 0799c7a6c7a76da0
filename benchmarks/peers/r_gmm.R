# Peer: R's gmm package on rolling 250-day windows. Argument: a CSV file with a column rate, in decimals.
# Prints a name, ns per window, and the sigma of the first window from a tightly converged fit.
suppressMessages({library(gmm); library(sandwich)})
rates <- read.csv(commandArgs(TRUE)[1])$rate; dt <- 1 / 250
g <- function(p, x) { e <- x[, 1] - (p[1] + p[2] * x[, 2]) * dt; v <- e^2 - p[3]^2 * x[, 2] * dt; cbind(e, e * x[, 2], v, v * x[, 2]) }
fit <- function(y, ...) {
  x <- cbind(diff(y), head(y, -1)); m <- lm.fit(cbind(1, x[, 2]) * dt, x[, 1])
  p <- unname(c(m$coefficients, sqrt(mean(m$residuals^2) / mean(x[, 2]) / dt)))
  s <- lrvar(g(p, x), type = "Newey-West", lag = 4, prewhite = FALSE, adjust = FALSE) * nrow(x)
  gmm(g, x, p, weightsMatrix = solve(s, tol = 0), vcov = "TrueFixed", ...)
}
sigma <- coef(fit(rates[1:250], control = list(reltol = 1e-15, maxit = 20000)))[3]
ends <- seq(250, length(rates), length.out = 200)
seconds <- system.time(for (t in round(ends)) fit(rates[(t - 249):t]))[["user.self"]]
cat("r-gmm", 1e9 * seconds / length(ends), sigma, "\n")
