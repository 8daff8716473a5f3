"""How OpenQASM 3 and OpenQASM 2 spell a gate, and the text around a circuit's gates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from qee_compiler.errors import InputError
from qee_compiler.ir import CLIFFORD_T, ROTATIONS, Call, Erase, Gate, Program, Qubit, split
from qee_compiler.ir.program import REGISTERS

# How gates that later passes lower are spelled, for a program that is emitted early.
_EARLY = {"and": "ccx", "unand": "ccx", "ccix": "ctrl(2) @ rx(-pi)", "ccixdg": "ctrl(2) @ rx(pi)"}
_PLAIN = {*CLIFFORD_T, *ROTATIONS, "gphase"}


@cache
def indexed(qubit: Qubit) -> str:
    """A qubit as it is written outside a definition."""
    return "{}[{}]".format(*split(qubit))


def gate_statements(gate: Gate, qubits: Sequence[str], qasm2: bool) -> list[str]:
    """OpenQASM 2 has no global phase, and its standard library has no swap."""
    if qasm2 and gate.name == "gphase":
        return []
    if qasm2 and gate.name == "swap":
        first, second = qubits
        return [f"cx {first},{second};", f"cx {second},{first};", f"cx {first},{second};"]
    return [f"{_gate_name(gate)} {','.join(qubits)}".rstrip() + ";"]


def _gate_name(gate: Gate) -> str:
    if gate.name in (*ROTATIONS, "gphase"):
        angle = repr(gate.angle)  # OpenQASM 2 wants a point in 1e-05
        return f"{gate.name}({angle if '.' in angle else angle.replace('e', '.0e')})"
    if gate.name == "mcx":
        return f"ctrl({len(gate.qubits) - 1}) @ x" if len(gate.qubits) > 1 else "x"
    return _EARLY.get(gate.name, gate.name)


def require_lowered(program: Program, option: str) -> None:
    """Refuse a program that only OpenQASM 3's gate modifiers can spell."""
    for block in program.uses:
        for operation in block.body:
            inner = operation.repair if isinstance(operation, Erase) else operation
            if (isinstance(inner, Call) and inner.controls) or (isinstance(inner, Gate) and inner.name not in _PLAIN):
                raise InputError(
                    f"{option} cannot spell the controlled blocks and gates that the circuit still holds",
                    f"Stop after arithmetic-lowering or a later pass, or drop {option}.",
                )


def opening(comments: str, qasm2: bool) -> str:
    version, library = ("2.0", "qelib1") if qasm2 else ("3.0", "stdgates")
    return f'OPENQASM {version};\ninclude "{library}.inc";\n{comments}\n'


def _measured(program: Program) -> dict[str, tuple[Qubit, ...]]:
    return {name: qubits for name, qubits in (("readout", program.readout), ("checks", program.checks)) if qubits}


def declarations(program: Program, qasm2: bool) -> Iterator[str]:
    """Any other bits must be declared after these, so that `readout` is always a consumer's first register."""
    for name, size in program.registers.items():
        about = f" // {REGISTERS[name]}" if name in REGISTERS else ""
        yield f"qreg {name}[{size}];{about}\n" if qasm2 else f"qubit[{size}] {name};{about}\n"
    for name, qubits in _measured(program).items():
        yield f"creg {name}[{len(qubits)}];\n" if qasm2 else f"bit[{len(qubits)}] {name};\n"


def measurements(program: Program, qasm2: bool) -> Iterator[str]:
    for name, qubits in _measured(program).items():
        for index, qubit in enumerate(map(indexed, qubits)):
            yield f"measure {qubit} -> {name}[{index}];\n" if qasm2 else f"{name}[{index}] = measure {qubit};\n"
