#!/usr/bin/env python3
"""Fits the trend model to windows of the tests' made-up history, and simulates it in plain NumPy.

Needs NumPy and SciPy:  tools/references/trend.py > tests/reference/trend.json
"""
import json

import numpy as np
from scipy.signal import lfilter

from made_up import history

UNIFORMS = [0.999, 0.1, 0.62, 0.001, 0.4]
PATHS = 4_000_000


def scales(x):
    anchor = max(np.abs(x).mean(), 1e-12)
    return np.r_[anchor, lfilter([1], [1, -0.94], 0.045 * np.abs(x) + 0.015 * anchor, zi=[0.94 * anchor])[0]]


def fit(rates):
    d = np.diff(rates)
    w = scales(d)[:-1]
    c = np.clip(d, -2 * w, 2 * w)
    m = np.r_[0, lfilter([0.2], [1, -0.8], c)]
    b = np.clip((m[:-1] * c / w**2).sum() / (3 + (m[:-1] ** 2 / w**2).sum()), 0, 0.9)
    e = d - b * m[:-1]
    s = scales(e)
    z = np.abs(e) / s[:-1]
    z *= 1.1 / z.mean()
    return dict(last=rates[-1], momentum=b, trend=m[-1], scale=s[-1], anchor=s[0], limit=2 * np.abs(e).max()), np.sort(np.r_[z, -z])


def steps(p, table, uniforms):
    r, m, s = p["last"], p["trend"], p["scale"]
    for u in uniforms:
        e = np.clip(s * table[np.floor(len(table) * u).astype(int)], -p["limit"], p["limit"])
        d = p["momentum"] * m + e
        r, m, s = r + d, m + 0.2 * (d - m), 0.94 * s + 0.045 * np.abs(e) + 0.015 * p["anchor"]
        yield r


def case(name, first, window):
    rates = history()[first : first + window]
    p, table = fit(rates)
    random = np.random.default_rng(1)
    *_, ends = steps(p, table, (random.random(PATHS) for _ in range(20)))
    trend, mean = p["trend"], p["last"]
    for _ in range(20):
        mean += p["momentum"] * trend
        trend += 0.2 * (p["momentum"] * trend - trend)
    return {
        "id": name, "first": first, "window": window, **p,
        "table_size": len(table), "table_largest": table[-1], "table_sum_of_squares": table @ table,
        "path": {"uniforms": UNIFORMS, "rates": list(steps(p, table, np.array(UNIFORMS)))},
        "forecasts": [{"horizon": 20, "mean": mean, "quantiles": {str(q): np.quantile(ends, q) for q in (0.005, 0.05, 0.25, 0.75, 0.95, 0.995)}}],
    }


cases = [case("negative", 60, 130), case("turning", 0, 215), case("rising", 195, 30), case("level", 390, 250)]
print('{"cases": [\n' + ",\n".join(map(json.dumps, cases)) + "\n]}")
