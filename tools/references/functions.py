#!/usr/bin/env python3
"""Special functions in 40-digit arithmetic, on each side of every switch between the product's formulas.

Needs mpmath:  tools/references/functions.py > tests/reference/functions.json
"""
import itertools
import json

import mpmath as mp

mp.mp.dps = 40


def density(x, degrees, noncentrality):
    """With no positive degrees, that of the process absorbed at zero."""
    x, order = mp.mpf(x), mp.mpf(degrees) / 2 - 1
    bessel = mp.besseli(order if degrees > 0 else -order, mp.sqrt(x * noncentrality), maxterms=10**6)
    return mp.exp(-(x + noncentrality) / 2) / 2 * (x / noncentrality) ** (order / 2) * bessel


def chi_square_cdf(x, degrees, noncentrality):
    if noncentrality > 1000:
        return mp.quad(lambda y: density(y, degrees, noncentrality), mp.linspace(x - 30 * mp.sqrt(noncentrality), x, 16))
    weight = lambda n: mp.exp(-mp.mpf(noncentrality) / 2) * (mp.mpf(noncentrality) / 2) ** n / mp.factorial(n)
    gamma = lambda shape: mp.gammainc(shape, 0, mp.mpf(x) / 2, regularized=True) if shape else 1
    return mp.fsum(weight(n) * gamma(mp.mpf(degrees) / 2 + n) for n in range(900))


def decay(k, t):
    return -mp.expm1(-mp.mpf(k) * t) / k if k else mp.mpf(t)


def student_multiplier(degrees):
    return mp.findroot(lambda t: mp.betainc(degrees / 2, 0.5, 0, degrees / (degrees + t * t), regularized=True) - 0.05, (1.9, 13), solver="illinois", maxsteps=999)


SPEEDS = list(itertools.product([-0.3, 0, 1e-7, 0.12, 0.13, 2.5], [-0.12, 0.2, 3], [4]))
FUNCTIONS = {
    "log-gamma": (mp.loggamma, [[0.1], [2.5], [14.9], [15], [300]]),
    "exp-minus-one": (mp.expm1, [[1e-20], [-1e-9], [0.69], [-0.71], [5]]),
    "log-one-plus": (mp.log1p, [[1e-20], [-1e-9], [0.5]]),
    "normal-cdf": (mp.ncdf, [[z] for z in (-30, -5.5, -2, -0.3, 0, 0.7, 3)]),
    "gamma-cdf": (lambda a, y: mp.gammainc(a, 0, y, regularized=True), [[0.3, 0.01], [0.5, 2], [7, 7.9], [7, 8.1], [15, 12], [400, 430]]),
    "chi-square-cdf": (
        chi_square_cdf,
        [[0, 0, 3], [1, 0, 3], [0.2, 0.3, 0.5], [3, 4, 0], [9, 1.5, 7], [700, 40, 800], [200_030_000, 3, 200_000_000], [199_950_000, 900, 200_000_000]],
    ),
    "chi-square-log-density": (
        lambda *point: mp.log(density(*point)),
        [[2, 0.5, 1], [9, 7, 4], [3, -1, 5], [90, 20, 95], [101, 3, 100], [130, 150, 40], [250, 202, 3], [120, -30, 110], [5e4, 900, 4.9e4]],
    ),
    "student-multiplier": (student_multiplier, [[1], [7], [29], [30], [31], [200]]),
    "integral-of-b": (lambda k, t: mp.quad(lambda s: decay(k, s), [0, t]), [[k, 4] for k in (-0.3, -0.12, 0, 1e-7, 0.125, 0.13, 2.5)]),
    "integral-of-product": (lambda j, k, t: mp.quad(lambda s: decay(j, s) * decay(k, s), [0, t]), SPEEDS),
    "integral-of-damped-b": (lambda j, k, t: mp.quad(lambda s: mp.exp(-j * s) * decay(k, s), [0, t]), SPEEDS),
}
cases = [json.dumps({"id": name, "at": points, "value": [float(f(*point)) for point in points]}) for name, (f, points) in FUNCTIONS.items()]
print('{"cases":[\n' + ",\n".join(cases) + "\n]}")
