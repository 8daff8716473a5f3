"""Compile for a tool, run the file on its local simulator, and decode what it returns."""

import math
import os
import warnings

import pytest
from small_circuits import GROUND, SPIN, TILTED

import qee_compiler as qee

os.environ["QDK_PYTHON_TELEMETRY"] = "none"

H = {"I": 0.2, **SPIN}
SHOTS = 24


def on_qiskit(text):
    aer = pytest.importorskip("qiskit_aer")
    from qiskit import qasm3, transpile

    simulator = aer.AerSimulator(seed_simulator=1)
    return [simulator.run(transpile(qasm3.loads(text), simulator, optimization_level=0), shots=SHOTS).result()]


def on_cirq(text):
    cirq = pytest.importorskip("cirq")
    from cirq.contrib.qasm_import import circuit_from_qasm

    return [cirq.Simulator(seed=1).run(circuit_from_qasm(text), repetitions=SHOTS)]


def on_qdk(text):
    pytest.importorskip("qdk")
    from qdk import openqasm

    return [openqasm.run(text, shots=SHOTS, seed=1)]


def on_braket(text):
    pytest.importorskip("braket.devices")
    from braket.devices import LocalSimulator
    from braket.ir.openqasm import Program

    result = LocalSimulator().run(Program(source=text), shots=SHOTS).result()
    resorted = {"measuredQubits": result.measured_qubits[::-1], "measurements": result.measurements[:, ::-1].tolist()}
    return [result, result.measurement_counts, result.measurements, resorted]


def on_pennylane(text):
    qml = pytest.importorskip("pennylane")

    @qml.set_shots(SHOTS)
    @qml.qnode(qml.device("default.qubit", seed=1))
    def circuit():
        bits = list(qml.from_qasm3(text)())
        return qml.sample(bits), qml.counts(bits), *(qml.sample(bit) for bit in bits)

    with warnings.catch_warnings(action="ignore"):
        samples, counts, *columns = circuit()
    return [samples, counts, tuple(columns)]


@pytest.mark.parametrize("run", [on_qiskit, on_cirq, on_qdk, on_braket, on_pennylane])
def test_the_round_trip_gives_the_energy(run):
    name = run.__name__.removeprefix("on_")
    circuit = qee.compile(H, 0.3, 0.2, toolchain=name, max_qubits=10, cache=False)
    assert qee.verify(circuit, H).passed
    for shots in run(circuit.qasm):
        decoded = qee.decode(circuit.qasm, shots)
        assert decoded.shots == SHOTS and math.isclose(decoded.energy, -0.5, abs_tol=0.3)
        assert not any("order" in warning for warning in decoded.warnings)


@pytest.mark.slow
def test_pennylane_follows_measurements_midway():
    qml = pytest.importorskip("pennylane")
    circuit = qee.compile(TILTED, 0.4, 0.2, toolchain="pennylane", dialect="adaptive", max_qubits=12, cache=False)
    node = qml.QNode(
        lambda: qml.sample(list(qml.from_qasm3(circuit.qasm)())),
        qml.device("default.qubit", seed=1),
        mcm_method="one-shot",
    )
    assert circuit.report.gates["measure"]
    assert math.isclose(qee.decode(circuit, qml.set_shots(node, 3)()).energy, GROUND, abs_tol=0.4)
