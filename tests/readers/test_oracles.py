from pathlib import Path

import numpy as np
import pytest
from qiskit import qasm3
from qiskit.quantum_info import Operator
from scipy.linalg import logm

import qee_compiler as qee

EXAMPLES = Path(__file__).parents[2] / "examples"
ENCODING, UNITARY = EXAMPLES / "block_encoding.qasm", EXAMPLES / "rotation.qasm"


def matrix(path):
    return Operator(qasm3.load(path)).reverse_qargs().data


def written(tmp_path, body, qubits=1):
    (path := tmp_path / "u.qasm").write_text(f'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[{qubits}] q;\n{body}\n')
    return path


def keeps_the_promise(oracle, h, epsilon, level, **options):
    """Against the matrix that Qiskit finds, so that the importer does not judge itself."""
    values, vectors = np.linalg.eigh(h)
    circuit = qee.compile(oracle, epsilon, state=vectors[:, 0], **options)
    result = qee.verify(circuit, h, level=level)
    near = np.abs(result.distribution.energies - values[0]) <= epsilon
    return (
        result.passed and result.distribution.probabilities[near].sum() >= 0.95 and qee.verify(circuit, oracle).passed
    )


@pytest.mark.parametrize("options", [{}, {"dialect": "adaptive"}])
def test_a_block_encoding_that_is_not_hermitian(options):
    whole = matrix(ENCODING)
    assert not np.allclose(whole, whole.conj().T, atol=0.1)
    assert np.allclose(1.25 * whole[:2, :2], [[0.75, 0.5j], [-0.5j, -0.75]])
    assert keeps_the_promise(qee.BlockEncoding(ENCODING, 1, 1.25), 1.25 * whole[:2, :2], 0.2, "simulation", **options)


def test_a_unitary_with_a_global_phase_and_a_negative_eigenphase():
    h = logm(matrix(UNITARY)) / 1j
    assert np.linalg.eigvalsh(h)[0] < -0.5 and np.trace(h).real == pytest.approx(-0.8)
    assert keeps_the_promise(qee.Unitary(UNITARY, 1.2), h, 0.3, "simulation")


@pytest.mark.parametrize(("angle", "norm", "epsilon"), [(0.02, 0.016, 0.001), (4.0, 3.05, 0.1)])
def test_norms_from_tiny_to_near_pi(angle, norm, epsilon, tmp_path):
    path = written(tmp_path, f"gphase({-angle / 4}); rx({angle}) q[0];")
    assert keeps_the_promise(qee.Unitary(path, norm), logm(matrix(path)) / 1j, epsilon, "blocks")


def test_the_papers_method_takes_an_oracle():
    result = qee.run(qee.BlockEncoding(ENCODING, 1, 1.25), 0.2, 0.2, method="paper")
    assert abs(result.energy + np.hypot(0.75, 0.5)) <= 0.2


def test_the_calls_to_u_are_those_in_the_circuit():
    circuit = qee.compile(qee.Unitary(UNITARY, 1.2), 0.3, stop_after="fourier")
    calls = sum(uses * sum(bool(c.controls) for c in block.calls()) for block, uses in circuit.program.uses.items()
                if block.name.startswith("logarithm"))  # fmt: skip
    assert circuit.report.unitary_calls == calls > circuit.report.queries


def test_exact_gates_stay_exact(tmp_path):
    path = written(tmp_path, "h q[0]; t q[1]; ccx q[0], q[1], q[2]; tdg q[1]; h q[0];", 3)
    program = qee.compile(qee.BlockEncoding(path, 1, 1.0), 0.3).program
    assert not program.errors.get("oracle")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: qee.Unitary(UNITARY, 0.5), "above --norm"),
        (lambda: qee.Unitary(UNITARY, 3.2), "past the limit"),
        (lambda: qee.Unitary(UNITARY, float("nan")), "--norm is nan"),
        (lambda: qee.BlockEncoding(UNITARY, 1, 1.0), "not Hermitian"),
        (lambda: qee.BlockEncoding(ENCODING, 2, 1.0), "leaves none"),
        (lambda: qee.BlockEncoding(ENCODING, -1, 1.0), "--ancillas is -1"),
        (lambda: qee.BlockEncoding(ENCODING, 1, 0.0), "--subnormalization is 0"),
    ],
)
def test_a_false_claim_is_refused(make, cause):
    with pytest.raises(qee.InputError, match=cause):
        qee.estimate(make(), 0.1)


def test_a_large_oracle_compiles_unchecked_and_is_never_passed(tmp_path):
    oracle = qee.Unitary(written(tmp_path, "for int i in [0:11] { rz(0.1) q[i]; }", 12), 0.7)
    circuit = qee.compile(oracle, 0.3)
    assert any("too large to check" in note for note in circuit.report.notes)
    assert qee.verify(circuit, oracle).verdict == "not verified"
