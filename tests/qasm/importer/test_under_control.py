"""An imported circuit must survive the passes that an oracle goes through, global phase included."""

import numpy as np
from qiskit import qasm3
from qiskit.quantum_info import Operator
from scipy.linalg import block_diag

from qee_compiler.ir import Block, Call, Program, Tolerance, register
from qee_compiler.ir.matrix import apply
from qee_compiler.passes.arithmetic_lowering import ArithmeticLowering
from qee_compiler.passes.control_insertion import ControlInsertion
from qee_compiler.qasm.importer import import_circuit

TEXT = """OPENQASM 3.0;
include "stdgates.inc";
gate prep(w) a, b { ry(w) a; cry(0.4) a, b; gphase(0.2); t b; }
qubit[3] q;
gphase(0.7);
prep(0.3) q[2], q[0];
cp(0.9) q[0], q[1];
negctrl @ ctrl @ rx(1.1) q[0], q[2], q[1];
ctrl @ pow(2) @ prep(0.5) q[1], q[0], q[2];
ccx q[1], q[2], q[0];
inv @ prep(0.3) q[2], q[0];
"""


def test_controlled_and_lowered(tmp_path):
    (tmp_path / "u.qasm").write_text(TEXT)
    block = import_circuit(tmp_path / "u.qasm", "oracle").block
    controlled = Call(block, tuple(zip(register("q", 3), register("sys", 3, 1))), controls=("sys0",))
    program = Program(Block("main", (controlled,)), tolerances={"oracle": Tolerance(1e-3)})
    program = ArithmeticLowering()(ControlInsertion()(program))
    program.validate()
    wires = [wire for wire in program.main.wires if not wire.startswith("sys")] + list(register("sys", 4))
    columns = apply(program.main, wires, np.eye(2 ** len(wires), 16))
    assert np.allclose(columns[:16], block_diag(np.eye(8), Operator(qasm3.loads(TEXT)).reverse_qargs().data))
