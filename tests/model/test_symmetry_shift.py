"""The symmetry shift, judged by matrices of creation and annihilation operators and by a general solver."""

import json
from pathlib import Path

import numpy as np
import pytest
from pauli_matrices import annihilators, kron_matrix, random_paulis
from scipy.optimize import linprog

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.symmetry_shift import Shift, apply_shift, find_shift
from qee_compiler.readers import read_hamiltonian
from qee_compiler.reference import spectrum

EXAMPLES = Path(__file__).parents[2] / "examples"
GOOD = {"electrons": 2, "orbitals": 2, "mu": 0.5, "xi": [[0, 1, 0.25]]}


@pytest.mark.parametrize(("electrons", "size"), [(0, 1), (2, 1), (3, 1), (5, 1e6), (4, 1e-6)])
def test_any_shift_subtracts_the_stated_operator(electrons, size):
    random, terms, a = np.random.default_rng(electrons), random_paulis(electrons, 6, 20), annihilators(6)
    mu, xi = size * random.normal(), size * random.normal(size=(3, 3))
    xi += xi.T
    factor = mu * np.eye(64) + sum(xi[p // 2, q // 2] * a[p].T @ a[q] for p in range(6) for q in range(p % 2, 6, 2))
    expected = kron_matrix(terms) - factor @ (sum(mode.T @ mode for mode in a) - electrons * np.eye(64))
    shifted = apply_shift(Hamiltonian.from_labels(terms), Shift(electrons, mu, xi))
    assert np.abs(kron_matrix(shifted.paulis) - expected).max() < 1e-13 * max(size, 1)


def test_lithium_hydride_costs_half_and_keeps_its_energies():
    plain = read_hamiltonian(EXAMPLES / "lih.fcidump")
    shifted = apply_shift(plain, find_shift(plain))
    assert shifted.one_norm < 6.43
    assert len(shifted.coefficients) < len(plain.coefficients)
    assert np.abs(shifted.coefficients).min() > 1e-9
    sector = [index for index in range(2**12) if index.bit_count() == 4]
    assert abs((spectrum.matrix(shifted) - spectrum.matrix(plain))[sector]).max() < 1e-12


def test_the_split_program_reaches_the_optimum_of_the_whole():
    plain = read_hamiltonian(EXAMPLES / "lih.fcidump")
    units = [Shift(4, 1, np.zeros((6, 6)))]
    for i, j in zip(*np.triu_indices(6)):
        xi = np.zeros((6, 6))
        xi[i, j] = xi[j, i] = 1
        units.append(Shift(4, 0, xi))
    sums = [plain.paulis, *(apply_shift(Hamiltonian.from_labels({"I" * 12: 0}), unit).paulis for unit in units)]
    labels = sorted(set().union(*sums) - {"I" * 12})
    table, slack = np.array([[terms.get(label, 0) for terms in sums] for label in labels]), np.eye(len(labels))
    best = linprog(
        [0] * len(units) + [1] * 2 * len(labels),
        A_eq=np.hstack([table[:, 1:], slack, -slack]),
        b_eq=table[:, 0],
        bounds=[(None, None)] * len(units) + [(0, None)] * 2 * len(labels),
    )
    assert apply_shift(plain, find_shift(plain)).one_norm == pytest.approx(best.fun, rel=1e-3)


def test_a_lattice_is_not_made_dearer():
    bonds = "".join(f"4.0 {i} {i} {i} {i}\n-1.0 {i} {i % 12 + 1} 0 0\n" for i in range(1, 13))
    plain = read_hamiltonian(f"&FCI NORB=12,NELEC=6/\n{bonds}")
    shifted = apply_shift(plain, find_shift(plain))
    assert shifted.one_norm * (len(shifted.coefficients) + 300) <= plain.one_norm * (len(plain.coefficients) + 300)


def test_json_round_trip_is_exact():
    shift = find_shift(read_hamiltonian(EXAMPLES / "lih.fcidump"))
    assert Shift.from_json(json.loads(json.dumps(shift.to_json()))) == shift
    assert Shift.from_json(GOOD).xi == ((0, 0.25), (0.25, 0))


@pytest.mark.parametrize(
    "data",
    [
        None,
        "{",
        {},
        GOOD | {"mu": float("nan")},
        GOOD | {"mu": 10**400},
        GOOD | {"mu": "1"},
        GOOD | {"electrons": 2.5},
        GOOD | {"electrons": 6},
        GOOD | {"orbitals": 10**9},
        GOOD | {"xi": [[0, 2, 1.0]]},
        GOOD | {"xi": [[-1, 0, 1.0]]},
        GOOD | {"xi": [[0, 1, 1.0], [0, 1, 2.0]]},
        GOOD | {"xi": [[0, 1]]},
    ],
)
def test_malformed_json_is_refused(data):
    with pytest.raises(InputError, match="symmetry shift"):
        Shift.from_json(data)


def test_a_shift_for_another_system_is_refused():
    hydrogen = read_hamiltonian(EXAMPLES / "h2.fcidump")
    with pytest.raises(InputError, match="3 electrons"):
        apply_shift(hydrogen, Shift.from_json(GOOD | {"electrons": 3}))
    with pytest.raises(InputError, match="6 qubits"):
        apply_shift(hydrogen, Shift.from_json(GOOD | {"orbitals": 3}))
    with pytest.raises(InputError, match="not a symmetric"):
        Shift(2, 0, ((0, 1), (2, 0)))
    with pytest.raises(InputError, match="number of electrons"):
        find_shift(read_hamiltonian(EXAMPLES / "h2.txt"))
