"""Recovering the Pauli sum in PREP† · SELECT · PREP, for the Hamiltonian and for the pointer.

A call is given on the file's wires, with its control, if it has one, on the wire after the last. The first call of
a list is controlled, and so fixes the sign. The others must do the same, up to a global phase if uncontrolled.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from qee_compiler.model.hamiltonian import LETTERS, Hamiltonian
from qee_compiler.reference.bounds import spectral_bounds
from qee_compiler.verification.encodings.recovered import Encoding, pointer_of, without_offset
from qee_compiler.verification.encodings.selection import Selection, read_selection, read_token_selection
from qee_compiler.verification.encodings.tokens import token_chances
from qee_compiler.verification.engines.cancellation import is_identity
from qee_compiler.verification.engines.dense import prepared
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.promise import Promise
from qee_compiler.verification.text.netlist import Netlist, Op, role


class _Sandwich(NamedTuple):
    name: str
    controlled: bool
    before: list[Op]
    middle: list[Op]
    after: list[Op]


def _sandwich(netlist: Netlist, call: Op, outer: str, register: list[int]) -> _Sandwich:
    ops = netlist.expand([call], lambda op: op is not call and role(op.name) != "oracle")
    before = list(takewhile(lambda op: role(op.name) == outer, ops))
    after = list(takewhile(lambda op: role(op.name) == outer, reversed(ops[len(before) :])))[::-1]
    if any(not op.wires <= set(register) for op in (*before, *after)):
        raise Broken(f"{outer} acts outside its register", call.name)
    return _Sandwich(call.name, netlist.qubits in call.qubits, before, ops[len(before) : len(ops) - len(after)], after)


def _check_inverses(gadgets: Gadgets, sandwiches: Sequence[_Sandwich]) -> None:
    """Every version has the first one's PREP, and its exact inverse."""
    first = sandwiches[0]
    pairs = {(*first.before, *other.after): other.name for other in reversed(sandwiches)}
    pairs = {(*other.before, *first.after): other.name for other in sandwiches} | pairs
    for pair, name in pairs.items():
        if not is_identity(gadgets, gadgets.netlist.expand(pair, gadgets.is_word)):
            names = " and ".join(op.name for op in pair)
            raise Broken(f"{names} do not undo each other" if len(pair) > 1 else f"nothing undoes {names}", name)


def _common(sandwiches: Sequence[_Sandwich], selections: Sequence[Selection]) -> Selection:
    for sandwich, selection in zip(sandwiches, selections):
        if not selection.matches(selections[0], sandwich.controlled):
            raise Broken(f"it does not apply the same signed Pauli strings as {sandwiches[0].name}", sandwich.name)
    return selections[0]


def read_pauli_sum(gadgets: Gadgets, calls: Sequence[Op], promise: Promise) -> Encoding:
    netlist, h, beta, name = gadgets.netlist, promise.shifted, promise.header.subnormalization, calls[-1].name
    if coupled := "tok" not in netlist.registers:
        offset, wanted = h.identity, _coupling(h, len(pointer_of(netlist)))
    else:
        offset, wanted = promise.header.encoded_offset, without_offset(promise)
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
    exact = [
        f"SELECT applies {len(recovered.coefficients):,} signed Pauli strings, recovered for every index and coin. "
        "Its work qubits return to 0 on every measurement outcome, and PREP is undone exactly."
    ]
    energies = h.identity + low, h.identity + high
    return Encoding(name, recovered, coupled, offset, error, min(1.0, reach), energies, exact)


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


def encoded_sum(gadgets: Gadgets, calls: Sequence[Op], targets: Sequence[int]) -> tuple[Hamiltonian, float]:
    """The operator on `targets` in the calls' block, and a bound on the rounding error in its 1-norm."""
    netlist = gadgets.netlist
    registers = {name: netlist.wires(name) for name in ("idx", "col", "row", "coin")}
    sandwiches = [_sandwich(netlist, call, "prepare", netlist.wires(*registers)) for call in calls]
    first = sandwiches[0]
    name = first.before[0].name if first.before else first.name
    ops = [inner for op in first.before for inner in netlist.body(op)]
    parts = {key: [op for op in ops if op.wires <= set(wires)] for key, wires in registers.items()}
    if sum(map(len, parts.values())) != len(ops):
        raise Broken("it does not prepare each register by itself", name)
    uniform, amplitudes, rounding = prepared(gadgets, parts["idx"], registers["idx"], name, np.clongdouble)
    columns, rows, coin = (token_chances(gadgets, parts[key], registers[key], name) for key in ("col", "row", "coin"))
    _check_inverses(gadgets, sandwiches)

    found: dict[tuple[Op, ...], Selection] = {}
    for sandwich in sandwiches:
        if (middle := tuple(sandwich.middle)) not in found:
            block = netlist.blame(middle[0], sandwich.name) if len(middle) == 1 else sandwich.name
            ops = [inner for op in middle for inner in netlist.body(op)]
            found[middle] = read_selection(gadgets, ops, targets, coin, sandwich.controlled, block)
    selection = _common(sandwiches, [found[tuple(sandwich.middle)] for sandwich in sandwiches])
    chances = np.kron(
        rows, np.kron(columns, np.repeat((np.abs(amplitudes) ** 2).astype(float), 2**uniform) / 2**uniform)
    )
    weights = np.resize(chances, len(selection.shares)) * selection.shares * selection.signs(first.name)
    # Sums of multiples of 2^−52 that stay within 1 are exact.
    is_exact = len(amplitudes) == 1 and chances[chances > 0].min() * coin[coin > 0].min() >= 2.0**-52
    rounding = 2 * rounding + (0 if is_exact else 1.2e-16 * len(weights))
    return selection.total(weights), rounding + 1e-14 * max(map(len, selection.tilts.values()), default=0)


def check_pointer(gadgets: Gadgets, calls: Sequence[Op], pointer: Sequence[int]) -> None:
    """The calls must encode −(z − N/2)/(N/2) = Σ_j (2^j/N)·Z_j + 1/N, and keep the token one-hot."""
    token = gadgets.netlist.wires("tok")
    sandwiches = [_sandwich(gadgets.netlist, call, "spread_tok", token) for call in calls]
    first, size = sandwiches[0], 2.0 ** len(pointer)
    chances = token_chances(gadgets, first.before, token, first.name)
    _check_inverses(gadgets, sandwiches)
    selections = [read_token_selection(gadgets, s.middle, pointer, s.controlled, s.name) for s in sandwiches]
    selection = _common(sandwiches, selections)
    strings = LETTERS.index("Z") * np.eye(len(pointer) + 1, len(pointer), dtype=np.uint8)
    wanted = np.append(2.0 ** np.arange(len(pointer)), 1) / size
    weights = np.concatenate([chances * selection.signs(first.name), -wanted])
    difference = Hamiltonian.from_terms(np.vstack([selection.codes, strings]), weights)
    if difference.one_norm or difference.identity or selection.tilts:
        raise Broken("it does not encode the pointer's centred momentum", first.name)
