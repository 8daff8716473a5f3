"""A second opinion on a small file's validity, from pyqasm."""

from qee_compiler.verification.faults import Unanalysable
from qee_compiler.verification.text.netlist import MEASURE, Netlist

_MOST_GATES = 4000  # pyqasm unrolls about so many in a second


def validate(text: str, netlist: Netlist) -> list[str]:
    """What was checked, for the report. pyqasm mishandles subroutines, so a file that measures midway is left out."""
    if netlist.size(netlist.main) > _MOST_GATES or netlist.counts(netlist.main)[MEASURE]:
        return []
    import pyqasm

    try:
        pyqasm.loads(text).validate()
    except pyqasm.PyQasmError as error:
        raise Unanalysable(f"pyqasm finds the text invalid: {error}") from None
    return ["pyqasm finds the text valid."]
