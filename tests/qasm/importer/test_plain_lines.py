import openqasm3
import pytest

from qee_compiler.qasm.importer.plain_lines import take_plain_lines
from qee_compiler.qasm.importer.syntax import parse

TEXT = """qreg q[3];
h q[0];
u3(-3*pi/4, pi*-0.25,1/2.e-3*007) q[1];
barrier q[0];
gate g a {
  x a;
}
for int i in {1, 2}
  x q[0];
for int i in [0:1] {
  x q[1];
  y q[1];
}
ctrl @
  x q[0], q[1];
x q[0]; y q[1];
cx q[2] , q[0];
rz(2**3) q[0];
gphase(1) q[0];
"""


@pytest.mark.parametrize("text", [TEXT, "x q[0];", "if (true) x q[0];\nelse\ny q[0];\nz q[0];"])
def test_the_tree_is_the_general_parsers(text):
    quick, general = parse(text).statements, openqasm3.parse(text).statements
    assert quick == general
    assert [node.span.start_line for node in quick] == [node.span.start_line for node in general]


def test_only_whole_top_level_lines_are_taken():
    gates, _ = take_plain_lines(TEXT, {"qreg", "barrier", "gphase"})
    assert [gate.span.start_line for gate in gates] == [2, 3, 17]
