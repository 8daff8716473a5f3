"""The address of a table: a one-hot column, a one-hot stored row, and binary bits between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from qee_compiler.ir import Builder, Call, Gate, Operation, Qubit, register
from qee_compiler.numerics.pauli_table import PauliTable
from qee_compiler.planner.plan import Split

from ..unary_iteration import iterate
from . import tokens
from .arithmetic import Work, decode


@dataclass(frozen=True)
class Address:
    """Entry = column + width · (middle + 2^len(middle) · row). A part that has only one value has no qubits."""

    split: Split
    columns: tuple[Qubit, ...]
    middle: tuple[Qubit, ...]
    rows: tuple[Qubit, ...]

    @property
    def width(self) -> int:
        return 2**self.split.columns

    def leaves(self, circuit: Builder, table: PauliTable, work: Work) -> Iterator[tuple[Qubit, int]]:
        """Unary iteration over the middle bits: a qubit that is set for each row of the table, and its first entry.

        What is added to `circuit` meanwhile is under that qubit. Rows that are alike under one node come once.
        """
        forks = work.take(len(self.middle))

        def halves(row: int, half: int) -> tuple[bool, bool] | None:
            first, count = row * self.width, half * self.width
            return None if table.same(first, first + count, count) else (True, True)

        for stored, qubit in enumerate(self.rows):
            for control, row in iterate(circuit, qubit, self.middle, forks, halves, stored << len(self.middle)):
                yield control or qubit, row * self.width

    def bit_sources(self) -> list[tuple[Qubit, ...]]:
        """For each bit of the entry's number, the qubits whose parity it is."""

        def of(one_hot: Sequence[Qubit], bits: int) -> list[tuple[Qubit, ...]]:
            return [tuple(qubit for value, qubit in enumerate(one_hot) if value >> bit & 1) for bit in range(bits)]

        return of(self.columns, self.split.columns) + [(bit,) for bit in self.middle] + of(self.rows, self.split.stored)


def uniform_address(bits: int, split: Split) -> tuple[Address, list[Operation], tuple[Qubit, ...]]:
    """An address in uniform superposition, what prepares it, and the qubits that tell whether it is idle."""
    columns = register("col", 2**split.columns if split.columns else 0)
    rows = register("row", 2**split.stored if split.stored else 0)
    middle = register("idx", bits - split.columns - split.stored)
    spreads = [tokens.uniform(token) for token in (columns, rows) if token]
    preparation: list[Operation] = [*spreads, *(Gate("h", (bit,)) for bit in middle)]
    return Address(split, columns, middle, rows), preparation, (*columns[:1], *rows[:1], *middle)


def decoded_address(
    bits: Sequence[Qubit], entries: int, split: Split, work: Work
) -> tuple[Address, list[Call], list[Call]]:
    """The address that binary `bits` hold, what decodes it, and what does so under a control.

    Where the control is 0 no row is set, or without rows no column, so that a table does nothing.
    """
    top = len(bits) - split.stored
    columns = work.take(min(entries, 2**split.columns) if split.columns else 0)
    rows = work.take(-(-entries >> top) if split.stored else 0)
    spare = work.branch() if split.shallow else None
    parts = [("decode_columns", bits[: split.columns], columns, spare), ("decode_rows", bits[top:], rows, spare)]
    parts = [part for part in parts if part[2]]
    decoders = [Call(decode(*part)) for part in parts]
    address = Address(split, columns, tuple(bits[split.columns : top]), rows)
    return address, decoders, [*decoders[:-1], Call(decode(*parts[-1], controlled=True))]
