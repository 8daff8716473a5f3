"""Signal processing: from the walk on x to the evolution e^{iτx}.

V = iW has the eigenvalues e^{iθ} and −e^{−iθ}, with sin θ = x. Controlled steps reach e^{iτ sin θ} in about 2τ
queries. Direction-controlled steps need only τ, but cannot tell the two eigenvalues apart, so a flag does that first.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import cycle
from typing import ClassVar

from qee_compiler.ir import (
    Block,
    Builder,
    Call,
    Gate,
    Operation,
    Program,
    Qubit,
    RotationMatrix,
    Tolerance,
    call,
    register,
    split,
)
from qee_compiler.numerics.sequence_errors import flag_error, segment_error
from qee_compiler.planner.plan import Schedule, Sequence

from .qubitization import MARK

SIGNAL, FLAG = register("qsp", 2)


@dataclass(frozen=True)
class SignalProcessing:
    """Replaces the walk in `main`. The result holds where the new `checks` are zero."""

    schedule: Schedule
    name: ClassVar[str] = "signal-processing"

    def __call__(self, program: Program) -> Program:
        schedule, query = self.schedule, program.block("query")
        controlled_walk, walk = _controlled_walk(query), _walk(query)
        tally = register("tally", schedule.repeats.bit_length() if schedule.repeats > 1 else 0)

        segment, flip = Builder(), Gate("x", (SIGNAL,))
        if schedule.plain:
            segment.add(Call(walk, repeat=schedule.plain))
        alternating: list[list[Operation]] = [[flip, Call(controlled_walk), flip], [Call(controlled_walk).inverse()]]
        _sequence(segment, schedule.segment, [[Call(walk)]] if schedule.flag else alternating, SIGNAL, "segment")
        if tally:
            in_use = sum(split(qubit)[0] == "wk" for qubit in program.block("mark").wires)
            segment.add(Call(_count(tally, register("wk", len(tally) - 1, in_use))))

        evolution = Builder()
        with evolution.within(*([Call(_flag(schedule.flag, controlled_walk, walk))] if schedule.flag else [])):
            evolution.add(Call(segment.block("segment", "one slice of the evolution"), repeat=schedule.repeats))
        main = Builder()
        with main.within(Call(program.block("mark"))):
            main.add(Call(evolution.block("evolution", "exp(-i t H p), where the checks are 0")))
        checks = (SIGNAL, *([FLAG] if schedule.flag else []), *tally, *program.checks)
        return replace(program, main=main.block("main"), checks=checks).extended(_tolerances(schedule))


def _tolerances(schedule: Schedule) -> dict[str, Tolerance]:
    segment, flag, edge, window = schedule.segment, schedule.flag, schedule.edge, schedule.window_amplitude

    def of_segments(rotation: RotationMatrix) -> float:
        matrices = [rotation("ry", angle) for angle in segment.angles]
        return schedule.repeats * segment_error(matrices, schedule.tau / schedule.repeats, schedule.plain, edge, window)

    def of_flag(rotation: RotationMatrix) -> float:
        assert flag is not None and edge is not None
        return flag_error([rotation("ry", angle) for angle in flag.angles], edge, window)

    tolerances = {"segment": Tolerance(segment.allowance, of_segments, segment.precision)}
    return tolerances | ({"flag": Tolerance(flag.allowance, of_flag, flag.precision)} if flag else {})


def _sequence(circuit: Builder, sequence: Sequence, steps: list[list[Operation]], signal: Qubit, budget: str) -> None:
    circuit.rotate("ry", sequence.angles[0], signal, budget)
    for angle, step in zip(sequence.angles[1:], cycle(steps)):
        circuit.add(*step)
        circuit.rotate("ry", angle, signal, budget)


def _controlled_walk(query: Block) -> Block:
    """diag(1, V) on the signal qubit, with V = iRB and R = −Z on the mark."""
    body = (Call(query, controls=(SIGNAL,)), Gate("cz", (MARK, SIGNAL)), Gate("sdg", (SIGNAL,)))
    return Block("controlled_walk", body, "a step of the walk where the signal qubit is 1")


def _walk(query: Block) -> Block:
    """diag(V, V†) on the signal qubit, or −diag(V†, V) under the flag: only the side that R is on is controlled."""
    circuit = Builder()
    with circuit.within(Gate("cz", (MARK, SIGNAL)), Gate("cz", (MARK, FLAG))):
        circuit.add(Call(query))
    circuit.add(Gate("z", (MARK,)), Gate("z", (SIGNAL,)), Gate("gphase", (), -math.pi / 2))
    return circuit.block("walk", "a step of the walk, backward where the signal qubit and the flag differ")


def _flag(sequence: Sequence, controlled_walk: Block, walk: Block) -> Block:
    """A Hadamard test of V, in which a function of period π takes out e^{iθ} and leaves only the sign."""
    circuit = Builder()
    with circuit.within(Gate("h", (FLAG,))):
        circuit.add(call(controlled_walk, bind={SIGNAL: FLAG}))
        _sequence(circuit, sequence, [[call(walk, bind={SIGNAL: FLAG, FLAG: SIGNAL})]], FLAG, "flag")
    return circuit.block("flag", "sets the flag where the walk's eigenvalue has a negative real part")


def _count(tally: tuple[Qubit, ...], work: tuple[Qubit, ...]) -> Block:
    """Add the signal qubit to `tally`. Leaks at different times then cannot interfere, so they add as probabilities."""
    circuit, carries = Builder(), (SIGNAL, *work)
    for carry, bit, after in zip(carries, tally, work):
        circuit.gate("and", carry, bit, after)
    for position in reversed(range(len(tally))):
        if position < len(work):
            circuit.gate("unand", carries[position], tally[position], work[position])
        circuit.gate("cx", carries[position], tally[position])
    return circuit.block("count", "adds the signal qubit to the tally")
