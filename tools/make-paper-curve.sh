#!/usr/bin/env bash
# Tabulates the initial curve of Krivko and Tretyakov's proportional model, f(0, T) = ln(150 + 48 T)/100.
set -euo pipefail
LC_ALL=C awk 'BEGIN { print "maturity,forward"; for (i = 0; i <= 320; i++) printf "%g,%.12f\n", i / 40, log(150 + 48 * i / 40) / 100 }' \
    > "$(dirname "$0")/../data/curves/krivko-tretyakov.csv"
