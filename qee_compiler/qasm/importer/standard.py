"""The gates of stdgates.inc and qelib1.inc, with the matrices that Qiskit gives them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import pi

from qee_compiler.ir import Qubit
from qee_compiler.qasm.importer.circuit import Circuit, Controls


@dataclass(frozen=True)
class StandardGate:
    """write(circuit, controls, *parameters, *targets). The gate's first `controls` operands are controls."""

    write: Callable[..., None]
    parameters: int = 0
    targets: int = 1
    controls: int = 0
    additive: bool = False  # its k-th power has k times the angle
    order: int = 0  # a power that is the identity, if one is known


def _phase(angle: float) -> StandardGate:
    return StandardGate(lambda circuit, on, qubit: circuit.phase((*on, qubit), angle), order=round(2 * pi / abs(angle)))


def _root_of_x(angle: float) -> StandardGate:
    return StandardGate(lambda circuit, on, qubit: circuit.x_phase(on, angle, qubit), order=4)


def _phased_u(circuit: Circuit, on: Controls, theta: float, phi: float, lam: float, gamma: float, qubit: Qubit) -> None:
    circuit.u(on, theta, phi, lam, qubit)
    circuit.phase(on, gamma)


def _rzz(circuit: Circuit, on: Controls, angle: float, first: Qubit, second: Qubit) -> None:
    circuit.x((first,), second)
    circuit.rz(on, angle, second)
    circuit.x((first,), second)


def _rxx(circuit: Circuit, on: Controls, angle: float, first: Qubit, second: Qubit) -> None:
    circuit.x((first,), second)
    circuit.rx(on, angle, first)
    circuit.x((first,), second)


def _relative_phase_toffoli(targets: int, word: str) -> StandardGate:
    """`word` acts on the last qubit; a digit is a CNOT from that operand. Without the CNOTs it is the identity."""

    def write(circuit: Circuit, on: Controls, *qubits: Qubit) -> None:
        for name in word.split():
            if name.isdigit():
                circuit.x((*on, qubits[int(name)]), qubits[-1])
            else:
                circuit.builder.gate(name, qubits[-1])

    return StandardGate(write, targets=targets)


GPHASE = StandardGate(Circuit.phase, 1, targets=0, additive=True)
# U as the OpenQASM 3 specification now has it: exp(iθ/2) times Qiskit's.
SPECIFIED_U = StandardGate(lambda c, on, theta, phi, lam, q: _phased_u(c, on, theta, phi, lam, theta / 2, q), 3)

STANDARD = {
    "x": StandardGate(Circuit.x, order=2),
    "y": StandardGate(Circuit.y, order=2),
    "h": StandardGate(Circuit.h, order=2),
    "z": _phase(pi),
    "s": _phase(pi / 2),
    "sdg": _phase(-pi / 2),
    "t": _phase(pi / 4),
    "tdg": _phase(-pi / 4),
    "sx": _root_of_x(pi / 2),
    "sxdg": _root_of_x(-pi / 2),
    "id": StandardGate(lambda *_: None, order=1),
    "swap": StandardGate(Circuit.swap, targets=2, order=2),
    "rx": StandardGate(Circuit.rx, 1, additive=True),
    "ry": StandardGate(Circuit.ry, 1, additive=True),
    "rz": StandardGate(Circuit.rz, 1, additive=True),
    "rxx": StandardGate(_rxx, 1, targets=2, additive=True),
    "rzz": StandardGate(_rzz, 1, targets=2, additive=True),
    "u2": StandardGate(lambda circuit, on, phi, lam, qubit: circuit.u(on, pi / 2, phi, lam, qubit), 2),
    "cu": StandardGate(_phased_u, 4, controls=1),
    "rccx": _relative_phase_toffoli(3, "h t 1 tdg 0 t 1 tdg h"),
    "rc3x": _relative_phase_toffoli(4, "h t 2 tdg h 0 t 1 tdg 0 t 1 tdg h t 2 tdg h"),
    **dict.fromkeys(("U", "u", "u3"), StandardGate(Circuit.u, 3)),
    **dict.fromkeys(("u0", "delay"), StandardGate(lambda *_: None, 1, order=1)),
    **dict.fromkeys(
        ("p", "phase", "u1"),
        StandardGate(lambda circuit, on, angle, qubit: circuit.phase((*on, qubit), angle), 1, additive=True),
    ),
}
STANDARD |= {
    f"c{name}": replace(STANDARD[name], controls=1)
    for name in ("x", "y", "z", "h", "sx", "swap", "rx", "ry", "rz", "p", "phase", "u1", "u3")
}
STANDARD |= {name: replace(STANDARD["x"], controls=n) for name, n in {"CX": 1, "ccx": 2, "c3x": 3, "c4x": 4}.items()}
STANDARD["c3sqrtx"] = replace(STANDARD["sx"], controls=3)
