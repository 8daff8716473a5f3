"""Showing that a circuit of any gates clears its work qubits, on every input and every measurement outcome.

The proof follows each path of basis states. A gate that changes a data qubit gives it a new, unknown value, and work
qubits hold Boolean functions of those values.
"""

from __future__ import annotations

from collections.abc import Sequence

from qee_compiler.verification.engines.bdd import Diagrams
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.engines.reversible import Reversible
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.text.netlist import ARITY, Op, role
from qee_compiler.verification.text.registers import WORK

TOFFOLI = "ccx"
_GADGETS = ("and", "unand", "ccix", "toffoli")


def without_erasures(gadgets: Gadgets, ops: Sequence[Op], block: str) -> list[Op]:
    """The circuit as words, standard gates, monomial gadgets and TOFFOLI, equal to it where work qubits start at 0."""
    netlist = gadgets.netlist
    work, diagrams = set(netlist.wires(*WORK)), Diagrams()
    logic = Reversible(gadgets, diagrams.zero, diagrams.one)
    values, dirty, unknowns = logic.values, set[int](), set[int]()
    fresh, result = 0, []
    for op in netlist.expand(ops, lambda op: gadgets.is_word(op) or role(op.name) in _GADGETS):
        wires = op.wires
        is_unitary = op.name in ARITY or gadgets.is_word(op) or gadgets.monomial(op.name) is not None
        if not dirty:
            fresh, unknowns = 0, set()
            if is_unitary and work.isdisjoint(wires):
                result.append(op)
                continue
        if gadgets.is_word(op) and not gadgets.monomial(op.name):
            if wires <= work:
                raise Broken("a work qubit is rotated, so it does not return to 0 exactly", block)
            unknowns -= wires
            result.append(op)
            continue
        for wire in sorted(wires - work - unknowns):
            values[wire], fresh = diagrams.variable(fresh), fresh + 1
            unknowns.add(wire)
        before = [values[wire] for wire in op.qubits]
        logic.frame.phase = [diagrams.zero] * 3
        logic.run([op], block)
        after = [values[wire] for wire in op.qubits]
        unknowns -= {wire for wire, old, new in zip(op.qubits, before, after) if old is not new}
        dirty = {wire for wire in dirty | (wires & work) if values[wire]}
        is_toffoli = len(before) == 3 and after == [*before[:2], before[2] ^ (before[0] & before[1])]
        if is_toffoli and logic.has_constant_phase():
            result.append(Op(TOFFOLI, op.qubits))
        elif is_unitary:
            result.append(op)
        else:
            raise Broken("a gadget neither computes nor erases an AND", netlist.blame(op, block))
    if dirty:
        raise Broken("work qubits do not return to 0", block)
    return result
