"""Moving the system between the frames of a table's terms."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from qee_compiler.ir import Block, Builder, Fan, Gate, Qubit, call, register
from qee_compiler.numerics.hopping import Givens


@cache
def _tilt(letters: str) -> Block:
    circuit, wires = Builder(), register("q", len(letters))
    with circuit.within(*[Gate("sdg", wires[:1])] * (letters[0] == "Y"), Fan(wires, letters[1:]), Gate("h", wires[:1])):
        circuit.gate("t", wires[0])
    return circuit.block("tilt", f"exp(-i pi/8 {letters[0]} Z...Z {letters[-1]})")


class Frames:
    """No control is needed: where no term is applied between them, a rotation and its inverse cancel."""

    def __init__(self, modes: Sequence[Qubit]) -> None:
        self.modes, self.applied = modes, set[Givens]()

    def enter(self, circuit: Builder, rotations: set[Givens]) -> None:
        for change, direction in ((self.applied - rotations, -1), (rotations - self.applied, 1)):
            for kept, other, sign in sorted(change):
                # exp(π/4 · (a†_p a_q − a†_q a_p)) = exp(iπ/8 · (X Z…Z Y − Y Z…Z X)) for p < q
                span, forward = (
                    self.modes[min(kept, other) : max(kept, other) + 1],
                    sign * direction * (other - kept) > 0,
                )
                for first, last in ("XY", "YX"):
                    turn = call(_tilt(first + "Z" * (len(span) - 2) + last), *span)
                    circuit.add(turn.inverse() if forward == (first == "X") else turn)
        self.applied = rotations
