#!/usr/bin/env python3
"""Fits the tests' made-up history by textbook GMM and maximum likelihood.

Needs NumPy and SciPy:  tools/references/fits.py > tests/reference/fits.json
"""
import json

import numpy as np
from scipy import optimize, stats

from made_up import history

DT = 1 / 12

X = history()[220:]  # From day 220 on it is above zero.
LEVEL, CHANGE, N = X[:-1], np.diff(X), len(X) - 1


def moments(theta):
    alpha, beta, sigma, gamma = theta
    e = CHANGE - (alpha + beta * LEVEL) * DT
    u = e**2 - sigma**2 * LEVEL ** (2 * gamma) * DT
    z = (LEVEL - LEVEL.mean()) / LEVEL.std()
    return np.array([e, e * z, u, u * z])


def centred(theta):
    return moments(theta) - moments(theta).mean(axis=1, keepdims=True)


def plug_in_lags(theta):
    """Newey and West (1994), for the Bartlett kernel."""
    h = (centred(theta) / centred(theta).std(axis=1, keepdims=True)).sum(axis=0)
    lags = np.arange(1, int(4 * (N / 100) ** (2 / 9)) + 1)
    covariances = np.array([h[lag:] @ h[:-lag] for lag in lags])
    return int(1.1447 * ((2 * lags @ covariances / (h @ h + 2 * covariances.sum())) ** 2 * N) ** (1 / 3))


def long_run(theta, lags):
    g = centred(theta)
    crossed = [(1 - lag / (lags + 1)) * g[:, lag:] @ g[:, :-lag].T for lag in range(1, lags + 1)]
    return (g @ g.T + sum(c + c.T for c in crossed)) / N


def gmm(gamma, lags, rounds, pinned=()):
    """A gamma of None is fitted. Pinned parameters are held at zero."""
    beta, alpha = np.polyfit(LEVEL, CHANGE / DT, 1)
    power = 0.5 if gamma is None else gamma
    theta = np.array([alpha, beta, np.sqrt(np.mean(moments([alpha, beta, 0, 0])[2]) / np.mean(LEVEL ** (2 * power)) / DT), power])
    lags = plug_in_lags(theta) if lags is None else lags
    free = [k for k in range(4 if gamma is None else 3) if k not in pinned]

    def whole(values):
        full = np.array([0, 0, 0, power], dtype=values.dtype)
        full[free] = values
        return full

    for _ in range(rounds):
        root = np.linalg.cholesky(long_run(theta, lags))
        whitened = lambda values: np.sqrt(N) * np.linalg.solve(root, moments(whole(values)).mean(axis=1))
        best = optimize.least_squares(whitened, theta[free], jac="cs", x_scale="jac", xtol=1e-15, ftol=1e-15, gtol=1e-15)
        theta = whole(best.x)
    errors = dict(zip(free, np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)))))
    spare = 4 - len(free)
    test = {"j": 2 * best.cost, "j_p": stats.chi2.sf(2 * best.cost, spare)} if spare else {}
    return {"value": list(theta), "error": [errors.get(k) for k in range(4)], "lags": lags, **test}


def mle(gamma):
    def log_likelihood(theta):
        alpha, beta, sigma = theta
        growth = np.exp(beta * DT)
        if gamma == 0:
            mean, variance = LEVEL * growth + alpha * (growth - 1) / beta, sigma**2 * (growth**2 - 1) / (2 * beta)
            return stats.norm.logpdf(X[1:], mean, np.sqrt(variance)).sum()
        scale = sigma**2 * (growth - 1) / (4 * beta)
        return stats.ncx2.logpdf(X[1:], 4 * alpha / sigma**2, LEVEL * growth / scale, scale=scale).sum()

    start = np.array(gmm(gamma, 0, 1)["value"][:3])
    tight = {"xatol": 1e-10, "fatol": 1e-12, "maxiter": 9000, "maxfev": 9000}
    theta = start * optimize.minimize(lambda u: -log_likelihood(u * start), np.ones(3), method="Nelder-Mead", options=tight).x
    steps = np.diag(1e-3 * theta)
    second = lambda a, b: sum(s * t * log_likelihood(theta + s * a + t * b) for s in (1, -1) for t in (1, -1)) / (4 * a.sum() * b.sum())
    errors = np.sqrt(np.diag(np.linalg.inv([[-second(a, b) for a in steps] for b in steps])))
    return {"value": [*theta, gamma], "error": [*errors, None], "log_likelihood": log_likelihood(theta)}


CASES = {
    "cir gmm 4": gmm(0.5, 4, 1),
    "cir gmm auto": gmm(0.5, None, 1),
    "cir iterated-gmm 2": gmm(0.5, 2, 300),
    "cir gmm 4 nonnegative": gmm(0.5, 4, 1, pinned=[1]),
    "vasicek gmm 0": gmm(0, 0, 1),
    "vasicek gmm auto": gmm(0, None, 1),
    "ckls gmm 7": gmm(None, 7, 2),
    "ckls gmm 3 nonnegative": gmm(None, 3, 2, pinned=[1]),
    "ckls iterated-gmm 3 nonnegative": gmm(None, 3, 300, pinned=[1]),
    "cir mle": mle(0.5),
    "vasicek mle": mle(0),
}
print('{"cases":[\n' + ",\n".join(json.dumps({"id": name, **case}) for name, case in CASES.items()) + "\n]}")
