"""Tables of Pauli operators, and the factorisation of one row into few controlled generators.

SELECT is such a table, and so is a lookup, whose entries are strings of X.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from qee_compiler.numerics.gf2 import Basis
from qee_compiler.numerics.hopping import Frame, Givens

Bits = NDArray[np.uint8]
Integers = NDArray[np.int64]

_SAMPLED_ROWS = 32


@dataclass(frozen=True, eq=False)
class Row:
    """Operators equal to i^phases[y] · Π_g (i·generators[g])^uses[y, g] · common, generator 0 acting first.

    `common` and the generators are Hermitian strings of letter codes (x + 2z).
    """

    common: Bits
    generators: Bits
    uses: Bits
    phases: Integers


@dataclass(frozen=True, eq=False)
class PauliTable:
    """Entry a is P[entries[a]], or with `after` P[entries[a]] · P[after[a]], where P[l] = ±codes[l].

    With `frames`, P[l] stands between the rotations of frames[l] and their inverses.
    """

    codes: Bits
    negative: NDArray[np.bool_]
    entries: Integers
    after: Integers | None = None
    frames: list[Frame] | None = None
    _profiles: dict[int, tuple[float, float]] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of_numbers(cls, numbers: Integers, bits: int) -> PauliTable:
        """The lookup that XORs numbers[a] onto `bits` qubits, least significant first."""
        values, entries = np.unique(numbers, return_inverse=True)
        codes = np.unpackbits(values.astype("<u8").view(np.uint8).reshape(-1, 8), axis=1, bitorder="little")
        return cls(codes[:, :bits], np.zeros(len(values), dtype=bool), entries)

    def __len__(self) -> int:
        return len(self.entries)

    @property
    def address_bits(self) -> int:
        return (len(self) - 1).bit_length()

    def operators(self, start: int, stop: int) -> tuple[Bits, Integers]:
        """Entries start … stop − 1, as Hermitian strings and the powers of i that multiply them."""
        terms = self.entries[start:stop]
        codes, phases = self.codes[terms], 2 * self.negative[terms]
        if self.after is None:
            return codes, phases
        terms = self.after[start:stop]
        first = self.codes[terms]
        swaps = ((codes >> 1) & first & 1).sum(axis=1, dtype=np.int64)
        phases = phases + 2 * self.negative[terms] + 2 * swaps + _ys(codes) + _ys(first) - _ys(codes ^ first)
        return codes ^ first, phases % 4

    def same(self, first: int, second: int, count: int) -> bool:
        """Whether `count` entries from `second` on repeat those from `first`, or lie past the end."""
        count = min(count, len(self) - second)
        columns = [self.entries] if self.after is None else [self.entries, self.after]
        return count <= 0 or all(np.array_equal(c[first : first + count], c[second : second + count]) for c in columns)

    def row(self, start: int, columns: int) -> Row:
        """The entries from `start` on in as few generators as their rank. A short row is filled with its first."""
        codes, phases = self.operators(start, start + columns)
        if len(codes) < columns:
            fill = np.where(np.arange(columns) < len(codes), np.arange(columns), 0)
            codes, phases = codes[fill], phases[fill]
        common = codes[np.argmin(np.count_nonzero(codes, axis=1))]
        generators, uses = _basis(codes ^ common)
        # With Y = iXZ, track each product as a power of i times X^x Z^z.
        factors = np.vstack([common, generators])
        taken = np.hstack([np.ones((columns, 1)), uses])
        swaps = np.tril((factors >> 1).astype(float) @ (factors & 1).T.astype(float), -1)
        built = taken @ _ys(factors) + uses.sum(axis=1) + 2 * ((taken @ swaps) * taken).sum(axis=1)
        return Row(common, generators, uses, (phases + _ys(codes) - built.astype(np.int64)) % 4)

    def _groups(self, start: int, columns: int) -> list[tuple[dict[int, tuple[Givens, ...]], list[int]]]:
        """A row's terms in groups that can share a frame, with the rotations that each group has on each mode."""
        assert self.frames
        groups: list[tuple[dict[int, tuple[Givens, ...]], list[int]]] = []
        for term in dict.fromkeys(self.entries[start : start + columns].tolist()):
            own, modes = self.frames[term]
            fitting = (group for group in groups if all(group[0].get(mode, own) == own for mode in modes))
            if (group := next(fitting, None)) is None:
                groups.append(group := ({}, []))
            group[0].update(dict.fromkeys(modes, own))
            group[1].append(term)
        return groups

    def parts(self, start: int, columns: int) -> list[tuple[set[Givens], PauliTable]]:
        """A row as the product of rows in one frame each, which have the identity in the others' places."""
        entries = self.entries[start : start + columns]
        if not self.frames:
            after = None if self.after is None else self.after[start : start + columns]
            return [(set(), PauliTable(self.codes, self.negative, entries, after))]
        found = []
        for rotations, terms in self._groups(start, columns):
            own = np.isin(entries, terms)
            part = PauliTable(self.codes[entries] * own[:, None], self.negative[entries] & own, np.arange(len(own)))
            found.append((set[Givens]().union(*rotations.values()), part))
        return found

    def rotations(self, column_bits: int) -> int:
        """How many are applied on the way through all rows, each of which is also undone."""
        if not self.frames:
            return 0
        starts = range(0, len(self), 2**column_bits)
        sets = (set[Givens]().union(*own.values()) for start in starts for own, _ in self._groups(start, starts.step))
        return sum(len(after - before) for before, after in pairwise([set(), *sets]))

    def profile(self, column_bits: int) -> tuple[float, float]:
        """Over all rows, about how many generators there are, and how many rows need a phase of ±i."""
        if column_bits not in self._profiles:
            starts = range(0, len(self), 2**column_bits)
            picks = np.linspace(0, len(starts), min(len(starts), _SAMPLED_ROWS) + 1)
            parts = (self.parts(starts[int(pick)], starts.step) for pick in (picks[1:] + picks[:-1]) / 2)
            rows = [part.row(0, starts.step) for own in parts for _, part in own]
            totals = np.sum([(len(row.generators), np.ptp(row.phases & 1)) for row in rows], axis=0)
            totals = totals / (len(picks) - 1) * len(starts)
            self._profiles[column_bits] = float(totals[0]), float(totals[1])
        return self._profiles[column_bits]

    def distinct_rows(self, column_bits: int) -> int:
        """How many rows differ from the row before: about the leaves that unary iteration must visit."""
        whole = self.entries[: len(self) >> column_bits << column_bits].reshape(-1, 2**column_bits)
        return int(np.any(whole[1:] != whole[:-1], axis=1).sum()) + (len(whole) > 0) + (whole.size < len(self))


def _ys(codes: Bits) -> Integers:
    return (codes == 3).sum(axis=1)


def _basis(codes: Bits) -> tuple[Bits, Bits]:
    """The reduced echelon basis of the strings' span over GF(2), and each string's coordinates in it."""
    qubits = codes.shape[1]
    bits = np.hstack([codes & 1, codes >> 1])
    basis, width = Basis(), (2 * qubits + 7) // 8
    for packed in np.packbits(bits, axis=1):
        basis.add(int.from_bytes(packed.tobytes()))
    order = sorted(basis.vectors, reverse=True)
    stored = np.frombuffer(b"".join(basis.vectors[pivot].to_bytes(width) for pivot in order), dtype=np.uint8)
    rows = np.unpackbits(stored.reshape(-1, width), axis=1)
    generators = (rows[:, :qubits] | rows[:, qubits : 2 * qubits] << 1).astype(np.uint8)
    return generators, bits[:, [8 * width - 1 - pivot for pivot in order]]
