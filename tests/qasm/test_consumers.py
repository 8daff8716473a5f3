"""The emitted text in the tools that people hand it to: the same distribution and the same T count."""

import os
import re
from functools import cache

import numpy as np
import pytest
from scipy.stats import chisquare
from small_circuits import SPIN, TILTED, flat, spin, tilted

import qee_compiler as qee

os.environ["QDK_PYTHON_TELEMETRY"] = "none"


@cache
def expected(make, dialect):
    """Our own simulator's chance of each readout being accepted."""
    circuit = make(dialect)
    outcomes = qee.verify(circuit, SPIN if make is spin else TILTED, level="simulation").distribution
    return np.bincount(outcomes.readouts, outcomes.probabilities, 2**circuit.header.readout_bits)


def assert_sampled_from(probabilities, decoded):
    """By a χ² test on three runs of readouts, which is as fine as a few dozen shots allow."""
    cumulative = np.cumsum(probabilities) / probabilities.sum()
    _, bins = np.unique((3 * (cumulative - probabilities / 2)).astype(int).clip(0, 2), return_inverse=True)
    seen = np.bincount(bins[list(decoded.counts)], list(decoded.counts.values()), bins.max() + 1)
    shares = np.bincount(bins, probabilities)
    assert len(shares) > 1 and decoded.acceptance > 0.85
    assert chisquare(seen, shares / shares.sum() * decoded.accepted).pvalue > 1e-3


def final_measurements(text):
    """The qubit, as (register, index), of each bit of readout and then of checks."""
    found = re.findall(r"(?:readout|checks)\[\d+\] = measure (\w+)\[(\d+)\]|measure (\w+)\[(\d+)\] ->", text)
    return [(new or old, int(index or old_index)) for new, index, old, old_index in found]


def aer_distribution(program, text):
    """Exact, on one seeded branch of any mid-circuit measurements."""
    from qiskit import transpile
    from qiskit_aer import AerSimulator

    registers = {register.name: register for register in program.qregs}
    qubits = [registers[name][index] for name, index in final_measurements(text)]
    del program.data[-len(qubits) :]
    program.save_probabilities(qubits)
    simulator = AerSimulator(method="statevector", seed_simulator=5)
    result = simulator.run(transpile(program, simulator, optimization_level=0), shots=1).result()
    return result.data()["probabilities"][: 2 ** program.cregs[0].size]


@pytest.mark.parametrize(
    ("make", "dialect", "flatten"),
    [(tilted, "portable", False), (spin, "portable", False), (tilted, "qasm2", False), (tilted, "adaptive", True)],
)
def test_aer_gives_our_simulators_distribution(make, dialect, flatten):
    pytest.importorskip("qiskit_aer")
    from qiskit import qasm2, qasm3

    circuit = make(dialect)
    text = flat(circuit) if flatten else circuit.qasm
    program = qasm2.loads(text, strict=True) if dialect == "qasm2" else qasm3.loads(text)
    if flatten:
        gates = program.count_ops()
        assert gates["t"] + gates["tdg"] == circuit.report.t_count and gates["if_else"]
    np.testing.assert_allclose(aer_distribution(program, text), expected(make, dialect), atol=1e-7)


@pytest.mark.parametrize(("make", "dialect", "flatten"), [(spin, "portable", False), (tilted, "adaptive", True)])
def test_cirq_gives_our_simulators_distribution(make, dialect, flatten):
    cirq = pytest.importorskip("cirq")
    from cirq.contrib.qasm_import import circuit_from_qasm

    text = flat(make(dialect)) if flatten else make(dialect).qasm
    program = circuit_from_qasm(text[: text.index("readout[0] = measure")])
    measured = [cirq.NamedQubit(f"{name}_{index}") for name, index in reversed(final_measurements(text))]
    order = sorted(program.all_qubits() - set(measured)) + measured
    state = cirq.Simulator(seed=3, dtype=np.complex128).simulate(program, qubit_order=order).final_state_vector
    probabilities = (np.abs(state) ** 2).reshape(-1, 2 ** len(measured)).sum(axis=0)
    np.testing.assert_allclose(probabilities[: len(expected(make, dialect))], expected(make, dialect), atol=1e-7)


@pytest.mark.parametrize(("dialect", "flatten"), [("portable", False), ("adaptive", False), ("adaptive", True)])
def test_qdk_runs_it_and_compiles_it_to_qir(dialect, flatten):
    qdk = pytest.importorskip("qdk")
    from qdk import openqasm

    circuit = tilted(dialect)
    text = flat(circuit) if flatten else circuit.qasm
    assert_sampled_from(expected(tilted, dialect), qee.decode(text, openqasm.run(text, shots=40, seed=2)))
    profile = qdk.TargetProfile.Base if dialect == "portable" else qdk.TargetProfile.Adaptive_RIF
    qir = str(openqasm.compile(text, target_profile=profile))
    assert qir.count("call void @__quantum__qis__t__") == circuit.report.t_count


@pytest.mark.parametrize("flatten", [False, True])
def test_pytket_reads_openqasm_2(flatten):
    pytket = pytest.importorskip("pytket")
    from pytket.passes import DecomposeBoxes
    from pytket.qasm import circuit_from_qasm_str

    circuit = spin("qasm2")
    text = flat(circuit) if flatten else circuit.qasm
    program = circuit_from_qasm_str(text)
    DecomposeBoxes().apply(program)
    assert sum(map(program.n_gates_of_type, (pytket.OpType.T, pytket.OpType.Tdg))) == circuit.report.t_count
    measured = {
        (bit.reg_name, *bit.index): (qubit.reg_name, *qubit.index) for qubit, bit in program.qubit_to_bit_map.items()
    }
    bits = [("readout", i) for i in range(circuit.header.readout_bits)]
    bits += [("checks", i) for i in range(circuit.header.check_bits)]
    assert [measured[bit] for bit in bits] == final_measurements(spin().qasm)


def test_pyqasm_validates_it_and_counts_the_same_t_gates():
    import pyqasm

    module = pyqasm.loads(spin().qasm)
    module.validate()
    module.unroll()
    assert len(re.findall(r"^(?:t|tdg) ", pyqasm.dumps(module), re.MULTILINE)) == spin().report.t_count


@pytest.mark.parametrize("dialect", ["portable", "adaptive", "qasm2"])
def test_the_reference_parser_finds_only_clifford_and_t_gates(dialect):
    import openqasm3
    from openqasm3.visitor import QASMVisitor

    class Names(QASMVisitor):
        def visit_QuantumGate(self, node, names):
            assert not node.modifiers and not node.arguments
            names.add(node.name.name)

    names = {"h"}
    Names().visit(openqasm3.parse(tilted(dialect).qasm), names)
    standard = {name for name in names if not name.startswith("qee_")}
    assert {"t", "cx"} <= standard <= {"h", "s", "sdg", "t", "tdg", "x", "y", "z", "cx", "cz", "swap"}
