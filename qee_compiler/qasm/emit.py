"""A program as OpenQASM text: one definition a block, so the size does not follow the gate count."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from qee_compiler.ir import Block, Call, Erase, Gate, Operation, Program, Qubit
from qee_compiler.qasm.syntax import declarations, gate_statements, indexed, measurements, opening, require_lowered

PREFIX = "qee_"  # consumers give many plain names, such as mcx, a meaning of their own

Spelling = Callable[[Sequence[Qubit]], Sequence[str]]


def _indexed(qubits: Sequence[Qubit]) -> list[str]:
    return list(map(indexed, qubits))


class _Emitter:
    def __init__(self, qasm2: bool) -> None:
        self.qasm2 = qasm2
        self.names: dict[tuple[Block, int], str] = {}
        self.taken: set[str] = set()
        self.versions: Counter[str] = Counter()  # how many names of each stem have been tried

    def definitions(self, block: Block) -> Iterator[str]:
        """Whatever the block calls and is not yet defined. A repeat is spelled by doubling."""
        for call in block.calls():
            target = call.target
            if not target.wires:
                continue
            if (target, 1) not in self.names:
                yield from self.definitions(target)
                body = [line for operation in target.body for line in self.statements(operation, tuple)]
                yield self._define(target, 1, body)
            for times in (2 << level for level in range(call.repeat.bit_length() - 1)):
                if (target, times) not in self.names:
                    yield self._define(target, times, [self._invoke(target, times // 2, target.wires)] * 2)

    def _free_name(self, stem: str) -> str:
        name = stem
        while name in self.taken:
            self.versions[stem] += 1
            name = f"{stem}_v{self.versions[stem] + 1}"
        self.taken.add(name)
        return name

    def _define(self, block: Block, times: int, body: list[str]) -> str:
        stem = PREFIX + block.name if times == 1 else f"{self.names[block, 1]}_x{times}"
        name = self.names[block, times] = self._free_name(stem)
        if block.measures:
            head = f"def {name}({', '.join('qubit ' + wire for wire in block.wires)})"
        else:
            head = f"gate {name} {','.join(block.wires)}"
        if times == 1 and any(isinstance(operation, Erase) for operation in block.body):
            body = ["bit m;", *body]
        comment = f"\n// {block.about}\n" if block.about and times == 1 else ""
        if len(block.wires) == 1:
            return f"{comment}{head} {{ {' '.join(body)} }}\n"
        return f"{comment}{head} {{\n " + "\n ".join(body) + "\n}\n"

    def _invoke(self, block: Block, times: int, arguments: Sequence[str]) -> str:
        name, joined = self.names[block, times], ",".join(arguments)
        return f"{name}({joined});" if block.measures else f"{name} {joined};"

    def statements(self, operation: Operation, spell: Spelling) -> list[str]:
        if isinstance(operation, Gate):
            return gate_statements(operation, spell(operation.qubits), self.qasm2)
        if isinstance(operation, Erase):
            (qubit,), repair = spell([operation.qubit]), " ".join(self.statements(operation.repair, spell))
            return [f"h {qubit};", f"m = measure {qubit};", f"if (m) {{ {repair} x {qubit}; }}"]
        if isinstance(operation, Call):
            return self._call(operation, spell)
        return [f"{name} {','.join(spell(qubits))};" for name, qubits in operation.gates()]

    def _call(self, call: Call, spell: Spelling) -> list[str]:
        modifier = f"ctrl({len(call.controls)}) @ " if call.controls else ""
        if not call.target.wires:  # a gate needs a qubit, so what is only a phase is written in place
            lines = [line for operation in call.target.body for line in self.statements(operation, spell)]
            controls = f" {','.join(spell(call.controls))}".rstrip()
            return [f"{modifier}{line[:-1]}{controls};" for line in lines] * call.repeat
        arguments = spell(call.qubits)
        powers = (1 << level for level in reversed(range(call.repeat.bit_length())))
        return [modifier + self._invoke(call.target, times, arguments) for times in powers if call.repeat & times]


def emit(program: Program, comments: str = "", qasm2: bool = False) -> Iterator[str]:
    """The text in pieces. Blocks that measure become `def` subroutines, and all others `gate` definitions."""
    if qasm2:
        require_lowered(program, "--dialect qasm2")
    emitter = _Emitter(qasm2)
    yield opening(comments, qasm2)
    yield from emitter.definitions(program.main)
    yield "\n"
    yield from declarations(program, qasm2)
    if any(isinstance(operation, Erase) for operation in program.main.body):
        yield "bit m;\n"
    for operation in program.main.body:
        yield from (f"{line}\n" for line in emitter.statements(operation, _indexed))
    yield from measurements(program, qasm2)
