"""The pointer's window, and its worst chance of reading an energy more than ε away.

Lengths are in bins of 2π/(tN), with N = 2^r. Then ε is c/π bins, where c = tNε/2 is the bandwidth, and a Fourier
transform padded by `padding` qubits has 2^padding readouts in a bin.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from qee_compiler.numerics.phases import Floats

_FEW_READOUTS = 8  # within ε; with more, the most lopsided offset is always the worst


@dataclass(frozen=True, eq=False)
class Window:
    """A real unit vector on `qubits` qubits: `cells` on the most significant of them, uniform on the others."""

    qubits: int
    cells: Floats
    padding: int = 0

    @property
    def spread(self) -> float:
        """The root mean square of z − N/2, over N."""
        size, count = 2.0**self.qubits, len(self.cells)
        centres = (np.arange(count) + 0.5) / count - 0.5 - 0.5 / size
        return math.sqrt(self.cells**2 @ centres**2 + (1 / count**2 - 1 / size**2) / 12)


@dataclass(frozen=True)
class _Shape:
    """Symmetric windows of `cells` steps, of which `live` on each side of the centre may be non-zero.

    A readout u bins off has the amplitude ⟨wave(u), upper half of the window⟩, and the best window is a sum of such
    waves. Their inner products have a closed form, so the search takes the same time for any number of cells.
    """

    qubits: int
    cells: int
    live: int
    padding: int

    def _gain(self, distances: Floats) -> Floats:
        within_cell = np.sinc(distances / self.cells) / np.sinc(distances / 2.0**self.qubits)
        return within_cell * math.sqrt(2 / (self.cells * 2**self.padding))

    def overlaps(self, first: Floats, second: Floats) -> Floats:
        def cosine_sum(u: Floats) -> Floats:
            return self.live * np.sinc(2 * u * self.live / self.cells) / np.sinc(u / self.cells)

        sums = cosine_sum(first[:, None] - second) + cosine_sum(first[:, None] + second)
        return sums / 2 * np.outer(self._gain(first), self._gain(second))

    def best(self, bandwidth: float) -> tuple[float, Floats, Floats]:
        """The best window's failure probability at its worst grid offset; the distances and weights of its waves."""
        reach, step = bandwidth / math.pi * (1 - 1e-9), 2.0**-self.padding
        count = int(2 * reach / step)  # so many readouts are always within ε; for some offsets there is one more
        if count == 0:
            return 1.0, np.zeros(0), np.zeros(0)
        # From the most lopsided, with the next readout just beyond ε, to the centred.
        cases = [first - step * np.arange(count) for first in np.linspace(reach - step, (count - 1) * step / 2, 5)]
        cases += [first - step * np.arange(count + 1) for first in (reach, count * step / 2)]

        def tuned_for(distances: Floats, emphasis: Floats) -> tuple[float, Floats, Floats]:
            values, vectors = np.linalg.eigh(self.overlaps(distances, distances) * np.outer(emphasis, emphasis))
            weights = emphasis * vectors[:, -1] / math.sqrt(values[-1])
            success = min(float(np.sum((self.overlaps(case, distances) @ weights) ** 2)) for case in cases)
            return 1 - success, distances, weights

        if count > _FEW_READOUTS:
            return tuned_for(cases[0], np.ones(count))
        both = np.concatenate([cases[0], cases[4]])
        blends = (tuned_for(both, np.sqrt(np.repeat([1 - share, share], count))) for share in np.arange(10) / 10)
        return min(blends, key=lambda blend: blend[0])

    def half(self, distances: Floats, weights: Floats) -> Floats:
        waves = np.cos(2 * np.pi / self.cells * np.outer(np.arange(self.live) + 0.5, distances))
        half = waves @ (weights * self._gain(distances))
        return half * np.sign(half.sum()) / np.linalg.norm(half)


@lru_cache(maxsize=256)
def narrowest_window(
    failure: float, qubits: int, shaped: int, padding: int, fill: float = 1.0
) -> tuple[Window, float] | None:
    """The window that meets `failure` at the lowest bandwidth, and that bandwidth; None if there is none.

    It varies over its `shaped` top qubits, and is zero outside the central fraction `fill` of the pointer's range.
    """
    cells = 2**shaped
    shape = _Shape(qubits, cells, round(fill * cells / 2), padding)
    low, high = 0.0, min(math.pi * cells / 2, (3 + 0.6 * math.log(1 / failure)) / fill) * 0.999
    best = None
    for _ in range(12):
        middle = (low + high) / 2
        reached, *waves = shape.best(middle)
        if reached <= failure:
            high, best = middle, waves
        else:
            low = middle
    if best is None or (half := shape.half(*best)).min() < 0:
        return None
    half = np.pad(half, (0, cells // 2 - shape.live)) / math.sqrt(2)
    return Window(qubits, np.concatenate([half[::-1], half]), padding), high
