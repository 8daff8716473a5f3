"""Applying a table's entry for the address in a register: SELECT, and lookups.

The address is split into a row and a column. The column is decoded to one-hot qubits, so that any function of it
is a parity. A row then costs one doubly controlled Pauli (4 T) for each independent generator in it. For L entries
of w bits in k rows that is L/k + k·w ANDs: select-swap's trade, without its swaps or its k copies of the output.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from passes.block_encoding.arithmetic import Work, decode
from passes.gadgets import controlled_s
from qee_compiler.hamiltonian import LETTERS
from qee_compiler.ir import Block, Builder, Call, Erase, Fan, Fold, Gate, Qubit
from qee_compiler.numerics.pauli_table import Bits, PauliTable, Row
from qee_compiler.plan import Split

_OWN_BLOCK = 16  # columns from which each row is a block of its own
_SAMPLED_ROWS = 32
_SAMPLED_ENTRIES = 2**13


@dataclass(frozen=True)
class Style:
    """`measured`: uncomputation will measure. `sampled`: a few rows of a large table stand in for all of them,
    which gives a program that can be counted but not run."""

    measured: bool = False
    sampled: bool = False


def _pauli(codes: Bits, targets: Sequence[Qubit]) -> tuple[tuple[Qubit, ...], str]:
    acting = np.flatnonzero(codes)
    return tuple(targets[q] for q in acting.tolist()), "".join(LETTERS[code] for code in codes[acting].tolist())


def _fan(circuit: Builder, control: Qubit, codes: Bits, targets: Sequence[Qubit]) -> None:
    qubits, letters = _pauli(codes, targets)
    if letters:
        circuit.add(Fan((control, *qubits), letters))


class Address:
    """An address of `entries` values in `bits`, with the work qubits that it is decoded into."""

    def __init__(self, name: str, bits: Sequence[Qubit], entries: int, split: Split, work: Work, style: Style) -> None:
        self.name, self.bits, self.entries, self.split, self.style = name, tuple(bits), entries, split, style
        self.width = 2**split.columns
        self.span = 2 ** (len(bits) - split.stored)  # entries under one stored row
        self.columns = work.take(min(entries, self.width) if split.columns else 0)
        self.rows = work.take(-(-entries // self.span) if split.stored else 0)
        spare = work.branch() if split.shallow else None
        self._parts = [
            (f"decode_{name}_columns", self.bits[: split.columns], self.columns, spare),
            (f"decode_{name}_rows", self.bits[len(bits) - split.stored :], self.rows, spare),
        ]
        self._parts = [part for part in self._parts if part[2]]
        self._decoders = [Call(decode(*part)) for part in self._parts]
        large = style.sampled and entries > _SAMPLED_ENTRIES
        self.stride = max(1, entries // self.width // _SAMPLED_ROWS) if large else 1

    @property
    def iterates(self) -> bool:
        return self.span > self.width

    def decoders(self, controlled: bool) -> list[Call]:
        """Under a control that is 0 no row is set, or without rows no column, so that no table does anything."""
        return [*self._decoders[:-1], Call(decode(*self._parts[-1], True))] if controlled else self._decoders

    def each_row(
        self, name: str, table: PauliTable, work: Work, write: Callable[[Builder, Qubit, int], None]
    ) -> Builder:
        """Call write(circuit, control, start) for each row. Rows that are alike under one node are written once."""
        circuit = Builder()
        forks = work.take((self.span // self.width).bit_length() - 1)

        def leaves(control: Qubit, start: int, span: int) -> Iterator[tuple[Qubit, int]]:
            half, level = span // 2, span.bit_length() - 2
            if span == self.width:
                yield control, start
            elif table.same(start, start + half, half):
                yield from leaves(control, start, half)
            else:
                fork = forks[level - self.split.columns]
                with circuit.within(Gate("and", (control, self.bits[level], fork))):
                    with circuit.within(Gate("cx", (control, fork))):
                        yield from leaves(fork, start, half)
                    yield from leaves(fork, start + half, half)

        visited = (leaf for row, qubit in enumerate(self.rows) for leaf in leaves(qubit, row * self.span, self.span))
        for number, (control, start) in enumerate(visited):
            if self.width < _OWN_BLOCK and self.stride == 1:
                write(circuit, control, start)
            elif number % self.stride == self.stride // 2:
                write(row := Builder(), control, start)
                if row.body:
                    circuit.add(Call(row.block(f"{name}_row{start // self.width}"), repeat=self.stride))
        return circuit

    def _folds(self, uses: Bits) -> tuple[list[Fold], Qubit]:
        """What makes one qubit the parity of the marked columns, and that qubit."""
        qubits = tuple(self.columns[column] for column in np.flatnonzero(uses).tolist())
        return [Fold(qubits)] * (len(qubits) > 1), qubits[0]

    def write_row(self, circuit: Builder, control: Qubit, row: Row, targets: Sequence[Qubit], phases: bool) -> None:
        """Where `control` is set, apply the row's entry for the column; without `phases`, only up to a phase."""
        _fan(circuit, control, row.common, targets)
        for generator, uses in zip(row.generators, row.uses.T):
            (pivot, *rest), letters = _pauli(generator, targets)
            folds, parity = self._folds(uses)
            # These turn the generator into X on its first qubit.
            turn = [Gate("h" if letters[0] == "Z" else "sdg", (pivot,))] * (letters[0] != "X")
            gather = [Fan((pivot, *rest), letters[1:])] * bool(rest)
            with circuit.within(*folds, *turn, *gather):
                circuit.gate("ccix", control, parity, pivot)
        if not phases:
            return
        circuit.phase(2 * int(row.phases[0]), control)
        relative = ((row.phases - row.phases[0]) % 4).astype(np.uint8)
        if (relative & 1).any():
            folds, parity = self._folds(relative & 1)
            with circuit.within(*folds):
                controlled_s(circuit, control, parity)
        _fan(circuit, control, relative & 2, self.columns)

    def write_columns(self, circuit: Builder, table: PauliTable, targets: Sequence[Qubit]) -> None:
        """A table that has no rows, in Cliffords."""
        codes, phases = table.operators(0, len(table))
        if self.split.shallow:
            row = table.row(0, len(table))
            phases = row.phases + row.uses.sum(axis=1, dtype=np.int64)
            for generator, uses in zip((row.common, *row.generators), (np.ones(len(table), np.uint8), *row.uses.T)):
                if generator.any():
                    folds, parity = self._folds(uses)
                    with circuit.within(*folds):
                        _fan(circuit, parity, generator, targets)
        else:
            for column, string in zip(self.columns, codes):
                _fan(circuit, column, string, targets)
        for column, phase in zip(self.columns, phases.tolist()):
            circuit.phase(2 * phase, column)

    def read(self, name: str, table: PauliTable, targets: Sequence[Qubit], work: Work, phases: bool = True) -> Builder:
        """Apply the table's entry for the decoded address."""
        if not self.rows:
            self.write_columns(circuit := Builder(), table, targets)
            return circuit

        def write(circuit: Builder, control: Qubit, start: int) -> None:
            self.write_row(circuit, control, table.row(start, self.width), targets, phases)

        return self.each_row(name, table, work.branch(), write)

    def lookup(self, table: PauliTable, targets: Sequence[Qubit], work: Work) -> Block:
        """Load a table of bit strings into clean qubits, up to a phase that undoing it removes."""
        erased = self.style.measured and bool(self.rows and self.columns) and not self.iterates
        block = self.read("lookup", table, targets, work, phases=erased).block("lookup", "loads the bin's entry")
        return replace(block, eraser=self._eraser(table, targets)) if erased else block

    def _eraser(self, table: PauliTable, targets: Sequence[Qubit]) -> Block:
        """Each loaded bit is a sum of products row·column, so the phase that measuring it leaves is a set of CZs."""
        erasures = []
        for bit, target in enumerate(targets):
            repair = Builder()
            for row in range(self.stride // 2, len(self.rows), self.stride):
                entries = table.entries[row * self.width : (row + 1) * self.width]
                _fan(repair, self.rows[row], 2 * table.codes[entries, bit], self.columns)
            if repair.body:
                erasures.append(Erase(target, Call(repair.block(f"lookup_repair{bit}"), repeat=self.stride)))
        return Block("lookup_erase", tuple(erasures), "clears the loaded entry by measuring it")


def single_term(table: PauliTable, targets: Sequence[Qubit]) -> Builder:
    """A table of one entry. A minus sign comes from conjugating with a Pauli, so it does not rest on global phase."""
    codes, phases = table.operators(0, 1)
    qubits, letters = _pauli(codes[0], targets)
    circuit = Builder()
    with circuit.within(*[Gate("z" if letters[0] == "X" else "x", qubits[:1])] * bool(phases[0])):
        for qubit, letter in zip(qubits, letters):
            circuit.gate(letter.lower(), qubit)
    return circuit
