"""A sum of squares that a circuit holds exactly: H = floor + norm · Σ_α chance_α · O_α².

O_α = offset + Σ_b weight_b · Z_b, where Z_b = 1 − 2n acts on a rotated orbital. In a *square of a basis* b runs over
the basis's vectors, and Z_b is the mean over both spins. In a *single* every b has the same vector, and it is O² that
is averaged over the spins, which leaves a one-body operator.

See Low et al., "Fast quantum simulation of electronic structure by spectrum amplification", arXiv:2502.15882.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from qee_compiler.model.integrals import Floats
from qee_compiler.model.quadratic import Quadratic, packed
from qee_compiler.numerics.givens_words import Signs, Words

CHANCE_BITS = 48


@dataclass(frozen=True, eq=False)
class Squares:
    """`vectors` lists the bases in turn, and then the singles' vectors. With fewer than three orbitals they have
    further modes, which are empty. A square's `owner` is its basis, or for a single `bases` + its vector's number.

    `amplitudes` has a word for each square: the roots of the weights' magnitudes, and of the positive and the negative
    part of the offset. A square's chance is its count over 2^CHANCE_BITS.
    """

    orbitals: int
    floor: float
    norm: float
    bases: int
    vectors: Words
    owners: NDArray[np.int64]
    amplitudes: Words
    negative: Signs
    counts: NDArray[np.int64]

    @property
    def width(self) -> int:
        """The vectors in a basis."""
        return self.amplitudes.modes - 2

    @property
    def singles(self) -> int:
        return len(self.vectors.signs) - self.bases * self.width

    @cached_property
    def _terms(self) -> tuple[Floats, Floats]:
        """Each square's offset and weights, times the root of its share of the norm."""
        sizes = self.amplitudes.vectors**2 * np.sqrt(self.norm * self.counts / 2**CHANCE_BITS)[:, None]
        return sizes[:, -2] - sizes[:, -1], np.where(self.negative, -sizes[:, :-2], sizes[:, :-2])

    @property
    def top(self) -> float:
        """A bound on H − floor, which is under the norm by what rounding the chances up has added."""
        offsets, weights = self._terms
        return float(((np.abs(offsets) + np.abs(weights).sum(axis=1)) ** 2).sum())

    def operator(self) -> Quadratic:
        (offsets, weights), paired, size = self._terms, self.owners < self.bases, self.orbitals
        vectors = self.vectors.vectors[:, :size]
        bases = vectors[: self.bases * self.width].reshape(-1, self.width, size)[self.owners[paired]]
        # The mean of Z over the spins is 1 − |u|² − uuᵀ·F.
        constants = offsets[paired] + (weights[paired] * (1 - (bases**2).sum(axis=2))).sum(axis=1)
        matrices = -(bases * weights[paired, :, None]).swapaxes(1, 2) @ bases
        # A single is (c + d·n)², where n² = |u|²·n, and the mean of n over the spins is (uuᵀ·F + |u|²)/2.
        singles = vectors[self.owners[~paired] + self.bases * (self.width - 1)]
        total, lengths = weights[~paired].sum(axis=1), (singles**2).sum(axis=1)
        c, d = offsets[~paired] + total, -2 * total
        slopes = c * d + d**2 * lengths / 2
        constant = self.floor + (constants**2).sum() + (c**2 + slopes * lengths).sum()
        one_body = 2 * np.tensordot(constants, matrices, 1) + (singles.T * slopes) @ singles
        return Quadratic(float(constant), one_body, 2 * (rows := packed(matrices)).T @ rows)
