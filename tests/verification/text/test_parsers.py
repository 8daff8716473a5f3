"""The fast parser takes only what openqasm3 reads the same way, and neither takes what is not understood."""

import random

import pytest

import qee_compiler as qee
from qee_compiler.verification import count_gates, verify_text
from qee_compiler.verification.faults import Unanalysable
from qee_compiler.verification.text.reference_parser import parse
from qee_compiler.verification.text.scanner import scan
from qee_compiler.verification.text.validation import validate

TEXT = """OPENQASM 3.0;
include "stdgates.inc"; // a comment; with { marks }
gate g a,b { h a; cx a,b; }
def erase(qubit a, qubit b) { bit m; h b; m = measure b; if (m) { z a; x b; } }
qubit[2] q;
bit[1] m;
bit[1] readout;
bit[1] checks;
g q[0],q[1];
erase(q[0],q[1]);
h q[1]; m[0] = measure q[1]; if (m==1) t q[0]; if (m==1) x q[1];
readout[0] = measure q[0];
checks[0] = measure q[1];
"""


@pytest.mark.parametrize("dialect", ["portable", "adaptive", "qasm2"])
def test_they_agree_on_emitted_files(sample, dialect):
    text = sample("two-stage-products", dialect).text
    assert scan(text) == parse(text)


def test_whatever_the_fast_parser_takes_openqasm3_reads_alike():
    generator, taken = random.Random(0), 0
    pieces = [*" \n\r\t;,{}()[]=01/*@$_amq", "", "", "//", "/*", "*/", "if", "bit", "else", "\x0c", "\u2028"]
    for _ in range(1500):
        place = generator.randrange(len(TEXT))
        text = TEXT[:place] + generator.choice(pieces) + TEXT[place + generator.randrange(3) :]
        try:
            netlist = scan(text)
        except Unanalysable:
            continue
        taken += 1
        other = parse(text)
        assert [d.body for d in netlist.definitions.values()] == [d.body for d in other.definitions.values()], text
        assert (netlist.main, netlist.readout, netlist.checks) == (other.main, other.readout, other.checks), text
    assert 50 < taken < 500


@pytest.mark.parametrize("parser", [scan, parse])
@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("h a;", "rz(0.1) a;", 3),
        ("h a;", "sx a;", 3),
        ("h a;", "inv @ t a;", 3),
        ("h a;", "h a", 3),
        ("h a;", "h c;", 3),
        ("h a;", "g a,b;", 3),
        ("h a;", "h a; ` ", 3),
        ("cx a,b", "cx a,a", 3),
        ("gate g", "gate h a { x a; }\ngate g", 3),
        ("gate g", "gate ccx a { x a; }\ngate g", 3),
        ("def erase", "gate g a { x a; }\ndef erase", 4),
        ("if (m) {", "z a; if (m) {", 4),
        ("x b; }", "x b; } else { x a; }", 4),
        ("if (m==1) t", "if (m==0) t", 11),
        ("g q[0],q[1];", "g q[0],q[2];", 9),
        ("g q[0],q[1];", "h q;", 9),
        ("g q[0],q[1];", "reset q[0];", 9),
        ("g q[0],q[1];", "// hidden\rrx(1) q[0];", 9),
        ("g q[0],q[1];", "for int i in [0:1] { x q[0]; }", 9),
        ("erase(q[0],q[1]);", "erase q[0],q[1];", 10),
        ('"stdgates.inc"', '"mine.inc"', 2),
        ("checks[0] =", "x q[1]; checks[0] =", None),
        ("checks[0] =", "readout[0] =", 13),
        ("checks[0] = measure q[1];", "", None),
    ],
)
def test_refusals(parser, old, new, line):
    with pytest.raises(Unanalysable) as caught:
        parser(TEXT.replace(old, new, 1))
    assert line is None or caught.value.line == line


def test_the_fast_parser_does_not_read_into_a_block_comment():
    with pytest.raises(Unanalysable):
        scan(TEXT.replace("g q[0],q[1];", "/* ; g q[0],q[1]; // */"))


@pytest.mark.parametrize("level", ["auto", "simulation", "blocks"])
def test_a_broken_body_is_not_verified(sample, level):
    text, h, _ = sample("single")
    result = verify_text(text.replace(" cz ", " crz(0.1) ", 1), h, level=level)
    assert result.verdict == "not verified" and result.line == text[: text.index(" cz ")].count("\n") + 1
    assert verify_text(text[: len(text) // 2], h, level=level).verdict == "not verified"


def test_counting_does_not_expand():
    doublings = "".join(f"gate d{k + 1} a {{ d{k} a; d{k} a; }}\n" for k in range(80))
    text = TEXT.replace("gate g", f"gate d0 a {{ tdg a; }}\n{doublings}gate g").replace("h a;", "d80 a;")
    assert count_gates(text) == {"tdg": 2**80, "cx": 1, "h": 2, "measure": 2, "z": 1, "x": 2, "t": 1}


def test_pyqasm_gives_a_second_opinion():
    assert "each of the" in validate(qee.compile("example:h2.fcidump", 1.6e-3).qasm)[0]
    circuit = qee.compile({"Y": 0.3}, 0.3, 0.3)
    assert any(text.startswith("pyqasm finds") for text in qee.verify(circuit, {"Y": 0.3}).exact)
    for right, wrong in (("h q0;", "h nowhere;"), ("cx q0,q2;", "cx q0,q0;"), ("qsp[0],", "qsp[9],")):
        with pytest.raises(Unanalysable, match="pyqasm"):
            validate(circuit.qasm.replace(right, wrong, 1))
    with pytest.raises(Unanalysable, match="pyqasm"):
        validate(circuit.qasm + "x nowhere[0];\n")
