#!/usr/bin/env bash
# Makes data/us-treasury-daily.parquet from the Federal Reserve's daily yields in R's tseries package.
# Needs: apt-get install r-cran-tseries
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet build src/RateHpc.Cli -c Release -o "$work/tool" > /dev/null
cd "$work"
Rscript -e '
data(tcmd, package = "tseries")
yields <- data.frame(as.numeric(time(tcmd)), unclass(tcmd))
names(yields) <- c("time", "1Y", "3Y", "5Y", "10Y")
write.csv(yields, "tseries-tcmd.csv", row.names = FALSE)'
dotnet tool/RateHpc.Cli.dll import tseries-tcmd.csv --units percent --compression zstd -o us-treasury-daily.parquet
mv us-treasury-daily.parquet "$root/data/"
