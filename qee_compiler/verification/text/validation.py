"""A second opinion on a file's validity, from pyqasm.

pyqasm unrolls every call. So it is given each definition's distinct statements once, with the definitions that they
call left empty.
"""

import re

from qee_compiler.verification.faults import Unanalysable
from qee_compiler.verification.text.scanner import COMMENT

QUICK_OPERANDS, MOST_OPERANDS = 10_000, 300_000  # pyqasm takes about 25,000 in a second
_STATEMENT = 10  # costs as much as so many operands

_GATE = re.compile(r"\bgate\s+(\w+)\s([^{]*)\{([^}]*)\}")
_SUBROUTINE = re.compile(r"\bdef\s+(\w+)[^{]*\{(?:[^{}]++|\{[^{}]*\})*+\}")
_CALL = re.compile(r"\b(?!if\b)\w+\s*\([^;]*;")
_LOOP_END = re.compile(r"(?<=\[1:)\d+(?=\])")
_MOST_CHARACTERS = 2**25


def validate(text: str, most: int = MOST_OPERANDS) -> list[str]:
    """What was checked, for the report. pyqasm mishandles subroutines, and knows no gate outside the standard
    library."""
    if len(text) > min(_MOST_CHARACTERS, 100 * most) or not re.search(r"^\s*include\b", text, re.MULTILINE):
        return []
    code, subroutines = _SUBROUTINE.subn("", COMMENT.sub("", text))
    gates = _GATE.findall(code)
    top = _GATE.sub("", code)
    top = _LOOP_END.sub("1", _CALL.sub("", top) if subroutines else top)
    opening, rest = re.split(r'(?<=\.inc";)', top, maxsplit=1) if '.inc";' in top else (top, "")
    lines = {
        (line, number * ("{" in line or "}" in line)): line for number, line in enumerate(rest.splitlines())
    }.values()
    widest = max((parameters.count(",") + 1 for _, parameters, _ in gates), default=1)
    qubits = [f"qee_spare[{index}]" for index in range(widest)]
    parts = [opening, *(f"gate {name} {parameters} {{ }}" for name, parameters, _ in gates), *lines]
    parts.append(f"qreg qee_spare[{widest}];")
    for name, parameters, body in gates:
        statements = " ".join(dict.fromkeys(f"{part.strip()};" for part in body.split(";") if part.strip()))
        parts.append(f"gate {name}_body {parameters} {{ {statements} }}")
        parts.append(f"{name}_body {','.join(qubits[: parameters.count(',') + 1])};")
    if (checked := "\n".join(parts)).count(",") + _STATEMENT * checked.count(";") > most:
        return []
    import pyqasm

    try:
        pyqasm.loads(checked).validate()
    except (pyqasm.PyQasmError, KeyError) as error:  # the latter for an unknown qubit in a definition
        raise Unanalysable(f"pyqasm finds the text invalid: {error}") from None
    left_out = f", but was not given the {subroutines:,} subroutines, which it mishandles" * bool(subroutines)
    return [f"pyqasm finds the top level and each of the {len(gates):,} gate definitions valid{left_out}."]
