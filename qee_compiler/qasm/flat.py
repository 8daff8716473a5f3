"""A program as OpenQASM text with no definitions: one gate a line, streamed in bounded memory.

Every mid-circuit measurement goes into the one register `bit[1] m`, and each gate that depends on it stands behind
its own `if (m==1)`. That is the form which Qiskit, Cirq and QDK all read.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from qee_compiler.ir import Block, Call, Erase, Fan, Fold, Gate, Operation, Program, Qubit
from qee_compiler.qasm.syntax import declarations, gate_statements, indexed, measurements, opening, require_lowered

_IF = "if (m==1) "
_ERASE_BEFORE = "h {0};\nm[0] = measure {0};\n"
_ERASE_AFTER = _IF + "x {0};\n"
_SLOT = "\0"  # stands for a qubit while a statement is being sized

# The text of a call is kept for its next use, if the block is short enough.
_MOST_KEPT_LINES = 200_000
_MOST_KEPT_BYTES = 48 * 2**20
_ENTRY_BYTES = 200  # what an entry costs beside its text and its arguments


@dataclass
class _Extent:
    """The size of a block's text, whichever qubits it is called on."""

    lines: int = 0
    fixed: int = 0  # characters other than the qubits' names
    mentions: Counter[Qubit] = field(default_factory=Counter)

    def add_text(self, text: str) -> None:
        self.lines += text.count("\n")
        self.fixed += len(text) - text.count(_SLOT)


class FlatText:
    """Iterating gives the text in pieces, and `size` is its exact length in bytes, found without expanding it."""

    def __init__(self, program: Program, comments: str = "", qasm2: bool = False) -> None:
        require_lowered(program, "--flatten")
        self._main, self._qasm2 = program.main, qasm2
        self._head = opening(comments, qasm2) + "".join(declarations(program, qasm2))
        self._head += "bit[1] m;\n" if program.main.measures else ""
        self._tail = "".join(measurements(program, qasm2))
        self._kept: dict[tuple[Block, tuple[str, ...], str], str] = {}
        self._kept_bytes = 0
        self._extents: dict[Block, _Extent] = {}
        for block in program.uses:
            extent = self._extents[block] = _Extent()
            for operation in block.body:
                self._size_up(operation, extent)

    @property
    def size(self) -> int:
        extent = self._extents[self._main]
        names = sum(count * len(indexed(qubit)) for qubit, count in extent.mentions.items())
        return len(self._head.encode()) + extent.fixed + names + len(self._tail)

    def __iter__(self) -> Iterator[str]:
        yield self._head
        yield from self._body(self._main, tuple(map(indexed, self._main.wires)), "")
        yield self._tail

    def _size_up(self, operation: Operation, extent: _Extent) -> None:
        if isinstance(operation, Call):
            inner, times = self._extents[operation.target], operation.repeat
            extent.lines += times * inner.lines
            extent.fixed += times * inner.fixed
            for wire, qubit in zip(operation.target.wires, operation.arguments):
                extent.mentions[qubit] += times * inner.mentions[wire]
        elif isinstance(operation, Erase):
            before = extent.lines
            self._size_up(operation.repair, extent)
            extent.fixed += len(_IF) * (extent.lines - before)
            text = (_ERASE_BEFORE + _ERASE_AFTER).format(_SLOT)
            extent.add_text(text)
            extent.mentions[operation.qubit] += text.count(_SLOT)
        elif isinstance(operation, Gate):
            statements = gate_statements(operation, [_SLOT] * len(operation.qubits), self._qasm2)
            extent.add_text("".join(f"{statement}\n" for statement in statements))
            extent.mentions.update(operation.qubits * len(statements))
        else:
            gates = list(operation.gates())
            extent.lines += len(gates)
            extent.fixed += sum(len(name) + len(qubits) + 2 for name, qubits in gates)
            extent.mentions.update(qubit for _, qubits in gates for qubit in qubits)

    def _body(self, block: Block, arguments: tuple[str, ...], prefix: str) -> Iterator[str]:
        names = dict(zip(block.wires, arguments))
        for operation in block.body:
            yield from self._operation(operation, names, prefix)

    def _operation(self, operation: Operation, names: Mapping[Qubit, str], prefix: str) -> Iterator[str]:
        spell = names.__getitem__
        if isinstance(operation, Gate):
            for statement in gate_statements(operation, list(map(spell, operation.qubits)), self._qasm2):
                yield f"{prefix}{statement}\n"
        elif isinstance(operation, Fan | Fold):
            yield "".join([f"{prefix}{name} {','.join(map(spell, qubits))};\n" for name, qubits in operation.gates()])
        elif isinstance(operation, Erase):
            yield _ERASE_BEFORE.format(names[operation.qubit])
            yield from self._operation(operation.repair, names, _IF)
            yield _ERASE_AFTER.format(names[operation.qubit])
        else:
            block, arguments = operation.target, tuple(map(spell, operation.arguments))
            for _ in range(operation.repeat):
                if self._extents[block].lines > _MOST_KEPT_LINES:
                    yield from self._body(block, arguments, prefix)
                else:
                    yield self._kept_text(block, arguments, prefix)

    def _kept_text(self, block: Block, arguments: tuple[str, ...], prefix: str) -> str:
        key = (block, arguments, prefix)
        if (text := self._kept.get(key)) is not None:
            return text
        text = "".join(self._body(block, arguments, prefix))
        if self._kept_bytes > _MOST_KEPT_BYTES:
            self._kept, self._kept_bytes = {}, 0
        self._kept[key] = text
        self._kept_bytes += len(text) + 8 * len(arguments) + _ENTRY_BYTES
        return text
