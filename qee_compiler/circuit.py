"""A compiled circuit, ready to be written."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from qee_compiler.atomic import write_atomically
from qee_compiler.ir import Program
from qee_compiler.qasm.emit import emit
from qee_compiler.qasm.header import Header
from qee_compiler.readers.text import name_of, read_text
from qee_compiler.report import Report


@dataclass(frozen=True, repr=False)
class Circuit:
    """`header` is None where the pipeline stopped before there was a readout to decode."""

    program: Program
    report: Report
    header: Header | None

    def __repr__(self) -> str:
        return f"<Circuit: {self.report.qubits} qubits, {self.report.t_count:,} T gates>"

    def _text(self) -> Iterator[str]:
        return emit(self.program, self.header.comments() if self.header else "")

    @cached_property
    def qasm(self) -> str:
        """The OpenQASM text."""
        return "".join(self._text())

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the text. On any failure an existing file is left as it was."""
        write_atomically(path, self._text())


def qasm_text(circuit: Circuit | str | os.PathLike[str]) -> tuple[str, str | None]:
    """The text of a circuit, of a file or of a string with line breaks; and the file's name."""
    if isinstance(circuit, Circuit):
        return circuit.qasm, None
    if isinstance(circuit, str) and "\n" in circuit:
        return circuit, None
    return read_text(circuit), name_of(circuit)
