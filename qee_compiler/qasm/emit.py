"""A program as OpenQASM 3 text: one definition a block, so the size does not follow the gate count."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from qee_compiler.ir import ROTATIONS, Block, Call, Erase, Gate, Operation, Program, Qubit, split
from qee_compiler.ir.program import REGISTERS

PREFIX = "qee_"  # consumers give many plain names, such as mcx, a meaning of their own

# How gates that later passes lower are spelled, for a program that is emitted early.
_EARLY = {"and": "ccx", "unand": "ccx", "ccix": "ctrl(2) @ rx(-pi)", "ccixdg": "ctrl(2) @ rx(pi)"}

Spelling = Callable[[Sequence[Qubit]], Sequence[str]]


def _indexed(qubits: Sequence[Qubit]) -> list[str]:
    return ["{}[{}]".format(*split(qubit)) for qubit in qubits]


def _gate_name(gate: Gate) -> str:
    if gate.name in (*ROTATIONS, "gphase"):
        return f"{gate.name}({gate.angle!r})"
    if gate.name == "mcx":
        return f"ctrl({len(gate.qubits) - 1}) @ x" if len(gate.qubits) > 1 else "x"
    return _EARLY.get(gate.name, gate.name)


class _Emitter:
    def __init__(self) -> None:
        self.names: dict[tuple[Block, int], str] = {}
        self.taken: set[str] = set()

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

    def _define(self, block: Block, times: int, body: list[str]) -> str:
        name = stem = PREFIX + block.name if times == 1 else f"{self.names[block, 1]}_x{times}"
        suffix = 1
        while name in self.taken:
            suffix += 1
            name = f"{stem}_v{suffix}"
        self.taken.add(name)
        self.names[block, times] = name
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
            return [f"{_gate_name(operation)} {','.join(spell(operation.qubits))}".rstrip() + ";"]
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


def emit(program: Program, comments: str = "") -> Iterator[str]:
    """The text in pieces. Blocks that measure become `def` subroutines, and all others `gate` definitions."""
    emitter = _Emitter()
    yield f'OPENQASM 3.0;\ninclude "stdgates.inc";\n{comments}\n'
    yield from emitter.definitions(program.main)
    yield "\n"
    for name, size in program.registers.items():
        yield f"qubit[{size}] {name};" + (f" // {REGISTERS[name]}\n" if name in REGISTERS else "\n")
    measured = {"readout": program.readout, "checks": program.checks}
    yield from (f"bit[{len(qubits)}] {name};\n" for name, qubits in measured.items() if qubits)
    if any(isinstance(operation, Erase) for operation in program.main.body):
        yield "bit m;\n"
    for operation in program.main.body:
        yield from (f"{line}\n" for line in emitter.statements(operation, _indexed))
    for name, qubits in measured.items():
        yield from (f"{name}[{index}] = measure {qubit};\n" for index, qubit in enumerate(_indexed(qubits)))
