"""The planner's forecast of what circuits cost. It only guides choices: reported counts come from the circuit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from qee_compiler.numerics.pauli_table import PauliTable
from qee_compiler.planner.plan import Split

GADGET_DEPTH = 9  # of one AND
T_PER_NAT = 3 / math.log(2)  # a rotation's T gates for each factor e in its precision


def rotation_t_count(precision: float) -> float:
    return max(0.0, T_PER_NAT * math.log(1 / precision))


@dataclass(frozen=True)
class Prices:
    """What the parts of one walk step are worth.

    `error` is the relative cost, in queries, of a unit of ‖H − H̃‖, which may be `most_error` at most.
    `rest` is the cost of a step apart from the Hamiltonian's block-encoding.
    """

    measured: bool
    depth: bool
    error: float = 0.0
    most_error: float = 0.0
    rest: float = 0.0

    @property
    def conjunction(self) -> int:
        """The T gates of an AND and its undoing."""
        return 4 if self.measured else 8

    def pick(self, t_count: float, depth: float) -> float:
        return depth + t_count / 1000 if self.depth else t_count

    def rotation(self, precision: float) -> float:
        t_count = rotation_t_count(precision)
        return self.pick(t_count, 2.5 * t_count)

    def reflection(self, qubits: int) -> float:
        return self.pick(self.conjunction * max(0, qubits - 1), 2 * GADGET_DEPTH * math.log2(qubits + 1))


class Forecast(NamedTuple):
    """`held` work qubits stay in use while later parts run; `passing` ones are free again at once."""

    t_count: float = 0
    depth: float = 0
    held: int = 0
    passing: int = 0

    def then(self, *others: Forecast) -> Forecast:
        t_count, depth, held, passing = self
        for other in others:
            passing = max(passing - other.held, other.passing)
            t_count, depth, held = t_count + other.t_count, depth + other.depth, held + other.held
        return Forecast(t_count, depth, held, passing)


def conjunctions(count: int, prices: Prices) -> Forecast:
    return Forecast(prices.conjunction * count, 2 * GADGET_DEPTH * count, count)


def _one_hot(count: int, shallow: bool, prices: Prices) -> Forecast:
    if count < 2:
        return Forecast()
    bits = (count - 1).bit_length()
    depth = 2 * bits * (GADGET_DEPTH + 2 * bits) if shallow else 2 * (5 * count + GADGET_DEPTH * bits)
    return Forecast(prices.conjunction * (count - 1 - bits), depth, count, max(0, count // 2 - 2) if shallow else 0)


def stored_rows(entries: int, split: Split) -> int:
    return math.ceil(entries / 2 ** ((entries - 1).bit_length() - split.stored))


def iterated_bits(entries: int, split: Split) -> int:
    return (entries - 1).bit_length() - split.columns - split.stored


def decoding(entries: int, split: Split, prices: Prices) -> Forecast:
    """Decoding an address, and undoing that."""
    columns = _one_hot(min(entries, 2**split.columns), split.shallow, prices)
    return columns.then(_one_hot(stored_rows(entries, split), split.shallow, prices))


def products(table: PauliTable, split: Split, phases: bool = True) -> Forecast:
    """The doubly controlled generators of all rows."""
    generators, odd = table.profile(split.columns) if split.columns else (0, 0)
    rows = math.ceil(len(table) / 2**split.columns)
    depth = generators * (GADGET_DEPTH + 2 * split.columns) + rows * (4 + 2**split.columns / 4)
    return Forecast(4 * generators + 3 * odd * phases, depth)


def turning(table: PauliTable, split: Split) -> Forecast:
    """The rotations into the terms' frames and back."""
    rotations = table.rotations(split.columns)
    return Forecast(4 * rotations, 8 * GADGET_DEPTH * rotations)


def reading(table: PauliTable, split: Split, prices: Prices, phases: bool = True) -> Forecast:
    """One pass over a table whose address is decoded."""
    return turning(table, split).then(_strings(table, split, prices, phases))


def _strings(table: PauliTable, split: Split, prices: Prices, phases: bool) -> Forecast:
    if not split.stored:
        if split.shallow:
            return Forecast(0, table.profile(split.columns)[0] * (2 * split.columns + 3))
        return Forecast(0, len(table) / 2 + 8)
    iterated = iterated_bits(len(table), split)
    forks = max(0, table.distinct_rows(split.columns) - stored_rows(len(table), split)) if iterated else 0
    return products(table, split, phases).then(conjunctions(forks, prices)._replace(held=0, passing=iterated))


def splits(entries: int, prices: Prices) -> list[Split]:
    """The splits worth trying for a table."""
    bits = (entries - 1).bit_length()
    found = [Split(bits, 0)] if bits <= 14 else []
    # Beyond about √(entries · bits of an entry) columns, more of them cost T gates as well as qubits.
    for columns in range(min(bits, 13 if prices.depth else bits // 2 + 5)):
        found += [Split(columns, stored) for stored in sorted({1, bits - columns}) if stored <= 12]
    return found + [split._replace(shallow=True) for split in found if prices.depth and split.columns > 2]
