"""Unary iteration: visiting the values of a binary register, with a qubit that is set where it holds each."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from qee_compiler.ir import Builder, Gate, Qubit

# Given a node's first value and the size of its halves: which halves to visit, or None to visit them as one.
Halves = Callable[[int, int], tuple[bool, bool] | None]


def iterate(
    circuit: Builder,
    control: Qubit | None,
    bits: Sequence[Qubit],
    forks: Sequence[Qubit],
    halves: Halves,
    start: int = 0,
) -> Iterator[tuple[Qubit | None, int]]:
    """Each qubit with its value, counted from `start`. What is added to `circuit` meanwhile is under that qubit.

    `bits` are listed least significant first. Each takes one of `forks`, but for the last where there is no control.
    """
    if not bits:
        yield control, start
        return
    *lower, bit = bits
    half = 1 << len(lower)
    if (wanted := halves(start, half)) is None:
        yield from iterate(circuit, control, lower, forks, halves, start)
        return
    fork = bit if control is None else forks[len(lower)]
    with circuit.within(*([] if control is None else [Gate("and", (control, bit, fork))])):
        if wanted[0]:
            with circuit.within(Gate("x", (bit,)) if control is None else Gate("cx", (control, fork))):
                yield from iterate(circuit, fork, lower, forks, halves, start)
        if wanted[1]:
            yield from iterate(circuit, fork, lower, forks, halves, start + half)


def among(values: Sequence[int]) -> Halves:
    """Visits just these values, which ascend."""

    def halves(start: int, half: int) -> tuple[bool, bool]:
        low, middle, high = (bisect_left(values, start + step * half) for step in range(3))
        return low < middle, middle < high

    return halves
