"""The readout: a phase ramp e^{i·ramp·z}, then |z⟩ → Σ_x e^{+2πi·xz/M} |x⟩, then measurement.

A controlled phase is three rotations. The one on its control is left out, since only measurement follows, and
those on its target merge with the ramp. That leaves one rotation for each pair of qubits and one for each qubit.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from qee_compiler.ir import Builder, Call, Gate, Program, Tolerance, register


@dataclass(frozen=True)
class Fourier:
    """On `pointer` qubits, and `padding` more above them that are still |0⟩."""

    pointer: int
    padding: int
    ramp: float
    allowance: float
    name: ClassVar[str] = "fourier"

    def __call__(self, program: Program) -> Program:
        qubits = register("ptr", self.pointer + self.padding)
        circuit = Builder()
        for position, target in reversed(list(enumerate(qubits))):
            if position < self.pointer:
                halves = [math.pi / 2 ** (distance + 2) for distance in range(len(qubits) - position - 1)]
                ramp = math.atan2(math.sin(self.ramp * 2**position), math.cos(self.ramp * 2**position))
                circuit.rotate("rz", ramp + sum(halves), target, "fourier")
                for control, half in zip(qubits[position + 1 :], halves):
                    with circuit.within(Gate("cx", (control, target))):
                        circuit.rotate("rz", -half, target, "fourier")
            circuit.gate("h", target)
        block = circuit.block("fourier", "turns the pointer's phase into the readout")
        program = program.extended({"fourier": Tolerance(self.allowance)}, after=[Call(block)])
        return replace(program, readout=qubits[::-1])
