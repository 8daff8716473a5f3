"""Gathered hopping, judged by OpenFermion's matrices and by simulating the emitted text."""

import re
from functools import cache

import numpy as np
import pytest
from scipy.linalg import expm

import qee_compiler as qee
from qee_compiler.numerics.hopping import gathered

of = pytest.importorskip("openfermion")

RING = {(0, 2): -1.0, (2, 3): 0.9, (1, 3): 1.0, (0, 1): -1.1, (0, 3): 0.2}
PATH = {(0, 2): 0.8, (1, 2): -0.8}


def model(bonds, densities=()):
    terms = [of.FermionOperator(f"{p}^ {q}", t) + of.FermionOperator(f"{q}^ {p}", t) for (p, q), t in bonds.items()]
    terms += [of.FermionOperator(f"{p}^ {p} {q}^ {q}", v) for (p, q), v in dict(densities).items()]
    return of.jordan_wigner(sum(terms, of.FermionOperator()))


def matrix(operator, modes):
    return of.get_sparse_operator(operator, modes).toarray()


@pytest.mark.parametrize("seed", range(6))
def test_the_terms_in_their_frames_sum_to_the_hamiltonian(seed):
    random = np.random.default_rng(seed)
    pairs = [(p, q) for p in range(6) for q in range(p) if random.random() < 0.7 or p - q == 5]
    operator = model({pair: random.choice([-1, 1, 0.7]) for pair in pairs}, {(0, 3): 0.4, (5, 1): -0.3})
    h = qee.read_hamiltonian(operator)
    found, total = gathered(h.codes, h.coefficients, True), h.identity * np.eye(64, dtype=complex)
    for codes, weight, frame in zip(found.codes, found.coefficients, found.frames):
        term = matrix(of.QubitOperator([(q, "IXZY"[code]) for q, code in enumerate(codes) if code], weight), 6)
        for p, q, sign in frame.rotations:
            turn = expm(sign * np.pi / 4 * matrix(of.FermionOperator(f"{p}^ {q}") - of.FermionOperator(f"{q}^ {p}"), 6))
            term = turn.conj().T @ term @ turn
        total += term
    np.testing.assert_allclose(total, matrix(operator, 6), atol=1e-12)
    assert np.abs(found.coefficients).sum() < 0.85 * h.one_norm


@pytest.mark.parametrize(("bonds", "dialect"), [(RING, "adaptive"), (PATH, "portable")])
def test_simulating_the_text_keeps_the_promise(bonds, dialect):
    h = model(bonds, {(1, 2): 0.5})
    circuit = qee.compile(h, 1.2, 0.2, encoding="hopping", dialect=dialect, max_qubits=24)
    assert "qee_tilt" in circuit.qasm
    simulated, by_blocks = (qee.verify(circuit, h, level=level) for level in ("simulation", "blocks"))
    assert simulated.passed and by_blocks.passed
    assert by_blocks.success_probability <= simulated.success_probability


@pytest.mark.parametrize("options", [{}, {"dialect": "adaptive"}, {"max_qubits": 58}, {"optimize": "depth"}])
@pytest.mark.parametrize("disorder", [0, 0.2])
def test_a_lattice_is_verified_and_gives_its_ground_energy(disorder, options):
    random = np.random.default_rng(1)
    bonds = {(0, 1): -1, (1, 2): -1, (3, 4): -1, (4, 5): -1, (0, 3): -1, (1, 4): -1, (2, 5): -1, (1, 5): 0.25}
    bonds = {pair: t + disorder * random.normal() for pair, t in bonds.items()}
    both = {(2 * p + s, 2 * q + s): t for (p, q), t in bonds.items() for s in (0, 1)}
    h = model(both, {(2 * site, 2 * site + 1): 4 for site in range(6)})
    result = qee.run(h, 0.05, electrons=4, ground=True, encoding="hopping", **options)
    assert "rotated modes" in result.circuit.report.design["block_encoding"]
    assert abs(result.energy - of.jw_get_ground_state_at_particle_number(of.get_sparse_operator(h), 4)[0]) <= 0.05


@cache
def six_by_six():
    return qee.compile(of.fermi_hubbard(6, 6, 1.0, 4.0), 0.01, electrons=36, dialect="adaptive")


def test_the_six_by_six_model_takes_half_the_published_count():
    report = six_by_six().report
    assert report.t_count <= 4.6e7 and report.qubits <= 210 and report.one_norm == pytest.approx(108)
    assert qee.verify(six_by_six(), of.fermi_hubbard(6, 6, 1.0, 4.0), electrons=36).passed


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"(gate qee_tilt [^}]*? )t q0", r"\1tdg q0"),
        (r"(gate qee_tilt [^}]*? )h q0;", r"\1"),
        (r"\n qee_tilt\w* [^;]*;", ""),
        (r"(\n qee_tilt\w* [^;]*;)", r"\1\1"),
    ],
)
def test_a_changed_rotation_fails(pattern, replacement):
    changed = re.sub(pattern, replacement, six_by_six().qasm, count=1)
    assert changed != six_by_six().qasm
    assert not qee.verify(changed, of.fermi_hubbard(6, 6, 1.0, 4.0), electrons=36).passed


def test_a_sum_without_hopping_falls_back_with_a_note():
    report = qee.estimate({"ZZ": 1.0, "XI": 0.5}, 0.1, encoding="hopping")
    assert any("little hopping" in note for note in report.notes)
