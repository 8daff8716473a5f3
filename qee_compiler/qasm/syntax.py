"""How OpenQASM 3 and OpenQASM 2 spell a gate, and the text around a circuit's gates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from qee_compiler.errors import InputError
from qee_compiler.ir import CLIFFORD_T, ROTATIONS, Call, Erase, Gate, Program, Qubit, split
from qee_compiler.ir.program import REGISTERS
from qee_compiler.qasm.toolchains import ANY_TOOL, Toolchain

# How gates that later passes lower are spelled, for a program that is emitted early.
_EARLY = {"and": "ccx", "unand": "ccx", "ccix": "ctrl(2) @ rx(-pi)", "ccixdg": "ctrl(2) @ rx(pi)"}
_PLAIN = {*CLIFFORD_T, *ROTATIONS, "gphase"}
JOINED = "readout_checks"  # the one register of bits, for a tool that takes no more


@cache
def _spelled(qubit: Qubit, single: bool) -> str:
    return ("{}_{}" if single else "{}[{}]").format(*split(qubit))


@dataclass(frozen=True)
class Syntax:
    qasm2: bool = False
    tool: Toolchain = ANY_TOOL

    @property
    def _single(self) -> bool:
        return self.tool.registers == "single"

    def qubits(self, qubits: Sequence[Qubit]) -> list[str]:
        """As they are written outside a definition."""
        single = self._single
        return [_spelled(qubit, single) for qubit in qubits]

    def gate(self, gate: Gate, qubits: Sequence[str]) -> str:
        """OpenQASM 2 has no global phase, and its standard library has no swap."""
        if self.qasm2 and gate.name == "gphase":
            return ""
        if self.qasm2 and gate.name == "swap":
            first, second = qubits
            return f"cx {first},{second};\ncx {second},{first};\ncx {first},{second};\n"
        return f"{self.tool.gates.get(gate.name) or _gate_name(gate)} {','.join(qubits)}".rstrip() + ";\n"

    def erasure(self, qubit: str, repair: str, flat: bool) -> str:
        """In a flat file each gate stands behind its own `if (m==1)`, which Qiskit, Cirq and QDK all read."""
        gates = [*repair.splitlines(), f"x {qubit};"]
        if not flat:
            return f"h {qubit};\nm = measure {qubit};\nif (m) {{ {' '.join(gates)} }}\n"
        bit = "m" if self._single else "m[0]"
        return f"h {qubit};\n{bit} = measure {qubit};\n" + "".join(f"if (m==1) {gate}\n" for gate in gates)

    def measured_bit(self, flat: bool) -> str:
        return "bit[1] m;\n" if flat and not self._single else "bit m;\n"

    def opening(self, comments: str) -> str:
        version, library = ("2.0", "qelib1") if self.qasm2 else ("3.0", "stdgates")
        return f"OPENQASM {version};\n" + f'include "{library}.inc";\n' * self.tool.library + f"{comments}\n"

    def _measured(self, program: Program) -> dict[str, tuple[Qubit, ...]]:
        named = {"readout": program.readout, "checks": program.checks}
        registers = {JOINED: program.readout + program.checks} if self.tool.registers == "joined" else named
        return {name: qubits for name, qubits in registers.items() if qubits}

    def _declaration(self, kind: str, name: str, size: int, about: str | None = None) -> str:
        end = f"; // {about}\n" if about else ";\n"
        if self._single:
            kind = "output bit" if kind == "bit" else kind
            return "".join(f"{kind} {name}_{index}" + (";\n" if index else end) for index in range(size))
        return (
            f"{'creg' if kind == 'bit' else 'qreg'} {name}[{size}]{end}"
            if self.qasm2
            else f"{kind}[{size}] {name}{end}"
        )

    def declarations(self, program: Program) -> str:
        """Any other bits must be declared after these, so that `readout` is always a consumer's first register."""
        qubits = (
            self._declaration("qubit", name, size, REGISTERS.get(name)) for name, size in program.registers.items()
        )
        bits = (self._declaration("bit", name, len(wires)) for name, wires in self._measured(program).items())
        return "".join([*qubits, *bits])

    def measurements(self, program: Program) -> str:
        form = "measure {1} -> {0};\n" if self.qasm2 else "{0} = measure {1};\n"
        return "".join(
            form.format(*self.qubits([f"{name}{index}", qubit]))
            for name, qubits in self._measured(program).items()
            for index, qubit in enumerate(qubits)
        )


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
