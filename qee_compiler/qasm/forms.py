"""The form of a program's text for a tool, and whether that tool can hold it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qee_compiler.ir import Program
from qee_compiler.qasm.emit import emit, render
from qee_compiler.qasm.layout import Layout, held_gates, shallow
from qee_compiler.qasm.rope import Text, pieces, size
from qee_compiler.qasm.syntax import Syntax
from qee_compiler.qasm.toolchains import ANY_TOOL, TOOLCHAINS, Toolchain

MOST_MEMORY = 16e9  # of a tool that loads a file
_FEW_GATES = 10**5  # which any layout serves
_MOST_GROWTH = 2.5  # of the default file, for the sake of the tools that copy definitions
_MOST_BYTES_A_GATE = 25
_SECONDS_A_STATEMENT, _BYTES_A_STATEMENT = 4e-4, 5000  # in the parsers that are written in Python


@dataclass(frozen=True)
class Form:
    syntax: Syntax
    layout: Layout

    @classmethod
    def of(cls, program: Program, dialect: str, toolchain: str | None, flatten: bool = False) -> Form:
        tool = TOOLCHAINS[toolchain] if toolchain else ANY_TOOL
        syntax = Syntax(dialect == "qasm2", tool)
        if flatten or _needs_flat(program, tool):
            return cls(syntax, Layout(flat=True))
        if dialect != "portable" or not tool.copies:
            return cls(syntax, Layout())
        worthwhile = toolchain or _FEW_GATES < held_gates(program) < MOST_MEMORY / TOOLCHAINS["qiskit"].bytes_a_gate
        return cls(syntax, shallow(program, tool.loops) if worthwhile else Layout())

    def text(self, program: Program, comments: str) -> Text:
        text = render(program, comments, self.syntax, self.layout)
        if self.syntax.tool is ANY_TOOL and _MOST_BYTES_A_GATE * self._solid_gates() > size(text) / 2:
            nested = render(program, comments, self.syntax, Layout())
            return nested if size(text) > _MOST_GROWTH * size(nested) else text
        return text

    def stream(self, program: Program, comments: str) -> Iterator[str]:
        if self.layout == Layout():
            return emit(program, comments, self.syntax.qasm2, self.syntax.tool)
        return pieces(self.text(program, comments))

    def _solid_gates(self) -> int:
        return sum(held_gates(Program(block)) for block in self.layout.solid)

    def demand(self, program: Program) -> dict[str, Any]:
        """A rough forecast of the time and memory that the tool takes to load the text."""
        tool, gates = self.syntax.tool, held_gates(program, self.layout)
        statements = gates if self.layout.flat else sum(len(block.body) for block in program.uses)
        statements += self._solid_gates()
        if self.syntax.qasm2 and tool.copies:  # Qiskit reads OpenQASM 2 natively, and lazily
            gates = statements = 0
        if tool.subroutines:  # QDK's parser is native
            statements = 0
        return {
            "flat": self.layout.flat,
            "seconds": tool.seconds_a_gate * gates + _SECONDS_A_STATEMENT * statements,
            "bytes": round(tool.bytes_a_gate * gates + _BYTES_A_STATEMENT * statements),
        }


def _needs_flat(program: Program, tool: Toolchain) -> bool:
    too_wide = tool.widest_gate and any(len(call.qubits) > tool.widest_gate for call in program.main.calls())
    return bool(too_wide or not tool.definitions or (program.main.measures and not tool.subroutines))
