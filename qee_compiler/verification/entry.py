"""Choosing a level, and turning whatever stops a check into a verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.qasm.header import Header, read_header
from qee_compiler.reference.spectrum import ground_energy
from qee_compiler.verification.checks.blame import suspect
from qee_compiler.verification.checks.blocks import verify_blocks, verify_gateless
from qee_compiler.verification.checks.simulation import STATEMENTS_A_SECOND, predicted_seconds, simulate
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.faults import Broken, Fault, Unanalysable
from qee_compiler.verification.promise import Promise, promise_of
from qee_compiler.verification.result import Level, Verification
from qee_compiler.verification.text.marks import Condensed
from qee_compiler.verification.text.netlist import Netlist
from qee_compiler.verification.text.scanner import scan
from qee_compiler.verification.text.validation import MOST_OPERANDS, QUICK_OPERANDS, validate

Progress = Callable[[str, int, int], None]

_QUICK_SECONDS = 3.0
_FLAT_SECONDS = 90.0  # a flattened file has no blocks, so it is simulation or nothing
_MOST_SECONDS = 600.0
_OVERRUN = 5  # times the allowed seconds, after which a simulation that was predicted to fit is given up


def verify_text(
    text: str,
    hamiltonian: Hamiltonian,
    *,
    level: Literal["auto", "simulation", "blocks"] = "auto",
    file: str | None = None,
    progress: Progress | None = None,
    quick: bool = False,
) -> Verification:
    """Whether an emitted file keeps its header's promise for this Hamiltonian.

    `file` names it in errors. With `quick`, pyqasm's second opinion is taken only where it costs little time.
    """
    if level not in ("auto", "simulation", "blocks"):
        raise InputError(f"there is no level {level!r}", "Choose from auto, simulation and blocks.")
    result = _verified(text, read_header(text, file), hamiltonian, level, progress)
    if not result.passed or isinstance(text, Condensed):
        return result
    try:
        return replace(result, exact=[*result.exact, *validate(text, QUICK_OPERANDS if quick else MOST_OPERANDS)])
    except Fault as fault:
        return _stopped(fault, result.level, None)


def _verified(
    text: str, header: Header, hamiltonian: Hamiltonian, level: str, progress: Progress | None
) -> Verification:
    if level == "simulation":
        return _simulated(text, header, hamiltonian, _MOST_SECONDS, progress)
    try:
        netlist = scan(text, header)
    except Fault as fault:
        return _stopped(fault, "blocks", None)
    seconds = _QUICK_SECONDS if netlist.definitions else _FLAT_SECONDS
    if level == "blocks" or (netlist.definitions and _cost(text, netlist) > seconds):
        return _by_blocks(netlist, header, hamiltonian, progress)

    result = _simulated(text, header, hamiltonian, seconds, progress)
    if result.passed or not netlist.definitions:
        return result
    second = _by_blocks(netlist, header, hamiltonian, progress)  # only this level can say which block is at fault
    if result.verdict == "not verified":
        return second
    if second.passed:
        return result
    return replace(result, reason=f"{result.reason}. {second.reason}", block=second.block, line=second.line)


def count_gates(text: str) -> Counter[str]:
    """How often each gate and mid-circuit `measure` runs in one shot, with every measurement's branch taken."""
    header = None
    with suppress(InputError):
        header = read_header(text)
    try:
        netlist = scan(text, header)
    except Fault as fault:
        raise InputError(fault.reason, "Use the file as `qee compile` wrote it.", line=fault.line) from None
    return _gates(netlist)


def _gates(netlist: Netlist) -> Counter[str]:
    counts = netlist.counts(netlist.main)
    del counts["query"]
    return counts


def _cost(text: str, netlist: Netlist | None) -> float:
    if isinstance(text, Condensed):
        return float("inf")
    return text.count(";") / STATEMENTS_A_SECOND + (predicted_seconds(Gadgets(netlist)) if netlist else 0)


def _check_cost(text: str, netlist: Netlist | None, seconds: float) -> None:
    if (cost := _cost(text, netlist)) > seconds:
        need = "too much memory" if cost == float("inf") else f"about {cost:.2g} s, past the limit of {seconds:g} s"
        advice = "Verify it by blocks" if netlist and netlist.definitions else "Verify it without --flatten"
        raise Unanalysable(f"simulating the whole circuit would take {need}. {advice}")


def _simulated(text: str, header: Header, h: Hamiltonian, seconds: float, progress: Progress | None) -> Verification:
    from qee_compiler.verification.text.reference_parser import parse

    netlist = None
    with suppress(Fault):  # the quick parser serves to refuse early
        netlist = scan(text, header)
    try:
        _check_cost(text, netlist, seconds)
        parsed = parse(text, header)
        # The reference parser drops the marks, and with them the blocks that make a simulation quick.
        if not (netlist and "// begin " in text and _gates(netlist) == _gates(parsed)):
            netlist = parsed
        _check_cost(text, netlist, seconds)
        promise = promise_of(header, netlist, h)
        if not netlist.main:
            return replace(verify_gateless(promise), level="simulation")
        result = simulate(netlist, promise, _OVERRUN * seconds, progress)
        return _completed(result, netlist, promise)
    except Fault as fault:
        return _stopped(fault, "simulation", netlist)


def _by_blocks(netlist: Netlist, header: Header, h: Hamiltonian, progress: Progress | None) -> Verification:
    try:
        promise = promise_of(header, netlist, h)
        result = _completed(verify_blocks(netlist, promise, progress), netlist, promise)
    except Fault as fault:
        result = _stopped(fault, "blocks", netlist)
    except RecursionError:
        result = _stopped(Unanalysable("the logic is too deep to follow"), "blocks", netlist)
    if result.passed or (found := suspect(netlist)) is None:
        return result
    block, habit = found
    line = netlist.definitions[block].line if block in netlist.definitions else None
    return replace(result, reason=f"{result.reason}. The likely cause is {block}: {habit}", block=block, line=line)


def _stopped(fault: Fault, level: Level, netlist: Netlist | None) -> Verification:
    definition = netlist.definitions.get(fault.block or "") if netlist else None
    line = fault.line or (definition.line if definition else None)
    place = ", ".join(part for part in (fault.block, f"line {line}" if line else None) if part)
    reason = f"In {place}: {fault.reason}" if place else fault.reason
    verdict: Literal["failed", "not verified"] = "failed" if isinstance(fault, Broken) else "not verified"
    return Verification(verdict, level, reason, block=fault.block, line=line)


def _completed(result: Verification, netlist: Netlist, promise: Promise) -> Verification:
    """With the doubts about the input and the header, and the ground energy."""
    header, h, counts = promise.header, promise.hamiltonian, netlist.counts(netlist.main)
    found = {"qubits": netlist.qubits, "t_count": counts["t"] + counts["tdg"]}
    if counts["query"]:
        found["queries"] = counts["query"] * (2 if "herm" in netlist.registers else 1)
    warnings = [
        f"The header gives {name} as {header.counts[name]!r:.40}, but the file has {value}."
        for name, value in found.items()
        if header.counts.get(name, value) != value
    ]
    warnings = list(dict.fromkeys([*h.warnings, *header.caveats, *result.warnings, *warnings]))
    return replace(result, warnings=warnings, ground_energy=ground_energy(h) if result.passed else None)
