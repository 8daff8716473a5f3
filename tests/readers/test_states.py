"""Initial states."""

import itertools
from functools import reduce
from pathlib import Path

import numpy as np
import pytest
from pauli_matrices import kron_matrix, random_paulis

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.sector import Sector
from qee_compiler.model.states import CircuitState, ProductState, as_amplitudes, in_sector
from qee_compiler.readers import read_hamiltonian
from qee_compiler.readers.states import resolve_state, shots_needed
from qee_compiler.reference import spectrum
from qee_compiler.reference.mean_field import low_energy_label

EXAMPLES = Path(__file__).parents[2] / "examples"
KETS = {"0": [1, 0], "1": [0, 1], "+": [0.5**0.5, 0.5**0.5], "-": [0.5**0.5, -(0.5**0.5)]}
FIELDS = Hamiltonian.from_labels({"ZI": 1, "IZ": 0.25})


def ket(label):
    return reduce(np.kron, [KETS[character] for character in label])


def vector_of(state):
    amplitudes = as_amplitudes(state)
    vector = np.zeros(2**amplitudes.qubits, complex)
    vector[list(amplitudes.indices)] = amplitudes.values
    return vector


@pytest.mark.parametrize(
    ("spec", "energy"),
    [("10", -0.75), ("|10>", -0.75), ("ground", -1.25), ("eigen:2", 0.75), ([0, 0, 1, 0], -0.75), ({"10": 1j}, -0.75)],
)
def test_qubit_zero_comes_first(spec, energy):
    assert spectrum.decompose(FIELDS, as_amplitudes(resolve_state(spec, 2, FIELDS)[0]))[0] == pytest.approx([energy])


def test_product_states_as_amplitudes():
    assert vector_of(resolve_state("+-01-", 5, None)[0]) == pytest.approx(ket("+-01-"))
    assert as_amplitudes(ProductState("1" + "0" * 98 + "-")).indices == (2**99, 2**99 + 1)
    assert as_amplitudes(ProductState("+" * 100)) is None


def test_vectors_are_normalised_and_kept_sparse(tmp_path):
    np.save(tmp_path / "v.npy", [0, 3, 0, -4j])
    state, description = resolve_state(tmp_path / "v.npy", 2, None)
    assert state.indices == (1, 3)
    assert state.values == pytest.approx([0.6, -0.8j])
    assert "norm 5" in description
    assert resolve_state({"1" * 100: 1, "0" * 100: 1}, 100, None)[0].indices == (0, 2**100 - 1)


def test_a_circuit_is_passed_on(tmp_path):
    (tmp_path / "s.qasm").write_text("OPENQASM 3;")
    state = resolve_state(str(tmp_path / "s.qasm"), 2, None)[0]
    assert state == CircuitState(tmp_path / "s.qasm")
    assert as_amplitudes(state) is None


def test_defaults():
    assert resolve_state(None, 3, None)[0] == ProductState("000")
    assert resolve_state(None, 4, read_hamiltonian(EXAMPLES / "h2.fcidump"))[0] == ProductState("1100")
    ising = read_hamiltonian(EXAMPLES / "tfim8.txt")
    state, description = resolve_state(None, 8, ising)
    assert (vector_of(state) @ kron_matrix(ising.paulis) @ vector_of(state)).real == pytest.approx(-8.305610965881476)
    assert "ground state" in description
    state, description = resolve_state(None, 12, read_hamiltonian(EXAMPLES / "lih.txt"))
    assert state == ProductState("111100000000")
    assert "local search" in description


@pytest.mark.parametrize("seed", range(5))
def test_local_search_finds_the_best_of_few_qubits(seed):
    terms = random_paulis(seed, 4, 30, "IIXYZ")
    dense = kron_matrix(terms)
    means = {"".join(label): (ket(label) @ dense @ ket(label)).real for label in itertools.product(KETS, repeat=4)}
    label, energy = low_energy_label(Hamiltonian.from_labels(terms))
    assert (means[label], energy) == pytest.approx([min(means.values())] * 2)


@pytest.mark.parametrize(
    ("spec", "inside"),
    [
        ("0110", True),
        ("1110", False),
        ("11+0", False),
        ({"1100": 1, "0011": 1}, True),
        ({"1100": 1, "1000": 1e-6}, False),
    ],
)
def test_in_sector(spec, inside):
    assert in_sector(resolve_state(spec, 4, None)[0], Sector(2, "1100")) is inside


@pytest.mark.parametrize(("overlap", "delta"), [(1, 0.05), (0.9, 0.05), (0.01, 0.05), (0.5, 1e-6), (1, 1e-9)])
def test_shots_needed_is_the_least_that_suffices(overlap, delta):
    miss, shots = 1 - overlap * (1 - delta), shots_needed(overlap, delta)
    assert miss**shots <= delta * (1 + 1e-6) < miss ** (shots - 1)


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("101", "3 qubits and the system has 2"),
        ("1x", "not a state"),
        ("eigen:-1", "not a state"),
        ("eigen:4", "numbered 0 to 3"),
        ("hf", "FCIDUMP"),
        ("absent.npy", "no such file"),
        ("absent.qasm", "no such file"),
        ([1, 0], "need 4 amplitudes"),
        ([0, 0, 0, 0], "zero"),
        ([np.nan, 0, 0, 1], "not finite"),
        ({"1": 1}, "string of 2 bits"),
        ({"10": "a"}, "not an array of numbers"),
    ],
)
def test_refusals(spec, cause):
    with pytest.raises(InputError, match=cause):
        resolve_state(spec, 2, FIELDS)
