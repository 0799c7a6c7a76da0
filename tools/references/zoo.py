#!/usr/bin/env python3
"""Prices the tests' zoo of instruments under its zoo of models, by methods that the product does not use.

One-factor models are solved by finite differences, and the others by a plain simulation of forward rates on cells.
Payoffs follow the wording of each contract. Needs NumPy and SciPy:  tools/references/zoo.py > tests/reference/zoo.json
"""
import json

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicHermiteSpline
from scipy.linalg import solve_banded
from scipy.special import xlogy


def bond_option(sign, expiry, flows, strike):
    return [(expiry, lambda P: np.maximum(0, sign * (sum(amount * P(t) for t, amount in flows) - strike)))]


def rate_option(sign, start, end, strike):
    def payoff(P):
        simple_rate = (1 / P(end) - 1) / (end - start)
        return (end - start) * np.maximum(0, sign * (simple_rate - strike)) * P(end)

    return [(start, payoff)]


def swaption(sign, expiry, payments, strike):
    def payoff(P):
        annuity = sum(P(t) for t in payments)
        return annuity * np.maximum(0, sign * ((1 - P(payments[-1])) / annuity - strike))

    return [(expiry, payoff)]


def fixed(flows):
    return [(t, lambda P, amount=amount, t=t: amount * P(t)) for t, amount in flows]


def strip(sign):
    return [right for start in (0.3, 0.8, 1.3, 1.8) for right in rate_option(sign, start, start + 0.5, 0.032)]


COUPONS = [(t, 0.0175) for t in (1.6, 2.1, 2.6, 3.1)] + [(3.6, 1.0175)]
DEALS = [
    fixed([(1.37, 1)]),
    fixed([(t, 0.02) for t in (0.4, 0.9, 1.4, 1.9, 2.4)] + [(2.9, 1.02)]),
    *[bond_option(sign, 0.83, [(3.1, 1)], 0.93) for sign in (1, -1)],
    *[bond_option(sign, 1.1, COUPONS, 1) for sign in (1, -1)],
    *[rate_option(sign, 1.21, 1.71, 0.033) for sign in (1, -1)],
    *[strip(sign) for sign in (1, -1)],
    *[swaption(sign, 1.43, [2.43, 3.43, 4.43], 0.035) for sign in (1, -1)],
]


def finite_differences(drift, volatility, rate, start, low, high, log_discount=None):
    return by_intervals([(0, np.inf, drift, volatility)], rate, start, low, high, log_discount)


def by_intervals(intervals, rate, start, low, high, log_discount=None):
    """Crank-Nicolson on two grids. The error given is their difference. A curve is met by scaling each discount factor.

    An interval is its start, its end, its drift and its volatility.
    """

    def prices(cells, step):
        x = np.linspace(low, high, cells + 1)
        dx = x[1] - x[0]

        def within(values, years, drift, volatility):
            spread, flow = volatility(x) ** 2 / 2 / dx**2, drift(x) / 2 / dx
            bands = np.zeros((5, cells + 1))
            bands[1, 1:], bands[2], bands[3, :-1] = (spread + flow)[:-1], -2 * spread - rate(x), (spread - flow)[1:]
            bands[2, 0], bands[1, 1], bands[0, 2] = -3 * flow[0] - rate(x[0]), 4 * flow[0], -flow[0]
            bands[2, -1], bands[3, -2] = 2 * flow[-1] - rate(x[-1]), -2 * flow[-1]
            steps = int(np.ceil(years / step - 1e-9))
            matrix = -years / max(steps, 1) / 2 * bands
            matrix[2] += 1
            for k in range(steps):
                half = solve_banded((2, 2), matrix, values)
                values = solve_banded((2, 2), matrix, half) if k < 2 else 2 * half - values
            return values

        def back(values, t, T):
            for first, last, *coefficients in reversed(intervals):
                values = within(values, max(0, min(T, last) - max(t, first)), *coefficients)
            return values

        bond = lambda t, T: back(np.ones_like(x), t, T)
        scale = lambda t: np.exp(log_discount(t)) / np.interp(start, x, bond(0, t)) if log_discount else 1
        today = lambda t, payoff: scale(t) * np.interp(start, x, back(payoff(lambda T: bond(t, T) * scale(T) / scale(t)), 0, t))
        return np.array([sum(today(*right) for right in deal) for deal in DEALS])

    coarse, fine = prices(1500, 0.004), prices(3000, 0.002)
    return fine, np.abs(fine - coarse) + 1e-7


def square_root(r0, kappa, theta, sigma, gamma=0.5, shift=0, high=0.3, curve=None):
    drift = lambda x: kappa * (theta + shift - x)
    return finite_differences(drift, lambda x: sigma * x**gamma, lambda x: x - shift, r0 + shift, 0, high, curve)


def one_factor(r0, until, coefficients, gamma, low, high):
    """Each interval has c1, c2, c3, k1 and k2."""

    def terms(c1, c2, c3, k1, k2):
        return lambda r: c1 + c2 * r + c3 * xlogy(np.maximum(0, r), np.abs(r)), lambda r: np.maximum(0, k1 + k2 * r) ** gamma

    ends = [0, *until, np.inf]
    return by_intervals([(ends[i], ends[i + 1], *terms(*one)) for i, one in enumerate(coefficients)], lambda r: r, r0, low, high)


def simulation(log_discount, shapes, levels=None, states=(), step_states=None, level_of_forward=None):
    """Forward rates on cells of 0.02 years up to 1.8, and then between payment dates. Every discounted bond is a martingale.

    shapes(tau) has a row per factor, and levels(states, short rate) multiplies each factor's variance.
    """
    payments = [2.1, 2.3, 2.43, 2.6, 3.1, 3.43, 3.6, 4.43]
    later = np.arange(18, 45) / 10 if level_of_forward else []
    nodes = np.unique(np.round([*np.arange(91) * 0.02, 0.83, 1.21, 1.43, 1.71, *payments, *later], 9))
    widths = np.diff(nodes)
    node = lambda t: int(np.argmin(np.abs(nodes - t)))
    offsets, weights = np.polynomial.legendre.leggauss(4)
    random, samples = np.random.default_rng(1), []
    for _ in range(400):
        pairs = 500
        forwards = np.tile(-np.diff(log_discount(nodes)) / widths, (2 * pairs, 1))
        state = [np.full(2 * pairs, float(value)) for value in states]
        discount, values = np.ones(2 * pairs), np.zeros((len(DEALS), 2 * pairs))
        for k in range(node(1.8)):
            h, live, width = widths[k], forwards[:, k + 1 :], widths[k + 1 :]
            discount *= np.exp(-h * forwards[:, k])
            tau = nodes[k + 1 : -1] + width / 2 - nodes[k] - h / 2
            shape = sum(w / 2 * np.array(shapes(tau + u * width / 2)) for u, w in zip(offsets, weights))
            half = random.standard_normal((len(shape) + 1, pairs))
            shocks = np.sqrt(h) * np.concatenate([half, -half], axis=1)
            variances = levels(state, forwards[:, k]) if levels else np.ones((len(shape), 2 * pairs))
            scale = level_of_forward(live) if level_of_forward else 1
            for row, variance, shock in zip(shape, variances, shocks):
                volatility = np.sqrt(np.maximum(0, variance))[:, None] * row * scale
                cell = volatility * width
                live += volatility * ((np.cumsum(cell, axis=1) - cell / 2) * h + shock[:, None])
            state = step_states(state, h, shocks) if step_states else state
            P = lambda T: np.exp(-live[:, : node(T) - k - 1] @ width[: node(T) - k - 1])
            for i, deal in enumerate(DEALS[2:], 2):
                values[i] += sum(discount * payoff(P) for t, payoff in deal if node(t) == k + 1)
        samples.append(values.mean(axis=1))
    prices, errors = np.mean(samples, axis=0), np.std(samples, axis=0) / np.sqrt(len(samples) - 1)
    prices[:2] = [sum(payoff(lambda T: np.exp(log_discount(T))) for _, payoff in deal) for deal in DEALS[:2]]
    # 4.5 standard errors, and half a percent for the Euler steps.
    return prices, np.where(errors > 0, 4.5 * errors + 0.005 * prices, 1e-9)


def kinked(t):
    """The forward at a node is the slope of the parabola through it and its neighbours."""
    x = np.array([0, 0.5, 1, 2, 5, 10, 30])
    y = x * [0, 0.021, 0.03, 0.027, 0.034, 0.036, 0.031]
    slopes = np.gradient(y, x)
    slopes[0] = 1.5 * y[1] / x[1] - slopes[1] / 2
    return -CubicHermiteSpline(x, y, slopes)(t)


def smooth(t):
    hump = lambda tau: tau * (1 - np.exp(-t / tau)) - t * np.exp(-t / tau)
    return -(0.04 * t - 0.015 * 1.5 * (1 - np.exp(-t / 1.5)) + 0.01 * hump(1.5) - 0.005 * hump(8))


def decaying(sigmas, kappas):
    return lambda tau: [sigma * np.exp(-kappa * tau) for sigma, kappa in zip(sigmas, kappas)]


def revert(s, inflow, kappa, h, shock):
    return s + (inflow - kappa * np.maximum(0, s)) * h + np.sqrt(np.maximum(0, s)) * shock


def solved(slopes, size):
    solution = solve_ivp(lambda _, y: slopes(y), (0, 5), np.zeros(size), dense_output=True, rtol=1e-12, atol=1e-14)
    return solution.sol


def fong_vasicek(r0, v0, alpha, rbar, gamma, vbar, xi, rho):
    """ln P = -D r + F v + G."""
    slopes = lambda y: [
        1 - alpha * y[0],
        y[0] ** 2 / 2 - rho * xi * y[0] * y[1] - gamma * y[1] + xi**2 * y[1] ** 2 / 2,
        gamma * vbar * y[1] - alpha * rbar * y[0],
    ]
    at, free = solved(slopes, 3), np.sqrt(1 - rho**2)

    def shapes(tau):
        d, f, _ = slopes(at(tau))
        return [d - rho * xi * f, -free * xi * f]

    step = lambda s, h, w: [revert(s[0], gamma * vbar, gamma, h, xi * (rho * w[0] + free * w[1]))]
    return simulation(lambda t: [-r0, v0, 1] @ at(t), shapes, lambda s, _: [s[0], s[0]], [v0], step)


def longstaff_schwartz(x0, y0, alpha, beta, gamma, delta, eta, nu):
    """ln P = -B x - C y - A."""
    slopes = lambda y: [alpha - delta * y[0] - y[0] ** 2 / 2, beta - nu * y[1] - y[1] ** 2 / 2, gamma * y[0] + eta * y[1]]
    at = solved(slopes, 3)
    step = lambda s, h, w: [revert(s[0], gamma, delta, h, w[0]), revert(s[1], eta, nu, h, w[1])]
    return simulation(lambda t: [-x0, -y0, -1] @ at(t), lambda tau: slopes(at(tau))[:2], lambda s, _: s, [x0, y0], step)


def g2(tau):
    first, second = decaying([0.012, 0.009], [0.5, 0.05])(tau)
    return [first - 0.7 * second, np.sqrt(1 - 0.7**2) * second]


def piecewise():
    """The one state is the clock."""
    variance = lambda s, _: [np.select([s[0] < 0.599, s[0] < 1.299], [0.016, 0.004], 0.011) ** 2]
    return simulation(kinked, decaying([1], [0.05]), variance, [0], lambda s, h, _: [s[0] + h])


def main():
    two = decaying([0.008, 0.006], [0.05, 0.9])
    table = lambda tau: [np.interp(tau, [0, 2, 10], row) for row in ([0.006, 0.009, 0.007], [-0.004, 0, 0.003])]
    variance = lambda s, h, w: [revert(s[0], 1, 1, h, 0.5 * (0.3 * w[0] - 0.2 * w[1] + np.sqrt(0.87) * w[2]))]
    gaussian = simulation(kinked, two)
    models = {
        "vasicek": finite_differences(lambda x: 0.5 * (0.04 - x), lambda x: 0.012 + 0 * x, lambda x: x, 0.03, -0.07, 0.13),
        "cir": square_root(0.03, 0.5, 0.04, 0.06),
        "cir-shifted": square_root(0.03, 0.3, 0.035, 0.05, shift=0.02),
        "cir-feller": square_root(0.03, 0.2, 0.04, 0.3, high=1.5),
        "cir-on-curve": square_root(0.02, 0.3, 0.05, 0.07, curve=kinked),
        "ckls": square_root(0.03, 0.5, 0.04, 0.2, gamma=0.8),
        "black-karasinski": finite_differences(lambda x: 0.3 * (np.log(0.04) - x), lambda x: 0.3 + 0 * x, np.exp, np.log(0.03), -6.5, -0.5),
        "one-factor": one_factor(
            0.03, [0.6, 2.2], [(0.004, -0.6, -0.15, 0.002, 0.15), (0.02, -0.5, 0, 0.002, 0.06), (0, -0.9, -0.28, 0.003, 0.1)], 0.8, -0.03, 0.25
        ),
        "one-factor-mixed": one_factor(
            0.03, [0.7, 1.6], [(0.01, -0.3, 0, 0.0004, 0), (0.03, -0.8, 0, 0, 0.008), (0.01, -0.2, 0, 0.0003, -0.003)], 0.5, -0.15, 0.2
        ),
        "hull-white": simulation(kinked, decaying([0.01], [0.1])),
        "hull-white-piecewise": piecewise(),
        "g2": simulation(kinked, g2),
        "hjm-gaussian": gaussian,
        "hjm-proportional": simulation(smooth, decaying([0.1, 0.17], [0.05, 0.035]), level_of_forward=lambda f: np.minimum(f, 1)),
        "hjm-table": simulation(smooth, table),
        "fong-vasicek": fong_vasicek(0.03, 0.0004, 1.5, 0.04, 1, 0.0004, 0.02, 0.5),
        "longstaff-schwartz": longstaff_schwartz(1, 0.8, 0.015, 0.02, 0.8, 0.8, 0.9, 0.9),
        "bond-gaussian": gaussian,
        "bond-sqrt": simulation(smooth, decaying([0.05], [0.2]), lambda _, rate: [rate]),
        "bond-stochastic": simulation(smooth, two, lambda s, _: [s[0], s[0]], [1], variance),
    }
    rounded = lambda values, digits: [float(f"{value:.{digits}g}") for value in values]
    cases = [json.dumps({"id": name, "value": rounded(p, 10), "tolerance": rounded(e, 2)}) for name, (p, e) in models.items()]
    print('{"cases":[\n' + ",\n".join(cases) + "\n]}")


main()
