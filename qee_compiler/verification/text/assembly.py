"""What statements mean, for both parsers. Whatever is not understood in full is refused."""

from __future__ import annotations

import re
from collections.abc import Sequence

from qee_compiler.verification.faults import Unanalysable
from qee_compiler.verification.text.netlist import ARITY, ERASE, MAIN, MEASURE, Definition, Netlist, Op

_INCLUDES = {"2": "qelib1.inc", "3": "stdgates.inc"}
_FINAL = ("readout", "checks")
_MOST_BITS = 1_000_000
_MOST_DEPTH = 120
_NAME = re.compile(r"[A-Za-z_]\w*", re.ASCII)
_RESERVED_WORDS = """
    OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else end return for while in
    switch case default nop pragma input output const readonly mutable qreg qubit creg bool bit int uint float angle
    complex array void duration stretch gphase inv pow ctrl negctrl dim durationof delay reset measure barrier true
    false im opaque pi tau euler sizeof sin cos tan exp ln log sqrt arccos arcsin arctan ceiling floor mod popcount
    real imag rotl rotr U CX p phase cphase id u u0 u1 u2 u3 sx sxdg rx ry rz cy cp crx cry crz ch ccx cswap cu cu1
    cu3 csx rxx rzz rccx rc3x c3x c3sqrtx c4x
"""
_RESERVED = {*_RESERVED_WORDS.split(), *ARITY, MAIN}


class Scope:
    """A definition's body, or the top level. Operands are spelled as in the text: `q0` or `sys[3]`."""

    def __init__(self, name: str, may_measure: bool, line: int = 0) -> None:
        self.name, self.may_measure, self.line = name, may_measure, line
        self.ops: list[Op] = []
        self.wires: dict[str, int] = {}
        self.bits: dict[str, str] = {}
        self.names: set[str] = set()
        self.measured: tuple[str, int] | None = None  # the last measurement's bit, and the ops up to it


class Assembler:
    """Builds a netlist from statements in their order."""

    def __init__(self) -> None:
        self.netlist = Netlist()
        self.scope = self.top = Scope(MAIN, True)
        self.version: str | None = None
        self.included = False
        self.final: dict[str, int | None] = {}
        self.final_sizes: dict[str, int] = {}
        self.gates_before_end: int | None = None

    def refuse(self, reason: str) -> Unanalysable:
        return Unanalysable(reason, self.scope.name)

    def start(self, version: str | None) -> None:
        if version not in ("2.0", "3", "3.0"):
            raise self.refuse("the file does not start with OPENQASM 3.0 or 2.0")
        self.version = version[0]

    def include(self, file: str) -> None:
        if self.included or file != _INCLUDES[self.version or "3"]:
            raise self.refuse("only the standard gate library may be included, once")
        self.included = True

    def _claim(self, name: str) -> None:
        if not self.included:
            raise self.refuse("the standard gate library is not included first")
        taken = name in _RESERVED or name in self.scope.names or name in self.netlist.definitions
        if taken or not _NAME.fullmatch(name):
            raise self.refuse(f"the name {name[:40]!r} is malformed, reserved or already defined")
        self.scope.names.add(name)

    def open(self, name: str, parameters: Sequence[str], subroutine: bool, line: int) -> None:
        if self.scope is not self.top or not parameters or (subroutine and self.version == "2"):
            raise self.refuse("this definition is nested, has no qubits or is not OpenQASM 2")
        self._claim(name)
        self.scope = Scope(name, subroutine, line)
        for parameter in parameters:
            self._claim(parameter)
        self.scope.wires = {parameter: wire for wire, parameter in enumerate(parameters)}

    def close(self) -> None:
        scope, definitions = self.scope, self.netlist.definitions
        if scope is self.top:
            raise self.refuse("this brace closes nothing")
        called = {inner.name for op in scope.ops for inner in (op, *op.branch)} & definitions.keys()
        depth = 1 + max((definitions[name].depth for name in called), default=0)
        if depth > _MOST_DEPTH:
            raise self.refuse(f"definitions are nested more than {_MOST_DEPTH} deep")
        body, counts = tuple(scope.ops), self.netlist.counts(scope.ops)
        definitions[scope.name] = Definition(tuple(scope.wires), body, scope.may_measure, scope.line, depth, counts)
        self.scope = self.top

    def qubits(self, name: str, size: int) -> None:
        first = len(self.top.wires)
        if self.scope is not self.top or not 0 < size <= _MOST_BITS - first:
            raise self.refuse("this register is inside a definition, empty or too large")
        self._claim(name)
        self.netlist.registers[name] = range(first, first + size)
        self.top.wires.update({f"{name}[{index}]": first + index for index in range(size)})

    def bits(self, name: str, size: int | None) -> None:
        self._claim(name)
        if self.scope is self.top and name in _FINAL and size and size <= _MOST_BITS:
            self.final_sizes[name] = size
            self.final.update(dict.fromkeys(f"{name}[{index}]" for index in range(size)))
        elif size in (None, 1) and self.scope.may_measure:
            self.scope.bits.update(dict.fromkeys((name, f"{name}[0]") if size else (name,), name))
        else:
            raise self.refuse("only readout, checks and single bits for measurements may be declared")

    def operation(self, name: str, operands: Sequence[str], as_subroutine: bool) -> Op:
        """A gate or call in the present scope, which the caller then adds to it or to a branch."""
        definition = self.netlist.definitions.get(name)
        width = definition.width if definition else ARITY.get(name)
        if width is None:
            raise self.refuse(f"{name[:40]} is neither one of the gates {' '.join(ARITY)} nor defined from them")
        if as_subroutine != bool(definition and definition.subroutine) or as_subroutine > self.scope.may_measure:
            raise self.refuse(f"{name} is called in the wrong form or place")
        qubits = self._wires(operands)
        if not width == len(qubits) == len(set(qubits)):
            raise self.refuse(f"{name} needs {width} distinct qubits")
        return Op(name, qubits)

    def _wires(self, operands: Sequence[str]) -> tuple[int, ...]:
        try:
            return tuple(map(self.scope.wires.__getitem__, operands))
        except KeyError as missing:
            raise self.refuse(f"{str(missing)[:40]} is not a declared qubit") from None

    def measure(self, bit: str, operand: str) -> None:
        scope, qubits = self.scope, self._wires([operand])
        if scope is self.top and self.final.get(bit, 0) is None:
            self.final[bit] = qubits[0]
            if self.gates_before_end is None:
                self.gates_before_end = len(scope.ops)
            scope.measured = None
            return
        if bit not in scope.bits or (scope is self.top and self.gates_before_end is not None):
            raise self.refuse(f"{bit[:40]} is not declared, or is measured twice or too late")
        if scope.ops[-1:] == [Op("h", qubits)]:
            scope.ops[-1] = Op(ERASE, qubits)
        else:
            scope.ops.append(Op(MEASURE, qubits))
        scope.measured = scope.bits[bit], len(scope.ops)

    def branch(self, bit: str, ops: Sequence[Op]) -> None:
        scope = self.scope
        if scope.measured != (scope.bits.get(bit), len(scope.ops)):
            raise self.refuse("an `if` must directly follow the measurement of its bit")
        scope.ops[-1] = scope.ops[-1]._replace(branch=(*scope.ops[-1].branch, *ops))

    def finish(self) -> Netlist:
        if self.scope is not self.top:
            raise self.refuse("the file ends inside a definition")
        if len(self.final_sizes) < 2 or None in self.final.values() or self.gates_before_end != len(self.top.ops):
            raise self.refuse("the file does not end by measuring every bit of readout and checks")
        netlist = self.netlist
        netlist.main = tuple(self.top.ops)
        netlist.readout, netlist.checks = (
            tuple(self.final[f"{name}[{index}]"] or 0 for index in range(self.final_sizes[name])) for name in _FINAL
        )
        return netlist
