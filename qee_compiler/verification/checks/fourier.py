"""How far the readout circuit is from a phase ramp and the Fourier transform, up to phases on its outputs.

Each qubit is turned under the control of qubits that are finished, and then is finished itself. So its gates are
one-qubit words, each between X gates for a set of those controls, and each word has an ideal Rz to be compared with.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from qee_compiler.verification.engines.gadgets import PI, Gadgets, Matrix
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.text.netlist import Op

Piece = tuple[frozenset[int], Matrix]


def fourier_error(gadgets: Gadgets, ops: Sequence[Op], coupled: int, ramp: Fraction, block: str) -> float:
    """For `ramp` turns for each unit of z, where the qubits of ptr above the first `coupled` start as |0⟩."""
    gates = gadgets.netlist.expand(ops, gadgets.is_word)
    pieces, hadamard = _pieces(gadgets, gates, block), gadgets.matrix("h")
    error = gadgets.rounding(gates)
    for position, own in enumerate(pieces):
        *turns, (parity, last) = own
        if parity or (position >= coupled and turns):
            raise Broken(f"the controls of ptr[{position}] do not pair up", block)
        if position >= coupled:
            error += 2 * np.sin(np.arcsin(min(1, abs((hadamard @ last)[1, 0]))) / 2)
            continue
        # A controlled phase of 2h turns is Rz(h), and Rz(−h) between CNOTs, up to a phase on its control.
        wanted = {
            frozenset([other]): -Fraction(1, 2 ** (other - position + 2)) for other in range(position + 1, len(pieces))
        }
        wanted[frozenset()] = ramp * 2**position - sum(wanted.values())
        for parity, matrix in (*turns, (frozenset(), hadamard @ last)):
            error += _distance(matrix, wanted.pop(parity, Fraction(0)))
        error += sum(_distance(np.eye(2), angle) for angle in wanted.values())
    return float(error)


def _pieces(gadgets: Gadgets, gates: Sequence[Op], block: str) -> list[list[Piece]]:
    positions = {wire: position for position, wire in enumerate(gadgets.netlist.wires("ptr"))}
    identity = np.eye(2, dtype=np.clongdouble)
    pieces: list[list[Piece]] = [[(frozenset(), identity)] for _ in positions]
    finished = set()
    for op in gates:
        *controls, target = (positions[wire] for wire in op.qubits)
        is_known = gadgets.is_word(op) or (op.name == "cx" and controls[0] > target)
        if not is_known or target in finished:
            raise Broken(f"its {op.name} on ptr[{target}] is out of place in a Fourier transform", block)
        parity, matrix = pieces[target][-1]
        if not controls:
            pieces[target][-1] = parity, gadgets.matrix(op.name) @ matrix
            continue
        finished.update(controls)
        if matrix is identity:
            pieces[target].pop()
        pieces[target].append((parity ^ {controls[0]}, identity))
    return pieces


def _distance(matrix: Matrix, turns: Fraction) -> float:
    """In the operator norm, from Rz(2π·turns), for the best global phase."""
    angle = 2 * PI * np.longdouble(round(turns % 1 * 2**63)) / 2**63
    (a, b), (c, d) = matrix[0], matrix[1] * np.exp(-1j * angle)
    sine = np.sqrt(abs(a - d) ** 2 / 4 + (abs(b) ** 2 + abs(c) ** 2) / 2)  # of half the eigenphases' gap
    return float(2 * np.sin(np.arcsin(min(1, sine)) / 2))
