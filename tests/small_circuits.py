"""Compiled circuits that a state-vector simulator can hold, each built once."""

import math
from functools import cache

import qee_compiler as qee

TILTED = {"I": 0.2, "Z": -0.7, "X": 0.3}
GROUND, EXCITED = 0.2 - math.hypot(0.7, 0.3), 0.2 + math.hypot(0.7, 0.3)
SPIN = {"Y": -0.7}


@cache
def tilted(dialect="portable", state="+"):
    """12 qubits. From |+⟩ it has two peaks of unequal weight, so no reordering of its bits goes unseen."""
    return qee.compile(TILTED, 0.4, 0.2, state=state, dialect=dialect, max_qubits=12, cache=False)


@cache
def spin(dialect="portable"):
    """10 qubits, in the ground state."""
    return qee.compile(SPIN, 0.3, 0.2, dialect=dialect, max_qubits=10, cache=False)


def flat(circuit):
    return "".join(circuit.stream(flatten=True))


def stub(readout_bits=5, check_bits=3, extra="", body="", **fields):
    """A file whose every shot is readout = 11 with checks = 0, unless `body` flips more: energy −1 + 11/8."""
    from qee_compiler.qasm.header import Header

    values = {"energy_offset": -1.0, "energy_step": 0.125, "epsilon": 0.25, "delta": 0.05} | fields
    values = {"subnormalization": 1e6} | values
    header = Header(readout_bits=readout_bits, check_bits=check_bits, **values)
    lines = [f"readout[{i}] = measure q[{i}];\n" for i in range(readout_bits)]
    lines += [f"checks[{i}] = measure c[{i}];\n" for i in range(check_bits)]
    return (
        f'OPENQASM 3.0;\ninclude "stdgates.inc";\n{header.comments()}\n'
        f"qubit[{readout_bits}] q;\nqubit[{check_bits}] c;\nqubit[1] w;\n"
        f"bit[{readout_bits}] readout;\nbit[{check_bits}] checks;\n{extra}"
        f"x q[0];\nx q[1];\nx q[3];\n{body}" + "".join(lines)
    )
