import random
from dataclasses import replace

import numpy as np
import pytest

from qee_compiler.ir import CLIFFORD_T, Block, Call, Erase, Fan, Fold, Gate, Program, call, register
from qee_compiler.ir.costs import t_gates, tally
from qee_compiler.ir.matrix import unitary
from qee_compiler.passes.peephole import Peephole

WIRES = A, B, C = register("sys", 3)


def gates(text):
    """From "h0 cx01"."""
    words = [(word.rstrip("012"), word) for word in text.split()]
    return tuple(Gate(name, tuple(WIRES[int(digit)] for digit in word[len(name) :])) for name, word in words)


def clean(*body):
    return Peephole()(Program(Block("main", body))).main.body


PAIR = Block("pair", (Gate("t", ("q0",)), Gate("h", ("q0",)), Gate("cx", ("q0", "q1"))))
FLIP = Block("flip", (Gate("cx", ("q0", "q1")),), involution=True)


def random_operation(rng):
    qubits = tuple(rng.sample(WIRES, 3))
    kind = rng.randrange(10)
    if kind == 0:
        return Fan(qubits[: rng.choice([2, 3])], "".join(rng.choices("XYZ", k=2)))
    if kind == 1:
        return Fold(qubits[: rng.choice([2, 3])], rng.random() < 0.5)
    if kind == 2:
        made = call(rng.choice([PAIR, FLIP]), *qubits[:2], repeat=rng.choice([1, 1, 2]))
        return replace(made, inverted=rng.random() < 0.5, controls=qubits[2 : rng.choice([2, 3])])
    name = rng.choice([*CLIFFORD_T, "cx", "cx"])
    return Gate(name, qubits[: CLIFFORD_T[name]])


def test_random_circuits_keep_their_matrix():
    before_total = after_total = 0
    for seed in range(400):
        rng = random.Random(seed)
        choices = [random_operation(rng) for _ in range(rng.randrange(2, 9))]
        choices += [operation.inverse() for operation in choices]
        before = Program(Block("main", tuple(rng.choices(choices, k=24))))
        after = Peephole()(before)
        after.validate()
        assert np.allclose(unitary(after.main, WIRES), unitary(before.main, WIRES), rtol=0, atol=1e-12), seed
        assert t_gates(tally(after)) <= t_gates(tally(before))
        assert after.registers == before.registers
        before_total, after_total = before_total + len(before.main.body), after_total + len(after.main.body)
    assert after_total < 0.7 * before_total


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("h0 x1 t0 tdg0 h0", "x1"),
        ("t0 h1 t0", "s0 h1"),
        ("t0 s0 z0", "tdg0"),
        ("t0 cx01 cz20 t0", "s0 cx01 cz20"),
        ("t1 cx01 tdg1", "t1 cx01 tdg1"),
        ("x1 cx01 x1", "cx01"),
        ("cx01 cx02 cx21 cx01", "cx02 cx21"),
        ("cx01 cx10", "cx01 cx10"),
        ("cz01 cz10 swap12 swap21", ""),
        ("and012 unand012", ""),
    ],
)
def test_gates(before, after):
    assert clean(*gates(before)) == gates(after)


def test_nested_inverse_pairs_vanish():
    rng = random.Random(1)
    body = [random_operation(rng) for _ in range(600)]
    body = [operation for operation in body if not isinstance(operation, Gate) or operation.name == "h"]
    assert clean(*body, *(operation.inverse() for operation in reversed(body))) == ()


def test_calls_cancel_only_with_an_adjacent_inverse():
    forward = call(PAIR, A, B)
    assert clean(forward, *gates("h2"), forward.inverse()) == gates("h2")
    assert clean(call(FLIP, A, B), call(FLIP, A, B)) == ()
    for body in (
        (forward, forward),
        (forward, call(PAIR, B, A).inverse()),
        (forward, call(PAIR, A, B, repeat=2).inverse()),
        (forward, *gates("x1"), forward.inverse()),
    ):
        assert len(clean(*body)) == len(body)


def test_calls_to_emptied_blocks_go_and_others_are_not_inlined():
    empty, single = Block("empty", gates("h0 h0")), Block("single", gates("t0 t0"))
    first, kept = clean(*gates("s0"), Call(empty), *gates("s0"), Call(single))
    assert (first, kept.block.name, kept.block.body) == (Gate("z", (A,)), "single", gates("s0"))


def test_nothing_passes_a_measurement():
    erase = Erase(C, Gate("cz", (A, B)))
    body = (*gates("x0 h2"), erase, erase, *gates("x0 h2"))
    assert clean(*body) == body
