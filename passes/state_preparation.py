"""Put the initial state on the system."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from qee_compiler.ir import Builder, Call, Fan, Gate, Program, Qubit, Tolerance, call, register
from qee_compiler.model.states import ProductState
from qee_compiler.numerics.pauli_table import Integers
from qee_compiler.planner.states.multiplexed import ByParities, ByTable, Multiplexed
from qee_compiler.planner.states.plan import StatePlan
from qee_compiler.planner.states.support import Bits, bit_rows

from .multiplexor import multiplex
from .unary_iteration import among, iterate

if TYPE_CHECKING:
    from qee_compiler.qasm.importer import ImportedCircuit

BUDGET = "state"


@dataclass(frozen=True)
class StatePreparation:
    """Starts the program with a block `state` on sys, within `allowance` of the state in the 2-norm, up to phase.

    Amplitudes come as their plan, for the number of work qubits that the program has already. Work qubits return to 0
    exactly, however the rotations err.
    """

    state: ProductState | ImportedCircuit | Callable[[int], StatePlan]
    qubits: int
    allowance: float
    name: ClassVar[str] = "state-preparation"

    def __call__(self, program: Program) -> Program:
        state, circuit, tolerance = self.state, Builder(), Tolerance(self.allowance)
        system = register("sys", self.qubits)
        if isinstance(state, ProductState):
            for qubit, character in zip(system, state.label, strict=True):
                circuit.add(*(Gate(name, (qubit,)) for name in {"0": "", "1": "x", "+": "h", "-": "xh"}[character]))
        elif callable(state):
            plan = state(program.registers.get("wk", 0))
            _write_plan(circuit, plan, system)
            tolerance = plan.tolerance(self.allowance)
        elif state.block.wires:
            circuit.add(call(state.block, *system))
        block = circuit.block("state", "the initial state")
        return program.extended({BUDGET: tolerance}, before=[Call(block)] * bool(circuit.body))


def _write_plan(circuit: Builder, plan: StatePlan, system: Sequence[Qubit]) -> None:
    address, rest = ([system[qubit] for qubit in part] for part in (plan.addressing.address, plan.addressing.rest))
    for place, level in enumerate(plan.levels):
        _write_level(circuit, level, address[: place + 1])
    for step in reversed(plan.addressing.rounds):
        _lookup(circuit, address, step.addresses, step.rests, rest, 0)
        for place, shift in step.steering.items():
            _flip(circuit, rest[place], bit_rows([shift], len(address))[0], address)
    for qubit, direction in zip(plan.span.free, plan.span.directions):
        _flip(circuit, system[qubit], direction, system)
    _flip(circuit, None, plan.span.offset, system)


def _flip(circuit: Builder, control: Qubit | None, marks: Bits, qubits: Sequence[Qubit]) -> None:
    targets = [qubits[place] for place in np.flatnonzero(marks).tolist()]
    if control is None:
        circuit.add(*(Gate("x", (target,)) for target in targets))
    elif targets:
        circuit.add(Fan((control, *targets), "X" * len(targets)))


def _lookup(
    circuit: Builder, address: Sequence[Qubit], values: Integers, entries: Bits, targets: Sequence[Qubit], used: int
) -> None:
    """XOR entries[i] into the targets where `address`, most significant first, holds values[i]. These ascend."""
    if not len(values):
        return
    leaves = iterate(circuit, None, address[::-1], register("wk", len(address), used), among(values.tolist()))
    for row, (control, _) in enumerate(leaves):
        _flip(circuit, control, entries[row], targets)


def _write_level(circuit: Builder, rotations: Sequence[Multiplexed], qubits: Sequence[Qubit]) -> None:
    """Turn the last qubit by each rotation in turn. One lookup goes from one table to the next."""
    *controls, target = qubits
    tables = [rotation for rotation in rotations if isinstance(rotation, ByTable)]
    digits = register("wk", max((len(rotation.angles) - 1 for rotation in tables), default=0))

    def look_up(change: Integers) -> None:
        addresses = np.flatnonzero(change)
        entries = bit_rows(change[addresses].tolist(), len(digits))[:, ::-1]
        _lookup(circuit, controls, addresses, entries, digits, len(digits))

    loaded = np.zeros(2 ** len(controls), np.int64)
    for rotation in rotations:
        if isinstance(rotation, ByParities):
            multiplex(circuit, rotation.name, rotation.angles, controls, target, BUDGET)
            continue
        look_up(loaded ^ rotation.table)
        loaded = rotation.table
        circuit.rotate(rotation.name, rotation.angles[0], target, BUDGET)
        for digit, angle in zip(digits, rotation.angles[1:]):
            with circuit.within(Gate("cx", (digit, target))):
                circuit.rotate(rotation.name, angle, target, BUDGET)
    look_up(loaded)
