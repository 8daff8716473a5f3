"""Recovering a sum of squares from its gates, rebuilding its integrals, and bounding their distance from the
molecule's.

With A = pick† · square · pick on an idle inner token, a query is either X on `side` times A, or the same with
square · mirror · square. A qubit that holds [the outer token is out and `side` is 0] is updated around it. The walk
keeps that qubit at 0, so from the start it sees ±√⟨A²⟩, or 2⟨A²⟩ − 1, where ⟨A²⟩ = Σ chance_α O_α².
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from qee_compiler.model.quadratic import Quadratic, packed
from qee_compiler.reference.recognition import AGREEMENT, as_molecule
from qee_compiler.verification.encodings.recovered import Encoding
from qee_compiler.verification.encodings.squares import Inputs, Square, read_square
from qee_compiler.verification.encodings.tokens import token_chances
from qee_compiler.verification.engines.cancellation import is_identity
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.engines.modes import Turning
from qee_compiler.verification.engines.reversible import Reversible
from qee_compiler.verification.engines.truth_tables import bits_of, table_of
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.promise import Promise
from qee_compiler.verification.result import Floats
from qee_compiler.verification.text.netlist import Op, role
from qee_compiler.verification.text.registers import WORK

_ROUNDING = 1e-12  # of the norm, for double precision in the words and the sums
_MOST_PADS = 2


def read_squares(gadgets: Gadgets, calls: Sequence[Op], promise: Promise) -> Encoding:
    netlist, header, name = gadgets.netlist, promise.header, calls[-1].name
    inputs, amplified = Inputs(gadgets, name), header.energy_floor is not None
    if bool(netlist.wires("side")) != amplified or "tok" not in netlist.registers or len(inputs.pads) > _MOST_PADS:
        raise Broken("its registers do not suit the header's readout", name)
    if (molecule := as_molecule(promise.hamiltonian)) is None:
        raise Unanalysable("it encodes a molecule by its squares, and the Hamiltonian is no molecule's integrals", name)
    reader = _Reader(gadgets, inputs, amplified)
    (chances, square), *others = (reader.read(call) for call in calls)
    for call, (other_chances, other) in zip(calls[1:], others):
        if not np.array_equal(chances, other_chances) or not square.matches(other):
            raise Broken(f"it does not apply the same squares as {calls[0].name}", call.name)
    mean, top = _mean_square(chances, square, name)

    beta = header.subnormalization
    norm, floor = (beta**2, header.energy_floor or 0.0) if amplified else (2 * beta, header.encoded_offset - beta)
    rebuilt = Quadratic(floor + norm * mean.constant, norm * mean.one_body, norm * mean.two_body)
    error = max(map(abs, (Quadratic.of(molecule.integrals) - rebuilt).bounds(promise.electrons)))
    error += _ROUNDING * norm + 1e-15 * abs(floor)
    error += 0 if molecule is promise.hamiltonian else AGREEMENT * promise.hamiltonian.one_norm
    exact = [
        f"The squares have {len(square.vectors):,} orbitals, recovered for every position of the tokens. Each rotation "
        "has its Jordan-Wigner string and is undone exactly, and work qubits return to 0 on every measurement outcome."
    ]
    top = min(1.0, top + _ROUNDING)
    if amplified:
        return Encoding(name, None, False, 0.0, error, math.sqrt(top), (-beta * top**0.5, beta * top**0.5), exact)
    return Encoding(name, None, False, floor + beta, error, 1.0, (floor - error, floor + norm * top + error), exact)


class _Reader:
    def __init__(self, gadgets: Gadgets, inputs: Inputs, amplified: bool) -> None:
        self.gadgets, self.netlist, self.inputs, self.amplified = gadgets, gadgets.netlist, inputs, amplified
        self.work, self.side = set(self.netlist.wires(*WORK)), self.netlist.wires("side")
        self.squares: dict[tuple[Op, ...], tuple[Square, set[int]]] = {}
        self.picks: list[Op] = []

    def read(self, call: Op) -> tuple[Floats, Square]:
        """The chance of each outer position, and what `square` does there."""
        ops, inputs = self.netlist.body(call), self.inputs
        middle = ["square", "x" if inputs.control not in call.qubits else "cx"] if self.amplified else _LINEAR
        if [role(op.name) for op in ops] != ["away", "pick", "facts", *middle, "facts", "pick", "away"]:
            raise Broken("it is not the parts of a sum of squares in their order", call.name)
        controlled = [inputs.control in op.wires for op in ops]
        wanted = [False] * 3 + ([True, True] if self.amplified else [False, True, False]) + [False] * 3
        if controlled != [is_wanted and inputs.control in call.qubits for is_wanted in wanted]:
            raise Broken("its control acts on the wrong parts", call.name)
        for op in (ops[0], ops[-1]):
            self._check_away(op)
        chances = self._chances(ops[1], ops[-2], call.name)
        square, in_use = self._square(ops[2], ops[3], ops[-3])
        if self.amplified and ops[4].qubits[-1:] != tuple(self.side):
            raise Broken("it does not flip the side", call.name)
        if not self.amplified:
            if ops[5] != ops[3] or not in_use.isdisjoint(ops[4].wires):
                raise Broken("its two squares differ, or the mirror disturbs their work qubits", call.name)
            self._check_mirror(ops[4])
        return chances, square

    def _run(self, op: Op, wires: Sequence[int]) -> tuple[list[np.ndarray], list[np.ndarray], np.ndarray]:
        """On every value of the wires: those before and after, and the phase in eighths, from that of all zeros."""
        if not op.wires <= {*wires, *self.work}:
            raise Broken("it is applied to the wrong qubits", op.name)
        size = 2 ** len(wires)
        logic, before = (
            Reversible(self.gadgets, 0, 2**size - 1),
            [np.arange(size) >> bit & 1 for bit in range(len(wires))],
        )
        for wire, bits in zip(wires, before):
            logic.values[wire] = table_of(bits)
        logic.run([op], op.name)
        if any(logic.values[wire] for wire in op.wires & self.work):
            raise Broken("its work qubits do not return to 0", op.name)
        eighths = np.sum(
            [bits_of(digit, size).astype(int) << place for place, digit in enumerate(logic.frame.phase)], 0
        )
        return before, [bits_of(logic.values[wire], size) for wire in wires], (eighths - eighths[0]) % 8

    def _check_away(self, op: Op) -> None:
        inputs = self.inputs
        outer = [inputs.outer[0], *inputs.slots[:1], inputs.outer_spin]
        before, after, eighths = self._run(op, [inputs.away, *outer, *self.side])
        is_out = np.any(before[1 : 1 + len(outer)], axis=0) & (before[-1] == 0 if self.side else True)
        if eighths.any() or not np.array_equal(after, [before[0] ^ is_out, *before[1:]]):
            raise Broken("it does not flip its qubit just where the outer token is out", op.name)

    def _check_mirror(self, op: Op) -> None:
        inputs = self.inputs
        before, after, eighths = self._run(op, [inputs.inner[0], inputs.inner_spin, *inputs.pads, inputs.control])
        is_out = np.any(before[:-1], axis=0) & (before[-1] == 1 if inputs.control in op.qubits else True)
        if not np.array_equal(after, before) or not np.array_equal(eighths, 4 * is_out):
            raise Broken("it is not the reflection about the inner token's idle state", op.name)

    def _chances(self, pick: Op, undo: Op, block: str) -> Floats:
        inputs, ops = self.inputs, self.netlist.body(pick)
        self.picks.append(pick)
        tokens = [[op for op in ops if op.wires <= set(token)] for token in (inputs.outer, inputs.slots)]
        if [op for op in ops if op not in tokens[0] + tokens[1]] != [Op("h", (inputs.outer_spin,))]:
            raise Broken("it does not prepare each register by itself", pick.name)
        if pick != self.picks[0] or not is_identity(
            self.gadgets, self.netlist.expand([pick, undo], self.gadgets.is_word)
        ):
            raise Broken(f"{pick.name} and {undo.name} do not undo each other in every version", block)
        spreads = zip(tokens, (inputs.outer, inputs.slots))
        return np.kron(*(token_chances(self.gadgets, ops, token, pick.name) for ops, token in spreads))

    def _square(self, facts: Op, square: Op, undo: Op) -> tuple[Square, set[int]]:
        """With the work qubits that hold something meanwhile."""
        if (facts, square, undo) not in self.squares:
            logic = Turning(self.gadgets, self.inputs.size)
            if not (facts.wires | undo.wires) <= {*self.inputs.given, *self.work}:
                raise Broken("it or its inverse is applied to the wrong qubits", facts.name)
            for wire, table in self.inputs.given.items():
                logic.values[wire] = table
            start = list(logic.values)
            logic.run([facts], facts.name)
            found = read_square(logic, self.inputs, square), {wire for wire in self.work if logic.values[wire]}
            logic.run([undo], undo.name)
            if logic.values != start or not logic.has_constant_phase():
                raise Broken(f"it does not undo {facts.name}", undo.name)
            self.squares[facts, square, undo] = found
        return self.squares[facts, square, undo]


_LINEAR = ["square", "mirror", "square"]


def _mean_square(chances: Floats, square: Square, block: str) -> tuple[Quadratic, float]:
    """Σ chance · O², and a bound on it. Each O is its terms' signed chances, with Z = 1 − 2n on those that act."""
    signed, acts, which, spins = (
        square.chances * (1 - 2.0 * square.negative),
        square.acts == 1,
        square.which,
        square.spins,
    )
    constants, weights = signed.sum(axis=(2, 3)), -2 * signed * acts
    top = chances @ ((np.abs((signed * ~acts).sum(axis=(2, 3))) + np.abs(weights).sum(axis=(2, 3)) / 2) ** 2).mean(
        axis=1
    )
    vectors, size = square.vectors, square.vectors.shape[1]

    def mirrored(flip: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """Whether the flip leaves an outer position as it is, but for turning every spin round."""
        same = (
            (flip(signed) == signed) & (flip(acts) == acts) & (~acts | (flip(which) == which) & (flip(spins) != spins))
        )
        return np.asarray(same.all(axis=(1, 2, 3)))

    # Either each term comes with both spins, so that O = c + L·E …
    paired = mirrored(lambda array: array[..., ::-1])
    shares = np.repeat(chances[paired], 2) / 2
    terms = which.shape[2]
    bases = vectors[which[paired, :, :, 0].reshape(-1, terms)]
    matrices = (bases * weights[paired, :, :, 0].reshape(-1, terms, 1)).swapaxes(1, 2) @ bases
    centred = constants[paired].ravel() + np.trace(matrices, axis1=1, axis2=2)
    rows = packed(matrices) * np.sqrt(2 * shares)[:, None]
    constant, one_body = shares @ centred**2, 2 * np.tensordot(shares * centred, matrices, 1)

    # … or all have one spin orbital, whose spin the outer one turns round: O = c + d·n, with n² = |u|²·n.
    is_even = mirrored(lambda array: array[:, ::-1])
    for position in np.flatnonzero(~paired):
        own = acts[position, 0]
        if not (is_even[position] and own.any()) or np.ptp(which[position, 0][own]) or np.ptp(spins[position, 0][own]):
            raise Broken("a square treats the two spins differently", block)
        u, c, d = vectors[which[position, 0][own][0]], constants[position, 0], weights[position, 0].sum()
        slope = chances[position] * (2 * c * d + d**2 * (u @ u)) / 2
        constant, one_body = constant + chances[position] * c**2 + slope * (u @ u), one_body + slope * np.outer(u, u)
    return Quadratic(float(constant), one_body.reshape(size, size), rows.T @ rows), float(top)
