"""π/4 Givens rotations between modes, in 2 T gates each."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from qee_compiler.ir import Block, Builder, Gate, Qubit, call

from ..gadgets import controlled_h
from .sign_tables import fanned, marked


def _rotation() -> Block:
    circuit = Builder()
    with circuit.within(Gate("cx", ("q0", "q1"))):
        circuit.gate("cz", "q1", "q0")
        controlled_h(circuit, "q1", "q0")
    return circuit.block("mix", "|10> to |10> - |01> and |01> to |10> + |01>, leaving |00> and |11> alone")


MIX = _rotation()


class Fermions:
    """Rotates Jordan-Wigner modes that need not be neighbours.

    The string of Z between two modes comes from CZ gates, which stay in place afterwards: they are diagonal, and the
    mirror image of the circuit removes them. `edges` has those applied so far.
    """

    def __init__(self, qubits: Sequence[Qubit]) -> None:
        self.qubits, self.edges, self.last = qubits, np.zeros((len(qubits),) * 2, bool), (0, 0)

    def rotate(self, circuit: Builder, other: int, middle: int) -> None:
        places = np.arange(len(self.qubits))
        between = (min(other, middle) < places) & (places < max(other, middle))
        wrong = self.edges[other] ^ self.edges[middle] ^ between
        wrong[[other, middle]] = False
        # An edge within the last pair is free to change, so words that alternate about one middle settle down.
        free = wrong & (places == self.last[0]) & (middle == self.last[1])
        for end, changes in ((middle, free), (other, wrong & ~free)):
            circuit.add(*fanned(self.qubits[end], marked(self.qubits, changes), "Z"))
            self.edges[end] ^= changes
            self.edges[:, end] ^= changes
        circuit.add(call(MIX, self.qubits[other], self.qubits[middle]))
        self.last = other, middle
