"""Cutting the top level into the algorithm's parts, and recovering each from its gates."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import takewhile

import numpy as np

from qee_compiler.verification.checks.fourier import fourier_error
from qee_compiler.verification.checks.logic import Marking
from qee_compiler.verification.checks.sequence import Evolution, read_evolution
from qee_compiler.verification.checks.window import Window
from qee_compiler.verification.encodings.encoding import read_encoding
from qee_compiler.verification.encodings.recovered import Encoding, pointer_of
from qee_compiler.verification.engines.dense import prepared
from qee_compiler.verification.engines.gadgets import PI, Gadgets
from qee_compiler.verification.faults import Broken, Unanalysable
from qee_compiler.verification.promise import HEADER, Promise
from qee_compiler.verification.text.netlist import MAIN, Netlist, Op, role
from qee_compiler.verification.text.registers import BINARY, TOKENS, UNCHECKED, WORK


@dataclass(frozen=True, eq=False)
class Parts:
    """The evolution should apply e^{i·tau·x} to the encoded x, which is exp(−i·time·H⊗p). Both follow the header."""

    window: Window
    window_rounding: float
    encoding: Encoding
    evolution: Evolution
    fourier: list[Op]
    fourier_error: float
    time: float
    tau: np.longdouble
    names: dict[str, str]  # the definitions of the window, the evolution and the Fourier transform


def read_parts(gadgets: Gadgets, ops: list[Op], promise: Promise, advance: Callable[[], None]) -> Parts:
    """`ops` is the top level after the initial state."""
    netlist, header = gadgets.netlist, promise.header
    own = set(netlist.wires("ptr"))
    opening = list(takewhile(lambda op: op.wires <= own, ops))
    closing = list(takewhile(lambda op: op.wires <= own, reversed(ops[len(opening) :])))[::-1]
    middle = ops[len(opening) : len(ops) - len(closing)]
    if not any(role(name) == "evolution" for name in netlist.definitions):
        raise Unanalysable(
            "the file has no block qee_evolution to cut at. Without its marks, a flat file can only be simulated"
        )
    _check_registers(netlist)
    if [role(op.name) for op in middle] != ["mark", "evolution", "mark"]:
        raise Broken("it is not the state, the window, the marked evolution and the Fourier transform", MAIN)
    if not 1e-300 < header.step < 1e200:
        raise Broken("the header's energy_step is not positive", HEADER)

    marking = Marking(gadgets, middle[0])
    marking.check_unmark(middle[2])
    evolution = read_evolution(gadgets, marking, middle[1])
    advance()
    encoding = read_encoding(gadgets, marking, evolution.queries, promise)
    advance()
    names = {"evolution": middle[1].name}
    names |= {
        key: netlist.blame(part[0]) if part else MAIN for key, part in (("window", opening), ("fourier", closing))
    }
    pointer, bits = pointer_of(netlist), len(own)
    _, cells, rounding = prepared(gadgets, opening, pointer, names["window"], complex)
    ramp = (Fraction(header.offset) - Fraction(encoding.offset)) / Fraction(header.step) / 2**bits
    error = fourier_error(gadgets, closing, len(pointer), ramp, names["fourier"])
    time = 2 * PI / np.longdouble(header.step) / 2**bits
    # The pointer's own encoding holds −p over N/2.
    tau = time * header.subnormalization * (-1 if encoding.coupled else 2 ** (len(pointer) - 1))
    if not abs(tau) < 1e16:
        raise Broken("the header's energy_step and subnormalization ask for an impossibly long evolution", HEADER)
    window = Window(cells, len(pointer), bits)
    return Parts(window, rounding, encoding, evolution, closing, error, float(time), tau, names)


def _check_registers(netlist: Netlist) -> None:
    known = netlist.registers.keys() <= {"sys", "ptr", "qsp", "tally", *TOKENS, *BINARY, *UNCHECKED, *WORK}
    if not known or len(netlist.wires("qsp")) not in (1, 2) or len(netlist.wires("herm")) > 1:
        raise Unanalysable("the registers are not those that qee writes", MAIN)
    if list(netlist.readout) != netlist.wires("ptr")[::-1]:
        raise Broken("readout is not ptr in reverse", MAIN)
    if set(netlist.checks) != {*netlist.wires("qsp", "tally"), *netlist.idle_wires()}:
        raise Broken("checks does not measure just the signal qubits, the tally and the ancillas", MAIN)
