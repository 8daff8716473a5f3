"""The mark, the tally and the comparator, each proved for all inputs with decision diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from qee_compiler.verification.bdd import Diagrams, Function
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.gadgets import Gadgets
from qee_compiler.verification.netlist import ANCILLAS, WORK, Op
from qee_compiler.verification.reversible import Reversible


def _require(logic: Reversible, expected: Sequence[Function], reason: str, block: str) -> None:
    if logic.values != expected or not logic.has_constant_phase():
        raise Broken(reason, block)


class Marking:
    """Between queries the ancillas are scrambled, with wk[0] set exactly where they are idle. `mark` defines how."""

    def __init__(self, gadgets: Gadgets, mark: Op) -> None:
        netlist = gadgets.netlist
        self.gadgets, self.diagrams = gadgets, Diagrams()
        self.allowed = set(netlist.wires(*ANCILLAS, *WORK))
        self.plain = [self.diagrams.zero] * (netlist.qubits + 1)
        for wire in netlist.wires(*ANCILLAS, "qsp", "tally"):
            self.plain[wire] = self.diagrams.variable(wire)
        # The token is one-hot, so it is idle where its first qubit is set.
        idle = self.diagrams.one
        for wire in netlist.wires("tok")[:1]:
            idle &= self.plain[wire]
        for wire in netlist.wires(*ANCILLAS[1:]):
            idle &= self.plain[wire] ^ self.diagrams.one
        logic = self._after(mark, self.plain, self.allowed)
        self.marked = logic.values
        if [self.marked[wire] for wire in netlist.wires("wk")[:1]] != [idle] or not logic.has_constant_phase():
            raise Broken("it does not set wk[0] exactly where the ancillas are idle", mark.name)

    def _after(self, op: Op, start: list[Function], allowed: set[int]) -> Reversible:
        if not op.wires <= allowed:
            raise Broken("it is applied to the wrong qubits", op.name)
        logic = Reversible(self.gadgets, self.diagrams.zero, self.diagrams.one)
        logic.values[:] = start
        logic.run([op], op.name)
        return logic

    def check_mark(self, op: Op, caller: str) -> None:
        _require(self._after(op, self.plain, self.allowed), self.marked, f"{op.name} does not set the mark", caller)

    def check_unmark(self, op: Op) -> None:
        _require(self._after(op, self.marked, self.allowed), self.plain, "it does not undo the mark", op.name)

    def check_count(self, op: Op) -> None:
        """It must add the signal qubit to the tally, beside the marked ancillas."""
        netlist, expected = self.gadgets.netlist, list(self.marked)
        carry = expected[netlist.wires("qsp")[0]]
        for wire in netlist.wires("tally"):
            expected[wire], carry = expected[wire] ^ carry, expected[wire] & carry
        logic = self._after(op, self.marked, set(netlist.wires("qsp", "tally", *WORK)))
        _require(logic, expected, "it does not add the signal qubit to the tally", op.name)


class Comparator(NamedTuple):
    """Sets the last of `carries` for exactly `thresholds` (as a number) of the coin's values."""

    thresholds: list[int]
    carries: list[int]


def check_comparator(gadgets: Gadgets, compare: Op, undo: Op) -> Comparator:
    netlist, diagrams = gadgets.netlist, Diagrams()
    coins = netlist.wires("coin")
    others = sorted(compare.wires - set(coins))
    if len(others) != 2 * len(coins) or not set(others) <= set(netlist.wires(*WORK)) or undo.wires != compare.wires:
        raise Broken("it and its inverse do not act on the coin, a threshold and the carries", compare.name)
    thresholds, carries = others[: len(coins)], others[len(coins) :]
    logic, carry = Reversible(gadgets, diagrams.zero, diagrams.one), diagrams.zero
    for place, (coin, threshold) in enumerate(zip(coins, thresholds)):
        a = logic.values[coin] = diagrams.variable(2 * place)
        b = logic.values[threshold] = diagrams.variable(2 * place + 1)
        carry = (a & b) ^ (carry & (a ^ b))
    start = list(logic.values)
    logic.run([compare], compare.name)
    if logic.values[carries[-1]] is not carry or not logic.has_constant_phase():
        raise Broken("its last carry is not that of the coin plus the threshold", compare.name)
    logic.run([undo], undo.name)
    _require(logic, start, f"it does not undo {compare.name}", undo.name)
    return Comparator(thresholds, carries)
