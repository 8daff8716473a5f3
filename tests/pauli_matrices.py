"""Matrices built the slow, plain way, to judge the readers and the spectra by. Qubit 0 is the most significant bit."""

from functools import reduce

import numpy as np

PAULI = {
    "I": np.eye(2),
    "X": np.array([[0, 1], [1, 0]]),
    "Y": np.array([[0, -1j], [1j, 0]]),
    "Z": np.diag([1, -1]),
}


def kron_matrix(paulis):
    return sum(value * reduce(np.kron, [PAULI[letter] for letter in label]) for label, value in paulis.items())


def random_paulis(seed, qubits, terms, letters="IXYZ"):
    """Random labels and weights of either sign. The last qubit is always acted on."""
    random = np.random.default_rng(seed)
    labels = ["".join(random.choice(list(letters), qubits)) for _ in range(terms)] + ["I" * (qubits - 1) + "Z"]
    return {label: float(random.normal()) for label in labels}


def annihilators(modes):
    lower = np.array([[0, 1], [0, 0]])
    return [reduce(np.kron, [PAULI["Z"]] * p + [lower] + [PAULI["I"]] * (modes - p - 1)) for p in range(modes)]


def fermion_matrix(core, one_body, two_body):
    """core + Σ h_pq a†_p a_q + ½ Σ (pq|rs) a†_p a†_r a_s a_q, over spin orbitals."""
    a = np.array(annihilators(len(one_body)), dtype=float)
    pairs = np.einsum("sij,qjk->sqik", a, a, optimize=True)  # a_s a_q
    one = np.einsum("pq,pji,qjk->ik", one_body, a, a, optimize=True)
    two = np.einsum("pqrs,rpji,sqjk->ik", two_body, pairs, pairs, optimize=True)
    return core * np.eye(len(one)) + one + two / 2
