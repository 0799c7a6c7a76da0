"""Inputs that the tests build in the same way."""
import numpy as np


def history():
    """MadeUp.History of the tests."""
    state, rate, rates = 1, 300, []
    for day in range(640):
        state = state * 48271 % (2**31 - 1)
        rate += int(((-200 if day < 200 else 3000) - rate) / 40) + int((state % 101 - 50) * (1000 + rate) / 2000)
        rates.append(rate / 1e5)
    return np.array(rates)
