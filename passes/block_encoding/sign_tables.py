"""Tables of bits whose address is a cell: one qubit, or the AND of two. At most one cell of a table is set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from qee_compiler.ir import Block, Builder, Call, Erase, Fan, Gate, Operation, Qubit
from qee_compiler.numerics.givens_words import Signs

from .arithmetic import Work
from .tables import Style

Cell = tuple[Qubit, ...]

_SAMPLED_BITS = 2**22  # of a table, from which an estimate writes only some of its Clifford gates


@dataclass(frozen=True, eq=False)
class Table:
    """`bits` has a row for each cell."""

    cells: list[Cell]
    bits: Signs

    def columns(self, start: int, stop: int) -> Table:
        return Table(self.cells, self.bits[:, start:stop])

    def phases(self, column: int, stride: int = 1) -> Iterator[Operation]:
        """(−1)^bit, in Clifford gates. With a stride, only that share of them."""
        partners: dict[Qubit, list[Qubit]] = {}
        for row in np.flatnonzero(self.bits[:, column])[::stride].tolist():
            *first, last = self.cells[row]
            if first:
                partners.setdefault(last, []).extend(first)
            else:
                yield Gate("z", (last,))
        yield from (Fan((last, *firsts), "Z" * len(firsts)) for last, firsts in partners.items())

    def stride(self, style: Style) -> int:
        return 1 + self.bits.size // _SAMPLED_BITS if style.sampled else 1


def marked(qubits: Sequence[Qubit], marks: Signs) -> list[Qubit]:
    return [qubits[place] for place in np.flatnonzero(marks).tolist()]


def fanned(control: Qubit, targets: Sequence[Qubit], letter: str, stride: int = 1) -> list[Operation]:
    """With a stride, that share of the gates is repeated in their place, which can be counted but not run."""
    if not targets:
        return []
    fan = Fan((control, *targets[::stride]), letter * len(targets[::stride]))
    return [fan] if stride == 1 else [Call(Block("sample", (fan,)), repeat=stride)]


def held(table: Table, work: Work) -> tuple[list[Gate], Table]:
    """ANDs that give each cell a qubit, and the table on those."""
    cells = [cell if len(cell) == 1 else work.take(1) for cell in table.cells]
    return [Gate("and", (*old, *new)) for old, new in zip(table.cells, cells) if len(old) > 1], Table(cells, table.bits)


def _write(circuit: Builder, table: Table, targets: Sequence[Qubit], seen: Qubit, stride: int) -> None:
    """`seen` is set from the cell that is set on, so each row is written as its difference from the next: 4 T a
    cell."""
    paired = np.array([len(cell) > 1 for cell in table.cells])
    for row in np.flatnonzero(~paired).tolist():
        circuit.add(*fanned(table.cells[row][0], marked(targets, table.bits[row]), "X"))
    rows = table.bits[paired]
    differences = rows ^ np.pad(rows[1:], ((0, 1), (0, 0)))
    for number, (cell, difference) in enumerate(zip((cell for cell in table.cells if len(cell) > 1), differences)):
        circuit.gate("ccix", *cell, seen)
        if stride == 1:
            circuit.add(*fanned(seen, marked(targets, difference), "X"))
        elif number % stride == 0 and difference.any():
            fan = Block("sample", tuple(fanned(seen, marked(targets, difference), "X")))
            circuit.add(Call(fan, repeat=stride))
    circuit.add(*[Gate("sdg", (seen,))] * bool(paired.any()))  # the one ccix that acts brings a factor i


def load(
    name: str,
    table: Table,
    targets: Sequence[Qubit],
    work: Work,
    style: Style,
    copies: tuple[Table, Sequence[Qubit]] | None = None,
) -> Block:
    """XORs the set cell's row onto clean targets. Where it may measure, its inverse takes no T gate.

    `copies` is a table with fewer cells, and choosers of which at most one is set. Its rows hold a row of `table`, and
    for each chooser what must be XORed onto that where it is set.
    """
    circuit, (source, choosers), stride = Builder(), copies or (table, ()), table.stride(style)
    spare = work.take(len(targets) * len(choosers))
    paired = np.array([[len(cell) > 1] for cell in source.cells])
    seen = work.take(int(paired.any()))
    _write(circuit, source, (*targets, *spare), seen[0] if seen else "", stride)
    for place, copy in enumerate(spare):
        number, column = divmod(place, len(targets))
        circuit.gate("mcx" if style.measured else "ccix", choosers[number], copy, targets[column])
    block = circuit.block(name, "loads signs")
    if not seen or not style.measured:
        return block
    rest, erasures = Table(source.cells, np.hstack([source.bits[:, len(targets) :], paired])), list[Erase]()
    for qubits, part in ((targets, table), ((*spare, *seen), rest)):
        for column, qubit in enumerate(qubits):
            if repair := tuple(part.phases(column, stride)):
                erasures.append(Erase(qubit, Call(Block(f"{name}_repair{len(erasures)}", repair), repeat=stride)))
    return replace(block, eraser=Block(f"{name}_erase", tuple(erasures), "clears the loaded signs by measuring them"))
