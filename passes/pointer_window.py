"""The pointer's initial state, Σ_z w_z |z⟩."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from passes.multiplexor import prepare
from qee_compiler.ir import Builder, Call, Program, Tolerance, register
from qee_compiler.numerics.amplitudes import distance, inexact_rotations, prepared, rotation_levels
from qee_compiler.numerics.window import Window


@dataclass(frozen=True)
class PointerWindow:
    """Prepares the window, to within `allowance` in 2-norm, before all else."""

    window: Window
    allowance: float = 0.0
    name: ClassVar[str] = "pointer-window"

    def __call__(self, program: Program) -> Program:
        cells, qubits = self.window.cells, register("ptr", self.window.qubits)[::-1]
        # A smooth window has few Walsh coefficients that matter.
        levels = rotation_levels(cells**2, floor=max(1e-14, 0.5 * self.allowance / math.sqrt(len(cells))))
        circuit = Builder()
        prepare(circuit, levels, qubits, "pointer")
        for qubit in qubits[len(levels) :]:
            circuit.gate("h", qubit)
        precision = 0.9 * self.allowance / math.sqrt(inexact_rotations(levels) + 1)
        tolerance = Tolerance(self.allowance, lambda rotation: distance(prepared(levels, rotation), cells), precision)
        block = circuit.block("window", "the pointer's initial state")
        return program.extended({"pointer": tolerance} if levels else {}, before=[Call(block)])
