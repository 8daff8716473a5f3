"""Put the initial state on the system.

A state with m non-zero amplitudes is prepared on about log₂ m of the system's qubits by multiplexed rotations
(`amplitude_tree`), and a reversible classical circuit then moves each amplitude to its bit string (`support`).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from qee_compiler.errors import InputError
from qee_compiler.ir import ROTATIONS, Builder, Call, Gate, Program, Tolerance, call, register
from qee_compiler.ir.costs import tally
from qee_compiler.model.states import Amplitudes, ProductState

from .plan import BUDGET, cheapest_plan
from .prices import Prices

if TYPE_CHECKING:
    from qee_compiler.qasm.importer import ImportedCircuit

__all__ = ["StatePreparation", "expected_rotations"]

_ABOUT = "the initial state"


@dataclass(frozen=True)
class StatePreparation:
    """Starts the program with a block `state` on sys, within `allowance` of the state in the 2-norm, up to phase.

    Work qubits return to 0 exactly, however the rotations err. Those that the program has already are free to use;
    others are taken where they save many T gates, up to `most_work` in all if the state can be made with so few.
    """

    state: ProductState | Amplitudes | ImportedCircuit
    qubits: int
    allowance: float
    most_work: int | None = None
    name: ClassVar[str] = "state-preparation"

    def __call__(self, program: Program) -> Program:
        state, circuit, tolerance = self.state, Builder(), Tolerance(self.allowance)
        size = len(state.label) if isinstance(state, ProductState) else state.qubits
        if size != self.qubits:
            raise InputError(
                f"the state has {size} qubits and the system has {self.qubits}",
                "Give a state on exactly the system's qubits.",
                getattr(state, "file", None),
            )
        system = register("sys", self.qubits)
        if isinstance(state, ProductState):
            for qubit, character in zip(system, state.label):
                circuit.add(*(Gate(name, (qubit,)) for name in {"0": "", "1": "x", "+": "h", "-": "xh"}[character]))
        elif isinstance(state, Amplitudes):
            prices = Prices.of(len(state.indices), self.allowance, program.registers.get("wk", 0), self.most_work)
            plan = cheapest_plan(state, self.allowance, prices)
            plan.write(circuit, system)
            tolerance = plan.tolerance(self.allowance)
        elif state.block.wires:
            circuit.add(call(state.block, *system))
        return program.extended({BUDGET: tolerance}, before=[Call(circuit.block("state", _ABOUT))] * bool(circuit.body))


def expected_rotations(state: ProductState | Amplitudes | ImportedCircuit) -> int:
    """Roughly how many rotations the preparation synthesizes."""
    if isinstance(state, ProductState):
        return 0
    if not isinstance(state, Amplitudes):
        counts = tally(Program(state.block))
        return sum(counts[name] for name in ROTATIONS)
    relative = state.values * np.conj(state.values[np.abs(state.values).argmax()])
    axes = 2 if np.abs(relative.imag).max() > 1e-12 else 1
    # One for each amplitude, until looking up some twelve binary digits for each qubit's angle is cheaper.
    return axes * min(len(state.indices) - 1, 128 + 12 * max(0, len(state.indices).bit_length() - 7))
