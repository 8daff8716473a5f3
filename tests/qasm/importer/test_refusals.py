"""Files that must be refused with their line, and files as people save them."""

import random
import re

import numpy as np
import pytest

from qee_compiler.errors import InputError
from qee_compiler.ir import Block, Program, Tolerance, call, register
from qee_compiler.ir.matrix import unitary
from qee_compiler.qasm.importer import import_circuit, limits

HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc"; /* measure\n*/ qubit[3] q; // reset\n'
SAMPLE = """OPENQASM 3.0;
include "stdgates.inc";
const int n = 3;
const float w = -0.25 * pi;
array[float, 2] angles = {0.1, 0.2};
qubit[n] q;
let r = q[0:1];
gate g(t) a, b { ry(t / 2) a; cx a, b; gphase(-t); }
def f(int k, float t, qubit a) { if (k > 0) { rz(t) a; } }
for int i in [0:n - 2] { g(w + i) q[i], q[i + 1]; f(i, angles[i], q[i]); }
for int j in {1, 2} { inv @ negctrl @ pow(2) @ g(sqrt(2.0)) q[2], r[0], r[1]; }
pow(0.5) @ U(1, 2, 3) r;
barrier q;
"""


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "c.qasm").write_bytes(text.encode(encoding))
        return import_circuit(tmp_path / "c.qasm", "oracle")

    return load


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("bit c = measure q[0]; x q[0];", "has a measure"),
        ("reset q;", "has a reset"),
        ("input float t; rz(t) q[0];", "input 't' has no value"),
        ("rz(theta) q[0];", "'theta' is not defined"),
        ("bit c; if (c) x q[0];", "'c' has no value"),
        ("float tau = 0.1; gate g a { rz(tau) a; } g q;", "only const"),
        ('include "mine.inc";', "not 'mine.inc'"),
        ("gate g a { g a; }", "calls itself"),
        ("gate f a { g a; } gate g a { f a; }", "'g' is not defined before"),
        ("def f(qubit a) { f(a); } f(q[0]);", "calls itself"),
        ("gate g a { x a; } gate g a { y a; }", "defined twice"),
        ("gate g a { x q[0]; } g q[1];", "'q' is not a qubit here"),
        ("gate g a, a { x a; } g q[0], q[1];", "declared twice"),
        ("qubit q;", "declared twice"),
        ("frobnicate q;", "'frobnicate' is not defined"),
        ("H q[0];", "write h"),
        ("x q[3];", "out of range"),
        ("x q[0.5];", "whole number"),
        ("x q[2:1];", "empty"),
        ("x $0;", "mixed"),
        ("cx q[0], q[0];", "same qubit twice"),
        ("cx q[0:1], q;", "different sizes"),
        ("ctrl @ x q[0];", "takes 2 qubits"),
        ("rz q[0];", "takes 1 parameter"),
        ("rz(1/2 * pi) q[0];", "Write 1.0/2"),
        ("rz(pi / (2^3)) q[0];", "Write **"),
        ("rz(1.0/0) q[0];", "no real value"),
        ("rz(sqrt(-1)) q[0];", "no real value"),
        ("rz(1e999) q[0];", "not finite"),
        ("pow(1000) @ rz(1e308) q[0];", "past the limit"),
        ("rz(1 + 2im) q[0];", "not supported"),
        ("rz(9**9**9) q[0];", "past the limit"),
        ("rz(eval(1)) q[0];", "not a built-in function"),
        ("angle t = -0.1;", "wrap around"),
        ("uint[2] k = 4;", "does not fit"),
        ("const int k = 1; k = 2;", "not constant"),
        ("pow(0.5) @ swap q[0], q[1];", "non-integer power"),
        ("while (true) { x q; }", "while loop"),
        ("qubit[20000] r;", "limit of 10,000"),
        ("for int i in [0:100000000] { rz(i) q[0]; }", "steps"),
        ("for int i in [0:10000] { for int j in [0:10000] { rz(i + j) q[0]; } }", "steps"),
        ("pow(10**16) @ U(1, 2, 3) q[0];", "past the limit"),
        ("gate f a { pow(10**9) @ U(1, 2, 3) a; } gate g a { pow(10**9) @ f a; } g q;", "past the limit"),
        ("gate g0 a { x a; }" + "".join(f"gate g{k + 1} a {{ g{k} a; }}" for k in range(70)) + "g70 q;", "nest past"),
        ("rz(" + "(" * 100 + "1" + ")" * 100 + ") q;", "nest past"),
        ("x q[0] y q[1];", "not valid OpenQASM at 'y'"),
        ("x q[0]; ?", "not valid OpenQASM"),
        ("x q[0]", "ends in the middle"),
        ("/* x q;", "never closed"),
    ],
    ids=lambda value: value[:30],
)
def test_refused_with_the_line(load, capsys, line, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as refusal:
        load(HEAD + line + "\n")
    assert (refusal.value.line, refusal.value.file[-6:]) == (4, "c.qasm")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("// nothing\n", "no circuit"),
        ("OPENQASM 3;", "no qubits"),
        ("OPENQASM 4.0; qubit q;", "OpenQASM 4"),
        ("OPENQASM 2.0; opaque magic a; qreg q[1]; magic q;", "Opaque"),
        ("qubit q; rz(" + "-" * 3000 + "1) q;", "too long"),
        ("qubit q; rz(" + "9" * 5000 + ") q;", "not valid"),
        ("qubit q;" + "x q;" * limits.MAX_STATEMENTS, "statements are past"),
    ],
    ids=lambda value: value[:20],
)
def test_refused(load, text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)


def test_a_fault_in_a_definition_names_its_line(load):
    with pytest.raises(InputError) as refusal:
        load("qubit q;\ngate g(t) a {\n rz(1/t) a;\n}\ng(0) q;")
    assert refusal.value.line == 3


def test_doubling_with_new_parameters_runs_out_of_steps(load, monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 20_000)
    levels = "".join(f"gate g{k + 1}(t) a {{ g{k}(2*t) a; g{k}(2*t+1) a; }}" for k in range(30))
    with pytest.raises(InputError, match="20,000 steps"):
        load("gate g0(t) a { rz(t) a; }" + levels + "qubit q; g30(1) q;")


def test_saved_forms_read_alike(load):
    wires, clean = register("q", 3), load(SAMPLE)
    for text, encoding in ((SAMPLE.replace("\n", "\r\n"), "utf-16"), (SAMPLE, "utf-8-sig")):
        assert load(text, encoding).sha256 == clean.sha256
    typeset = load(SAMPLE.replace("-", "−").replace(" ", "\u00a0").replace('"stdgates.inc"', "“stdgates.inc”"))
    assert np.array_equal(unitary(typeset.block, wires), unitary(clean.block, wires))
    assert typeset.sha256 != clean.sha256


def mutants(seed, count):
    rng, tokens = random.Random(seed), re.findall(r'"[^"]*"|[\w.]+|\S|\n', SAMPLE)
    odd = ["0", "-1", "1e308", "1e-320", "4294967296", "true", "$1", "2im", "3ns", '"01"', "2.0", "bit", "angle"]
    odd += ["int[0]", "sizeof", "let", "**", "%", "<<", "++", "+=", "~", "{}", "[]", "^"]
    for _ in range(count):
        mutant = list(tokens)
        for _ in range(rng.choice([1, 1, 2])):
            place = rng.randrange(len(mutant))
            alike = [token for token in tokens + odd if token[-1].isalnum() == mutant[place][-1].isalnum()]
            mutant[place : place + (rng.random() < 0.9)] = [rng.choice(alike)] * (rng.random() < 0.9)
        yield " ".join(mutant)


def test_fuzz_ends_in_a_valid_circuit_or_a_refusal(load):
    read = 0
    for text in mutants(0, 150):
        try:
            imported = load(text)
        except InputError:
            continue
        main = Block("main", (call(imported.block, *register("sys", imported.qubits)),))
        Program(main, tolerances={"oracle": Tolerance(1e-3)}).validate()
        read += 1
    assert 0 < read < 150
