import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit.library import RXGate, UnitaryGate
from qiskit.quantum_info import Operator, Pauli, Statevector

from qee_compiler.ir import Block, Call, Erase, Fan, Fold, Gate, call, register
from qee_compiler.ir.matrix import apply, unitary
from qee_compiler.ir.operations import ARITY


def random_gates(rng, qubits, count):
    """The same gates in the IR and in Qiskit."""
    wires, circuit, body = register("q", qubits), QuantumCircuit(qubits), []
    for name in map(str, rng.choice([name for name in ARITY if (ARITY[name] or 0) <= qubits], count)):
        arity = int(rng.integers(2, min(qubits, 4) + 1)) if name == "mcx" else ARITY[name]
        places = rng.permutation(qubits)[:arity].tolist()
        angle = rng.uniform(-7, 7) if name in ("ry", "rz", "gphase") else 0.0
        body.append(Gate(name, tuple(wires[place] for place in places), angle))
        if name == "gphase":
            circuit.global_phase += angle
        elif name in ("ry", "rz"):
            getattr(circuit, name)(angle, *places)
        elif name in ("and", "unand", "mcx"):
            circuit.mcx(places[:-1], places[-1])
        elif name in ("ccix", "ccixdg"):
            circuit.append(RXGate(-np.pi if name == "ccix" else np.pi).control(2, annotated=True), places)
        else:
            getattr(circuit, name)(*places)
    return Block("random", tuple(body)), circuit


def matrix_of(circuit):
    return Operator(circuit).reverse_qargs().data


@pytest.mark.parametrize("seed", range(4))
def test_every_gate_matches_qiskit(seed):
    block, circuit = random_gates(np.random.default_rng(seed), 4, 80)
    assert np.allclose(unitary(block, register("q", 4)), matrix_of(circuit), atol=1e-12)


@pytest.mark.parametrize("repeat", [1, 2, 1001])
@pytest.mark.parametrize("inverted", [False, True])
def test_a_bound_controlled_repeated_call(repeat, inverted):
    inner, circuit = random_gates(np.random.default_rng(repeat), 2, 15)
    bind = (("q0", "q3"), ("q1", "q0"))
    block = Block("outer", (Call(inner, bind, inverted, repeat, controls=("q1", "q4")),))
    power = np.linalg.matrix_power(Operator(circuit).data, -repeat if inverted else repeat)
    controlled = np.kron(power, np.diag([0, 0, 0, 1])) + np.kron(np.eye(4), np.diag([1, 1, 1, 0]))
    expected = QuantumCircuit(5)
    expected.append(UnitaryGate(controlled), [1, 4, 3, 0])
    assert np.allclose(unitary(block, register("q", 5)), matrix_of(expected), atol=1e-10)


def test_fan_and_fold():
    wires = register("q", 4)
    expected = np.kron(np.diag([1, 0]), np.eye(8)) + np.kron(np.diag([0, 1]), Pauli("YXZ").to_matrix())
    assert np.allclose(unitary(Block("fan", (Fan(wires, "YXZ"),)), wires), expected)
    parity = Block("parity", (Fold(wires), Gate("z", wires[:1]), Fold(wires, undo=True)))
    assert np.allclose(unitary(parity, wires), Pauli("ZZZZ").to_matrix())


def test_a_controlled_phase_has_no_wires_of_its_own():
    block = Block("outer", (Call(Block("phase", (Gate("gphase", (), 0.3),)), repeat=5, controls=("q0",)),))
    assert np.allclose(unitary(block, ["q0", "q1"]), np.diag(np.exp([0, 0, 1.5j, 1.5j])))


def test_nested_doubling_is_not_expanded():
    block = Block("leaf", (Gate("ry", ("q0",), 1e-12), Gate("z", ("q1",))))
    for _ in range(40):
        block = Block("twice", (call(block), call(block)))
    assert unitary(block, ["q0", "q1"])[2, 0] == pytest.approx(np.sin(2**39 * 1e-12), abs=1e-4)


def test_apply_on_many_qubits_leaves_its_input_alone():
    rng = np.random.default_rng(7)
    block, circuit = random_gates(rng, 14, 60)
    state = rng.normal(size=2**14) + 1j * rng.normal(size=2**14)
    before = state.copy()
    result = apply(block, register("q", 14)[::-1], state)
    assert np.allclose(result, Statevector(before).evolve(circuit).data)
    assert np.array_equal(state, before)


def test_refusals():
    block = Block("x", (Gate("x", ("q0",)),))
    with pytest.raises(ValueError, match="must list"):
        unitary(block, ["q1"])
    with pytest.raises(ValueError, match="do not fit"):
        apply(block, ["q0"], np.ones(4))
    with pytest.raises(ValueError, match="measures"):
        unitary(Block("erase", (Erase("q0", Gate("z", ("q1",))),)), ["q0", "q1"])
