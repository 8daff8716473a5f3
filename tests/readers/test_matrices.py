"""Hermitian matrices and their Pauli decomposition."""

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from pauli_matrices import kron_matrix, random_paulis

from qee_compiler.errors import InputError
from qee_compiler.readers import read_hamiltonian

MARKET = "%%MatrixMarket matrix coordinate real "


@pytest.mark.parametrize("qubits", range(1, 7))
@pytest.mark.parametrize("convert", [np.asarray, np.ndarray.tolist, scipy.sparse.csr_array, scipy.sparse.dia_matrix])
def test_decomposition_finds_the_terms_and_no_others(qubits, convert):
    terms = random_paulis(qubits, qubits, 3 * qubits if qubits < 6 else 3)
    assert read_hamiltonian(convert(kron_matrix(terms))).paulis == pytest.approx(terms, abs=1e-14)


def test_qubit_order_last_reverses_the_bits():
    assert read_hamiltonian(kron_matrix({"XYI": 1}), qubit_order="last").paulis == {"IYX": 1}


@pytest.mark.parametrize("letters", ["IXZ", "IXYZ"])
def test_files_round_trip(letters, tmp_path):
    terms = random_paulis(1, 3, 8, letters)
    matrix = kron_matrix(terms)
    np.save(tmp_path / "columns.npy", np.asfortranarray(matrix))
    np.save(tmp_path / "big_endian.npy", matrix.astype(">c16"))
    np.savetxt(tmp_path / "rows.txt", matrix)
    for symmetry in ("general", None):
        scipy.io.mmwrite(tmp_path / f"dense_{symmetry}.mtx", matrix, symmetry=symmetry)
        scipy.io.mmwrite(tmp_path / f"sparse_{symmetry}.mtx", scipy.sparse.coo_array(matrix), symmetry=symmetry)
    for path in tmp_path.iterdir():
        assert read_hamiltonian(path).paulis == pytest.approx(terms, abs=1e-14), path.name


def test_integers_patterns_and_zero():
    assert read_hamiltonian(np.array([[200, 255], [255, 0]], np.uint8)).paulis == {"I": 100, "X": 255, "Z": 100}
    assert read_hamiltonian("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1").paulis == {"X": 1}
    assert read_hamiltonian(np.zeros((4, 4))).qubits == 2


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (np.array([[1, 2], [3, 4]]), r"not Hermitian: entry \[1, 0\] is 3"),
        (np.array([[1e8, 1j], [1j, 1e8]]), "not Hermitian"),
        (np.eye(3), "3 rows"),
        (np.ones(4), "not a square matrix"),
        (np.array([[np.nan, 0], [0, 1]]), "not finite"),
        (MARKET + "general\n2 2 2\n1 1 1", "2 entries are declared and 1 listed"),
        (MARKET + "general\n2 2 1\n0 0 1", "line 3: rows and columns are counted from 1"),
        (MARKET + "general\n2 2 1\n1 1 1,5", "line 3.*not a row"),
        (MARKET + "symmetric\n2 2 2\n1 2 1\n2 1 1", "both triangles"),
        (MARKET + "skew-symmetric\n2 2 1\n2 1 1", "not Hermitian"),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(InputError, match=cause):
        read_hamiltonian(source)


def test_npy_is_neither_unpickled_nor_trusted_for_its_size(tmp_path):
    path = tmp_path / "h.npy"
    np.save(path, np.array([{"Z": 1}]))
    with pytest.raises(InputError, match="pickled"):
        read_hamiltonian(path)
    with path.open("wb") as file:
        np.lib.format.write_array_header_1_0(file, {"descr": "<f8", "fortran_order": False, "shape": (2**20, 2**20)})
    with pytest.raises(InputError, match="not a whole"):
        read_hamiltonian(path)
