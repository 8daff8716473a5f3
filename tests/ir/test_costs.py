import numpy as np
import pytest
from qiskit import qasm3
from random_blocks import random_program

from qee_compiler.ir import rewrite
from qee_compiler.ir.costs import depth, t_gates, t_gates_by_component, tally
from qee_compiler.passes.arithmetic_lowering import ArithmeticLowering
from qee_compiler.passes.control_insertion import ControlInsertion
from qee_compiler.qasm.emit import emit


@pytest.mark.parametrize("seed", range(4))
def test_counts_equal_qiskits_and_depths_bound_its(seed):
    program = ArithmeticLowering()(ControlInsertion()(random_program(np.random.default_rng(seed), 4, 2)))
    program = rewrite(program, lambda block: [op for op in block.body if getattr(op, "name", "") != "gphase"])
    flat = qasm3.loads("".join(emit(program))).decompose("qee_*", reps=10)
    assert tally(program) == dict(flat.count_ops())
    assert sum(t_gates_by_component(program, {"toffoli": "Toffoli"}).values()) == t_gates(tally(program))
    t_depth = flat.depth(lambda instruction: instruction.name in ("t", "tdg"))
    assert flat.depth() <= depth(program) <= 1.5 * flat.depth()
    assert t_depth <= depth(program, t_only=True) <= 1.5 * t_depth
