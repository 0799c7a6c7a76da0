#!/usr/bin/env python3
"""Prints the far tails of FarTailTests.cs, in 60-digit arithmetic. Needs mpmath."""
from mpmath import exp, factorial, gammainc, inf, log, mp, mpf, nstr, sqrt

mp.dps = 60


def tail(x, degrees, noncentrality, above):
    x, degrees, rate = mpf(x), mpf(degrees), mpf(noncentrality) / 2
    ends = (x / 2, inf) if above else (0, x / 2)

    def gamma(shape):
        return gammainc(shape, *ends, regularized=True) if shape else int(not above)

    return sum(exp(-rate) * rate**j / factorial(j) * gamma(degrees / 2 + j) for j in range(1500))


def cir_put(r0, kappa, theta, sigma, expiry, maturity, strike):
    g = sqrt(kappa**2 + 2 * mpf(sigma) ** 2)

    def level_and_loading(t):
        below = (g + kappa) * (exp(g * t) - 1) + 2 * g
        return 2 * kappa * theta / sigma**2 * log(2 * g * exp((kappa + g) * t / 2) / below), 2 * (exp(g * t) - 1) / below

    def bond(t):
        level, loading = level_and_loading(t)
        return exp(level - loading * r0)

    level, loading = level_and_loading(maturity - expiry)
    root = (level - log(strike)) / loading
    phi = 2 * g / (sigma**2 * (exp(g * expiry) - 1))

    def above(extra):
        u = phi + (kappa + g) / sigma**2 + extra
        return tail(2 * u * root, 4 * kappa * theta / sigma**2, 2 * phi**2 * r0 * exp(g * expiry) / u, True)

    return strike * bond(expiry) * above(0) - bond(maturity) * above(loading)


for case in [(1e-30, 0.5, 3), (20, 3, 400), (0.01, 40, 2), (5, 0, 200), (300, 0.2, 1), (150, 0, 0.001), (2500, 7, 900), (400, 30, 0)]:
    print(case, nstr(tail(*case, above=case[0] > case[1] + case[2]), 16))
print("CIR put", nstr(cir_put(0.03, 0.2, 0.04, 0.1, 1, 3, 0.5), 16))
