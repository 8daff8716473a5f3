from dataclasses import replace

import numpy as np
import pytest
from random_blocks import random_program
from scipy.linalg import block_diag
from sparse_reference import block_of

from qee_compiler.ir import Block, Builder, Call, Gate, Program, register
from qee_compiler.ir.costs import t_gates, tally
from qee_compiler.passes.arithmetic_lowering import ArithmeticLowering
from qee_compiler.passes.control_insertion import ControlInsertion


@pytest.mark.parametrize("controls", [1, 2])
@pytest.mark.parametrize("seed", range(8))
def test_a_controlled_subcircuit_keeps_its_global_phase(seed, controls):
    program = random_program(np.random.default_rng(seed), 3, 2)
    system, on = register("sys", 3), register("qsp", controls)
    wanted = block_diag(np.eye(8 * 2**controls - 8), block_of(program.main.body, system))
    result = ControlInsertion()(replace(program, main=Block("main", (Call(program.main, controls=on),))))
    result.validate()
    assert not any(inner.controls for block in result.uses for inner in block.calls())
    assert np.allclose(block_of(result.main.body, on + system), wanted)


def test_only_the_middle_of_compute_act_uncompute_is_controlled():
    circuit = Builder()
    with circuit.within(Gate("t", ("sys0",)), Gate("h", ("sys0",))):
        circuit.gate("z", "sys0")
    program = Program(Block("main", (Call(circuit.block("inner"), controls=("sys1",)),)))
    assert t_gates(tally(ArithmeticLowering()(ControlInsertion()(program)))) == 2
