"""Flattened text, and the corners of both syntaxes."""

import re
import tracemalloc
from collections import Counter

import numpy as np
import pytest
from small_circuits import TILTED, flat, tilted

import qee_compiler as qee
from qee_compiler.ir import Block, Call, Erase, Fan, Fold, Gate, Program, call, register
from qee_compiler.ir.matrix import unitary
from qee_compiler.qasm import rope
from qee_compiler.qasm.emit import emit, render
from qee_compiler.qasm.header import read_header
from qee_compiler.qasm.layout import Layout
from qee_compiler.qasm.rope import pieces, size
from qee_compiler.qasm.syntax import Syntax

INNER = Block(
    "inner",
    (
        Gate("h", ("q0",)),
        Gate("t", ("q0",)),
        Gate("swap", ("q0", "q2")),
        Fan(("q0", "q1", "q2"), "YZ"),
        Gate("ry", ("q1",), 1e-05),
        Fold(("q2", "q0", "q1")),
    ),
)
PHASE = Block("phase", (Gate("gphase", (), 0.3),))
OUTER = Block("outer", (call(INNER, "sys2", "sys0", "sys3", repeat=5), Call(PHASE), Gate("s", ("sys1",))))
MIXED = Program(Block("main", (Call(OUTER, repeat=3), call(INNER, "sys1", "sys3", "sys2").inverse())))


def flat_text(program, comments="", qasm2=False):
    return render(program, comments, Syntax(qasm2), Layout(flat=True))


@pytest.mark.parametrize("qasm2", [False, True])
@pytest.mark.parametrize("flatten", [False, True])
def test_every_kind_of_operation_keeps_its_matrix(qasm2, flatten):
    qiskit = pytest.importorskip("qiskit")
    from qiskit.quantum_info import Operator

    text = "".join(pieces(flat_text(MIXED, "", qasm2)) if flatten else emit(MIXED, "", qasm2))
    program = qiskit.qasm2.loads(text, strict=True) if qasm2 else qiskit.qasm3.loads(text)
    phase = np.exp(-0.9j) if qasm2 else 1  # OpenQASM 2 has no global phase
    np.testing.assert_allclose(
        Operator(program).data, phase * unitary(MIXED.main, register("sys", 4)[::-1]), atol=1e-12
    )


@pytest.mark.parametrize("qasm2", [False, True])
def test_the_size_is_exact_where_names_differ_in_length(qasm2):
    program = Program(Block("main", (*MIXED.main.body, call(INNER, "wk10", "tally0", "sys100", repeat=2))))
    text = flat_text(program, "// a comment\n", qasm2)
    assert size(text) == len("".join(pieces(text)))


def test_a_repair_block_is_conditioned_gate_by_gate():
    repair = Block("repair", (Gate("z", ("sys0",)), Fan(("sys0", "sys1"), "Z")))
    text = flat_text(Program(Block("main", (Call(repair), Erase("wk0", Call(repair)), Call(repair)))))
    plain = "z sys[0];\ncz sys[0],sys[1];\n"
    erased = "h wk[0];\nm[0] = measure wk[0];\nif (m==1) z sys[0];\nif (m==1) cz sys[0],sys[1];\nif (m==1) x wk[0];\n"
    assert re.sub("//.*\n", "", text).endswith("bit[1] m;\n" + plain + erased + plain)


@pytest.mark.parametrize("dialect", ["portable", "adaptive", "qasm2"])
def test_a_flat_file_holds_the_reported_gates(dialect):
    circuit = tilted(dialect)
    text = flat(circuit)
    gates = Counter(re.findall(r"^(?:if \(m==1\) |m\[0\] = )?(\w+) \w+\[\d+\][,;]", text, re.MULTILINE))
    del gates["qreg"], gates["creg"]
    assert gates == circuit.report.gates
    assert len(text) == circuit.flat_bytes and "qee_" not in re.sub("//.*", "", text)
    assert read_header(text).options["flatten"] is True


def test_the_text_does_not_depend_on_what_is_held_as_one_string(monkeypatch):
    whole = flat(tilted("adaptive"))
    monkeypatch.setattr(rope, "_PIECE", 200)
    body = "".join(pieces(flat_text(tilted("adaptive").program)))
    assert body[body.index("qubit[") :] == whole[whole.index("qubit[") :]


def test_memory_does_not_follow_the_size():
    step = Block("step", (call(INNER, "sys0", "sys1", "sys2", repeat=1000),))
    text = flat_text(Program(Block("main", (Call(Block("long", (Call(step, repeat=100),)), repeat=20),))))
    tracemalloc.start()
    written = sum(map(len, pieces(text)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert written == size(text) > 3e8 and peak < 5e6


def test_a_file_past_the_limit_is_refused_and_the_old_one_stays(tmp_path):
    path, circuit = tmp_path / "out.qasm", tilted()
    path.write_text("old")
    with pytest.raises(qee.InputError, match=f"--max-bytes {circuit.flat_bytes}"):
        circuit.write(path, flatten=True, max_bytes=circuit.flat_bytes - 1)
    assert path.read_text() == "old"
    circuit.write(path, flatten=True, max_bytes=circuit.flat_bytes)
    assert path.stat().st_size == circuit.flat_bytes


def test_controls_that_are_not_yet_lowered_are_refused():
    early = qee.compile(TILTED, 0.4, 0.2, dialect="qasm2", stop_after="fourier", cache=False)
    for flatten in (False, True):
        with pytest.raises(qee.InputError, match="arithmetic-lowering"):
            list(early.stream(flatten=flatten))


def test_blocks_of_one_name_get_different_names():
    blocks = [Block(name, (Gate("t", ("sys0",)),)) for name in ["a", "a_v3", "a", "a", "a_v2", "a_x2", "a"]]
    text = "".join(emit(Program(Block("main", tuple(Call(block, repeat=2) for block in blocks)))))
    names = re.findall(r"^gate (\w+)", text, re.MULTILINE)
    assert len(set(names)) == len(names) == 14
