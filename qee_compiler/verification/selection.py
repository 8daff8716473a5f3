"""What a SELECT applies for every value of its index, from one run on truth tables.

A truth table is an integer with a bit for each input. The inputs are the index, then (for alias sampling) the
comparator's answer, then the control. The comparator is proved apart, as its coin has too many values to list.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.gadgets import Gadgets
from qee_compiler.verification.logic import check_comparator
from qee_compiler.verification.netlist import Op
from qee_compiler.verification.reversible import Reversible

_MOST_INDEX_BITS = 24
_MOST_COIN_BITS = 62


@dataclass(frozen=True, eq=False)
class Selection:
    """Entry e applies ω^eighths[e] times the Pauli string codes[e], for a share shares[e] of the coin's values.

    Under a control the phases are relative to the identity where it is 0. Without one only their differences count.
    """

    codes: NDArray[np.uint8]
    eighths: NDArray[np.uint8]
    shares: NDArray[np.float64]

    def matches(self, other: Selection, controlled: bool) -> bool:
        if not (np.array_equal(self.codes, other.codes) and np.array_equal(self.shares, other.shares)):
            return False
        difference = (self.eighths - other.eighths) & 7
        return bool((difference == (0 if controlled else difference[0])).all())

    def signs(self, block: str) -> NDArray[np.float64]:
        if (self.eighths & 3).any():
            raise Broken("it applies a Pauli string with a phase other than ±1", block)
        return 1 - self.eighths / 2


def _table(bits: NDArray[np.integer] | NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(bits.astype(np.uint8), bitorder="little").tobytes(), "little")


def _bits(table: int, size: int) -> NDArray[np.uint8]:
    return np.unpackbits(np.frombuffer(table.to_bytes(size // 8 + 1, "little"), np.uint8), bitorder="little")[:size]


class _Run:
    """The control is the wire after the file's last."""

    def __init__(self, gadgets: Gadgets, inputs: dict[int, NDArray[np.bool_]], size: int, targets: Sequence[int]):
        self.size, self.targets, self.control = size, targets, gadgets.netlist.qubits
        self.logic = Reversible(gadgets, 0, (1 << 2 * size) - 1, targets)
        for wire, bits in inputs.items():
            self.logic.values[wire] = _table(np.tile(bits, 2))
        self.logic.values[self.control] = ((1 << size) - 1) << size
        self.start = list(self.logic.values)

    def finish(self, shares: NDArray[np.float64], controlled: bool, block: str) -> Selection:
        logic, frame, size = self.logic, self.logic.frame, self.size
        if logic.values != self.start:
            raise Broken("its index or its work qubits do not return to what they were", block)
        if (common := logic.common.as_pauli()) is None:
            raise Broken("it leaves a Clifford gate on the system", block)
        for wire, (x, z) in common.items():  # the frame stands to the left of it
            frame.phase[2] ^= frame.z[wire] if x else 0
            frame.x[wire] ^= logic.one if x else 0
            frame.z[wire] ^= logic.one if z else 0
        columns = [_bits(frame.x[wire], 2 * size) | _bits(frame.z[wire], 2 * size) << 1 for wire in self.targets]
        codes = np.stack(columns, axis=1)
        eighths = sum(_bits(digit, 2 * size) << place for place, digit in enumerate(frame.phase))
        eighths = (eighths - 2 * (codes == 3).sum(axis=1)) % 8  # XZ = −iY
        if controlled and (codes[:size].any() or (eighths[:size] != eighths[0]).any()):
            raise Broken("it is not the identity where its control is 0", block)
        return Selection(codes[size:], ((eighths[size:] - eighths[0]) % 8).astype(np.uint8), shares)


def read_token_selection(
    gadgets: Gadgets, ops: Sequence[Op], targets: Sequence[int], controlled: bool, block: str
) -> Selection:
    """With an entry for each position of the one-hot token."""
    token = gadgets.netlist.wires("tok")
    run = _Run(gadgets, dict(zip(token, np.eye(len(token), dtype=bool))), len(token), targets)
    run.logic.run(ops, block)
    return run.finish(np.ones(len(token)), controlled, block)


def read_selection(
    gadgets: Gadgets, ops: Sequence[Op], targets: Sequence[int], controlled: bool, block: str
) -> Selection:
    """With an entry for each index, and with a comparator a second one for where it answers 1."""
    index, coins = gadgets.netlist.wires("idx"), set(gadgets.netlist.wires("coin"))
    if len(index) > _MOST_INDEX_BITS or len(coins) > _MOST_COIN_BITS:
        raise Unanalysable("its index or its coin has too many bits", block)
    on_coin = [place for place, op in enumerate(ops) if op.wires & coins]
    if len(on_coin) not in (0, 2):
        raise Broken("the coin is not used by just a comparator and its inverse", block)
    entries = np.arange(2 ** (len(index) + bool(on_coin)))
    size = len(entries)
    run = _Run(gadgets, {wire: entries >> place & 1 == 1 for place, wire in enumerate(index)}, size, targets)
    logic, values = run.logic, run.logic.values
    if not on_coin:
        logic.run(ops, block)
        return run.finish(np.ones(size), controlled, block)

    first, last = on_coin
    thresholds, carries = check_comparator(gadgets, ops[first], ops[last])
    logic.run(ops[:first], block)
    hidden = {*thresholds, *carries[:-1]}
    if any(values[wire] for wire in carries) or any(op.wires & hidden for op in ops[first + 1 : last]):
        raise Broken("the comparator's qubits are in other use", block)
    limits = sum(_bits(values[wire], 2 * size).astype(np.int64) << place for place, wire in enumerate(thresholds))
    answers = np.tile(entries >= size // 2, 2)
    values[carries[-1]] = answer = _table(answers & (limits > 0))  # a threshold of 0 is never met
    logic.run(ops[first + 1 : last], block)
    if values[carries[-1]] != answer:
        raise Broken("the comparator's answer is changed before it is undone", block)
    values[carries[-1]] = 0
    logic.run(ops[last + 1 :], block)
    shares = np.where(answers, limits, 2 ** len(coins) - limits) / 2.0 ** len(coins)
    return run.finish(shares[size:], controlled, block)
