"""The pointer's initial state, Σ_z w_z |z⟩."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from qee_compiler.ir import Builder, Call, Program, Tolerance, register
from qee_compiler.numerics.amplitudes import distance, inexact_rotations, prepared, pruned, rotation_levels
from qee_compiler.numerics.phases import ry
from qee_compiler.numerics.window import Window

from .multiplexor import prepare


@dataclass(frozen=True)
class PointerWindow:
    """Prepares the window, to within `allowance` in 2-norm, before all else."""

    window: Window
    allowance: float = 0.0
    name: ClassVar[str] = "pointer-window"

    def __call__(self, program: Program) -> Program:
        cells, qubits = self.window.cells, register("ptr", self.window.qubits)[::-1]
        exact = rotation_levels(cells**2)
        # A smooth window has few Walsh coefficients that matter, though dropping them may cost more than forecast.
        trials = (pruned(exact, share * self.allowance) for share in (0.5, 0.25, 0.1))
        near = 0.6 * self.allowance
        levels = next((t for t in trials if distance(prepared(t, lambda _, angle: ry(angle)), cells) <= near), exact)
        circuit = Builder()
        prepare(circuit, levels, qubits, "pointer")
        for qubit in qubits[len(levels) :]:
            circuit.gate("h", qubit)
        precision = 0.9 * self.allowance / math.sqrt(inexact_rotations(levels) + 1)
        tolerance = Tolerance(self.allowance, lambda rotation: distance(prepared(levels, rotation), cells), precision)
        block = circuit.block("window", "the pointer's initial state")
        return program.extended({"pointer": tolerance} if levels else {}, before=[Call(block)])
