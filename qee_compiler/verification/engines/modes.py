"""Following Givens rotations between modes, whose signs depend on classical wires, for every input at once.

What has been applied to the modes is kept as D · W. W is a product of π/4 rotations, each forward or backward by a
Boolean function of the input. D is diagonal: a Z on each mode by such a function, and CZ gates that are the same for
every input. A rotation of two qubits is one of fermions if those CZ gates give it just its Jordan-Wigner string.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qee_compiler.verification.engines.gadgets import ZERO, Gadgets
from qee_compiler.verification.engines.reversible import Reversible
from qee_compiler.verification.engines.truth_tables import bits_of
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.result import Floats

_HALF = np.sqrt(np.longdouble(0.5))


class Rotation(NamedTuple):
    """Takes the amplitudes (x, y) of modes first < second to (x + y, y − x)/√2, or the reverse where `backward`."""

    first: int
    second: int
    backward: int


class Modes:
    """With `fermions` any number of them are filled, and otherwise exactly one. The wires are in Jordan-Wigner
    order."""

    def __init__(self, wires: Sequence[int], fermions: bool, block: str) -> None:
        self.places, self.fermions, self.block = {wire: place for place, wire in enumerate(wires)}, fermions, block
        self.z, self.edges = [0] * len(wires), [0] * len(wires)
        self.rotations: list[Rotation] = []

    def take(self) -> list[Rotation]:
        """The rotations since this was last called."""
        taken, self.rotations = self.rotations, []
        return taken

    def check_undone(self, rotations: list[Rotation], one: int) -> None:
        mirrored = [rotation._replace(backward=rotation.backward ^ one) for rotation in reversed(self.take())]
        if mirrored != rotations or any(self.z) or any(self.edges):
            raise Broken("its rotations are not undone exactly", self.block)

    def rotate(self, first: int, second: int, backward: int, one: int) -> None:
        if first > second:
            first, second, backward = second, first, backward ^ one
        strung = (self.edges[first] ^ self.edges[second]) & ~(1 << first | 1 << second)
        if self.fermions and strung != (1 << second) - (2 << first):
            raise Broken("a rotation of two modes lacks their Jordan-Wigner string", self.block)
        self.rotations.append(Rotation(first, second, backward ^ self.z[first] ^ self.z[second]))


class Turning(Reversible):
    """Reversible logic on truth tables, beside the `modes` that are open."""

    def __init__(self, gadgets: Gadgets, size: int) -> None:
        super().__init__(gadgets, 0, (1 << size) - 1)
        self.modes = Modes((), False, "")
        self._directions: dict[str, int | None] = {}

    def open(self, modes: Modes) -> None:
        self.modes, self.quantum = modes, modes.places

    def _gadget(self, name: str, qubits: tuple[int, ...]) -> bool:
        modes = self.modes
        places = [modes.places[wire] for wire in qubits if wire in modes.places]
        if not places:
            return super()._gadget(name, qubits)
        if name in ("z", "cz") and len(places) == 1:
            controls = [self.values[wire] for wire in qubits if wire not in modes.places]
            modes.z[places[0]] ^= controls[0] if controls else self.one
        elif name == "cz" and modes.fermions:
            modes.edges[places[0]] ^= 1 << places[1]
            modes.edges[places[1]] ^= 1 << places[0]
        elif len(places) == len(qubits) == 2 and (backward := self._direction(name)) is not None:
            modes.rotate(places[0], places[1], backward, self.one)
        else:
            return False
        return True

    def _direction(self, name: str) -> int | None:
        if name not in self._directions:
            self._directions[name] = None
            for backward, sine in ((0, _HALF), (self.one, -_HALF)) if self.gadgets.is_small(name) else ():
                wanted, matrix = np.eye(4, dtype=np.longdouble), self.gadgets.matrix(name)
                wanted[1:3, 1:3] = [[_HALF, sine], [-sine, _HALF]]
                if np.abs(matrix - matrix[0, 0] * wanted).max() < ZERO:
                    self._directions[name] = backward
        return self._directions[name]


def distinct_words(rotations: Sequence[Rotation], size: int, inputs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The different rows of directions that these inputs have, and which of them each has."""
    bits = np.zeros((len(inputs), len(rotations) // 8 + 1), np.uint8)
    for column, rotation in enumerate(rotations):
        bits[:, column // 8] |= bits_of(rotation.backward, size)[inputs] << column % 8
    rows, which = np.unique(bits.view(f"V{bits.shape[1]}").ravel(), return_inverse=True)
    return np.unpackbits(rows.view(np.uint8).reshape(len(rows), -1), axis=1, bitorder="little").astype(bool), which


def amplitudes_of(rotations: Sequence[Rotation], words: np.ndarray, modes: int, start: int, inverse: bool) -> Floats:
    """W · e_start for each word, or with `inverse` the same for W's inverse."""
    vectors = np.zeros((modes, len(words)))
    vectors[start] = 1
    columns = list(enumerate(rotations))
    for column, (first, second, _) in reversed(columns) if inverse else columns:
        x, y, sign = vectors[first].copy(), vectors[second], np.where(words[:, column] ^ inverse, -1, 1)
        vectors[first], vectors[second] = (x + sign * y) * float(_HALF), (y - sign * x) * float(_HALF)
    return vectors.T
