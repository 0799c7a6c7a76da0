#!/usr/bin/env python3
"""Writes data/market: a made-up euro market, from smooth formulas and no real quotes. Needs only Python."""
from math import exp
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "data/market"
LABEL = "# Made up by tools/make-sample-market.py. These are no real market's figures.\n"
DAYS_PER_360 = 365.25 / 360


def years(tenor):
    return int(tenor[:-1]) * {"D": 1 / 365, "W": 7 / 365, "M": 1 / 12, "Y": 1}[tenor[-1]]


def overnight(t):
    """A discount factor whose forward dips from 2.1%, rises to about 3.2% and falls back."""
    hump = lambda tau: tau * (1 - exp(-t / tau)) - t * exp(-t / tau)
    return exp(-(0.021 * t - 0.014 * hump(1.2) + 0.030 * hump(11)))


def euribor(t):
    """Its forward lies 22 bp higher at first, and 10 bp in the end."""
    return overnight(t) * exp(-0.001 * t - 0.0012 * 8 * (1 - exp(-t / 8)))


def simple(curve, start, end):
    return (curve(start) / curve(end) - 1) / (end - start) / DAYS_PER_360


def annuity(length):
    return sum(overnight(t) for t in range(1, length + 1))


def swap(length):
    ends = [k / 2 for k in range(1, 2 * length + 1)]
    return sum((euribor(t - 0.5) / euribor(t) - 1) * overnight(t) for t in ends) / annuity(length)


def quotes():
    long = [2, 3, 4, 5, 7, 10, 12, 15, 20, 25, 30, 40, 50]
    yield "estr", "deposit", "0D", "1D", simple(overnight, 0, 1 / 365)
    for tenor in "1M", "3M", "6M", "1Y":
        yield "estr", "ois", "", tenor, simple(overnight, 0, years(tenor))
    for length in long:
        yield "estr", "ois", "", f"{length}Y", (1 - overnight(length)) / annuity(length) / DAYS_PER_360
    yield "euribor-6m", "deposit", "", "6M", simple(euribor, 0, 0.5)
    for start in "6M", "12M":
        yield "euribor-6m", "fra", start, "6M", simple(euribor, years(start), years(start) + 0.5)
    for length in long:
        yield "euribor-6m", "swap", "", f"{length}Y", swap(length)


def vol(expiry, tenor):
    """About 75 bp, with a hump for short swaps a few years out, and falling with expiry and tenor."""
    decay = exp(-0.012 * expiry - 0.008 * tenor)
    return 0.0084 * decay * (1 - 0.25 * exp(-0.5 * expiry - 0.3 * tenor))


def write(name, header, rows):
    (FOLDER / name).write_text(LABEL + header + "\n" + "".join(",".join(row) + "\n" for row in rows))


FOLDER.mkdir(exist_ok=True)
write("quotes.csv", "curve,instrument,start,tenor,rate", ((*terms, f"{rate:.5f}") for *terms, rate in quotes()))
write(
    "vols.csv",
    "instrument,expiry,tenor,strike,vol,vol_type",
    (
        ("swaption", f"{expiry}Y", f"{tenor}Y", "atm", f"{vol(expiry, tenor):.5f}", "normal")
        for expiry in (1, 2, 3, 5, 7, 10, 15, 20)
        for tenor in (1, 2, 5, 10, 20, 30)
    ),
)
