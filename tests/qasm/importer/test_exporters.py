"""Each tool's gates, exported by it and compared with its own matrix, global phase included."""

import inspect

import cirq
import numpy as np
import pytest
import pytket
import pytket.qasm
import qiskit
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator

from qee_compiler.ir import register
from qee_compiler.ir.matrix import unitary
from qee_compiler.qasm.importer import import_circuit

ANGLES = [0.3, 0.5, 0.7, 0.2]


@pytest.fixture
def read(tmp_path):
    def read(source):
        if isinstance(source, str):
            (path := tmp_path / "u.qasm").write_text(source)
        circuit = import_circuit(path if isinstance(source, str) else source, "oracle")
        return unitary(circuit.block, register("q", circuit.qubits)), circuit.warnings

    return read


def test_qiskit(read):
    for name, gate in get_standard_gate_name_mapping().items():
        if name in ("measure", "reset", "delay", "global_phase"):
            continue
        circuit = qiskit.QuantumCircuit(gate.num_qubits)
        circuit.append(gate.base_class(*ANGLES[: len(gate.params)]), range(gate.num_qubits))
        for text in (qiskit.qasm2.dumps(circuit), qiskit.qasm3.dumps(circuit)):
            found, warnings = read(text)
            assert np.allclose(found, Operator(circuit.reverse_bits()).data) and "global phase" in warnings[0], name
        circuit.global_phase = 0.4
        found, warnings = read(circuit)
        assert np.allclose(found, Operator(circuit.reverse_bits()).data) and not warnings, name


def test_cirq_and_pytket_lose_the_phase_and_get_a_warning(read):
    first, second = cirq.LineQubit.range(2)
    ours = cirq.Circuit(cirq.Z(first) ** 0.3, cirq.CZ(first, second) ** 0.5, cirq.Y(second) ** 0.2)
    theirs = pytket.Circuit(2).Rz(0.3, 0).V(1).ZZPhase(0.1, 0, 1).add_phase(0.2)
    pairs = (ours.to_qasm(), cirq.unitary(ours)), (pytket.qasm.circuit_to_qasm_str(theirs), theirs.get_unitary())
    for text, wanted in pairs:
        found, warnings = read(text)
        lost = np.angle(np.trace(found.conj().T @ wanted))
        assert abs(lost) > 0.1 and "global phase" in warnings[0]
        found, warnings = read(f"{text}\ngphase({lost});")  # the remedy
        assert np.allclose(found, wanted) and not warnings


def test_pennylane(read):
    qml = pytest.importorskip("pennylane")
    gates = [qml.SX(0), qml.GlobalPhase(0.5), qml.IsingXX(0.2, [0, 1]), qml.IsingXY(0.4, [0, 1]), qml.ISWAP([0, 1])]
    gates += [qml.Rot(*ANGLES[:3], 0), qml.U3(*ANGLES[:3], 0), qml.PhaseShift(0.1, 0), qml.ECR([0, 1]), qml.CY([0, 1])]
    gates.append(qml.TrotterProduct(0.5 * qml.I(0) + 0.3 * qml.Z(0) + 0.2 * qml.X(0) @ qml.Y(1), 1.0))
    for gate in gates:
        tape = qml.tape.QuantumScript([qml.RY(0.1, 0), qml.RX(0.2, 1), gate])
        assert np.allclose(read(qml.to_openqasm(tape))[0], qml.matrix(tape, wire_order=[0, 1])), gate


def test_braket(read):
    circuits = pytest.importorskip("braket.circuits")
    names = [
        name for name in dir(circuits.Gate) if name[0].isupper() and name not in ("PulseGate", "Unitary", "GPhase")
    ]
    for kind in (getattr(circuits.Gate, name) for name in names):
        gate = kind(*ANGLES[: len(inspect.signature(kind).parameters)])
        circuit = circuits.Circuit().add(circuits.Instruction(gate, range(gate.qubit_count)))
        found, warnings = read(circuit.to_ir("OPENQASM").source)
        assert np.allclose(found, circuit.to_unitary()) and not warnings, kind
