"""What a SELECT applies for every value of its index, from one run on truth tables.

A truth table is an integer with a bit for each input. The inputs are the index (binary bits, a column and a row),
then for alias sampling the coin's answer, then the control. The toss is run apart, on every position of the coin.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.engines.reversible import Reversible
from qee_compiler.verification.engines.tilts import Tilt, Tilting, untilted
from qee_compiler.verification.engines.truth_tables import bits_of, table_of
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.text.netlist import Op

_MOST_ENTRIES = 2**24


@dataclass(frozen=True, eq=False)
class Selection:
    """Entry e applies ω^eighths[e] times the Pauli string codes[e], with the chance shares[e] given its index.

    Under a control the phases are relative to the identity where it is 0. Without one only their differences count.
    """

    codes: NDArray[np.uint8]
    eighths: NDArray[np.uint8]
    shares: NDArray[np.float64]
    tilts: dict[int, tuple[Tilt, ...]]  # of the entries whose string stands between rotations

    def matches(self, other: Selection, controlled: bool) -> bool:
        if not (np.array_equal(self.codes, other.codes) and np.array_equal(self.shares, other.shares)):
            return False
        if any(self.operator(entry) != other.operator(entry) for entry in self.tilts | other.tilts):
            return False
        difference = (self.eighths - other.eighths) & 7
        return bool((difference == (0 if controlled else difference[0])).all())

    def operator(self, entry: int) -> dict[bytes, float]:
        """Its Pauli strings with their coefficients, the phase left out."""
        strings, weights = untilted(self.codes[entry], self.tilts.get(entry, ()))
        return dict(zip(map(bytes, strings), weights.tolist()))

    def total(self, weights: NDArray[np.float64]) -> Hamiltonian:
        """The weighted sum of the entries, their phases left out."""
        plain = np.ones(len(weights), bool)
        plain[list(self.tilts)] = False
        turned = {entry: untilted(self.codes[entry], tilts) for entry, tilts in self.tilts.items()}
        codes = np.vstack([self.codes[plain], *(strings for strings, _ in turned.values())])
        shares = (weights[entry] * shares for entry, (_, shares) in turned.items())
        return Hamiltonian.from_terms(codes, np.concatenate([weights[plain], *shares]))

    def signs(self, block: str) -> NDArray[np.float64]:
        if (self.eighths & 3).any():
            raise Broken("it applies a Pauli string with a phase other than ±1", block)
        return 1 - self.eighths / 2


class _Run:
    """The control is the wire after the file's last."""

    def __init__(self, gadgets: Gadgets, inputs: dict[int, NDArray[np.bool_]], size: int, targets: Sequence[int]):
        self.size, self.targets, self.control = size, targets, gadgets.netlist.qubits
        self.logic = Tilting(gadgets, (1 << 2 * size) - 1, targets)
        for wire, bits in inputs.items():
            self.logic.values[wire] = table_of(np.tile(bits, 2))
        self.logic.values[self.control] = ((1 << size) - 1) << size
        self.start = list(self.logic.values)

    def finish(self, shares: NDArray[np.float64], controlled: bool, block: str) -> Selection:
        logic, frame, size = self.logic, self.logic.frame, self.size
        if logic.values != self.start:
            raise Broken("its index or its work qubits do not return to what they were", block)
        if logic.stretches:
            logic.end_stretch(block)
        if logic.applied:
            raise Broken("it leaves a rotation on the system", block)
        if (common := logic.common.as_pauli()) is None:
            raise Broken("it leaves a Clifford gate on the system", block)
        for wire, (x, z) in common.items():  # the frame stands to the left of it
            frame.phase[2] ^= frame.z[wire] if x else 0
            frame.x[wire] ^= logic.one if x else 0
            frame.z[wire] ^= logic.one if z else 0
        columns = [bits_of(frame.x[wire], 2 * size) | bits_of(frame.z[wire], 2 * size) << 1 for wire in self.targets]
        codes = np.stack(columns, axis=1)
        eighths = sum(bits_of(digit, 2 * size) << place for place, digit in enumerate(frame.phase))
        eighths = (eighths - 2 * (codes == 3).sum(axis=1)) % 8  # XZ = −iY
        if controlled and (codes[:size].any() or (eighths[:size] != eighths[0]).any()):
            raise Broken("it is not the identity where its control is 0", block)
        tilts = {
            entry: rotations
            for inputs, rotations in logic.stretches
            if inputs and rotations
            for entry in np.flatnonzero(bits_of(inputs, 2 * size)[size:]).tolist()
        }
        return Selection(codes[size:], ((eighths[size:] - eighths[0]) % 8).astype(np.uint8), shares, tilts)


def read_token_selection(
    gadgets: Gadgets, ops: Sequence[Op], targets: Sequence[int], controlled: bool, block: str
) -> Selection:
    """With an entry for each position of the one-hot token."""
    token = gadgets.netlist.wires("tok")
    run = _Run(gadgets, dict(zip(token, np.eye(len(token), dtype=bool))), len(token), targets)
    run.logic.run(ops, block)
    return run.finish(np.ones(len(token)), controlled, block)


def read_selection(
    gadgets: Gadgets, ops: Sequence[Op], targets: Sequence[int], coin: NDArray[np.float64], controlled: bool, block: str
) -> Selection:
    """With an entry for each index, and with a coin a second one for where it answers 1. `coin` has its chances."""
    netlist = gadgets.netlist
    index, columns, rows = (netlist.wires(name) for name in ("idx", "col", "row"))
    indices = 2 ** len(index) * (len(columns) or 1) * (len(rows) or 1)
    if indices > _MOST_ENTRIES:
        raise Unanalysable("its index has too many values", block)
    on_coin = [place for place, op in enumerate(ops) if not op.wires.isdisjoint(netlist.wires("coin"))]
    if len(on_coin) not in (0, 2):
        raise Broken("the coin is not used by just a toss and its inverse", block)
    size = indices * (2 if on_coin else 1)
    entries = np.arange(size) % indices
    row, column = np.divmod(entries >> len(index), len(columns) or 1)
    inputs = {wire: entries >> place & 1 == 1 for place, wire in enumerate(index)}
    inputs |= {
        wire: value == place for value, token in ((column, columns), (row, rows)) for place, wire in enumerate(token)
    }
    run = _Run(gadgets, inputs, size, targets)
    logic, values = run.logic, run.logic.values
    if not on_coin:
        logic.run(ops, block)
        return run.finish(np.ones(size), controlled, block)

    first, last = on_coin
    logic.run(ops[:first], block)
    keep, tosses = _toss(gadgets, ops[first], ops[last], values, 2 * size)
    answers = np.tile(np.arange(size) >= indices, 2)
    values[keep] = table_of(np.where(answers, tosses.any(axis=0), tosses.all(axis=0)))  # only answers that can come
    read = {wire: values[wire] for wire in ops[first].wires | ops[last].wires}
    logic.run(ops[first + 1 : last], block)
    if any(values[wire] != value for wire, value in read.items()):
        raise Broken("what the toss read or wrote is changed before it is undone", block)
    values[keep] = 0
    logic.run(ops[last + 1 :], block)
    shares = coin @ (tosses == answers)
    return run.finish(shares[size:], controlled, block)


def _toss(gadgets: Gadgets, toss: Op, undo: Op, values: Sequence[int], size: int) -> tuple[int, NDArray[np.bool_]]:
    """The one clean qubit that the toss sets, and its value for each position of the coin and each input."""
    coin = gadgets.netlist.wires("coin")
    logic = Reversible(gadgets, 0, (1 << size * len(coin)) - 1)
    if not (wires := toss.wires | undo.wires).isdisjoint(gadgets.netlist.wires("sys", "ptr")):
        raise Broken("it or its inverse acts on the system", toss.name)
    for wire in wires:
        logic.values[wire] = table_of(np.tile(bits_of(values[wire], size), len(coin)))
    for place, wire in enumerate(coin):
        logic.values[wire] = ((1 << size) - 1) << size * place
    start = list(logic.values)
    logic.run([toss], toss.name)
    changed = [wire for wire in wires if logic.values[wire] != start[wire]]
    if len(changed) != 1 or start[changed[0]]:
        raise Broken("it does not set just one clean qubit", toss.name)
    tosses = bits_of(logic.values[changed[0]], size * len(coin)).reshape(len(coin), size) == 1
    logic.run([undo], undo.name)
    if logic.values != start or not logic.has_constant_phase():
        raise Broken(f"it does not undo {toss.name}", undo.name)
    return changed[0], tosses
