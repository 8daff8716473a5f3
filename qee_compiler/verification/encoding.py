"""What the queries encode, and how far that is from the Hamiltonian.

Once every query is shown to be one Hermitian unitary between the mark's inverse and the mark, it acts on each
eigenvector of its block x as B = [[x, √(1−x²)], [√(1−x²), −x]], with wk[0] set on the first basis state only.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from qee_compiler import spectrum
from qee_compiler.bounds import spectral_bounds
from qee_compiler.hamiltonian import LETTERS, Hamiltonian
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.gadgets import Gadgets, Matrix
from qee_compiler.verification.logic import Marking
from qee_compiler.verification.netlist import BINARY, TOKENS, WORK, Netlist, Op, role
from qee_compiler.verification.oracle import encoded_matrix
from qee_compiler.verification.pauli_sums import check_pointer, encoded_sum
from qee_compiler.verification.promise import HEADER, Promise

_POINTER, _HAMILTONIAN = "pointer_encoding", "hamiltonian_encoding"


@dataclass(frozen=True, eq=False)
class Encoding:
    """`operator` times the subnormalization is within `error` of H − offset, or if `coupled` of (H − offset)⊗p.

    Its norm is at most `reach`, and the eigenvalues of H lie within `energies`.
    """

    block: str
    operator: Hamiltonian | Matrix
    coupled: bool
    offset: float
    error: float
    reach: float
    energies: tuple[float, float]
    exact: list[str]


def pointer_of(netlist: Netlist) -> list[int]:
    """The qubits of ptr that the evolution is coupled to. The rest are padding."""
    pointer, token = netlist.wires("ptr"), netlist.wires("tok")
    if not pointer or len(token) == 1 or len(token) > len(pointer) + 1:
        raise Unanalysable("the registers ptr and tok do not have the sizes of a pointer and its token", "main")
    return pointer[: len(token) - 1] if token else pointer


def read_encoding(gadgets: Gadgets, marking: Marking, queries: Iterable[Op], promise: Promise) -> Encoding:
    """Each query has its control, if any, on the wire after the file's last."""
    netlist, header, h = gadgets.netlist, promise.header, promise.shifted
    ordered = sorted(queries, key=lambda op: (netlist.qubits not in op.qubits, op))
    if not ordered or netlist.qubits not in ordered[0].qubits:
        raise Broken("no query is controlled, so the evolution cannot depend on the Hamiltonian's sign", "main")
    if not header.subnormalization > 0:
        raise Broken("the header's subnormalization is not positive", HEADER)
    factors = [_factors(gadgets, marking, query) for query in ordered]
    calls, exact = list(dict.fromkeys(found[-1] for found in factors)), []
    if coupled := "tok" not in netlist.registers:
        offset, wanted = h.identity, _coupling(h, len(pointer_of(netlist)))
    else:
        check_pointer(gadgets, list(dict.fromkeys(found[0] for found in factors)), pointer_of(netlist))
        exact.append("The pointer's encoding is its centred momentum, and keeps the token one-hot.")
        offset, wanted = header.encoded_offset, Hamiltonian(h.codes, h.coefficients, h.identity - header.encoded_offset)
    beta, name = header.subnormalization, calls[-1].name

    parts = netlist.expand(netlist.body(calls[0]), lambda op: role(op.name) != "oracle")
    if {"prepare", "select"}.isdisjoint(role(op.name) for op in parts):
        if coupled or netlist.wires(*TOKENS[1:]):
            raise Unanalysable("it has no select, but the registers are not those of an oracle", name)
        matrix, rounding = encoded_matrix(gadgets, calls)
        target = spectrum.matrix(wanted).toarray()
        error = float(np.linalg.norm(beta * matrix - target, 2)) + beta * rounding
        values, slack = np.linalg.eigvalsh(target), beta * rounding
        reach = float(np.linalg.norm(matrix, 2)) + rounding
        energies = float(offset + values[0] - slack), float(offset + values[-1] + slack)
        exact.append("The oracle's encoding is a Hermitian unitary, and clears its work qubits on every outcome.")
        return Encoding(name, matrix, False, offset, error, min(1.0, reach), energies, exact)

    if "herm" in netlist.registers:
        calls = list(dict.fromkeys(inner for call in calls for inner in _two_queries(netlist, call)))
    recovered, rounding = encoded_sum(gadgets, calls, netlist.wires("sys") + (pointer_of(netlist) if coupled else []))
    difference = Hamiltonian.from_terms(
        np.vstack([recovered.codes, wanted.codes]),
        np.concatenate([beta * recovered.coefficients, -wanted.coefficients]),
    )
    # In H⊗p a multiple of the identity is a global phase.
    constant = 0.0 if coupled else abs(beta * recovered.identity - wanted.identity)
    error = difference.one_norm + constant + beta * (rounding + 1e-15)
    low, high = spectral_bounds(h)
    reach = 1.0 if coupled else (max(abs(low + wanted.identity), abs(high + wanted.identity)) + error) / beta
    exact.append(
        f"SELECT applies {len(recovered.coefficients):,} signed Pauli strings, recovered for every index and coin. "
        "Its work qubits return to 0 on every measurement outcome, and PREP is undone exactly."
    )
    energies = h.identity + low, h.identity + high
    return Encoding(name, recovered, coupled, offset, error, min(1.0, reach), energies, exact)


def _factors(gadgets: Gadgets, marking: Marking, query: Op) -> Sequence[Op]:
    """The pointer's encoding, if there is a token, and the Hamiltonian's."""
    netlist = gadgets.netlist
    control, has_token = netlist.qubits, "tok" in netlist.registers
    ops = netlist.expand(netlist.body(query), lambda op: role(op.name) != "block_encoding")
    if [role(op.name) for op in ops] != ["mark", *[_POINTER] * has_token, _HAMILTONIAN, "mark"]:
        raise Broken("it is not the mark's inverse, the block-encoding and the mark", query.name)
    marking.check_unmark(ops[0])
    marking.check_mark(ops[-1], query.name)
    pointer, factors = pointer_of(netlist), ops[1:-1]
    allowed = {
        _POINTER: netlist.wires("tok") + pointer,
        _HAMILTONIAN: netlist.wires("sys", *TOKENS[1:], *BINARY, *WORK) + pointer * (not has_token),
    }
    for op in factors:
        if not op.wires <= {control, *allowed[role(op.name)]} or (control in op.qubits) != (control in query.qubits):
            raise Broken(f"{op.name} is applied to the wrong qubits", query.name)
    return factors


def _two_queries(netlist: Netlist, call: Op) -> list[Op]:
    """The two calls of U in H · C(U) · X · C(U) · H, with herm as their control. For U = U† that is Z⊗U."""
    herm, control, ops = tuple(netlist.wires("herm")), netlist.qubits, netlist.body(call)
    flip = Op("cx", (control, *herm)) if control in call.qubits else Op("x", herm)
    if ops[::2] != [Op("h", herm), flip, Op("h", herm)] or len(ops) != 5:
        raise Broken("it is not two controlled queries about a flip of herm", call.name)
    if any(control in op.wires or herm[0] not in op.qubits or role(op.name) != "oracle" for op in ops[1::2]):
        raise Broken("its two queries are not controlled by herm alone", call.name)
    return [op.on([control if wire == herm[0] else wire for wire in range(control)]) for op in ops[1::2]]


def _coupling(h: Hamiltonian, pointer: int) -> Hamiltonian:
    """H⊗p without H's identity term, for p = Σ_j 2^j (1 − Z_j)/2."""
    strings = LETTERS.index("Z") * np.eye(pointer + 1, pointer, dtype=np.uint8)
    weights = np.append(-(2.0 ** np.arange(pointer)), 2.0**pointer - 1) / 2
    codes = np.hstack([np.tile(h.codes, (pointer + 1, 1)), np.repeat(strings, len(h.codes), axis=0)])
    return Hamiltonian.from_terms(codes, np.outer(weights, h.coefficients).ravel())
