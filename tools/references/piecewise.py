#!/usr/bin/env python3
"""Prints the values that OneFactorTests expects of dr = (c1 + c2 r)dt + k1 dW with piecewise coefficients, by quadrature.

Needs NumPy and SciPy.
"""
import numpy as np
from scipy.integrate import quad
from scipy.stats import norm

R0, UNTIL = 0.03, [1, 3]
C1, C2, K1 = [0.02, 0.01, 0.04], [-0.5, 0.1, -0.8], [0.01, 0.03, 0.02]


def at(values, t):
    return values[np.searchsorted(UNTIL, t)]


def integral(f, start, end):
    ends = [start, *(t for t in UNTIL if start < t < end), end]
    return sum(quad(f, a, b, epsabs=1e-15, epsrel=1e-13)[0] for a, b in zip(ends, ends[1:]))


def kept(t, u):
    """What is left at u of a shock at t."""
    return np.exp(integral(lambda s: at(C2, s), t, u))


def loading(t, maturity):
    return integral(lambda u: kept(t, u), t, maturity)


def bond(maturity):
    level = integral(lambda t: (at(K1, t) * loading(t, maturity)) ** 2 / 2 - at(C1, t) * loading(t, maturity), 0, maturity)
    return np.exp(level - R0 * loading(0, maturity))


def variance(time):
    return integral(lambda t: (at(K1, t) * kept(t, time)) ** 2, 0, time)


def call(expiry, maturity, strike):
    v = loading(expiry, maturity) * np.sqrt(variance(expiry))
    d = np.log(bond(maturity) / (strike * bond(expiry))) / v + v / 2
    return bond(maturity) * norm.cdf(d) - strike * bond(expiry) * norm.cdf(d - v)


print("bonds at 0.7, 2 and 4:", bond(0.7), bond(2), bond(4))
print("call at 2 on the 5-year bond, struck at 0.85:", call(2, 5, 0.85))
print("mean and deviation at 4:", R0 * kept(0, 4) + integral(lambda t: at(C1, t) * kept(t, 4), 0, 4), np.sqrt(variance(4)))
print("variance of the discounted 5-year bond's log at 2:", integral(lambda t: (at(K1, t) * loading(t, 5)) ** 2, 0, 2))
