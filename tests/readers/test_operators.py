"""Objects of other packages, judged by those packages' own matrices."""

import numpy as np
import pytest
from pauli_matrices import kron_matrix, random_paulis

from qee_compiler.errors import InputError
from qee_compiler.readers import read_hamiltonian

TERMS = random_paulis(4, 3, 9) | {"III": -0.75}


def matrix_read(source):
    return kron_matrix(read_hamiltonian(source).paulis)


def test_qiskit():
    info = pytest.importorskip("qiskit.quantum_info")
    operator = info.SparsePauliOp.from_list(list(TERMS.items()))
    own = info.Operator(operator).reverse_qargs().data
    observable = info.SparseObservable.from_sparse_pauli_op(operator)
    for source in (operator, observable, repr(observable), str(operator.to_list()), info.Operator(operator)):
        assert matrix_read(source) == pytest.approx(own)
    assert matrix_read(repr(operator)) == pytest.approx(own, abs=1e-7)
    assert read_hamiltonian(info.Pauli("-XY")).paulis == {"YX": -1}
    assert matrix_read(info.SparseObservable("I1")) == pytest.approx(np.diag([0, 0, 1, 1]))
    with pytest.raises(InputError, match="terms are missing"):
        read_hamiltonian(repr(info.SparsePauliOp(["XZ"] * 1500, np.arange(1500))))


def test_cirq():
    cirq = pytest.importorskip("cirq")
    for qubits in (cirq.GridQubit.rect(1, 3), cirq.LineQubit.range(3)):
        operator = sum(value * cirq.DensePauliString(label).on(*qubits) for label, value in TERMS.items())
        assert matrix_read(operator) == pytest.approx(operator.matrix(qubits))
    assert matrix_read(format(operator, ".17g")) == pytest.approx(operator.matrix(qubits))
    assert read_hamiltonian(-cirq.Y(qubits[2])).paulis == {"IIY": -1}


def test_pennylane():
    qml = pytest.importorskip("pennylane")
    operator = qml.Hamiltonian(list(TERMS.values()), [qml.pauli.string_to_pauli_word(label) for label in TERMS])
    for source in (operator, operator.pauli_rep, str(operator), repr(operator)):
        assert matrix_read(source) == pytest.approx(qml.matrix(operator, wire_order=range(3)))
    named = 0.5 * qml.X("b") @ qml.Y("a") - qml.Z("b")
    assert matrix_read(named) == pytest.approx(qml.matrix(named))
    with pytest.raises(InputError, match="not a sum of Pauli words"):
        read_hamiltonian(qml.Hermitian(np.eye(2), 0))


def test_openfermion():
    openfermion = pytest.importorskip("openfermion")
    operator = openfermion.QubitOperator("0.5 [X0 Y2] - 0.25 [Z1] + 2 []")
    assert matrix_read(operator) == pytest.approx(openfermion.get_sparse_operator(operator).toarray())
