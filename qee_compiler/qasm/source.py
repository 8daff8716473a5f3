"""An emitted circuit as its users hand it back: the compiler's own result, a path or the text."""

from __future__ import annotations

import os
from typing import Protocol

from qee_compiler.ir import Program
from qee_compiler.storage.text import name_of, read_text


class Compiled(Protocol):
    @property
    def qasm(self) -> str: ...

    @property
    def program(self) -> Program: ...


Emitted = Compiled | str | os.PathLike[str]


def qasm_text(circuit: Emitted) -> tuple[str, str | None]:
    """The text of a circuit, of a file or of a string with line breaks; and the file's name."""
    if not isinstance(circuit, str | os.PathLike):
        return circuit.qasm, None
    if isinstance(circuit, str) and "\n" in circuit:
        return circuit, None
    return read_text(circuit), name_of(circuit)
