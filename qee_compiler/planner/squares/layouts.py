"""The ways to lay a sum of squares out in qubits, each with its forecast cost.

The signs of the words are a table. Its address is a *cell*: one qubit of a token, or the AND of two. The square's cell
gives the signs that spread the inner token, and its basis with the token's position gives those that turn the orbitals.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from qee_compiler.model.squares import CHANCE_BITS, Squares
from qee_compiler.planner.prices import GADGET_DEPTH, Forecast, Prices

_MOST_COPIES = 24
_MEMBERS = (1, 2, 4, 8, 16, 32)
_CHUNKS = (2, 3, 4, 6, 8, 12, 16, 24)


class Delivery(NamedTuple):
    """With no `chunk`, each cell is held in a qubit, which flips the modes itself. Otherwise the signs are loaded,
    `chunk` of them at a time. With several `copies`, as many bases are loaded at once, and one of them is then chosen.
    """

    chunk: int = 0
    copies: int = 1

    def __str__(self) -> str:
        return f"{self.chunk} at a time" + f" in {self.copies} copies" * (self.copies > 1) if self.chunk else "one-hot"


@dataclass(frozen=True, eq=False)
class SquareSum:
    """Encodes 2(H − floor)/norm − 1, or if `amplified` the roots ±√((H − floor)/norm).

    The outer token has a position for each of the `rows`. With several `members` a second, uniform token picks one of
    a row's squares.
    """

    squares: Squares
    amplified: bool
    members: int = 1
    inner: Delivery = Delivery()
    turning: Delivery = Delivery()
    builder: ClassVar[str] = "square_sum:square_oracle"

    def __str__(self) -> str:
        squares = self.squares
        shape = f"{len(squares.counts):,} squares on {squares.bases:,} bases of {squares.width} vectors"
        form = "the square root of " * self.amplified
        return f"{form}{shape}, turned by {len(squares.vectors.steps):,} Givens rotations with signs {self.turning}"

    @cached_property
    def rows(self) -> list[tuple[int, tuple[int, ...]]]:
        return outer_rows(self.squares, self.members)


def outer_rows(squares: Squares, members: int) -> list[tuple[int, tuple[int, ...]]]:
    """For each position, how often its chance is halved, and its squares: one, or one for each member."""
    rows: list[tuple[int, tuple[int, ...]]] = []
    for bit in reversed(range(CHANCE_BITS + 1)):
        leaves = np.flatnonzero(squares.counts >> bit & 1).tolist()
        grouped = len(leaves) // members * members * (members > 1)
        depth = CHANCE_BITS - bit
        rows += [(depth - members.bit_length() + 1, (*leaves[at : at + members],)) for at in range(0, grouped, members)]
        rows += [(depth, (leaf,)) for leaf in leaves[grouped:]]
    return sorted(rows)


def rough_t_count(orbitals: int, bases: int, width: int, squares: int, error: float) -> float:
    """Of one use of the square root in the adaptive dialect, before anything is rounded."""
    bits = math.log2(1 / error) + 1.3
    turning, inner = bits * 2 * (max(3, orbitals) // 2), bits * 2 * ((width + 2) // 2)
    cells = min(bases * width / copies + (copies - 1) * turning for copies in range(1, _MOST_COPIES))
    return 4 * (turning + inner + cells + 1.3 * (squares + 1.5 * orbitals) + orbitals) + 150


def _deliveries(
    cells: int, columns: int, most_copies: int, narrow: bool, prices: Prices
) -> Iterator[tuple[Delivery, Forecast]]:
    """Each with the cost of its signs on the way in and out, for so many cells of two qubits."""
    yield Delivery(), Forecast(prices.conjunction * cells, 2 * GADGET_DEPTH * math.sqrt(cells) + cells * columns, cells)
    if not cells:
        return
    for copies in range(1, min(most_copies, _MOST_COPIES) + 1):
        loads = math.ceil(cells / copies) + (copies - 1) * columns
        depth = 2 * GADGET_DEPTH * loads + cells * columns
        yield Delivery(columns, copies), Forecast(prices.conjunction * loads, depth, copies * columns + 2)
    for chunks in _CHUNKS * narrow:
        loads, chunk = (2 * chunks - 1) * cells, math.ceil(columns / chunks)
        depth = 2 * GADGET_DEPTH * loads + 2 * cells * columns
        yield Delivery(chunk), Forecast(prices.conjunction * loads, depth, chunk + 1)


def layouts(
    squares: Squares, amplified: bool, narrow: bool, prices: Prices
) -> Iterator[tuple[SquareSum, Forecast, int]]:
    """Each with the cost of one query, and its ancillas. Only `narrow` ones give up many gates for qubits."""
    turning, inner = len(squares.vectors.steps), len(squares.amplitudes.steps)
    cells, uses, pads = squares.bases * squares.width, 1 if amplified else 2, max(0, 3 - squares.orbitals)
    givens = 4 * (turning + inner + squares.orbitals) + prices.conjunction
    for members in _MEMBERS if narrow else _MEMBERS[:1]:
        rows = outer_rows(squares, members)
        paired = sum(len(row) for _, row in rows if len(row) > 1)
        if members > 1 and not paired:
            continue
        shared = np.count_nonzero(np.bincount(squares.owners) > 1) if members == 1 else squares.bases + squares.singles
        outer = 4 * (len(rows) + members) + prices.conjunction * (paired + 4 + members.bit_length())
        ancillas = len(rows) + members * (members > 1) + squares.width + 5 + amplified + pads
        for spreading, first in _deliveries(paired, inner, 1, narrow, prices):
            # Loaded signs are cleared before the orbitals turn, so they are loaded again, and so are the weights'
            # signs.
            again = 2 * prices.conjunction * paired * bool(spreading.chunk)
            held, passing = (0, first.held) if spreading.chunk else (first.held, 0)
            for signs, second in _deliveries(cells, turning, squares.bases, narrow, prices):
                groups = (math.ceil(squares.bases / signs.copies) + signs.copies) * (signs.copies > 1)
                t_count = outer + uses * (givens + first.t_count + again + second.t_count)
                depth = uses * (5 * givens + first.depth + second.depth + len(squares.counts) * inner)
                work = int(shared) + groups + 2 + held + max(passing, second.held + 1)
                yield SquareSum(squares, amplified, members, spreading, signs), Forecast(t_count, depth, work), ancillas
