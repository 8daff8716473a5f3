"""Finding the molecule whose Jordan-Wigner transform a Pauli sum is."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.integrals import Integrals
from qee_compiler.model.molecule import Molecule
from qee_compiler.reference.subspace import flips_of, restricted

AGREEMENT = 1e-10  # of the 1-norm
_MOST_QUBITS = 62


@lru_cache(maxsize=2)
def as_molecule(h: Hamiltonian) -> Molecule | None:
    """With real integrals that are the same for both spins, and those alternating; None if there is none.

    The integrals are H's matrix elements among the states of at most two electrons. They count only if they give H
    back to within AGREEMENT.
    """
    if isinstance(h, Molecule):
        return h
    if h.qubits % 2 or h.qubits > _MOST_QUBITS or (h.sector and h.sector.blocked) or not len(h.coefficients):
        return None
    size, flips = h.qubits // 2, flips_of(h)
    up = 1 << h.qubits - 1 - 2 * np.arange(size)

    def among(states: np.ndarray) -> np.ndarray:
        places = np.argsort(np.argsort(states))
        return restricted(flips, np.sort(states), h.qubits).toarray().real[np.ix_(places, places)]

    empty, identity = among(np.zeros(1, np.int64))[0, 0], np.eye(size)
    one_body = among(up) - empty * identity
    signs = np.where(np.greater.outer(np.arange(size), np.arange(size)), -1, 1).ravel()  # of a†_p↑ a†_r↓ |0⟩
    pairs = among(np.add.outer(up, up >> 1).ravel()) * np.outer(signs, signs)
    pairs -= empty * np.eye(size**2) + np.kron(one_body, identity) + np.kron(identity, one_body)
    pairs[np.abs(pairs) < 1e-15 * h.one_norm] = 0
    integrals = Integrals.from_tensor(h.identity + empty, one_body, pairs.reshape((size,) * 4).transpose(0, 2, 1, 3))
    symmetric = Integrals(integrals.core, one_body, (integrals.two_body + integrals.two_body.T) / 2)
    molecule = Molecule(symmetric, h.sector, h.notes, h.warnings)
    codes, weights = np.vstack([h.codes, molecule.codes]), np.append(h.coefficients, -molecule.coefficients)
    difference = Hamiltonian.from_terms(codes, weights).one_norm + abs(h.identity - molecule.identity)
    return molecule if difference <= AGREEMENT * h.one_norm else None
