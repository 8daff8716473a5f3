"""Costs are counted by `estimate` here. tests/test_driver.py holds it to the compiled count."""

import math
import re
from pathlib import Path

import pytest

from qee_compiler import InputError, estimate

EXAMPLES = Path(__file__).parents[2] / "examples"
H2 = EXAMPLES / "h2.txt"
PROLATE = {0.05: 2.563, 0.01: 3.506, 1e-3: 4.767, 1e-6: 8.390}


@pytest.mark.parametrize(
    ("name", "epsilon", "qubits", "adaptive", "portable"),
    [
        ("h2", 0.05, 132, 28_500, 33_500),
        ("h2", 1.6e-3, 192, 790_000, 950_000),
        ("tfim8", 0.05, 174, 148_000, 164_000),
        ("lih", 1.6e-3, 266, 38_000_000, 46_500_000),
    ],
)
def test_the_headline_counts_do_not_grow(name, epsilon, qubits, adaptive, portable):
    for dialect, most in (("adaptive", adaptive), ("portable", portable)):
        report = estimate(EXAMPLES / f"{name}.txt", epsilon, dialect=dialect)
        assert report.t_count <= most and report.qubits <= qubits
        assert epsilon > 0.01 or report.queries <= 1.1 * PROLATE[0.05] * report.one_norm / epsilon


@pytest.mark.parametrize(("ratio", "delta"), [(7000, 0.05), (7000, 1e-3), (7000, 1e-6), (3e8, 0.01)])
@pytest.mark.parametrize("terms", [{"Z": -0.7}, {"ZI": 0.52, "IZ": 0.11, "ZZ": 0.07}])
def test_queries_stay_near_the_yardstick_even_with_an_eigenvalue_at_alpha(terms, ratio, delta):
    report = estimate(terms, 0.7 / ratio, delta)
    assert report.queries <= 1.25 * PROLATE[delta] * ratio
    assert math.sqrt(report.failure_bound) == pytest.approx(sum(report.error_budget.values()))
    assert report.failure_bound <= delta


def test_direction_control_is_chosen_by_cost():
    assert not estimate({"Z": 0.7}, 0.5).design["direction_controlled"]
    assert estimate({"Z": 0.7}, 0.005).design["direction_controlled"]


def test_an_energy_range_saves_pointer_qubits_and_t_gates():
    whole, narrow = estimate(H2, 1.6e-3), estimate(H2, 1.6e-3, energy_range=(-1.2, -1.1))
    assert narrow.design["pointer_qubits"] <= whole.design["pointer_qubits"] - 4
    assert narrow.t_count < 0.97 * whole.t_count
    with pytest.raises(InputError, match="holds no eigenvalue"):
        estimate(H2, 1.6e-3, energy_range=(5, 6))


@pytest.mark.parametrize("options", [{}, {"dialect": "adaptive"}, {"method": "paper"}])
def test_max_qubits_is_kept_and_the_smallest_is_named(options):
    with pytest.raises(InputError, match="no circuit fits") as refusal:
        estimate(H2, 0.05, max_qubits=5, **options)
    least = int(re.search(r"--max-qubits (\d+)", refusal.value.remedy)[1])
    with pytest.raises(InputError, match=f"--max-qubits {least}"):
        estimate(H2, 0.05, max_qubits=least - 1, **options)
    reports = {most: estimate(H2, 0.05, max_qubits=most, **options) for most in (least, least + 22, 500)}
    assert all(report.qubits <= most for most, report in reports.items())
    narrowest, middle, widest = (report.t_count for report in reports.values())
    assert narrowest > middle > widest


def test_optimizing_depth_trades_qubits_for_it():
    cheap, shallow = (
        estimate(EXAMPLES / "lih.txt", 0.1, optimize=goal, max_qubits=1500) for goal in ("t-count", "depth")
    )
    assert shallow.depth_bound < 0.5 * cheap.depth_bound and shallow.qubits > cheap.qubits


@pytest.mark.parametrize(
    ("terms", "epsilon", "delta", "cause"),
    [
        ({"Z": 1}, 1e-11, 0.05, "past the limit"),
        ({"Z": 1}, 0.1, 1e-12, "below the limit"),
        ({"Z": 1}, 1e-10, 1e-6, "double precision"),
        ({"Z": 1, "I": 1e15}, 1e-3, 0.05, "identity term"),
    ],
)
def test_what_is_out_of_reach_is_refused(terms, epsilon, delta, cause):
    with pytest.raises(InputError, match=cause):
        estimate(terms, epsilon, delta)
