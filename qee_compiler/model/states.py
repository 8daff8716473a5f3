"""The state whose energy is measured. Qubit 0 is the first character of a label and the most significant bit."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler.model.sector import Sector

_MOST_SUPERPOSED = 20  # + and - characters in a product state that is written out as amplitudes


@dataclass(frozen=True)
class ProductState:
    """Each qubit in |0⟩, |1⟩, |+⟩ or |−⟩."""

    label: str


@dataclass(frozen=True, eq=False)
class Amplitudes:
    """Σ_k values[k] · |indices[k]⟩, normalised, with non-zero values only."""

    qubits: int
    indices: tuple[int, ...]
    values: NDArray[np.complex128]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Amplitudes):
            return NotImplemented
        same_support = (self.qubits, self.indices) == (other.qubits, other.indices)
        return same_support and np.array_equal(self.values, other.values)

    def __hash__(self) -> int:
        return hash((self.qubits, self.indices))


@dataclass(frozen=True)
class CircuitState:
    """What an OpenQASM file, or a Qiskit circuit, prepares from |0…0⟩."""

    path: Any


State = ProductState | Amplitudes | CircuitState


def as_amplitudes(state: State) -> Amplitudes | None:
    """The state's non-zero amplitudes; None for a circuit, and for a product state with over a million."""
    if isinstance(state, Amplitudes):
        return state
    if isinstance(state, CircuitState) or sum(map(state.label.count, "+-")) > _MOST_SUPERPOSED:
        return None
    indices, values = [int(re.sub("[+-]", "0", state.label), 2)], np.ones(1, complex)
    for bit, character in enumerate(reversed(state.label)):
        if character in "+-":
            indices += [index | 1 << bit for index in indices]
            values = np.concatenate([values, values if character == "+" else -values])
    return Amplitudes(len(state.label), tuple(indices), (values / math.sqrt(len(values))).astype(complex))


def in_sector(state: State, sector: Sector | None) -> bool:
    """Whether the state is known to lie in the sector."""
    if sector is None or isinstance(state, CircuitState):
        return False
    if isinstance(state, ProductState):
        return set(state.label) <= {"0", "1"} and all(sector.holds([int(state.label, 2)]))
    return all(sector.holds(state.indices))


def reversed_state(state: ProductState | Amplitudes) -> ProductState | Amplitudes:
    """With its qubits in the opposite order."""
    if isinstance(state, ProductState):
        return ProductState(state.label[::-1])
    indices = [int(f"{index:0{state.qubits}b}"[::-1], 2) for index in state.indices]
    order = sorted(range(len(indices)), key=indices.__getitem__)
    return Amplitudes(state.qubits, tuple(indices[place] for place in order), state.values[order])
