"""The second level's bounds and proofs, each against brute force."""

import random

import numpy as np
import pytest

from qee_compiler.verification.checks.logic import Marking
from qee_compiler.verification.checks.response import accepted_amplitude, bound_response
from qee_compiler.verification.checks.sequence import read_evolution
from qee_compiler.verification.checks.window import Window
from qee_compiler.verification.encodings.selection import read_selection
from qee_compiler.verification.engines.cancellation import is_identity
from qee_compiler.verification.engines.gadgets import OMEGA, Gadgets
from qee_compiler.verification.text.netlist import ARITY, Netlist, Op, role
from qee_compiler.verification.text.scanner import scan

PAULIS = [np.eye(2), np.array([[0, 1], [1, 0]]), np.diag([1, -1]), np.array([[0, -1j], [1j, 0]])]
INVERSES = {"s": "sdg", "sdg": "s", "t": "tdg", "tdg": "t"}


def random_gates(generator, count, wires, names=tuple(ARITY)):
    return [Op(name, tuple(generator.sample(wires, ARITY[name]))) for name in generator.choices(names, k=count)]


def inverse(ops):
    return [Op(INVERSES.get(op.name, op.name), op.qubits) for op in reversed(ops)]


@pytest.mark.parametrize("name", ["flagged", "repeats", "unflagged-repeats"])
def test_the_response_bound_holds_between_its_grid_points(sample, name):
    text, _, circuit = sample(name)
    gadgets, header = Gadgets(scan(text)), circuit.header
    mark, evolution, _ = (op for op in gadgets.netlist.main if role(op.name) in ("mark", "evolution"))
    evolution = read_evolution(gadgets, Marking(gadgets, mark), evolution)
    pointer = len(gadgets.netlist.wires("tok")) - 1
    tau = np.pi * header.subnormalization / header.energy_step * 2.0 ** (pointer - header.readout_bits)
    response = bound_response(evolution, np.longdouble(tau), 0.6)
    x = np.random.default_rng(0).uniform(-0.6, 0.6, 20_000)
    ratio = accepted_amplitude(evolution, x) * np.exp(-1j * tau * x)
    deviations, leaks = response.within(np.abs(x))
    assert (1 - np.abs(ratio) ** 2 <= leaks + deviations**2).all()
    assert 0.3 * deviations.max() < np.abs(ratio[:, None] - ratio[:50]).max() <= 2 * deviations.max() < 0.1


@pytest.mark.parametrize("seed", range(8))
def test_the_windows_worst_case_against_a_fine_sweep(seed):
    generator = np.random.default_rng(seed)
    cells = np.kaiser(10, 3)[1:-1] + 0.05 * generator.normal(size=(8, 2)) @ [1, 1j]
    window, size = Window(cells / np.linalg.norm(cells), 4, 4 + seed % 3), 16 << seed % 3
    tolerance = generator.uniform(0.08, 0.15) * size
    low, high = np.sort(generator.uniform(0.02, 0.98, 2)) * size if seed % 2 else (0.3 * size, 0.7 * size)
    y = np.linspace(low, high, 8001)[:, None]
    states = np.repeat(window.cells, 2) / np.sqrt(2) * np.exp(-2j * np.pi * y * np.arange(16) / size)
    chances = np.abs(np.fft.ifft(states, size, norm="ortho")) ** 2
    worst = np.sqrt((chances * (np.abs(np.arange(size) - y) > tolerance)).sum(axis=1).max())
    assert worst <= window.worst_miss(low, high, tolerance, 1e-5) < worst + 5e-3


def test_cancellation_is_never_wrong_and_sees_mirror_images():
    generator, gadgets = random.Random(0), Gadgets(Netlist())
    for _ in range(300):
        ops = random_gates(generator, 7, [0, 1, 2])
        mirror = inverse(ops)
        assert is_identity(gadgets, ops + mirror)
        place = generator.randrange(6)
        mirror[place : place + 2] = mirror[place + 1], mirror[place]
        if is_identity(gadgets, ops + mirror):
            assert abs(np.trace(gadgets.product(ops + mirror, 3))) == pytest.approx(8)
        assert not is_identity(gadgets, ops + inverse(ops)[1:])


def test_pauli_frames_against_matrices():
    """Controlled Paulis inside random Cliffords on the system, wires 0 and 1, for an index on wires 2 and 3."""
    generator = random.Random(1)
    gadgets = Gadgets(Netlist(registers={"sys": range(2), "idx": range(2, 4)}))
    for _ in range(60):
        ops = random_gates(generator, 1, [0, 1], "xyz")
        for _ in range(4):
            turn = random_gates(generator, 4, [0, 1], [name for name in ARITY if name[0] != "t"])
            act = Op(generator.choice(["cx", "cz"]), (generator.choice([2, 3]), generator.choice([0, 1])))
            ops += [*turn, act, *random_gates(generator, 1, [2, 3], ["t", "s", "cz"]), *inverse(turn)]
        found, matrix = read_selection(gadgets, ops, [0, 1], np.ones(1), False, ""), gadgets.product(ops, 4)
        blocks = [OMEGA[k] * np.kron(PAULIS[b], PAULIS[a]) for k, (a, b) in zip(found.eighths, found.codes)]
        overlap = sum(np.vdot(block, matrix[4 * i : 4 * i + 4, 4 * i : 4 * i + 4]) for i, block in enumerate(blocks))
        assert abs(overlap) == pytest.approx(16)
