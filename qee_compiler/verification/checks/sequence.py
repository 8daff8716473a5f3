"""The evolution as polynomials in v, an eigenvalue of the walk V = iRB, where R = −Z on the mark.

The two qsp qubits have four basis states, numbered signal + 2·flag. A block that holds a query is shown to apply a
phase and a power of V for each of them. The rest is one-qubit words, and the tally.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qee_compiler.verification.checks.logic import Marking
from qee_compiler.verification.engines.gadgets import EIGHTHS, OMEGA, ROUNDING, Gadgets, Matrix
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.text.netlist import Op, role

SIGNAL, FLAG = 1, 2
_MOST_ITEMS = 50_000
_MOST_COEFFICIENTS = 2**15
_MOST_STEPS = 10**15


class Polynomial(NamedTuple):
    """Σ_k coefficients[k] · v^(lowest + k)."""

    lowest: int
    coefficients: Matrix

    def reflected(self) -> Polynomial:
        """As a polynomial in w, for v = −1/w."""
        count = len(self.coefficients)
        signs = 1 - 2 * ((self.lowest % 2 + np.arange(count)) % 2)
        return Polynomial(1 - self.lowest - count, (self.coefficients * signs)[::-1])

    def times(self, other: Polynomial) -> Polynomial:
        return Polynomial(self.lowest + other.lowest, np.convolve(self.coefficients, other.coefficients))


NOTHING = Polynomial(0, np.zeros(1, np.clongdouble))


class _Step(NamedTuple):
    powers: tuple[int, ...]
    eighths: tuple[int, ...]


class _Turn(NamedTuple):
    qubit: int
    matrix: Matrix
    rounding: float


@dataclass(frozen=True, eq=False)
class Branch:
    """The amplitudes for one value of the flag: to set it, to pass one segment or leak from it, and to clear it."""

    entering: Polynomial
    kept: Polynomial
    leaked: Polynomial
    leaving: Polynomial


@dataclass(frozen=True, eq=False)
class Evolution:
    """The accepted amplitude is the sum over the branches of leaving · kept^repeats · entering."""

    branches: tuple[Branch, Branch]
    repeats: int
    rounding: float  # in all of that
    queries: set[Op]
    segment: str
    flag: str | None


def read_evolution(gadgets: Gadgets, marking: Marking, call: Op) -> Evolution:
    netlist, reader = gadgets.netlist, _Reader(gadgets)
    ops = netlist.body(call)
    places = [place for place, op in enumerate(ops) if role(op.name) == "segment"]
    if not places or places != list(range(places[0], places[-1] + 1)):
        raise Broken("it is not one run of segments between a flag and its inverse", call.name)
    segment, repeats = reader.repeated(ops[places[0] : places[-1] + 1], call.name)
    before, body, after = ops[: places[0]], netlist.body(segment), ops[places[-1] + 1 :]
    if body and role(body[-1].name) == "count":
        marking.check_count(body.pop())
        if repeats >> len(netlist.wires("tally")):
            raise Broken(f"the tally can wrap round in {repeats:,} segments", call.name)
    elif repeats > 1:
        raise Broken("it is repeated, but does not end by counting a leak", segment.name)

    entering, inside, leaving = (
        reader.items(part, name) for part, name in ((before, call.name), (body, segment.name), (after, call.name))
    )
    for items, fixed, name in ((entering + leaving, SIGNAL, call.name), (inside, FLAG, segment.name)):
        if any(isinstance(item, _Turn) and item.qubit == fixed for item in items):
            raise Broken("the flag's rotations are on the signal qubit, or the segment's on the flag", name)
    flagged, branches = _multiply(entering, 0), []
    for flag in (0, FLAG):
        passed = _multiply(inside, flag) if flag in flagged else {}
        parts = (flagged, flag), (passed, flag), (passed, flag | SIGNAL), (_multiply(leaving, flag), 0)
        branches.append(Branch(*(amplitudes.get(state, NOTHING) for amplitudes, state in parts)))
    rounding = _rounding(entering + leaving) + repeats * _rounding(inside)
    flag_name = netlist.blame(before[0], call.name) if before else None
    return Evolution((branches[0], branches[1]), repeats, rounding, reader.queries, segment.name, flag_name)


class _Reader:
    def __init__(self, gadgets: Gadgets) -> None:
        self.gadgets, self.netlist = gadgets, gadgets.netlist
        self.bits = dict(zip(self.netlist.wires("qsp"), (SIGNAL, FLAG)))
        self.queries: set[Op] = set()
        self._items: dict[Op, list[_Step | _Turn]] = {}
        self._repeats: dict[Op, tuple[Op, int]] = {}

    def repeated(self, ops: Sequence[Op], block: str) -> tuple[Op, int]:
        """The one segment that these calls repeat, and how often."""
        for op in ops:
            if op not in self._repeats:
                body = self.netlist.body(op)
                is_repeat = body and all(role(inner.name) == "segment" for inner in body)
                self._repeats[op] = self.repeated(body, op.name) if is_repeat else (op, 1)
        segments, counts = zip(*(self._repeats[op] for op in ops))
        if len(set(segments)) > 1 or sum(counts) > _MOST_STEPS:
            raise Broken("it does not repeat one segment on the same qubits", block)
        return segments[0], sum(counts)

    def items(self, ops: Sequence[Op], block: str) -> list[_Step | _Turn]:
        """With neighbouring steps merged, so that a repeat of plain steps is one item."""
        result: list[_Step | _Turn] = []
        for op in ops:
            if op not in self._items:
                self._items[op] = self._read(op, block)
            for item in self._items[op]:
                if result and isinstance(last := result[-1], _Step) and isinstance(item, _Step):
                    result[-1] = _Step(*(tuple(map(sum, zip(*pair))) for pair in zip(last, item)))
                else:
                    result.append(item)
            if len(result) > _MOST_ITEMS:
                raise Unanalysable("its sequence is too long to multiply", block)
        return result

    def _read(self, op: Op, block: str) -> list[_Step | _Turn]:
        if self.gadgets.is_word(op) and op.qubits[0] in self.bits:
            return [_Turn(self.bits[op.qubits[0]], self.gadgets.matrix(op.name), self.gadgets.rounding([op]))]
        if op.name not in self.netlist.definitions or len(op.qubits) == 1:
            raise Broken(f"its {op.name} is neither a step of the walk nor a rotation of a qsp qubit", block)
        body = self.netlist.body(op)
        if any(role(inner.name) == "query" for inner in body):
            return [self._step(body, op.name)]
        return self.items(body, op.name)

    def _step(self, body: list[Op], block: str) -> _Step:
        place = next(place for place, op in enumerate(body) if role(op.name) == "query")
        query, wrong = body[place], Broken("it is not a step of the walk", block)
        controls = [wire for wire in query.qubits if wire in self.bits]
        if len(controls) > 1:
            raise wrong
        self.queries.add(Op(query.name, tuple(self.netlist.qubits if w in controls else w for w in query.qubits)))
        powers, eighths = [], []
        for state in range(4):
            before, after = (self._phases(part, state, wrong) for part in (body[:place], body[place + 1 :]))
            reflections = (before[0] - before[1]) % 8, (after[0] - after[1]) % 8
            if all(state & self.bits[wire] for wire in controls):
                power = {(0, 4): 1, (4, 0): -1}.get(reflections)  # RB = −iV and BR = iV†
            else:
                power = None if sum(reflections) % 8 else 0
            if power is None:
                raise wrong
            powers.append(power)
            eighths.append(before[1] + after[1] - 2 * power)
        return _Step(tuple(powers), tuple(eighths))

    def _phases(self, ops: list[Op], state: int, wrong: Broken) -> list[int]:
        """In eighths, where the mark is 0 and where it is 1."""
        mark, phases = self.netlist.wires("wk")[0], [0, 0]
        for op in ops:
            if (op.name not in EIGHTHS and op.name != "cz") or not op.wires <= {mark, *self.bits}:
                raise wrong
            for marked in (0, 1):
                if all(marked if wire == mark else state & self.bits[wire] for wire in op.qubits):
                    phases[marked] += EIGHTHS.get(op.name, 4)
        return phases


def _rounding(items: list[_Step | _Turn]) -> float:
    return sum(item.rounding for item in items if isinstance(item, _Turn)) + 4 * ROUNDING * len(items)


def _multiply(items: list[_Step | _Turn], start: int) -> dict[int, Polynomial]:
    """The amplitude of each basis state that is reached from `start`."""
    state = {start: Polynomial(0, np.ones(1, np.clongdouble))}
    for item in items:
        if isinstance(item, _Step):
            if max(map(abs, item.powers)) > _MOST_STEPS:
                raise Unanalysable("a sequence has too many steps")
            state = {
                basis: Polynomial(lowest + item.powers[basis], coefficients * OMEGA[item.eighths[basis] % 8])
                for basis, (lowest, coefficients) in state.items()
            }
            continue
        for low in {basis & ~item.qubit for basis in state}:
            parts = {value: state[basis] for value, basis in enumerate((low, low | item.qubit)) if basis in state}
            lowest = min(part.lowest for part in parts.values())
            length = max(part.lowest + len(part.coefficients) for part in parts.values()) - lowest
            if length > _MOST_COEFFICIENTS:
                raise Unanalysable("a sequence's polynomial is too long")
            mixed = np.zeros((2, length), np.clongdouble)
            for value, (first, coefficients) in parts.items():
                mixed[:, first - lowest :][:, : len(coefficients)] += item.matrix[:, value, None] * coefficients
            state[low], state[low | item.qubit] = Polynomial(lowest, mixed[0]), Polynomial(lowest, mixed[1])
    return state
