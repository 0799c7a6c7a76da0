#!/usr/bin/env python3
"""Prints the CKLS bonds of SplitTests.cs: finite differences in the rate itself, up to a rate of a million. Needs SciPy."""
import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg import solve_banded


def bond(r0, kappa, theta, sigma, gamma, maturity, cells):
    rate = 0.002 * np.sinh(np.linspace(0, np.arcsinh(1e6 / 0.002), cells + 1))
    gap = np.diff(rate)
    drift, variance = kappa * (theta - rate), sigma**2 * rate ** (2 * gamma)
    left, right = gap[:-1], gap[1:]
    below = np.r_[0, (variance[1:-1] - drift[1:-1] * right) / (left * (left + right)), -drift[-1] / gap[-1]]
    above = np.r_[drift[0] / gap[0], (variance[1:-1] + drift[1:-1] * left) / (right * (left + right)), 0]
    steps = int(100 * maturity)
    half = maturity / steps / 2
    bands = np.array([np.r_[0, -half * above[:-1]], 1 + half * (below + above + rate), np.r_[-half * below[1:], 0]])
    price = solve_banded((1, 1), bands, solve_banded((1, 1), bands, np.ones(cells + 1)))
    for _ in range(steps - 1):
        price = 2 * solve_banded((1, 1), bands, price) - price
    return CubicSpline(rate, price)(r0)


for case in [(0.019, 0.076, 0.0477, 4.07, 1.65, 6), (0.03, 0.1, 0.05, 15, 2, 10), (0.03, 0.1, 0.05, 0.7, 1.05, 10)]:
    print(case, f"{(4 * bond(*case, 1600) - bond(*case, 800)) / 3:.8f}")
