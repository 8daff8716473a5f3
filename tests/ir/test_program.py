import networkx as nx
import pytest

from qee_compiler.ir import Block, Call, Erase, Gate, Program, call, rewrite

PAIR = Block("pair", (Gate("h", ("q0",)), Gate("t", ("q1",)), Gate("cx", ("q0", "q1")), Gate("cz", ("q1", "q0"))))
OUTER = Block("outer", (call(PAIR, "sys1", "wk2", repeat=3), call(PAIR, "sys0", "sys1").inverse()))
PROGRAM = Program(Block("main", (Call(OUTER, repeat=10**12),)))


def test_a_block_is_a_dag_along_its_qubits():
    graph = PAIR.dag()
    assert nx.is_directed_acyclic_graph(graph)
    assert {edge: sorted(qubits) for edge, qubits in nx.get_edge_attributes(graph, "qubits").items()} == {
        (0, 2): ["q0"],
        (1, 2): ["q1"],
        (2, 3): ["q0", "q1"],
    }


def test_uses_and_registers_come_without_expansion():
    uses = {block.name: count for block, count in PROGRAM.uses.items()}
    assert uses == {"pair": 3 * 10**12, "pair_inv": 10**12, "outer": 10**12, "main": 1}
    assert PROGRAM.registers == {"sys": 2, "wk": 3}
    assert "pair q0=sys1 q1=wk2 × 3" in str(PROGRAM)


def test_a_new_work_qubit_reaches_the_callers_and_the_inverse():
    edited = rewrite(PROGRAM, lambda block: [*block.body, *[Gate("s", ("tmp0",))] * (block.name == "pair")])
    assert edited.registers == {"sys": 2, "wk": 3, "tmp": 1}
    assert edited.block("pair_inv").body[0] == Gate("sdg", ("tmp0",))


@pytest.mark.parametrize(
    ("operation", "fault"),
    [
        (Gate("cx", ("sys0", "sys0")), "used twice"),
        (call(PAIR, "sys0", "sys0"), "used twice"),
        (call(PAIR, "sys0"), "no qubit is bound"),
        (Gate("u3", ("sys0",)), "unknown gate"),
        (Gate("cx", ("sys0",)), "number of qubits"),
        (Gate("rz", ("sys0",), 0.1, "nobody"), "no tolerance"),
        (Gate("gphase", (), float("nan")), "not finite"),
        (Call(OUTER, repeat=0), "not positive"),
        (Call(Block("m", (Erase("wk0", Gate("z", ("sys0",))),)), controls=("sys1",)), "measurement is controlled"),
    ],
)
def test_validation_names_the_fault(operation, fault):
    PROGRAM.validate()
    with pytest.raises(ValueError, match=fault):
        Program(Block("main", (operation,))).validate()
