"""Applying a table's entry for an address: SELECT, and lookups.

The column is one-hot, so any function of it is a parity. A row then costs one doubly controlled Pauli (4 T) for
each independent generator in it. For L entries of w bits in k rows that is L/k + k·w ANDs: select-swap's trade,
without its swaps or its k copies of the output.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from qee_compiler.ir import Block, Builder, Call, Erase, Fan, Fold, Gate, Qubit
from qee_compiler.model.hamiltonian import LETTERS
from qee_compiler.numerics.pauli_table import Bits, PauliTable, Row
from qee_compiler.planner.plan import Split

from ..gadgets import controlled_s
from .address import Address
from .arithmetic import Work
from .frames import Frames

_OWN_BLOCK = 16  # columns from which each row is a block of its own
_SAMPLED_ROWS = 32
_SAMPLED_ENTRIES = 2**13


@dataclass(frozen=True)
class Style:
    """`measured`: uncomputation will measure. `sampled`: a few rows of a large table stand in for all of them,
    which gives a program that can be counted but not run."""

    measured: bool = False
    sampled: bool = False

    def stride(self, table: PauliTable, split: Split) -> int:
        """How many rows each written row stands for."""
        large = self.sampled and len(table) > _SAMPLED_ENTRIES
        return max(1, (len(table) >> split.columns) // _SAMPLED_ROWS) if large else 1


def _pauli(codes: Bits, targets: Sequence[Qubit]) -> tuple[tuple[Qubit, ...], str]:
    acting = np.flatnonzero(codes)
    return tuple(targets[q] for q in acting.tolist()), "".join(LETTERS[code] for code in codes[acting].tolist())


def fan(circuit: Builder, control: Qubit, codes: Bits, targets: Sequence[Qubit]) -> None:
    """The Pauli string of these letter codes, under a control."""
    qubits, letters = _pauli(codes, targets)
    if letters:
        circuit.add(Fan((control, *qubits), letters))


def folded(marks: Bits, qubits: Sequence[Qubit]) -> tuple[list[Fold], Qubit]:
    """What makes one qubit the parity of the marked ones, and that qubit."""
    marked = tuple(qubits[position] for position in np.flatnonzero(marks).tolist())
    return [Fold(marked)] * (len(marked) > 1), marked[0]


def write_row(
    circuit: Builder, control: Qubit, row: Row, address: Address, targets: Sequence[Qubit], phases: bool = True
) -> None:
    """Where `control` is set, apply the row's entry for the column; without `phases`, only up to a phase."""
    fan(circuit, control, row.common, targets)
    for generator, uses in zip(row.generators, row.uses.T):
        (pivot, *rest), letters = _pauli(generator, targets)
        folds, parity = folded(uses, address.columns)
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
        folds, parity = folded(relative & 1, address.columns)
        with circuit.within(*folds):
            controlled_s(circuit, control, parity)
    fan(circuit, control, relative & 2, address.columns)


def write_parts(
    circuit: Builder,
    control: Qubit,
    table: PauliTable,
    start: int,
    address: Address,
    frames: Frames,
    phases: bool = True,
) -> None:
    """`write_row` for the row from `start`, in as many frames as it needs. The last one stays."""
    for rotations, part in table.parts(start, address.width):
        frames.enter(circuit, rotations)
        write_row(own := Builder(), control, part.row(0, address.width), address, frames.modes, phases)
        # In a block of its own, no gate of a part is cancelled against one in another frame.
        circuit.add(*([Call(own.block("paulis_part"))] if table.frames and address.columns and own.body else own.body))


def _write_columns(circuit: Builder, table: PauliTable, address: Address, targets: Sequence[Qubit]) -> None:
    """A table that has no rows, in Cliffords."""
    codes, phases = table.operators(0, len(table))
    if address.split.shallow:
        row = table.row(0, len(table))
        phases = row.phases + row.uses.sum(axis=1, dtype=np.int64)
        for generator, uses in zip((row.common, *row.generators), (np.ones(len(table), np.uint8), *row.uses.T)):
            if generator.any():
                folds, parity = folded(uses, address.columns)
                with circuit.within(*folds):
                    fan(circuit, parity, generator, targets)
    else:
        for column, string in zip(address.columns, codes):
            fan(circuit, column, string, targets)
    for column, phase in zip(address.columns, phases.tolist()):
        circuit.phase(2 * phase, column)


def each_row(
    name: str,
    table: PauliTable,
    address: Address,
    work: Work,
    style: Style,
    write: Callable[[Builder, Qubit, int], None],
) -> Builder:
    """Call write(circuit, control, first entry) for each row of the table."""
    circuit, stride = Builder(), style.stride(table, address.split)
    for number, (control, start) in enumerate(address.leaves(circuit, table, work.branch())):
        if address.width < _OWN_BLOCK and stride == 1:
            write(circuit, control, start)
        elif number % stride == stride // 2:
            write(row := Builder(), control, start)
            if row.body:
                circuit.add(Call(row.block(f"{name}_row{start // address.width}"), repeat=stride))
    return circuit


def read(
    name: str,
    table: PauliTable,
    address: Address,
    targets: Sequence[Qubit],
    work: Work,
    style: Style,
    phases: bool = True,
) -> Builder:
    """Apply the table's entry for the address."""
    frames = Frames(targets)

    def write(circuit: Builder, control: Qubit, start: int) -> None:
        write_parts(circuit, control, table, start, address, frames, phases)

    if address.rows:
        circuit = each_row(name, table, address, work, style, write)
    else:
        circuit = Builder()
        for rotations, part in table.parts(0, len(table)):
            frames.enter(circuit, rotations)
            _write_columns(circuit, part, address, targets)
    frames.enter(circuit, set())
    return circuit


def lookup(table: PauliTable, address: Address, targets: Sequence[Qubit], work: Work, style: Style) -> Block:
    """Load a table of bit strings into clean qubits, up to a phase that undoing it removes."""
    erased = style.measured and bool(address.rows and address.columns) and not address.middle
    block = read("lookup", table, address, targets, work, style, phases=erased).block("lookup", "loads the bin's entry")
    if not erased:
        return block
    # Each loaded bit is a sum of products row·column, so the phase that measuring it leaves is a set of CZs.
    erasures, stride, width = [], style.stride(table, address.split), address.width
    for bit, target in enumerate(targets):
        repair = Builder()
        for row in range(stride // 2, len(address.rows), stride):
            entries = table.entries[row * width : (row + 1) * width]
            fan(repair, address.rows[row], 2 * table.codes[entries, bit], address.columns)
        if repair.body:
            erasures.append(Erase(target, Call(repair.block(f"lookup_repair{bit}"), repeat=stride)))
    return replace(block, eraser=Block("lookup_erase", tuple(erasures), "clears the loaded entry by measuring it"))


def single_term(table: PauliTable, targets: Sequence[Qubit]) -> Builder:
    """A table of one entry. A minus sign comes from conjugating with a Pauli, so it does not rest on global phase."""
    codes, phases = table.operators(0, 1)
    qubits, letters = _pauli(codes[0], targets)
    circuit = Builder()
    with circuit.within(*[Gate("z" if letters[0] == "X" else "x", qubits[:1])] * bool(phases[0])):
        for qubit, letter in zip(qubits, letters):
            circuit.gate(letter.lower(), qubit)
    return circuit
