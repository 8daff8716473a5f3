"""The canonical form of a Pauli sum."""

import numpy as np
import pytest

from qee_compiler.model.hamiltonian import Hamiltonian


@pytest.mark.parametrize("qubits", [1, 5, 32, 33])
def test_rows_are_merged_and_sorted(qubits):
    random = np.random.default_rng(qubits)
    codes = random.integers(4, size=(40, qubits), dtype=np.uint8)[random.integers(40, size=100)]
    weights, sums = random.integers(-2, 3, size=100).astype(float), {}
    for row, weight in zip(map(tuple, codes.tolist()), weights):
        sums[row] = sums.get(row, 0) + weight
    h = Hamiltonian.from_terms(codes, weights)
    assert h.identity == sums.pop((0,) * qubits, 0)
    assert list(zip(map(tuple, h.codes.tolist()), h.coefficients)) == sorted(item for item in sums.items() if item[1])


def test_the_digest_follows_the_operator_alone():
    digest = Hamiltonian.from_labels({"XY": 0.5, "ZI": -1}).digest()
    assert Hamiltonian.from_labels({"ZI": -1, "II": 0, "XY": 0.5}).digest() == digest
    assert Hamiltonian.from_labels({"YX": 0.5, "ZI": -1}).digest() != digest
    assert Hamiltonian.from_labels({"XY": 0.5, "ZI": -1, "II": 1}).digest() != digest
