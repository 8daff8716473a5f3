"""What a file imports to, judged by Qiskit, Cirq and pyqasm."""

import math

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit.library import PauliEvolutionGate, QFTGate, StatePreparation
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, SparsePauliOp, random_unitary
from scipy.linalg import block_diag

from qee_compiler.ir import CLIFFORD_T, Block, Call, Gate, Program, register
from qee_compiler.ir.matrix import unitary
from qee_compiler.qasm.importer import import_circuit
from qee_compiler.qasm.importer.standard import STANDARD

V2 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
V3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'
LEGACY = {gate.name: gate for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if gate.name not in ("delay", "u0")}


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "c.qasm").write_text(text, encoding="utf-8")
        return import_circuit(tmp_path / "c.qasm", "oracle")

    return load


def matrix(imported):
    return unitary(imported.block, register("q", imported.qubits))


def reference(circuit):
    return Operator(circuit).reverse_qargs().data


def by_qiskit(text):
    if "OPENQASM 2" in text:
        return reference(qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS))
    return reference(qasm3.loads(text))


def gates(block):
    return [op for inner in Program(block).uses for op in inner.body if isinstance(op, Gate)]


def assert_same(actual, expected, tolerance=1e-11):
    assert np.abs(actual - expected).max() < tolerance


def assert_same_up_to_phase(actual, expected, tolerance=1e-11):
    overlap = np.vdot(actual, expected)
    assert_same(actual * overlap / abs(overlap), expected, tolerance)


@pytest.mark.parametrize("name", LEGACY)
def test_standard_gates_plain_controlled_and_raised(load, name):
    rng, gate = np.random.default_rng(1), LEGACY[name]
    n = gate.num_qubits
    special = [rng.integers(-16, 17, gate.num_params) * math.pi / 4 for _ in range(8 if gate.num_params else 0)]
    for values in [rng.uniform(-14, 14, gate.num_params), *special]:
        own = reference(gate.constructor(*values))
        called = f"{name}({','.join(map(str, values))})" if len(values) else name
        for controls, power in ((0, 1), (1, -1), (2, 1), (0, 3)):
            modifiers = "ctrl @ " * controls + f"pow({power}) @ "
            text = f"qubit[{n + controls}] q; {modifiers}{called} {','.join(f'q[{i}]' for i in range(n + controls))};"
            expected = block_diag(np.eye(2**n * (2**controls - 1)), np.linalg.matrix_power(own, power))
            assert_same(matrix(load(text)), expected)


def test_the_remaining_standard_names(load):
    assert set(STANDARD) - set(LEGACY) >= {"U", "CX", "phase", "cphase", "u0", "delay"}
    text = V3 + "qubit[2] q; U(.1,.2,.3) q[1]; CX q[1],q[0]; phase(.4) q[0]; cphase(.5) q[0],q[1]; u2(.6,.7) q[0];"
    assert_same(matrix(load(text)), by_qiskit(text))
    assert any("u2" in note for note in load(text).notes)


def library_circuit():
    circuit = QuantumCircuit(4)
    circuit.append(StatePreparation(np.array([1, 2j, -3, 4]) / math.sqrt(30)), [2, 0])
    circuit.append(QFTGate(3), [1, 3, 0])
    circuit.append(PauliEvolutionGate(SparsePauliOp(["XYZ", "ZIY"], [0.3, -0.7]), 0.9), [0, 1, 2])
    circuit.unitary(random_unitary(4, seed=3), [3, 1])
    circuit.mcx([0, 3, 1], 2, ctrl_state=5)
    circuit.mcp(0.3, [0, 1], 3)
    circuit.barrier()
    circuit.delay(3, 0)
    return circuit


@pytest.mark.parametrize("dumps", [qasm2.dumps, qasm3.dumps])
@pytest.mark.parametrize("seed", range(4))
def test_qiskit_exports(load, dumps, seed):
    circuit = random_circuit(4, 8, max_operands=4, seed=seed)
    assert_same(matrix(load(dumps(circuit))), Operator(circuit.reverse_bits()).data)


@pytest.mark.filterwarnings("ignore::scipy.sparse.SparseEfficiencyWarning")
@pytest.mark.parametrize("dumps", [qasm2.dumps, qasm3.dumps])
def test_qiskit_library_gates(load, dumps):
    # Qiskit cannot read this file back, for its complex parameters, and it drops the global phase on export.
    circuit = library_circuit()
    assert_same_up_to_phase(matrix(load(dumps(circuit))), reference(circuit), 1e-9)


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_cirq_exports(load, version):
    cirq = pytest.importorskip("cirq")
    a, b, c = cirq.LineQubit.range(3)
    stated = cirq.Circuit(cirq.rx(0.3)(a), cirq.CX(a, c), cirq.rz(1.1)(c), cirq.T(b), cirq.X(b) ** -0.5)
    assert_same(matrix(load(stated.to_qasm(version=version))), stated.unitary(), 1e-9)
    circuit = stated + cirq.Circuit(
        cirq.H(a) ** 0.2,
        cirq.CZ(a, b) ** 0.3,
        cirq.ISWAP(c, a),
        cirq.PhasedXPowGate(phase_exponent=0.2, exponent=0.5)(a),
        cirq.CCZ(a, b, c),
        cirq.CSWAP(c, a, b),
        cirq.FSimGate(0.4, 0.9)(b, c),
        cirq.I(b),
    )
    assert_same_up_to_phase(matrix(load(circuit.to_qasm(version=version))), circuit.unitary(), 1e-7)


@pytest.mark.parametrize(
    "body",
    [
        "gphase(0.3); ctrl @ gphase(0.5) a[1]; negctrl @ ctrl @ gphase(-0.2) b, a[0];",
        "gate g(t) x, y { ry(t) x; gphase(t/3); cx x, y; } inv @ negctrl @ pow(3) @ g(0.4) b, a[2], a[0];",
        "gate g(t) x { gphase(t); } ctrl @ pow(-2) @ g(0.4) b, a[2]; g(0.1) a;",
        "h a; cx b, a; ry(0.2) a[1:2]; cx a[{2, 0}], b; rx(0.1) a[-1];",
        "let c = a[2:-1:1] ++ a[0:0]; ry(0.3) c[0]; cx c[0], c[2];",
        "pow(0.5) @ x b; pow(0.3) @ h a[0]; ctrl @ pow(0.25) @ z b, a[1]; pow(1.5) @ y a[2];",
        "gate g x { h x; t x; ry(0.3) x; } pow(0.37) @ g b; inv @ pow(0.5) @ z a[0]; pow(0.5) @ inv @ x a[1];",
    ],
)
def test_language_against_qiskit(load, body):
    text = V3 + "qubit[3] a; qubit b;" + body
    assert_same(matrix(load(text)), by_qiskit(text))


@pytest.mark.parametrize(
    ("body", "unrolled"),
    [
        (
            "for int i in [0:1] { cx q[i], q[i+1]; ry(0.1*(i+1)) q[i]; }",
            "cx q[0],q[1]; ry(.1) q[0]; cx q[1],q[2]; ry(.2) q[1];",
        ),
        ("for int i in [2:-2:0] { h q[i]; cx q[i], q[1]; }", "h q[2]; cx q[2],q[1]; h q[0]; cx q[0],q[1];"),
        ("for int i in [1:0] { h q[0]; } for float t in {0.1, 0.3} rx(t) q[1];", "rx(.4) q[1];"),
        ("for int i in [1:3] { gphase(0.1); } const int n = 5; x q[n/2];", "gphase(.3); x q[2];"),
        ("float t = 0.1; for int i in [0:2] { ry(t) q[0]; t *= 2; }", "ry(.7) q[0];"),
        ('bit[3] s = "011"; for int i in [0:2] { if (s[i] == 1) x q[i]; else h q[i]; }', "x q[0]; x q[1]; h q[2];"),
        (
            "array[float, 2] t = {0.2, 0.5}; ry(t[1]) q[0]; for float v in t { rx(v) q[1]; }",
            "ry(.5) q[0]; rx(.7) q[1];",
        ),
        ("def f(float t, qubit[2] r) { ry(t) r[1]; cx r[1], r[0]; } f(0.3, q[1:2]);", "ry(.3) q[2]; cx q[2],q[1];"),
        ("const float t = arccos(0.5); gate g a { ry(-t**2) a; } box { g q[1]; }", f"ry({-(math.pi**2) / 9}) q[1];"),
        ("pow(1/2) @ cx q[1], q[0]; pow(0.5) @ gphase(3*π/2);", "ctrl @ sx q[1], q[0]; gphase(-pi/4);"),
        ("pow(0.5) @ p(5.0) q[0];", f"p({(5 - 2 * math.pi) / 2}) q[0];"),
        ("angle[3] t = 0.8; ry(t) q[0]; gphase(0.2) q[0], q[1];", "ry(pi/4) q[0]; gphase(.2);"),
    ],
)
def test_language_against_its_unrolled_form(load, body, unrolled):
    assert_same(matrix(load(V3 + "qubit[3] q;" + body)), by_qiskit(V3 + "qubit[3] q;" + unrolled))


def test_loops_and_definitions_against_pyqasm(load):
    pyqasm = pytest.importorskip("pyqasm")
    text = V3 + (
        "const int n = 4; qubit[n] q; gate g(t) a, b { ry(t) a; cx a, b; rz(2*t) b; }"
        "for int i in [0:n-2] { g(0.3 + i) q[i], q[i+1]; for int j in [0:1] { h q[j]; t q[j]; } }"
        "inv @ g(0.2) q[3], q[0]; pow(2) @ g(0.7) q[1], q[2];"
    )
    module = pyqasm.loads(text)
    module.unroll()
    assert_same(matrix(load(text)), by_qiskit(pyqasm.dumps(module)))


def test_version_2_has_its_own_arithmetic_and_names(load):
    text = V2 + (
        "opaque magic(t) a; qreg input[1]; qreg ctrl[2]; creg bit[2];"
        "gate inv(angle) in, end { ry(1/2 + 2*angle^2 - ln(2)) in; CX in, end; rz(-2^2) end; }"
        "inv(0.3) ctrl, input[0]; U(1, 2, 3) ctrl[1]; barrier ctrl;"
    )
    assert_same(matrix(load(text)), by_qiskit(text))


def test_a_file_that_spells_out_the_specifications_gates_gets_its_u(load):
    text = "gate x a { U(π, 0, π) a; gphase(-π/2); } gate cx a, b { ctrl @ x a, b; } qubit[2] q; cx q[0], q[1];"
    assert_same(matrix(load(text)), np.eye(4)[[0, 1, 3, 2]])


def test_a_definition_replaces_a_standard_gate_from_there_on(load):
    text = "qubit q; gate early a { sx a; } gate sx a { y a; } early q; sx q;"
    assert_same(matrix(load(text)), by_qiskit(V3 + "qubit q; sx q; y q;"))


def test_physical_and_idle_qubits(load):
    imported = load(V3 + "h $3; cx $3, $1;")
    assert (imported.qubits, imported.block.wires) == (4, ("q1", "q3"))
    assert load(V3 + "qubit[2] a; qubit[5] b; x b[0];").qubits == 7


def test_multiples_of_a_quarter_pi_need_no_rotation(load):
    body = "rz(pi/4) q[0]; ry(3*pi/4) q[1]; rx(-0.7853981633974483) q[2]; U(pi/2,pi/4,401*pi/4) q[0]; u2(0,pi) q[1];"
    body += "cp(pi/4) q[0],q[1]; cry(pi/2) q[1],q[2]; ch q[0],q[2]; pow(0.25) @ x q[0]; ccx q[0],q[1],q[2];"
    imported = load(V3 + "qubit[3] q;" + body)
    assert {gate.name for gate in gates(imported.block)} - set(CLIFFORD_T) == {"gphase", "mcx"}
    assert_same(matrix(imported), by_qiskit(V3 + "qubit[3] q;" + body))
    (rotation,) = gates(load("qubit q; rz(pi/4 + 1e-9) q;").block)
    assert (rotation.name, rotation.budget) == ("rz", "oracle")


def test_qiskits_spelling_of_a_toffoli_is_made_exact_and_an_impostor_is_not(load):
    circuit = QuantumCircuit(5)
    circuit.mcx([4, 0, 1, 3], 2)
    assert [gate.name for gate in gates(load(qasm3.dumps(circuit)).block)] == ["mcx"]
    text = V3 + "gate mcx a, b, c { ccx a, b, c; rz(1e-6) a; } qubit[3] q; mcx q[0], q[1], q[2];"
    assert_same(matrix(load(text)), by_qiskit(text))


def test_the_hierarchy_is_kept(load):
    block = load(
        "gate étape(t) a, b { rx(t) a; cx a, b; } qubit[2] q; étape(0.1) q[0], q[1]; étape(0.2) q[0], q[1];"
        "pow(1000000) @ étape(0.1) q[1], q[0]; for int i in [1:1000000000] { étape(0.1) q[0], q[1]; }"
    ).block
    assert sorted((inner.name, uses) for inner, uses in Program(block).uses.items()) == [
        ("user_circuit", 1),
        ("user_etape", 1),
        ("user_etape", 1_001_000_001),
        ("user_loop", 10**9),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_frames_alone_multiply_to_the_identity(load, seed):
    rng = np.random.default_rng(seed)
    words = ["h", "s", "sdg", "rz(0.3)", "rz(-0.3)", "ctrl @ x", "ctrl @ g", "inv @ ctrl @ g", "g", "inv @ g"]
    lines = [
        f"{word} {','.join(f'q[{i}]' for i in rng.permutation(3)[: 1 + ('ctrl' in word)])};"
        for word in rng.choice(words, 60)
    ]
    block = load("gate g a { h a; t a; gphase(0.2); } qubit[3] q;" + "".join(lines)).block
    frames = tuple(operation for operation in block.body if operation.frame)
    assert frames
    assert_same(unitary(Block("frames", frames), register("q", 3)), np.eye(8))


def test_prepare_and_its_inverse_are_frames(load):
    block = load("gate prep a { ry(0.4) a; } qubit[2] q; prep q[0]; cz q[0], q[1]; inv @ prep q[0];").block
    assert [(isinstance(op, Call), op.frame) for op in block.body] == [(True, True), (False, False), (True, True)]
