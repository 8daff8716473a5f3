import numpy as np
import pytest
from pauli_matrices import kron_matrix, random_paulis

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.reference.bounds import spectral_bounds


@pytest.mark.parametrize(
    ("qubits", "letters"), [(1, "IXYZ"), (3, "IXYZ"), (9, "IIIIZZX"), (9, "IIIIIIIXYZ"), (9, "IZ")]
)
def test_the_bounds_hold_the_spectrum(qubits, letters):
    paulis = random_paulis(qubits, qubits, 12, letters)
    h = Hamiltonian.from_labels(paulis)
    values = np.linalg.eigvalsh(kron_matrix(paulis)) - h.identity
    low, high = spectral_bounds(h)
    assert -h.one_norm <= low <= values[0] + 1e-12 and values[-1] - 1e-12 <= high <= h.one_norm


def test_a_long_chain_is_bounded_well_inside_its_one_norm():
    bonds = {"I" * site + "ZZ" + "I" * (98 - site): -1.0 for site in range(99)}
    fields = {"I" * site + "X" + "I" * (99 - site): -0.7 for site in range(100)}
    low, high = spectral_bounds(Hamiltonian.from_labels(bonds | fields))
    assert -120 < low < -111.9466547 and 111.9466547 < high < 120  # ±111.9466547 by free fermions; the 1-norm is 169
