"""The file's own initial state: what it is, and how it sits in the Hamiltonian's spectrum."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from qee_compiler.model.states import Amplitudes
from qee_compiler.reference import spectrum
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.engines.work_qubits import without_erasures
from qee_compiler.verification.faults import Broken, Fault, Unanalysable
from qee_compiler.verification.promise import Promise
from qee_compiler.verification.result import Levels
from qee_compiler.verification.text.netlist import Netlist, Op
from qee_compiler.verification.text.registers import WORK

_BUDGET = 2e10
_MOST_AMPLITUDES = 2**21
_POOR_OVERLAP = 0.5
_NOTICEABLE = 0.01  # a weight; a synthesized state has a little everywhere


def split_state(netlist: Netlist) -> tuple[list[Op], list[Op]]:
    """The leading gates on the system and work qubits, which an eigenstate would replace, and the others."""
    own = set(netlist.wires("sys", *WORK))
    leading = list(takewhile(lambda op: op.wires <= own, netlist.main))
    return leading, list(netlist.main[len(leading) :])


def recover_state(gadgets: Gadgets, ops: list[Op], qubits: int) -> Amplitudes | None:
    """The state on sys, or None if it is too large to hold. Either way the work qubits are shown to end at 0."""
    netlist = gadgets.netlist
    system, work = netlist.wires("sys"), netlist.wires(*WORK)
    block = netlist.blame(ops[0]) if ops else None
    uses_work = any(not op.wires.isdisjoint(work) for op in ops)
    if not uses_work and netlist.counts(ops).keys() <= {"x"}:
        index = 0
        for op in netlist.expand(ops, lambda _: False):
            index ^= 1 << system[-1] - op.qubits[0]
        return Amplitudes(qubits, (index,), np.ones(1, complex))

    from qee_compiler.verification.engines.sparse import SparseState

    state = SparseState(gadgets, (), _BUDGET if uses_work else _BUDGET / 10, _MOST_AMPLITUDES)
    try:
        state.run(ops)
    except Unanalysable as fault:
        try:
            if uses_work:
                without_erasures(gadgets, ops, block or "")
        except Fault:
            raise Unanalysable(f"its work qubits cannot be shown to end at 0: {fault.reason}", block) from None
        return None
    if state.is_set(work).any():
        raise Broken("work qubits do not return to 0", block)
    packed = np.packbits(np.array([state.bit(wire).astype(np.uint8) for wire in system]).T, axis=1)
    indices = [int.from_bytes(row.tobytes(), "big") >> (-qubits % 8) for row in packed]
    order = sorted(range(len(indices)), key=indices.__getitem__)
    values = state.amplitudes[order, 0]
    return Amplitudes(qubits, tuple(indices[row] for row in order), values / np.linalg.norm(values))


@dataclass(frozen=True)
class Overlaps:
    """`outside_sector` and `uncovered` are weights: with other electron numbers, and beyond the promise in all."""

    levels: Levels | None = None
    ground: float | None = None
    outside_sector: float = 0.0
    uncovered: float | None = None
    warnings: list[str] = field(default_factory=list)


def overlaps(promise: Promise, state: Amplitudes | None) -> Overlaps:
    h, limits, electrons = promise.hamiltonian, promise.header.energy_range, promise.electrons
    unchecked = "The state is too large to check that it lies within {}. Outside, the energy read would be wrong."
    if state is None:
        claims = ["the electron sector"] * bool(electrons is not None or promise.header.ground and h.sector) + [
            "--energy-range"
        ] * (limits is not None)
        return Overlaps(uncovered=None if claims else 0.0, warnings=[unchecked.format(claim) for claim in claims])

    found, aimed = spectrum.decompose(h, state), promise.header.ground is not None
    ground, warnings = spectrum.ground_overlap(h, state, None if aimed else promise.header.epsilon), []
    if ground is not None and ground < _POOR_OVERLAP and not aimed:
        warnings.append(
            f"The state's overlap with the ground state is {ground:.3g}, so most shots read another level. "
            "For the ground energy, compile with --ground."
        )
    elsewhere = [electrons not in (None, index.bit_count()) for index in state.indices]
    if aimed and h.sector:
        elsewhere = [not inside for inside in h.sector.holds(state.indices)]
    outside = float(np.linalg.norm(state.values[elsewhere]) ** 2)
    if outside > _NOTICEABLE:
        warnings.append(
            f"A weight of {outside:.3g} in the state does not have {h.sector if aimed else f'{electrons} electrons'}. "
            "The energies read from it are wrong."
        )
    if limits and found is None:
        return Overlaps(None, ground, outside, None, [*warnings, unchecked.format("--energy-range")])
    beyond = float(found[1][(found[0] < limits[0]) | (found[0] > limits[1])].sum()) if limits and found else 0.0
    if beyond > _NOTICEABLE:
        warnings.append(
            f"A weight of {beyond:.3g} in the state lies outside --energy-range. Energies read from it can be wrong."
        )
    return Overlaps(Levels(*found) if found else None, ground, outside, min(1.0, outside + beyond), warnings)
