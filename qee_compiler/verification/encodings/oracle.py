"""Recovering the matrix in a block-encoding of the form A† · (a Pauli on one qubit) · A, built on a user's circuit."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from qee_compiler.reference import spectrum
from qee_compiler.verification.encodings.recovered import Encoding, without_offset
from qee_compiler.verification.engines.cancellation import is_identity
from qee_compiler.verification.engines.gadgets import Gadgets, Matrix
from qee_compiler.verification.engines.work_qubits import without_erasures
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.promise import Promise
from qee_compiler.verification.text.netlist import Op
from qee_compiler.verification.text.registers import TOKENS, WORK

_BUDGET = 1e11
_MOST_AMPLITUDES = 2**25
_MOST_SYSTEM = 11


def read_oracle(gadgets: Gadgets, calls: Sequence[Op], promise: Promise) -> Encoding:
    netlist, name = gadgets.netlist, calls[-1].name
    if "tok" not in netlist.registers or netlist.wires(*TOKENS[1:]):
        raise Unanalysable("it has no select, but the registers are not those of an oracle", name)
    beta, offset = promise.header.subnormalization, promise.header.encoded_offset
    matrix, rounding = encoded_matrix(gadgets, calls)
    target = spectrum.matrix(without_offset(promise)).toarray()
    error = float(np.linalg.norm(beta * matrix - target, 2)) + beta * rounding
    values, slack = np.linalg.eigvalsh(target), beta * rounding
    reach = float(np.linalg.norm(matrix, 2)) + rounding
    energies = float(offset + values[0] - slack), float(offset + values[-1] + slack)
    exact = ["The oracle's encoding is a Hermitian unitary, and clears its work qubits on every outcome."]
    return Encoding(name, matrix, False, offset, error, min(1.0, reach), energies, exact)


def encoded_matrix(gadgets: Gadgets, calls: Sequence[Op]) -> tuple[Matrix, float]:
    """The block on sys, and a bound on its rounding error."""
    netlist = gadgets.netlist
    control, work = netlist.qubits, set(netlist.wires(*WORK))
    first, name = calls[0], calls[0].name
    ops = netlist.expand([first], lambda op: control not in op.qubits)
    acts = [place for place, op in enumerate(ops) if control in op.wires]
    act = ops[acts[0]] if len(acts) == 1 else Op("", ())
    if act.name not in ("cx", "cz") or act.qubits[0] != control or act.qubits[1] in work:
        raise Broken("its control does not act through one controlled Pauli", name)
    turn, pivot = ops[: acts[0]], act.qubits[1:]
    before, after = (without_erasures(gadgets, part, name) for part in (turn, ops[acts[0] + 1 :]))
    if not is_identity(gadgets, before + after):
        raise Broken("its second half does not undo its first, so it need not be Hermitian", name)
    involution = [*before, Op(act.name[1], pivot), *after]
    for call in calls[1:]:
        if control in call.qubits or not is_identity(
            gadgets, without_erasures(gadgets, [call], call.name) + involution
        ):
            raise Broken(f"it is not what {name} does where its control is 1", call.name)
    return _expectation(gadgets, turn + [Op("h", pivot)] * (act.name == "cx"), pivot[0], name)


def _expectation(gadgets: Gadgets, ops: list[Op], pivot: int, block: str) -> tuple[Matrix, float]:
    """Of Z on the pivot after the gates, between basis states of the system."""
    from qee_compiler.verification.engines.sparse import SparseState

    system = gadgets.netlist.wires("sys")
    if len(system) > _MOST_SYSTEM:
        raise Unanalysable(f"an oracle on more than {_MOST_SYSTEM} system qubits is too large to simulate", block)
    state = SparseState(gadgets, system, _BUDGET, _MOST_AMPLITUDES)
    try:
        state.run(ops)
    except Unanalysable as fault:
        raise Unanalysable(fault.reason, block) from None
    signed = (1 - 2 * state.bit(pivot))[:, None] * state.amplitudes
    return state.amplitudes.conj().T @ signed, 2 * state.error + 1e-15 * np.sqrt(state.amplitudes.size)
