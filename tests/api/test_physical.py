"""The surface-code estimate, against the textbook's formulas."""

import math

import pytest

import qee_compiler as qee

pytest.importorskip("qdk")

H = {"XX": 0.4, "ZI": -0.7, "IY": 0.2}


def test_it_follows_the_counts_and_the_hardware(tmp_path):
    report = qee.estimate(H, 0.01, physical=True, ground=True, overlap=0.3, error_rate=1e-4, cycle_time=1e-6)
    cost = report.physical
    distance, patches = cost["code_distance"], 2 * report.qubits + math.sqrt(8 * report.qubits)
    assert cost["qubits"] > patches * (2 * distance**2 - 1)
    assert 1 <= cost["seconds"] / (report.t_count * distance * 1e-6) < 20
    assert 0.03 * 0.01 ** ((distance + 1) / 2) * patches * report.t_count * report.shots < 0.01
    assert report.shots > 1 and cost["total_seconds"] == pytest.approx(report.shots * cost["seconds"])
    assert 0 < cost["total_failure"] <= 0.01 and "0.0001" in cost["assumptions"]
    assert "δ = 0.05" in report.summary()["hardware failure"] and len(report.plot().axes) == 2


def test_noisy_hardware_takes_a_greater_distance_or_is_refused():
    distances = [
        qee.estimate(H, 0.1, physical=True, error_rate=rate).physical["code_distance"] for rate in (1e-3, 4e-3)
    ]
    assert distances[1] > 2 * distances[0]
    with pytest.raises(qee.InputError, match="no surface code"):
        qee.estimate(H, 0.1, physical=True, error_rate=9.9e-3)


def test_a_sweep_has_the_columns_and_the_plot():
    found = qee.sweep(H, [0.1, 1e-4], physical=True)
    assert found.rows[0]["seconds"] < found.rows[1]["seconds"]
    assert "physical_qubits,code_distance,seconds" in found.to_csv() and len(found.plot().axes) == 3


@pytest.mark.parametrize(
    "options", [{"error_rate": 1e-3}, {"physical": True, "error_rate": 0.5}, {"physical": True, "cycle_time": 400}]
)
def test_bad_hardware_is_refused(options):
    with pytest.raises(qee.InputError, match="--(error-rate|cycle-time)"):
        qee.estimate(H, 0.1, **options)
