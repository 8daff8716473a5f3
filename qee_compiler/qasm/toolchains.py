"""What each tool reads of OpenQASM, and what a circuit costs it. docs/hand-off.md has the measurements."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from qee_compiler.options import DIALECTS


@dataclass(frozen=True)
class Toolchain:
    """The defaults are the form that most tools read.

    `dialects` starts with the tool's best. One that has `adaptive` but no `subroutines` gets it flat. `registers`
    are by name, or with readout and checks `joined` in one, or all cut into `single` qubits and bits. A tool that
    `copies` a definition at every call needs few calls, to definitions that hold only standard gates.
    """

    title: str = ""
    dialects: tuple[str, ...] = DIALECTS
    definitions: bool = True
    subroutines: bool = False
    loops: bool = False
    library: bool = True  # it has the standard include file
    gates: Mapping[str, str] = field(default_factory=dict)  # its own names
    registers: Literal["named", "joined", "single"] = "named"
    widest_gate: int | None = None
    copies: bool = False
    seconds_a_gate: float = 0.0  # to load one, where it expands the definitions
    bytes_a_gate: float = 0.0


ANY_TOOL = Toolchain(subroutines=True, copies=True)
TOOLCHAINS = {
    "qiskit": Toolchain("Qiskit", loops=True, copies=True, seconds_a_gate=1e-6, bytes_a_gate=180),
    "braket": Toolchain(
        "Braket",
        ("portable",),
        library=False,
        gates={"cx": "cnot", "sdg": "si", "tdg": "ti"},
        registers="joined",
        seconds_a_gate=7e-4,
        bytes_a_gate=9000,
    ),
    "cirq": Toolchain("Cirq", widest_gate=64),
    "qdk": Toolchain("QDK", ("adaptive", "portable", "qasm2"), subroutines=True),
    "pytket": Toolchain("pytket", ("qasm2",), seconds_a_gate=1.6e-4, bytes_a_gate=7000),
    "pennylane": Toolchain(
        "PennyLane", ("portable", "adaptive"), definitions=False, library=False, registers="single", bytes_a_gate=3000
    ),
    "pyqasm": Toolchain("pyqasm", seconds_a_gate=2.6e-4),
}
