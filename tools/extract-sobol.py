#!/usr/bin/python3
"""Writes src/RateHpc/Sampling/joe-kuo-21201.bin from the Joe-Kuo table in Debian's python3-scipy.

One record per dimension after the first, as little-endian uint32: the primitive polynomial, then as many
initial direction numbers as its degree. The table's licence is in THIRD-PARTY-NOTICES.md.
"""
from pathlib import Path

import numpy as np
import scipy.stats

table = np.load(Path(scipy.stats.__file__).parent / "_sobol_direction_numbers.npz")
words = []
for polynomial, initial in zip(table["poly"][1:], table["vinit"][1:]):
    words += [polynomial, *initial[: int(polynomial).bit_length() - 1]]
np.array(words, dtype="<u4").tofile(Path(__file__).parent.parent / "src/RateHpc/Sampling/joe-kuo-21201.bin")
