#!/usr/bin/env bash
# Tabulates the functions that the papers' jobs read.
set -euo pipefail
export LC_ALL=C
cd "$(dirname "$0")/../data"

# The initial curve of Krivko and Tretyakov's proportional model, f(0, T) = ln(150 + 48 T)/100.
awk 'BEGIN { print "maturity,forward"; for (i = 0; i <= 320; i++) printf "%g,%.12f\n", i / 40, log(150 + 48 * i / 40) / 100 }' \
    > curves/krivko-tretyakov.csv

# Carverhill and Pang's shapes (7) and (8), as volatilities of forward rates. They give no parameters, so these are ours.
awk -v rho=0.012 -v eta=0.006 -v alpha=0.5 'BEGIN {
    print "maturity,level,tilt"
    for (i = 0; i <= 80; i++) {
        decay = exp(-alpha * i / 8)
        printf "%g,%.10f,%.10f\n", i / 8, (rho - eta) * decay + eta, eta / 2 + eta * (1 - decay)
    }
}' > volatilities/carverhill-pang.csv
