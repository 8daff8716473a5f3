"""XOR a table's entry into some qubits, by unary iteration over the addresses that have one."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from qee_compiler.ir import Builder, Fan, Gate, Qubit

Integers = NDArray[np.int64]


def lookup_ands(addresses: Integers, bits: int) -> int:
    """One for each branch of the tree of the ascending addresses, below the root."""
    if not len(addresses):
        return 0
    return sum(1 + int(np.count_nonzero(np.diff(addresses >> shift))) for shift in range(1, bits))


def flip(circuit: Builder, control: Qubit | None, targets: Sequence[Qubit]) -> None:
    if control is None:
        circuit.add(*(Gate("x", (target,)) for target in targets))
    elif targets:
        circuit.add(Fan((control, *targets), "X" * len(targets)))


def lookup(
    circuit: Builder,
    address: Sequence[Qubit],
    addresses: Sequence[int],
    targets: Callable[[int], Sequence[Qubit]],
    work: Sequence[Qubit],
) -> None:
    """Flip targets(i) where `address`, most significant first, holds addresses[i]. These ascend.

    It needs len(address) − 1 work qubits.
    """

    def visit(depth: int, control: Qubit | None, low: int, high: int) -> None:
        if low == high:
            return
        if depth == len(address):
            flip(circuit, control, targets(low))
            return
        bit, shift = address[depth], len(address) - depth - 1
        middle = bisect_left(addresses, (addresses[low] >> shift | 1) << shift, low, high)
        if control is None:
            visit(1, bit, middle, high)
            with circuit.within(*[Gate("x", (bit,))] * (low < middle)):
                visit(1, bit, low, middle)
            return
        branch = work[depth - 1]
        with circuit.within(Gate("and", (control, bit, branch))):
            visit(depth + 1, branch, middle, high)
            with circuit.within(*[Gate("cx", (control, branch))] * (low < middle)):
                visit(depth + 1, branch, low, middle)

    visit(0, None, 0, len(addresses))
