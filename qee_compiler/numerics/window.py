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


def _response(distances: Floats, qubits: int, cells: int, padding: int) -> Floats:
    """From the upper half of a symmetric window (as a unit vector) to the amplitudes of readouts this far off."""
    within_cell = np.sinc(distances / cells) / np.sinc(distances / 2.0**qubits)
    waves = np.cos(2 * np.pi / cells * np.outer(distances, np.arange(cells // 2) + 0.5))
    return waves * within_cell[:, None] * math.sqrt(2 / (cells * 2**padding))


def _best_half(bandwidth: float, qubits: int, cells: int, dead: int, padding: int) -> tuple[Floats, float]:
    """The best window for the worst grid offset, and its failure probability over all offsets."""
    reach, step = bandwidth / math.pi * (1 - 1e-9), 2.0**-padding
    count = int(2 * reach / step)  # so many readouts are always within ε; for some offsets there is one more
    live = cells // 2 - dead
    if count == 0:
        return np.zeros(live), 1.0

    def response(first: float, readouts: int) -> Floats:
        return _response(first - step * np.arange(readouts), qubits, cells, padding)[:, :live]

    lopsided = response(reach - step, count)  # one more readout lies just beyond ε
    half = np.abs(lopsided.T @ np.linalg.eigh(lopsided @ lopsided.T)[1][:, -1])
    half /= np.linalg.norm(half)
    cases = [(first, count) for first in np.linspace(reach - step, (count - 1) * step / 2, 5)]
    cases += [(first, count + 1) for first in np.linspace(reach, count * step / 2, 2)]
    return half, 1 - min(float(np.sum((response(*case) @ half) ** 2)) for case in cases)


@lru_cache(maxsize=256)
def narrowest_window(
    failure: float, qubits: int, shaped: int, padding: int, fill: float = 1.0
) -> tuple[Window, float] | None:
    """The window that meets `failure` at the lowest bandwidth, and that bandwidth; None if there is none.

    It varies over its `shaped` top qubits, and is zero outside the central fraction `fill` of the pointer's range.
    """
    cells = 2**shaped
    dead = round((1 - fill) * cells / 2)
    low, high = 0.0, min(math.pi * cells / 2, (3 + 0.7 * math.log(1 / failure)) / fill) * 0.999
    half, reached = _best_half(high, qubits, cells, dead, padding)
    if reached > failure:
        return None
    for _ in range(12):
        middle = (low + high) / 2
        candidate, reached = _best_half(middle, qubits, cells, dead, padding)
        if reached <= failure:
            high, half = middle, candidate
        else:
            low = middle
    half = np.pad(half, (0, dead)) / math.sqrt(2)
    return Window(qubits, np.concatenate([half[::-1], half]), padding), high
