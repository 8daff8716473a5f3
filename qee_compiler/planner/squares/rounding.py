"""Rounding real squares to what a circuit holds: words for the vectors and weights, and chances that are short sums
of powers of two."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from qee_compiler.model.integrals import Floats
from qee_compiler.model.squares import CHANCE_BITS, Squares
from qee_compiler.numerics.givens_words import Node, Words, nearest_words, tree
from qee_compiler.numerics.pauli_table import Integers

_MOST_LEAVES = 8


def rounded_up(chances: Floats, price: float) -> Integers:
    """Counts whose set bits are few: each costs as much as adding `price` to the chances."""
    wanted = np.maximum(1, np.ceil(chances * 2**CHANCE_BITS))
    options, kept = [], np.zeros(len(wanted))
    for _ in range(_MOST_LEAVES):
        rest = np.maximum(wanted - kept, 1)
        options.append(kept + 2 ** np.ceil(np.log2(rest)))
        kept = kept + 2 ** np.floor(np.log2(rest))
    counts = np.array(options).astype(np.int64)
    costs = counts / 2**CHANCE_BITS + price * np.bitwise_count(counts)
    return counts[costs.argmin(axis=0), np.arange(len(wanted))]


def least_norm(sizes: Floats, price: float, spare: float) -> float:
    """The norm at which squares of these sizes, rounded up, leave a share of `spare` and cost least."""
    norms = sizes.sum() * 2 ** (np.arange(1, 660) / 600)
    counts = np.array([rounded_up(sizes / norm, price) for norm in norms])
    fits = counts.sum(axis=1) <= (1 - spare) * 2**CHANCE_BITS
    return float(norms[np.where(fits, np.log(norms) + price * np.bitwise_count(counts).sum(axis=1), np.inf).argmin()])


def sizes_of(offsets: Floats, weights: Floats) -> Floats:
    """The norm of each square ½ (offset + Σ_b weight_b · u_b u_bᵀ·F)²."""
    return (np.abs(offsets) + np.abs(weights).sum(axis=-1)) ** 2 / 2


@dataclass(frozen=True)
class Rounder:
    """Makes parts of one sum of squares. `spared` is as in `nearest_words`, and `price` as in `rounded_up`."""

    orbitals: int
    width: int
    error: float
    norm: float
    price: float

    @property
    def trees(self) -> tuple[tuple[Node, ...], tuple[Node, ...]]:
        return tree(max(3, self.orbitals), self.error), tree(self.width + 2, self.error)

    def spared(self, error: float) -> int:
        """For words that need only reach this error."""
        return max(0, math.floor(2 * math.log2(min(error, 0.1) / self.error)))

    def words(self, vectors: Floats, spared: int = 0) -> Words:
        rows = vectors.reshape(-1, self.orbitals)
        return nearest_words(np.pad(rows, ((0, 0), (0, max(0, 3 - self.orbitals)))), self.trees[0], spared)

    def squares(self, vectors: Words, offsets: Floats, weights: Floats, spared: int = 0) -> Squares:
        """½ (offsets[r, c] + Σ_b weights[r, c, b] · u_rb u_rbᵀ·F)², for the `vectors` u."""
        bases, each = offsets.shape
        offsets, weights = offsets.ravel() / math.sqrt(2), -weights.reshape(-1, self.width) / math.sqrt(2)
        return self._part(bases, vectors, np.repeat(np.arange(bases), each), offsets, weights, spared)

    def singles(self, vectors: Words, levels: Floats, spared: int = 0) -> Squares:
        """Σ_k (levels[k] · u_k u_kᵀ·F + |levels[k]|), which is never negative."""
        roots = np.sqrt(np.abs(levels) / 2)
        weights = np.outer(-np.sign(levels) * roots, np.eye(1, self.width)[0])
        part = self._part(0, vectors, np.arange(len(levels)), roots, weights, spared)
        return replace(part, negative=np.repeat(levels[:, None] > 0, self.width, axis=1))

    def _part(
        self, bases: int, vectors: Words, owners: Integers, offsets: Floats, weights: Floats, spared: int
    ) -> Squares:
        """What a rounded-up chance has too much goes to the identity, with each sign alike."""
        counts = rounded_up(2 * sizes_of(offsets, weights) / self.norm, self.price)
        roots = np.sqrt(self.norm * counts / 2**CHANCE_BITS)
        slack = np.maximum(0, roots - np.abs(offsets) - np.abs(weights).sum(axis=1)) / 2
        sizes = np.column_stack([np.abs(weights), slack + np.maximum(offsets, 0), slack + np.maximum(-offsets, 0)])
        amplitudes = nearest_words(np.sqrt(sizes), self.trees[1], spared)
        return Squares(self.orbitals, 0.0, self.norm, bases, vectors, owners, amplitudes, weights < 0, counts)

    def whole(self, parts: list[Squares]) -> Squares | None:
        """The sum of the parts, with a square of zero for the chance that is left. None if their chances exceed 1."""
        total = joined(parts)
        if (left := 2**CHANCE_BITS - int(total.counts.sum())) <= 0:
            return None if left else total
        nothing = nearest_words(np.eye(2, self.width + 2, self.width).sum(axis=0)[None], self.trees[1])
        return replace(
            total,
            owners=np.append(total.owners, 0),
            amplitudes=total.amplitudes + nothing,
            negative=np.pad(total.negative, ((0, 1), (0, 0))),
            counts=np.append(total.counts, left),
        )


def joined(parts: list[Squares]) -> Squares:
    """Each part has only bases or only singles, and those with bases come first."""
    firsts = np.cumsum([0, *(part.bases + part.singles for part in parts)])
    return replace(
        parts[0],
        bases=sum(part.bases for part in parts),
        vectors=sum((part.vectors for part in parts[1:]), parts[0].vectors),
        owners=np.concatenate([part.owners + first for part, first in zip(parts, firsts)]),
        amplitudes=sum((part.amplitudes for part in parts[1:]), parts[0].amplitudes),
        negative=np.vstack([part.negative for part in parts]),
        counts=np.concatenate([part.counts for part in parts]),
    )
