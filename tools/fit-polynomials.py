#!/usr/bin/env python3
"""Writes src/RateHpc/Simd/Polynomials.cs: Chebyshev fits in 50-digit arithmetic. Needs mpmath."""
from pathlib import Path

import mpmath as mp

mp.mp.dps = 50


def normal_over_signed(w):
    """z / (2p - 1), where p is the probability with w = -ln(4p(1 - p))."""
    signed = mp.sqrt(-mp.expm1(-w))
    log_tail = -w - mp.log(2 * (1 + signed))
    z = mp.findroot(lambda z: mp.log(mp.ncdf(-z)) - log_tail, mp.sqrt(w * 1.8))
    return z / signed


def mills(y):
    z = 4 * (1 + y) / (1 - y)
    return (z + 4) * mp.ncdf(-z) * mp.exp(z * z / 2)


def odd(f):
    return lambda t: f(mp.sqrt(t)) / mp.sqrt(t)


QUARTER = mp.pi / 4
FITS = [  # name, description, function, interval, terms
    ("Exp", "(eᵗ − 1 − t)/t² for |t| ≤ ln 2/2", lambda t: mp.hyp1f1(1, 3, t) / 2, (-0.3467, 0.3467), 10),
    ("Log", "(2 atanh(s)/s − 2)/t with t = s², |s| ≤ 0.1716", lambda t: (odd(mp.atanh)(t) - 1) * 2 / t, (0, 0.02945), 7),
    ("TwiceLog", "(4 atanh(s)/s − 4)/t with t = s², |s| ≤ 0.1716", lambda t: (odd(mp.atanh)(t) - 1) * 4 / t, (0, 0.02945), 7),
    ("Sin", "sin(πs/4)/s with t = s², |s| ≤ 1", odd(lambda s: mp.sin(QUARTER * s)), (0, 1), 7),
    ("Cos", "(cos(πs/4) − 1)/t with t = s², |s| ≤ 1", lambda t: (mp.cos(QUARTER * mp.sqrt(t)) - 1) / t, (0, 1), 7),
    ("NormalCentre", "Φ⁻¹(p)/(2p − 1) with t = w − 3.125, w = −ln(4p(1 − p)) ≤ 6.25",
     lambda t: normal_over_signed(t + 3.125), (-3.125, 3.125), 21),
    ("NormalTail", "Φ⁻¹(p)/(2p − 1) with t = √w − 4.25, 6.25 ≤ w ≤ 36",
     lambda t: normal_over_signed((t + 4.25) ** 2), (-1.75, 1.75), 26),
    ("NormalFarTail", "Φ⁻¹(p)/((2p − 1)√w) with t = ln w − 5.1, 36 ≤ w ≤ 745",
     lambda t: normal_over_signed(mp.exp(t + 5.1)) / mp.exp((t + 5.1) / 2), (-1.52, 1.52), 15),
    ("Mills", "(z + 4) Φ(−z) exp(z²/2) with t = (z − 4)/(z + 4), 0 ≤ z ≤ 40", mills, (-1, 0.82), 23),
]
SINGLE_FITS = [  # evaluated on both floats of a lane
    ("SinglesLog", "−2 ln(1 + t)/t for √½ ≤ 1 + t ≤ √2", lambda t: -2 * mp.hyp2f1(1, 1, 2, -t), (-0.2929, 0.4143), 9),
    ("SinglesSin", "sin(πs/2)/s with t = s², |s| ≤ 1", odd(lambda s: mp.sin(2 * QUARTER * s)), (0, 1), 5),
    ("SinglesCos", "cos(πs/2) with t = s², |s| ≤ 1", lambda t: mp.cos(2 * QUARTER * mp.sqrt(t)), (0, 1), 5),
]


def heading(name, description, error):
    return [f"/// <summary>{description}; fit error {mp.nstr(error, 1)}.</summary>", "[MethodImpl(Inline)]",
            f"public static V {name}<V>(V t) where V : struct, ILanes<V>", "{"]


def indented(lines):
    return "".join(f"    {line}\n" for line in lines)


def single_method(name, description, function, interval, terms):
    coefficients, error = mp.chebyfit(function, interval, terms, error=True)
    first, *rest = [f"V.Singles({float(c):.9g}f)" for c in coefficients]
    steps = [f"    sum = V.FmaSingles(sum, t, {c});" for c in rest]
    return indented(heading(name, description, error) + [f"    V sum = {first};", *steps, "    return sum;", "}"])


def method(name, description, function, interval, terms):
    coefficients, error = mp.chebyfit(function, interval, terms, error=True)
    rising = [repr(float(c)) for c in reversed(coefficients)]
    chains = {"even": rising[0::2], "odd": rising[1::2]}
    lines = heading(name, description, error)
    if terms < 8:
        lines += [f"    V sum = {rising.pop()};"] + [f"    sum = V.Fma(sum, t, {c});" for c in reversed(rising)]
        return indented(lines + ["    return sum;", "}"])
    lines += [f"    V square = t * t, even = {chains['even'].pop()}, odd = {chains['odd'].pop()};"]
    while any(chains.values()):
        lines += [f"    {k} = V.Fma({k}, square, {chain.pop()});" for k, chain in chains.items() if chain]
    return indented(lines + ["    return V.Fma(odd, t, even);", "}"])


(Path(__file__).parent.parent / "src/RateHpc/Simd/Polynomials.cs").write_text(
    "// Written by tools/fit-polynomials.py.\nnamespace RateHpc;\n\n"
    "/// <summary>The fits behind the vector functions. In the long ones even and odd terms run as two chains, which halves the latency.</summary>\n"
    "internal static class Polynomials\n{\n"
    + "\n".join([method(*fit) for fit in FITS] + [single_method(*fit) for fit in SINGLE_FITS]) + "}\n")
