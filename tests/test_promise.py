"""The promise, judged by simulating the emitted text gate by gate."""

import math
import re

import numpy as np
import pytest
from forcing import forced
from pauli_matrices import kron_matrix, random_paulis

import qee_compiler as qee


def simulated(circuit, source):
    result = qee.verify(circuit.qasm, source, level="simulation")
    assert result.passed, result.reason
    return result


def chance_within(result, energy, epsilon):
    return result.distribution.probabilities[np.abs(result.distribution.energies - energy) <= epsilon].sum()


@pytest.mark.parametrize("omega", [0.25, 0.5, 0.1, 0.62])
def test_the_papers_example_gives_its_plotted_probabilities(omega):
    options = {"method": "paper", "pointer_qubits": 2, "time": 2 * math.pi, "state": "+"}
    circuit = qee.compile({"X": omega}, delta=0.01, **options)
    outcomes = simulated(circuit, {"X": omega}).distribution
    distance = np.arange(4) - 4 * omega
    assert np.abs(outcomes.probabilities - (np.sinc(distance) / np.sinc(distance / 4)) ** 2).max() < 0.01
    assert np.allclose(outcomes.energies, np.arange(4) / 4)


@pytest.mark.parametrize(("qubits", "seed"), [(1, 0), (1, 1), (1, 2), (2, 3), (2, 4), (3, 5)])
def test_random_hamiltonians(qubits, seed):
    """Simulation passes a file only for all its eigenstates. Numpy's bottom, middle and top ones are read as well."""
    paulis = random_paulis(seed, qubits, 3) | {"I" * qubits: 1.7, "Y" + "I" * (qubits - 1): -0.45}
    values, vectors = np.linalg.eigh(kron_matrix(paulis))
    weights = {0: 0.5, len(values) // 2: 0.2, len(values) - 1: 0.3} if qubits > 1 else {0: 0.7, 1: 0.3}
    state = sum(math.sqrt(weight) * vectors[:, level] for level, weight in weights.items())
    epsilon = (values[-1] - values[0]) / (13 if qubits < 3 else 7)
    circuit = qee.compile(paulis, epsilon, state=state, dialect=("portable", "adaptive")[seed % 2])
    result = simulated(circuit, paulis)
    assert result.success_probability >= 0.95
    assert all(chance_within(result, values[level], epsilon) >= 0.95 * weight for level, weight in weights.items())


@pytest.mark.parametrize(
    "design",
    [lambda d: d.directed and d.trim == 3, lambda d: d.directed and d.trim == 5, lambda d: d.padding == 0],
    ids=["trim-3", "trim-5", "unpadded"],
)
def test_eigenvalues_at_exactly_alpha(design):
    circuit = forced({"Z": -0.7}, 0.05, 0.01, design=design, state="+")
    result = simulated(circuit, {"Z": -0.7})
    assert min(chance_within(result, energy, 0.05) for energy in (-0.7, 0.7)) >= 0.99 / 2


@pytest.mark.parametrize(
    ("terms", "epsilon", "state", "energy"),
    [
        ("-0.5 [X0 X1] + -0.3 [Y0 Y1] + -0.2 [Z0 Z1]", 0.05, "ground", -0.6),
        ("-0.5 [X0 X1] + -0.3 [Y0 Y1] + -0.2 [Z0 Z1]", 0.05, "eigen:3", 1),
        ("-75 [] + 4 [Z0] + 3 [X0]", 0.3, "ground", -80),
        ("75 [] + 4 [Z0] + 3 [X0]", 0.3, "eigen:1", 80),
        ("-0.7 [Z0]", 5, "0", -0.7),
        ("1 [Z0] + 0.25 [Z1]", 0.1, "10", -0.75),
        ("1000 [Z0] + 1000 [Z1] + 0.01 [Z0 Z1]", 0.001, "11", -1999.99),
        ("1.5 []", 0.1, None, 1.5),
    ],
)
def test_known_energies(terms, epsilon, state, energy):
    result = qee.run(terms, epsilon, state=state)
    assert result.verification.passed
    assert abs(result.energy - energy) <= epsilon
    assert chance_within(result.verification, energy, epsilon) >= 0.95


def test_a_state_from_a_circuit(tmp_path):
    (tmp_path / "state.qasm").write_text('OPENQASM 3; include "stdgates.inc"; qubit[2] q; rx(-0.9) q[0]; x q[1];')
    terms = {"ZI": math.cos(0.9), "YI": math.sin(0.9), "IZ": 0.4}
    circuit = qee.compile(terms, 0.2, state=tmp_path / "state.qasm")
    assert chance_within(simulated(circuit, terms), 0.6, 0.2) >= 0.95


def test_an_energy_outside_the_users_range_is_not_given_as_the_result():
    terms = {"Z": 1.0, "X": 0.5}
    inside = qee.run(terms, 0.02, energy_range=(-1.2, -1.0))
    assert abs(inside.energy + math.hypot(1, 0.5)) <= 0.02
    with pytest.raises(qee.InputError, match=re.escape("--energy-range")):
        qee.run(terms, 0.02, energy_range=(-1.2, -1.0), state="eigen:1")
