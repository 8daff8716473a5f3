"""Integer weights and alias tables: a distribution as a classical function of uniformly random bits."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qee_compiler.numerics.phases import Floats

Integers = NDArray[np.int64]

_SEARCH_WORK = 100_000  # trial units times distinct weights
_MOST_FILLER = 0.06


@dataclass(frozen=True, eq=False)
class Rounding:
    """weights ≈ unit · counts, where counts and `filler` sum to 2^bits. `error` is the 1-norm of the difference."""

    bits: int
    unit: float
    counts: Integers
    filler: int
    error: float

    @property
    def items(self) -> int:
        return int(np.count_nonzero(self.counts)) + (self.filler > 0)


def roundings(weights: Floats, distinct: tuple[Floats, Integers], bits: int, price: float) -> list[Rounding]:
    """The rounding that leaves no filler, and the one with filler that costs least, if there is one.

    A larger unit leaves filler, which raises the subnormalization, but can fit few distinct weights far better,
    often exactly. `price` is the relative cost of a unit of error; `distinct` holds the weights' values and counts.
    """
    total = 2**bits
    least = float(weights.sum()) / total
    counts = np.floor(weights / least).astype(np.int64)
    if missing := total - int(counts.sum()):
        counts[np.argsort(counts - weights / least, kind="stable")[: abs(missing)]] += np.sign(missing)
    found = [Rounding(bits, least, counts, 0, float(np.abs(weights - least * counts).sum()))]

    values, repeats = distinct
    trials = min(2000, _SEARCH_WORK // len(values))
    if trials < 4 or counts.min() < 0:
        return found if counts.min() >= 0 else []
    heaviest = values[np.argmax(values * repeats)]
    multiples = np.floor(heaviest / least * (1 + 1e-12)) - np.arange(trials // 2)
    units = np.concatenate([heaviest / multiples[multiples > 0], least * (1 + np.geomspace(1e-5, 0.03, trials // 2))])
    rounded = np.rint(values / units[:, None])
    errors = np.abs(values - rounded * units[:, None]) @ repeats
    fits = (rounded @ repeats <= total) & (units <= least * (1 + _MOST_FILLER))
    if fits.any():
        best = int(np.argmin(np.where(fits, units * (1 + price * errors), np.inf)))
        counts = np.rint(weights / units[best]).astype(np.int64)
        found.append(Rounding(bits, float(units[best]), counts, total - int(counts.sum()), float(errors[best])))
    return found


@dataclass(frozen=True, eq=False)
class AliasTable:
    """Bin j gives item j for keep[j] of the coin's 2^coin_bits values, and item alias[j] for the others."""

    coin_bits: int
    keep: Integers
    alias: Integers

    @property
    def index_bits(self) -> int:
        return len(self.keep).bit_length() - 1


def alias_table(counts: Integers, bits: int) -> AliasTable:
    """Walker's table for positive counts that sum to 2^bits.

    Neighbouring bins share an alias wherever they can, which keeps the rank of the table's rows low.
    """
    index_bits = (len(counts) - 1).bit_length()
    capacity = 2 ** (bits - index_bits)
    left = counts.tolist() + [0] * (2**index_bits - len(counts))
    keep, alias = [0] * len(left), list(range(len(left)))
    needy = deque(item for item in reversed(range(len(left))) if left[item] < capacity)
    for donor in np.argsort(-counts, kind="stable").tolist():
        if counts[donor] < capacity:
            break
        while left[donor] > capacity:
            item = needy.popleft()
            keep[item], alias[item] = left[item], donor
            left[donor] -= capacity - left[item]
        if left[donor] < capacity:
            needy.append(donor)
    return AliasTable(bits - index_bits, np.array(keep, dtype=np.int64), np.array(alias, dtype=np.int64))
