"""Reversible classical circuits that take short addresses to the bit strings of a sparse state.

They are found backwards, by shrinking the set of strings. Qubits are numbered, with 0 the first of a string.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qee_compiler.ir import Builder, Qubit, register

from .lookup import Integers, flip, lookup, lookup_ands

Bits = NDArray[np.bool_]

_BATCH = 64  # strings steered to their addresses in one round
_CROWD = 8192  # with more strings left than this, a round takes all it can, so that rounds are few


def _bits(numbers: Sequence[int], width: int) -> Bits:
    """One row for each number, most significant first."""
    size = (width + 7) // 8
    packed = np.frombuffer(b"".join(int(number).to_bytes(size) for number in numbers), np.uint8)
    return np.unpackbits(packed.reshape(len(numbers), size), axis=1)[:, 8 * size - width :].view(bool)


def _picked(qubits: Sequence[Qubit], row: Bits) -> list[Qubit]:
    return [qubits[place] for place in np.flatnonzero(row).tolist()]


class _Basis:
    """Bit vectors in reduced echelon form over GF(2). The lowest `carried` bits go along but are never pivots."""

    def __init__(self, carried: int = 0) -> None:
        self.carried = carried
        self.vectors: dict[int, int] = {}  # by the place of the pivot bit
        self.pivots = 0

    def reduce(self, vector: int) -> int:
        while hit := vector & self.pivots:
            vector ^= self.vectors[hit.bit_length() - 1]
        return vector

    def add(self, vector: int) -> bool:
        """Whether the vector was independent of those before it."""
        vector = self.reduce(vector)
        pivot = vector.bit_length() - 1
        if pivot < self.carried:
            return False
        self.vectors = {place: old ^ vector if old >> pivot & 1 else old for place, old in self.vectors.items()}
        self.vectors[pivot] = vector
        self.pivots |= 1 << pivot
        return True


@dataclass(frozen=True, eq=False)
class AffineSpan:
    """Every string is `offset` XOR the directions of those `free` qubits that are 1 in it."""

    free: list[int]
    directions: Bits  # what each free qubit flips among the others
    offset: Bits
    strings: Bits  # on the free qubits

    @classmethod
    def of(cls, indices: Sequence[int], qubits: int) -> AffineSpan:
        basis = _Basis()
        for index in indices:
            if len(basis.vectors) < qubits:
                basis.add(index ^ indices[0])
        pivots = sorted(basis.vectors, reverse=True)
        free = [qubits - 1 - pivot for pivot in pivots]
        directions = _bits([basis.vectors[pivot] ^ 1 << pivot for pivot in pivots], qubits)
        return cls(free, directions, _bits([basis.reduce(indices[0])], qubits)[0], _bits(indices, qubits)[:, free])

    def write(self, circuit: Builder, system: Sequence[Qubit]) -> None:
        for qubit, direction in zip(self.free, self.directions):
            flip(circuit, system[qubit], _picked(system, direction))
        flip(circuit, None, _picked(system, self.offset))


@dataclass(frozen=True, eq=False)
class _Round:
    """CNOTs from the rest steer some strings to unused addresses, and a lookup there clears their rest."""

    steering: dict[int, int]  # for a qubit of the rest, what it XORs into the address
    addresses: Integers
    rests: Bits


@dataclass(frozen=True, eq=False)
class Addressing:
    """A permutation that takes addresses[i] on the qubits `address`, with 0 on `rest`, to string i."""

    address: list[int]
    rest: list[int]
    addresses: Integers
    rounds: list[_Round]

    @classmethod
    def of(cls, span: AffineSpan, bits: int) -> Addressing:
        # The most even qubits tell the most strings apart.
        order = np.argsort(np.abs(span.strings.mean(axis=0) - 0.5), kind="stable")
        address, rest = np.sort(order[:bits]), np.sort(order[bits:])
        addresses = span.strings[:, address] @ (1 << np.arange(bits, dtype=np.int64)[::-1])
        rounds = _clear(addresses, np.ascontiguousarray(span.strings[:, rest]), bits)
        return cls([span.free[place] for place in address], [span.free[place] for place in rest], addresses, rounds)

    @property
    def ands(self) -> int:
        return sum(lookup_ands(step.addresses, len(self.address)) for step in self.rounds)

    @property
    def work(self) -> int:
        return len(self.address) - 1 if self.rounds else 0

    def write(self, circuit: Builder, system: Sequence[Qubit]) -> None:
        address, rest = [system[qubit] for qubit in self.address], [system[qubit] for qubit in self.rest]
        for step in reversed(self.rounds):
            targets = [_picked(rest, row) for row in step.rests]
            lookup(circuit, address, step.addresses.tolist(), targets.__getitem__, register("wk", self.work))
            for place, shift in step.steering.items():
                flip(circuit, rest[place], _picked(address, _bits([shift], len(address))[0]))


def _clear(addresses: Integers, rests: Bits, bits: int) -> list[_Round]:
    """Rounds after which every rest is 0, and `addresses`, changed in place, are distinct and as low as can be.

    A string whose rest is 0 is never moved again: it controls no CNOT, and no later lookup has its address.
    """
    rounds = []
    unfinished = rests.any(axis=1)
    left, rests = np.flatnonzero(unfinished), rests[unfinished]
    vacant = np.setdiff1d(np.arange(2**bits), addresses[~unfinished])[: len(left)]
    while len(left):
        steering, chosen = _steer(addresses[left[: 2 * _BATCH]], rests, vacant, bits)
        for place, shift in steering.items():
            addresses[left[rests[:, place]]] ^= shift
        here = addresses[left]
        # Other strings land on vacant addresses by chance, and taking them too may cost fewer ANDs each.
        landed, _, firsts = np.intersect1d(vacant, here, return_indices=True)
        steered = vacant[: len(chosen)]
        if len(left) > _CROWD or lookup_ands(landed, bits) * len(chosen) <= lookup_ands(steered, bits) * len(landed):
            chosen = firsts
        step = _Round(steering, here[chosen], rests[chosen])
        hit = np.flatnonzero(np.isin(here, step.addresses))
        rests[hit] ^= step.rests[np.searchsorted(step.addresses, here[hit])]
        left, rests = np.delete(left, chosen), np.delete(rests, chosen, axis=0)
        vacant = np.setdiff1d(vacant, step.addresses, assume_unique=True)
        rounds.append(step)
    return rounds


def _steer(addresses: Integers, rests: Bits, vacant: Integers, bits: int) -> tuple[dict[int, int], Integers]:
    """A linear map that takes strings with independent rests to the first vacant addresses, and those strings."""
    basis = _Basis(carried=bits)
    chosen: list[int] = []
    for row, address in enumerate(addresses.tolist()):
        rest = int.from_bytes(np.packbits(rests[row], bitorder="little").tobytes(), "little")
        if basis.add(rest << bits | address ^ int(vacant[len(chosen)])):
            chosen.append(row)
        if len(chosen) == min(_BATCH, rests.shape[1]):
            break
    return {pivot - bits: vector % 2**bits for pivot, vector in basis.vectors.items()}, np.array(chosen)
