"""What the block `square` applies for every outer input, from one run on truth tables.

The inputs are the outer token's positions and spin, the inner token's position and spin, and the control. The block
must spread the inner token, rotate the orbitals, apply one Z and a sign, and undo the first two exactly.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.engines.modes import Modes, Rotation, Turning, amplitudes_of, distinct_words
from qee_compiler.verification.engines.truth_tables import bits_of, table_of
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.result import Floats
from qee_compiler.verification.text.netlist import Op, role
from qee_compiler.verification.text.registers import WORK

_MOST_INPUTS = 2**23


class Inputs:
    """Their axes are the control, the outer position and slot as one, the outer spin, the term and the inner spin."""

    def __init__(self, gadgets: Gadgets, block: str) -> None:
        wires = gadgets.netlist.wires
        self.outer, self.slots, self.inner, ancillas = (wires(name) for name in ("outer", "slot", "inner", "anc"))
        if not self.outer or not self.inner or len(wires("spin")) != 1 or len(ancillas) < 2 or len(wires("side")) > 1:
            raise Unanalysable("the registers are not those of a sum of squares", block)
        self.away, self.inner_spin, *self.pads = ancillas
        self.outer_spin, self.control = wires("spin")[0], gadgets.netlist.qubits
        self.shape = 2, len(self.outer) * max(1, len(self.slots)), 2, len(self.inner), 2
        self.size = math.prod(self.shape)
        if self.size > _MOST_INPUTS:
            raise Unanalysable("its tokens have too many positions", block)
        control, position, outer_spin, term, inner_spin = np.indices(self.shape, np.int32).reshape(5, -1)
        row, slot = np.divmod(position, max(1, len(self.slots)))
        self.given = {self.control: table_of(control), self.outer_spin: table_of(outer_spin)}
        self.given |= {wire: table_of(row == place) for place, wire in enumerate(self.outer)}
        self.given |= {wire: table_of(slot == place) for place, wire in enumerate(self.slots)}
        self.terms = {wire: table_of(term == place) for place, wire in enumerate(self.inner)}
        self.terms[self.inner_spin] = table_of(inner_spin)

    def array(self, table: int) -> NDArray[np.uint8]:
        return bits_of(table, self.size).reshape(self.shape)


@dataclass(frozen=True, eq=False)
class Square:
    """By outer position and spin, term and inner spin: the term's chance, its sign, whether it has a Z, and on which
    of the `vectors` and which of two opposite spins."""

    chances: Floats
    negative: NDArray[np.uint8]
    acts: NDArray[np.uint8]
    which: NDArray[np.intp]
    spins: NDArray[np.uint8]
    vectors: Floats

    def matches(self, other: Square) -> bool:
        """Up to one sign for all inputs, which is a global phase."""
        same = all(
            np.array_equal(value, getattr(other, name)) for name, value in vars(self).items() if name != "negative"
        )
        return same and not np.ptp(self.negative ^ other.negative)


def read_square(logic: Turning, inputs: Inputs, call: Op) -> Square:
    """The logic's values are left as they were."""
    netlist, name = logic.gadgets.netlist, call.name
    ops, system = netlist.body(call), netlist.wires("sys")
    opening = [Op("h", (inputs.inner_spin,)), Op("x", (inputs.inner[0],))]
    flips = [place for place, op in enumerate(ops) if role(op.name) == "flip"]
    if ops[:2] != opening or ops[:-3:-1] != opening or len(flips) != 1 or not 2 < flips[0] < len(ops) - 3:
        raise Broken("it is not the inner token's spreading, one flip between rotations, and their undoing", name)
    outer = {*inputs.given, *netlist.wires(*WORK)}
    if not (ops[2].wires | ops[-3].wires) <= {*outer, *inputs.inner} or not call.wires <= {
        *outer,
        *inputs.terms,
        *system,
        *inputs.pads,
    }:
        raise Broken("it or its spreading acts on the wrong qubits", name)
    values, start, outside = logic.values, list(logic.values), logic.frame.phase
    logic.frame.phase = [0, 0, 0]
    token, orbitals = Modes(inputs.inner, False, ops[2].name), Modes([*system, *inputs.pads], True, name)

    logic.open(token)
    logic.run(ops[2:3], ops[2].name)
    spreading = token.take()
    for wire, table in inputs.terms.items():
        values[wire] = table
    logic.open(orbitals)
    logic.run(ops[3 : flips[0]], name)
    turning, before, edges = orbitals.take(), list(orbitals.z), list(orbitals.edges)
    logic.run([ops[flips[0]]], ops[flips[0]].name)
    acts = orbitals.z[0] ^ before[0]
    if orbitals.take() or orbitals.z[1:] != before[1:] or orbitals.edges != edges:
        raise Broken("it is not a Z on the first mode", ops[flips[0]].name)
    orbitals.z = before
    logic.run(ops[flips[0] + 1 : -3], name)
    orbitals.check_undone(turning, logic.one)
    if any(values[wire] != table for wire, table in inputs.terms.items()):
        raise Broken("it changes the inner token", name)
    # The inverse spreading mixes the terms, so nothing may still tell them apart.
    for wire in inputs.terms:
        values[wire] = 0
    touched = (wire for wire in call.wires if values[wire] != start[wire])
    if any(np.ptp(inputs.array(values[wire]), axis=(3, 4)).any() for wire in touched):
        raise Broken("its work qubits do not return to what they were", name)
    logic.open(token)
    logic.run([ops[-3]], ops[-3].name)
    token.check_undone(spreading, logic.one)
    if values != start:
        raise Broken("its work qubits do not return to what they were", name)

    eighths = sum(inputs.array(digit) << place for place, digit in enumerate(logic.frame.phase))
    eighths, logic.frame.phase = (eighths - np.ravel(eighths)[0]) % 8, outside
    logic.open(Modes((), False, name))
    if (eighths % 4).any():
        raise Broken("it applies a term with a phase other than ±1", name)
    if inputs.control in call.qubits and (eighths[0].any() or inputs.array(acts)[0].any()):
        raise Broken("it is not the identity where its control is 0", name)
    spins, which, vectors = _orbitals(turning, inputs, len(system), name)
    return Square(_chances(spreading, inputs), eighths[1] >> 2, inputs.array(acts)[1], which, spins, vectors)


def _chances(spreading: list[Rotation], inputs: Inputs) -> Floats:
    firsts = np.arange(inputs.size).reshape(inputs.shape)[1, :, :, 0, 0]
    words, which = distinct_words(spreading, inputs.size, firsts.ravel())
    chances = amplitudes_of(spreading, words, len(inputs.inner), 0, inverse=False)[which] ** 2
    return np.repeat(chances.reshape(*firsts.shape, -1, 1), 2, axis=3) / 2


def _orbitals(
    turning: list[Rotation], inputs: Inputs, qubits: int, block: str
) -> tuple[NDArray[np.uint8], NDArray[np.intp], Floats]:
    """One rotation in each orbital, all in the same direction, picks a spin along ±x. The rest turn the first modes."""
    spin, rest = turning[: qubits // 2], turning[qubits // 2 :]
    is_spin = (
        spin
        and qubits % 2 == 0
        and spin == [Rotation(mode, mode + 1, spin[0].backward) for mode in range(0, qubits, 2)]
    )
    if not is_spin or any(mode % 2 and mode < qubits for rotation in rest for mode in rotation[:2]):
        raise Broken("its rotations do not pick one spin and then turn the orbitals", block)
    words, which = distinct_words(rest, inputs.size, np.arange(inputs.size // 2, inputs.size))
    vectors = amplitudes_of(rest, words, qubits + len(inputs.pads), 0, inverse=True)[:, :qubits:2]
    return inputs.array(spin[0].backward)[1], which.reshape(inputs.shape[1:]), vectors
