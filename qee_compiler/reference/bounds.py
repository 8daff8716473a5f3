"""Bounds on a spectrum that take time linear in the Hamiltonian's size, however many qubits it has."""

import math

import numpy as np
from numpy.typing import NDArray

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.numerics.amplitudes import walsh
from qee_compiler.reference.spectrum import matrix

_DIAGONAL_QUBITS = 20


def spectral_bounds(h: Hamiltonian) -> tuple[float, float]:
    """An interval that holds every eigenvalue of H less its identity term, in every sector.

    H is split into parts whose extremes are known: clusters of a few neighbouring qubits, or all the diagonal
    terms, and single terms for the rest. The extremes of the parts add.
    """
    if not len(h.coefficients):
        return 0.0, 0.0
    intervals = [_by_clusters(h)] + ([_by_diagonal(h)] if h.qubits <= _DIAGONAL_QUBITS else [])
    low, high = max(low for low, _ in intervals), min(high for _, high in intervals)
    # Outward to a coarse grid, so that the solver's rounding neither breaks the bound nor changes the circuit.
    norm, grain = h.one_norm, h.one_norm / 4093
    return max(-norm, grain * math.floor(low / grain - 1e-3)), min(norm, grain * math.ceil(high / grain + 1e-3))


def _with_rest(h: Hamiltonian, covered: NDArray[np.bool_], low: float, high: float) -> tuple[float, float]:
    rest = float(np.abs(h.coefficients[~covered]).sum())
    return low - rest, high + rest


def _by_diagonal(h: Hamiltonian) -> tuple[float, float]:
    diagonal = np.count_nonzero(h.codes & 1, axis=1) == 0
    coefficients = np.zeros(2**h.qubits)
    coefficients[(h.codes[diagonal] >> 1) @ (1 << np.arange(h.qubits))] = h.coefficients[diagonal]
    values = walsh(coefficients)
    return _with_rest(h, diagonal, float(values.min()), float(values.max()))


def _by_clusters(h: Hamiltonian) -> tuple[float, float]:
    size = 8 if h.qubits <= 128 else 5
    acts = h.codes != 0
    first, last = acts.argmax(axis=1) // size, (h.qubits - 1 - acts[:, ::-1].argmax(axis=1)) // size
    local = first == last
    low = high = 0.0
    for cluster in np.unique(first[local]):
        terms = local & (first == cluster)
        part = Hamiltonian.from_terms(h.codes[terms, cluster * size : (cluster + 1) * size], h.coefficients[terms])
        values = np.linalg.eigvalsh(matrix(part).toarray())
        low, high = low + float(values[0]), high + float(values[-1])
    return _with_rest(h, local, low, high)
