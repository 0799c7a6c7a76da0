#!/usr/bin/env python3
"""Prints the 2.5% and 97.5% quantiles of (estimate - kappa) / error by kappa T, to check the table in KappaInterval.cs.

The estimate is least squares on an Ornstein-Uhlenbeck path. With kappa above zero it starts from its stationary law.
Needs NumPy. The quantiles have a standard error of about 0.01.
"""

import numpy as np

STEPS, PATHS = 500, 60_000
random = np.random.default_rng(1)


def statistics(span):
    decay = np.exp(-span / STEPS)
    deviation = np.sqrt((1 - decay**2) / (2 * span))
    level = random.standard_normal(PATHS) / np.sqrt(2 * span) if span > 0 else np.zeros(PATHS)
    sums = np.zeros((5, PATHS))
    for _ in range(STEPS):
        shock = deviation * random.standard_normal(PATHS)
        sums += [level, shock, level * level, level * shock, shock * shock]
        level = decay * level + shock
    levels = sums[2] - sums[0] ** 2 / STEPS
    products = sums[3] - sums[0] * sums[1] / STEPS
    shocks = sums[4] - sums[1] ** 2 / STEPS
    return -products / np.sqrt((levels * shocks - products**2) / (STEPS - 2))


for span in [-12, -6, -4, -2, 0.2, 2, 4, 6, 12, 48]:
    print(span, *np.round(np.quantile(statistics(span), [0.025, 0.975]), 2))
