"""Files with one thing wrong. Whether that breaks the promise is judged by simulating them gate by gate."""

import random
import re

import numpy as np
import pytest

from qee_compiler.api.driver import compile
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.verification import verify_text
from qee_compiler.verification.text import reference_parser
from qee_compiler.verification.text.netlist import role
from qee_compiler.verification.text.scanner import scan


@pytest.fixture(autouse=True)
def quick_parser(monkeypatch):
    """The two parsers are compared elsewhere."""
    monkeypatch.setattr(reference_parser, "parse", scan)


def callers(text, block):
    """The block, its inverse and whatever calls them."""
    netlist, family = scan(text), {block, f"{block}_inv", block.removesuffix("_inv")}
    for name, definition in netlist.definitions.items():
        if any(inner.name in family for op in definition.body for inner in (op, *op.branch)):
            family.add(name)
    return family


@pytest.mark.parametrize(
    ("name", "dialect"),
    [
        ("two-stage-products", "adaptive"),
        ("fused-iterated-products", "portable"),
        ("flagged", "adaptive"),
        ("unflagged-repeats", "portable"),
        ("paper", "adaptive"),
        ("block-encoding", "adaptive"),
    ],
)
def test_no_mutant_that_breaks_the_promise_passes(sample, mutate, name, dialect):
    text, h, _ = sample(name, dialect)
    generator, caught, located = random.Random(name), 0, 0
    for _ in range(30):
        mutant = mutate(text, generator)
        result = verify_text(mutant.text, h, level="blocks")
        if result.passed:
            simulated = verify_text(mutant.text, h, level="simulation")
            assert simulated.passed and simulated.success_probability >= result.success_probability, mutant[1:]
            continue
        assert result.block, mutant[1:]
        caught += 1
        located += mutant.block == "header" or result.block in callers(text, mutant.block)
    assert caught >= 20 and located >= 0.85 * caught


def edited(text, block, pattern, replacement):
    start = re.search(rf"^(gate|def) qee_{block}\b", text, re.MULTILINE).end()
    result = text[:start] + re.sub(pattern, replacement, text[start:], count=1)
    assert result != text
    return result


@pytest.mark.parametrize(
    ("name", "block", "pattern", "replacement", "culprit"),
    [
        ("fused-one-hot", "unand", "cz q0,q1;", "", "mark"),
        ("fused-one-hot", "unand", " x q2;", "", "mark"),
        ("fused-one-hot", "toss", r"qee_ccix [^;]*;", "", "toss_erase"),
        ("fused-one-hot", "paulis_ctl", r"\bcz \w+,col\d+;", "", "hamiltonian_encoding"),
        ("fused-one-hot", "select_ctl", r"qee_paulis_ctl[^;]*;", "", "hamiltonian_encoding"),
        ("fused-one-hot", "givens", " t q1;", " tdg q1;", "givens"),
        ("flagged", "walk", r"\bz wk0;", "", "walk"),
        ("flagged", "controlled_walk", "sdg qsp0;", "s qsp0;", "controlled_walk"),
        ("flagged", "window", r"h ptr\d;", "", "window"),
        ("flagged", "fourier", r"h ptr0;", "", "fourier"),
        ("repeats", "evolution", r"qee_segment[^;]*;", "", "evolution"),
        ("repeats", "count", r"cx qsp0,tally0;", "x tally0;", "count"),
    ],
)
def test_the_culprit_is_named(sample, name, block, pattern, replacement, culprit):
    text, h, _ = sample(name, "adaptive")
    text = edited(text, block, pattern, replacement)
    result = verify_text(text, h, level="blocks")
    assert result.verdict == "failed" and role(result.block) == culprit, result.reason
    assert result.block in text.splitlines()[result.line - 1]


def test_simulation_follows_both_outcomes(sample):
    text, h, _ = sample("fused-one-hot", "adaptive")
    result = verify_text(edited(text, "unand", "cz q0,q1;", ""), h, level="simulation")
    assert (result.verdict, result.block) == ("failed", "qee_unand")


def test_a_tally_that_can_wrap_round(sample):
    text, h, _ = sample("repeats")
    text = edited(text, "evolution", r"qee_segment[^;]*;", lambda call: call[0] * 16)
    assert "wrap" in verify_text(text, h, level="blocks").reason


@pytest.mark.parametrize("level", ["auto", "simulation", "blocks"])
@pytest.mark.parametrize("name", ["flagged", "figure", "unitary"])
def test_another_hamiltonian(sample, name, level):
    text, h, _ = sample(name)
    for other in (
        Hamiltonian(h.codes, -h.coefficients, h.identity),
        Hamiltonian(h.codes, h.coefficients, 0.6 + h.identity),
    ):
        result = verify_text(text, other, level=level)
        assert result.verdict == "failed" and (result.block or level == "simulation")
    assert verify_text(text, Hamiltonian.from_labels({"ZZZ": 1.0}), level=level).verdict == "failed"


@pytest.mark.parametrize("level", ["simulation", "blocks"])
def test_a_changed_state_lowers_the_overlap_unless_it_dirties_a_work_qubit(level):
    h = Hamiltonian.from_labels({"Z": 0.7})
    text = compile(h, 0.3, 0.2, state="1", cache=False).qasm
    result = verify_text(edited(text, "state", "x sys0;", "h sys0; t sys0; h sys0;"), h, level=level)
    assert result.passed and result.ground_overlap == pytest.approx(np.sin(np.pi / 8) ** 2) and result.warnings
    dirty = text.replace("qee_state sys[0];", "qee_state sys[0]; cx sys[0],wk[0];")
    assert verify_text(dirty, h, level=level).verdict == "failed"
