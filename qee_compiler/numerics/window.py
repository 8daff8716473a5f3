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

_FEW_READOUTS = 8  # within ε; with more, the window need only suit the most lopsided offset
_MANY_OFFSETS = 49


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

    def _readouts(self, bandwidth: float, offsets: int) -> tuple[Floats, Floats]:
        """The distances of the readouts within ε, a row for each grid offset: where they are fewest, from the most
        lopsided (the next lies just beyond ε) to the centred, and likewise where there is one more."""
        reach, step = bandwidth / math.pi * (1 - 1e-9), 2.0**-self.padding
        count = int(2 * reach / step)
        fewer = np.linspace(reach - step, (count - 1) * step / 2, offsets)[:, None] - step * np.arange(count)
        return fewer, np.linspace(reach, count * step / 2, offsets)[:, None] - step * np.arange(count + 1)

    def failures(self, bandwidth: float, offsets: int, distances: Floats, weights: Floats) -> Floats:
        """At the worst of so many grid offsets, for the window that each row of `weights` makes of the waves."""
        chances = [
            ((self.overlaps(rows.ravel(), distances) @ weights.T) ** 2).reshape(*rows.shape, len(weights)).sum(axis=1)
            for rows in self._readouts(bandwidth, offsets)
        ]
        return 1 - np.vstack(chances).min(axis=0)

    def candidates(self, bandwidth: float) -> tuple[Floats, Floats] | None:
        """Waves, and rows of weights for the windows that are best for blends of the lopsided and centred offsets."""
        lopsided, centred = self._readouts(bandwidth, 2)[0]
        if not len(lopsided):
            return None
        distances, blends = lopsided, np.ones((1, len(lopsided)))
        if len(lopsided) <= _FEW_READOUTS:
            distances = np.concatenate([lopsided, centred])
            blends = np.sqrt([np.repeat([1 - share, share], len(lopsided)) for share in np.arange(10) / 10])
        gram = self.overlaps(distances, distances)
        values, vectors = np.linalg.eigh(gram * blends[:, :, None] * blends[:, None, :])
        return distances, blends * vectors[:, :, -1] / np.sqrt(values[:, -1:])

    def narrowest(self, failure: float, high: float, offsets: int) -> tuple[float, Floats, Floats] | None:
        """The lowest bandwidth under `high` that meets `failure`, with its window's waves and weights."""
        low, best = 0.0, None
        for _ in range(12):
            middle = (low + high) / 2
            if (waves := self.candidates(middle)) and (
                found := self.failures(middle, offsets, *waves)
            ).min() <= failure:
                high, best = middle, (middle, waves[0], waves[1][[found.argmin()]])
            else:
                low = middle
        return best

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
    high = min(math.pi * cells / 2, (3 + 0.6 * math.log(1 / failure)) / fill) * 0.999
    # The worst offset is nearly always an extreme one, so search with those alone and then look at many.
    best = shape.narrowest(failure, high, 2)
    if best and shape.failures(best[0], _MANY_OFFSETS if len(best[1]) < 64 else 5, *best[1:])[0] > failure:
        best = shape.narrowest(failure, high, _MANY_OFFSETS)
    if best is None or (half := shape.half(best[1], best[2][0])).min() < 0:
        return None
    half = np.pad(half, (0, cells // 2 - shape.live)) / math.sqrt(2)
    return Window(qubits, np.concatenate([half[::-1], half]), padding), best[0]
