import numpy as np
import pytest
from random_blocks import random_program
from sparse_reference import block_of

from qee_compiler.ir import CLIFFORD_T, Block, Builder, Call, Gate, Program, register
from qee_compiler.ir.costs import t_gates, tally
from qee_compiler.passes.arithmetic_lowering import ArithmeticLowering


@pytest.mark.parametrize("measured", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_lowering_keeps_the_matrix_and_its_phase(seed, measured):
    program, system = random_program(np.random.default_rng(seed), 4, 1, controls=False), register("sys", 4)
    lowered = ArithmeticLowering(measured)(program)
    lowered.validate()
    assert set(tally(lowered)) <= {*CLIFFORD_T, "ry", "rz", "gphase", *["measure"] * measured}
    assert np.allclose(block_of(lowered.main.body, system, seed=seed), block_of(program.main.body, system))


@pytest.mark.parametrize(("controls", "portable", "adaptive"), [(1, 0, 0), (2, 7, 4), (3, 15, 8), (5, 31, 16)])
def test_the_cost_of_a_multi_controlled_x(controls, portable, adaptive):
    qubits = register("sys", controls + 1)
    program = Program(Block("main", (Gate("mcx", qubits),)))
    wanted = np.eye(2 ** len(qubits))[[*range(2 ** len(qubits) - 2), -1, -2]]
    for measured, cost in ((False, portable), (True, adaptive)):
        lowered = ArithmeticLowering(measured)(program)
        assert t_gates(tally(lowered)) == cost
        assert np.allclose(block_of(lowered.main.body, qubits), wanted)


def test_the_inverse_of_a_block_of_ands_is_free_by_measurement():
    circuit = Builder()
    with circuit.within(Call(Block("compute", (Gate("and", ("sys0", "sys1", "wk0")),)))):
        circuit.gate("s", "wk0")
    lowered = ArithmeticLowering(measured=True)(Program(circuit.block("main")))
    assert t_gates(tally(lowered)) == 4
    for seed in range(4):
        assert np.allclose(block_of(lowered.main.body, ("sys0", "sys1"), seed=seed), np.diag([1, 1, 1, 1j]))
