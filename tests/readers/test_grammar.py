"""Sums as people type them."""

import numpy as np
import pytest
from pauli_matrices import kron_matrix

from qee_compiler.errors import InputError
from qee_compiler.readers import read_hamiltonian

PLAIN = {"II": -1.5, "XY": 0.5, "ZI": -0.25}


@pytest.mark.parametrize(
    "text",
    [
        "-1.5 + 0.5 X0 Y1 - 0.25 Z0",
        "-1.5+0.5*X0*Y1-0.25*Z0",
        "-1.5+0.5X0Y1-.25Z0",
        "H = -1.5 I + 0.5 XY - 0.25 ZI",
        "Hamiltonian:\n-1.5 II\n0.5 XY\n-0.25 ZI",
        "−1.5 + 0.5·X₀Y₁ – 0.25×Z₀",
        "-1.5 + 0.5 x0 y1 - 0.25 z0",
        "-1.5 ii + 0.5 xy - 0.25 zi",
        "-1.5 I⊗I + 0.5 X⊗Y - 0.25 Z⊗I",
        "-1.5 * (I ^ I) + 0.5 * (X ^ Y) - 0.25 * (Z ^ I)",
        "-1.5 I I\n0.5 X Y\n-0.25 Z I",
        "-3/2 + X0 Y1/2 - Z0/4",
        "-1.5 + 1/2 X_0 Y_{1} + Z[0] * -0.25",
        "-0.25 (6 - 2 X0 Y1 + Z0)",
        "-(1.5 + 0.25 Z0) + (X0 + Z0)(0.5 Y1) - 0.5 Z0 Y1",
        "-15D-1 [] + 5E-1 [Y1, X0] - - -2.5e-1 [Z0]",
        "-1,5 + 0,5 X0 Y1 - 0,25 Z0",
        "-1.5 I; 0.5 X0 Y1; -0.25 Z0;",
        "-1.5 I, 0.5 X0 Y1, -0.25 Z0",
        "-1.5\n0.5 X0 Y1\n-0.25 Z0",
        "-1.5 + \\\n 0.5 * X0 *\n Y1 - 0.25 [\nZ0]",
        "  (-1.5) [I0]\n+ (0.5) [X0 Y1]\n+ (-0.25) [Z0]",
        "-1.5 * qml.Identity(0) + 0.5 * qml.PauliX(wires=[0]) @ qml.PauliY(1) - 0.25 * qml.Z(0)",
        "-1.5 * I([0, 1]) + np.float64(0.5) * X(0) @ Y(1) - 0.25 * cirq.Z(cirq.LineQubit(0))",
        "[-1.5+0j] II\n[0.5+0j] XY\n[-0.25+0j] ZI",
        "(-1.5,0) + (0.5,0) X0 Y1 + (-0.25,-0) Z0",
        "-1.5 I 0\n0.5 X 0 Y 1\n-0.25 Z 0",
        "-1.5 + 0.5j Z0 Y0 Y1 - 0.25 Z0",
        "# units: J\n% too\n-1.5 [] + // constant\n0.5 [X0 Y1] + # bond\n\n\n-0.25 [Z0]\n",
        "XXZ chain, 2 x 1 sites\nJ = 0.5\n=====\n2 qubits\ncoefficient term\n-1.5 II\n0.5 XY\n-0.25 ZI",
        "```\n-1.5 + 0.5 X0 Y1 - 0.25 Z0\n```",
    ],
)
def test_spellings_of_one_sum(text):
    assert read_hamiltonian(text).paulis == PLAIN


@pytest.mark.parametrize(
    ("text", "energies"),
    [
        ("-0.5 [X0 X1] + -0.3 [Y0 Y1] + -0.2 [Z0 Z1]", [-0.6, -0.4, 0, 1]),
        ("-75 [] + 4 [Z0] + 3 [X0]", [-80, -70]),
        ("+75 [] + 4 [Z0] + 3 [X0]", [70, 80]),
        ("1.5 []", [1.5, 1.5]),
        ("-0.7 [Z0]", [-0.7, 0.7]),
        ("1000 [Z0] + 1000 [Z1] + 0.01 [Z0 Z1]", [-1999.99, -0.01, -0.01, 2000.01]),
        ("1 [Z0] + 1 [Z1]", [-2, 0, 0, 2]),
        ("(0.5+0j) [Z0] + (0.25-1e-17j) [X0] + 2.3 [Y0]", [-2.366960076, 2.366960076]),
        ("- 0.5 * I\n- 0.25 * Z\n- 1.0 * X", [-1.530776406, 0.530776406]),
        ("0.5 [X0 X0] + 1 [Z1] + -1 [Z1]", [0.5] * 4),
    ],
)
def test_known_spectra(text, energies):
    assert np.linalg.eigvalsh(kron_matrix(read_hamiltonian(text).paulis)) == pytest.approx(energies, abs=1e-9)


@pytest.mark.parametrize(("first", "second"), [(a, b) for a in "XYZ" for b in "XYZ" if a != b])
def test_factors_on_one_qubit_multiply_in_order(first, second):
    read = read_hamiltonian(f"1j {first}0 {second}0")
    assert kron_matrix(read.paulis) == pytest.approx(1j * kron_matrix({first: 1}) @ kron_matrix({second: 1}))


def test_identity_alone_has_one_qubit_and_no_terms():
    read = read_hamiltonian("1.5 []")
    assert (read.qubits, len(read.coefficients), read.identity) == (1, 0, 1.5)


def test_qubit_order_applies_to_labels_and_is_stated():
    assert "leftmost" in read_hamiltonian("0.5 XZ").notes[1]
    last = read_hamiltonian("0.5 XZ", qubit_order="last")
    assert last.paulis == {"ZX": 0.5}
    assert "rightmost" in last.notes[1]
    assert read_hamiltonian("0.5 X0 Z1", qubit_order="last").paulis == {"XZ": 0.5}


def test_skipped_titles_are_reported():
    assert "skipped the title 'h2 bk 2'" in read_hamiltonian("h2 bk 2\n0.5 Z0").notes


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("0.5 [Z0] + 0.3j [X0]", "not Hermitian", None),
        ("0.5 [Z0] + 0.3i [X0]", "not Hermitian", None),
        ("1e9 [] + 0.5 [Z0] + 0.001j [X0]", "not Hermitian", None),
        ("0.5 X0 Y0", "not Hermitian", None),
        ("0.5 Z0\n0.3 * i * X0", "does not say which qubits", 2),
        ("0.5 ZZ\n0.3 i X", "mixes upper and lower", 2),
        ("0.5 Z*Z", "does not say which qubits", 1),
        ("0.5 Z0\nnan Z1", "not finite", 2),
        ("inf Z0\n1 Z1", "not finite", 1),
        ("1 Z1\n1e999 Z0", "not finite", 2),
        ("0.5 [Z0] +\n0.3 [Z1] +\n", "cut short", 2),
        ("0.5 [Z0] +\n0.3 [Z1", "cut short", 2),
        ("0.5 Z0 + ... + 0.5 Z9", "terms are missing", 1),
        ("0.5 Z0 0.3 Z1", "sign or \\* is missing", 1),
        ("1 000 Z0\n2 Z1", "not clear which number", 1),
        ("0.5 ZZ\n0.3 ZZZ", "3 letters", 2),
        ("0.5 Z0\n0.3 ZZ", "no qubit numbers", 2),
        ("0.5 ZZ1", "not part of", 1),
        ("4\n-0.5 Z0\n0.3 Z1", "count or a constant", 1),
        ("0.5\nZ0\n0.3\nZ1", "term of its own", 2),
        ("Z0\n-0.5\nZ1\n-0.3", "term of its own", 2),
        ("Z0 -0.5", "term of its own", 1),
        ("0.1 Z0 + 0.5 X0\nY1 + 0.2 Z1", "term of its own", 2),
        ("0.5 Z0, Z1\n0.2 Z2 + 1", "term of its own", 1),
        ("1,250 Z0 + 2 Z1", "thousands", 1),
        ("0.5 Z0\n0,25 Z1", "decimal point", 2),
        ("1.5*10^-3 Z0", "powers", 1),
        ("1.5×10⁻³ Z0", "not part of", 1),
        ("Z0/0 + Z1", "divided", 1),
        ("0.5*Z(q(0, 1))", "has no number", 1),
        ("0.5 * Z('a')", "has no number", 1),
        ("__import__('os').getcwd() * Z0", "not part of", 1),
        ("OPENQASM 3;\nqubit q;", "OpenQASM circuit", None),
        ("# nothing\n", "no terms", None),
        (" ", "empty", None),
        ("<SparseObservable with 2 terms on 2 qubits: (1+0j)(Z_0)>", "terms are missing", None),
        ("<SparseObservable with 1 term on 2 qubits: (1+0j)(+_0)>", "projectors", None),
    ],
)
def test_refusals_name_the_cause_and_line(text, cause, line):
    with pytest.raises(InputError, match=cause) as refusal:
        read_hamiltonian(text + "\n")
    assert refusal.value.line == line


@pytest.mark.parametrize(
    "first",
    [
        "0.5 Q0",
        "O.5 Z0",
        "J*Z0*Z1",
        "J Z0 Z1",
        "-h X0",
        "alpha Z0",
        "ZQ 0.5",
        "1 ZQ",
        "2 [Q0]",
        "offset = 0.7",
        "pi/2 Z0",
    ],
)
def test_a_mistyped_first_term_is_not_a_title(first):
    with pytest.raises(InputError) as refusal:
        read_hamiltonian(f"{first}\n0.5 Z0\n0.25 X1")
    assert refusal.value.line == 1
