import math
import random
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import expm

from qee_compiler.errors import InputError
from qee_compiler.ir import CLIFFORD_T, Block, Call, Gate, Program, Tolerance, call
from qee_compiler.ir.costs import t_gates, tally
from qee_compiler.ir.matrix import unitary
from qee_compiler.passes.rotation_synthesis import EstimatedRotations, RotationSynthesis
from qee_compiler.qasm.emit import emit
from qee_compiler.storage.cache import Cache
from qee_compiler.synthesis import Synthesizer

WIRES = ("sys0", "sys1")
synthesize = RotationSynthesis(Synthesizer())


def turn(angle, name="ry", qubit="sys0", budget="a"):
    return Gate(name, (qubit,), angle, budget)


def program(*body, tolerance=Tolerance(1e-4)):  # noqa: B008
    return Program(Block("main", body), tolerances={"a": tolerance})


def ladder(count, seed=0):
    rng = random.Random(seed)
    steps = [turn(rng.uniform(-4, 4), rng.choice(["ry", "rz"]), rng.choice(WIRES)) for _ in range(count)]
    return Block("ladder", tuple(gate for step in steps for gate in (step, Gate("cx", WIRES))))


def distance(first, second):
    overlap = np.vdot(first, second)
    return np.linalg.norm(first * overlap / abs(overlap) - second, 2)


def test_the_circuit_is_within_the_recorded_error():
    inner = ladder(6)
    before = program(
        call(inner, repeat=3), Gate("gphase", (), 0.4), turn(-0.7), turn(math.pi / 4 + 1e-7), call(inner).inverse()
    )
    after = synthesize(before)
    after.validate()
    assert set(tally(after)) <= set(CLIFFORD_T)
    assert distance(unitary(before.main, WIRES), unitary(after.main, WIRES)) <= after.errors["a"] <= 1e-4


def test_every_use_counts_and_exact_angles_take_no_share():
    once = synthesize(program(turn(0.3), tolerance=Tolerance(1e-7)))
    error = distance(unitary(once.main, WIRES[:1]), expm(-0.15 * np.array([[0, 1], [-1, 0]])))
    assert once.errors["a"] == pytest.approx(error, rel=1e-6)
    exact = call(Block("exact", (turn(math.pi / 2), turn(0.0), turn(-3 * math.pi / 4, "rz"))), repeat=10**12)
    often = synthesize(program(call(Block("one", (turn(0.3),)), repeat=1000), exact))
    assert often.errors["a"] == pytest.approx(1000 * error, rel=1e-6)


@pytest.mark.parametrize("angle", [0.3, -2.0, math.pi / 4 + 1e-3, 3 * math.pi / 4, 1e-3])
@pytest.mark.parametrize("name", ["ry", "rz"])
def test_opposite_angles_are_exact_inverses(name, angle):
    after = synthesize(program(turn(angle, name), turn(-angle, name), tolerance=Tolerance(1e-2)))
    assert np.allclose(unitary(after.main, WIRES), np.eye(4), rtol=0, atol=1e-13)
    assert after.registers == {"sys": 1}


def test_a_measure_sees_what_is_emitted_and_is_met():
    gates = [turn(angle, name) for angle in (0.4, -1.1, 7.0, -0.4, math.pi / 4, 2e-3) for name in ("ry", "rz")]
    wanted = unitary(Block("ideal", tuple(gates)), WIRES[:1])
    products = []

    def measure(rotation_matrix):
        products.append(np.linalg.multi_dot([rotation_matrix(gate.name, gate.angle) for gate in reversed(gates)]))
        return np.linalg.norm(rotation_matrix("ry", 0.9) @ rotation_matrix("ry", -0.9) @ products[-1] - wanted, 2)

    after = synthesize(program(*gates, tolerance=Tolerance(1e-5, measure, 1e-2)))
    assert np.linalg.norm(products[0] - wanted, 2) > 1e-3
    assert distance(unitary(after.main, WIRES[:1]), products[-1]) < 1e-12
    assert 1e-6 < after.errors["a"] == pytest.approx(np.linalg.norm(products[-1] - wanted, 2))
    assert after.errors["a"] <= 1e-5


def test_each_budget_has_its_own_precision():
    before = program(turn(0.3), turn(0.3, budget="b"))
    tolerances = {"a": Tolerance(1e-2), "b": Tolerance(1e-8), "unused": Tolerance(1e-3)}
    errors = synthesize(replace(before, tolerances=tolerances)).errors
    assert errors["unused"] == 0 < errors["b"] <= 1e-8 < errors["a"] <= 1e-2


@pytest.mark.parametrize("run", [synthesize, EstimatedRotations()])
@pytest.mark.parametrize(
    "tolerance",
    [
        Tolerance(1e-19),
        Tolerance(1e-3, lambda _: 1.0, 1e-3),
        Tolerance(1e-3, lambda _: math.nan, 1e-3),
        Tolerance(1e-3, lambda rotation_matrix: float(rotation_matrix("ry", 0.3).imag.any()), 1e-12),
    ],
)
def test_a_tolerance_that_cannot_be_met(run, tolerance):
    with pytest.raises(InputError, match="finest precision"):
        run(program(turn(0.3), tolerance=tolerance))


def test_controls_must_be_gone():
    with pytest.raises(ValueError, match="controlled call"):
        synthesize(program(Call(Block("inner", (turn(0.3),)), controls=("sys1",))))


def test_versions_that_nothing_calls_are_not_synthesized():
    spare = Block("spare", (turn(0.3, budget="none"), Call(ladder(2), controls=("on0",))))
    inner = Block("inner", (turn(math.pi),), controlled=spare, eraser=spare)
    reports = []
    after = RotationSynthesis(Synthesizer(progress=lambda *report: reports.append(report)))(program(call(inner)))
    assert (reports, tally(after)) == ([], {"y": 1})


def test_the_text_is_short_and_the_same_warm_or_cold_and_the_estimate_predicts_it(tmp_path):
    before = program(call(ladder(80), repeat=50))
    cold, warm = (RotationSynthesis(Synthesizer(cache=Cache(tmp_path)))(before) for _ in range(2))
    text = "".join(emit(cold))
    assert text == "".join(emit(warm))
    assert text.count(";") < tally(cold).total() / 50 / 6
    assert cold.errors["a"] > 0.7e-4
    estimate = EstimatedRotations()(before)
    estimate.validate()
    assert estimate.errors == {"a": 1e-4}
    assert t_gates(tally(estimate)) == pytest.approx(t_gates(tally(cold)), rel=0.015)
    assert tally(estimate).total() == pytest.approx(tally(cold).total(), rel=0.015)


def test_the_estimate_loads_no_backend():
    code = """
import subprocess, sys
from qee_compiler.passes.rotation_synthesis import EstimatedRotations
from qee_compiler.ir import Block, Gate, Program, Tolerance
subprocess.Popen = None
EstimatedRotations()(Program(Block("main", (Gate("ry", ("sys0",), 0.3, "a"),)), tolerances={"a": Tolerance(1e-4)}))
assert not {"qiskit", "pygridsynth", "mpmath"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)
