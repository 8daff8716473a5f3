"""The example scripts run, and find the right answers."""

import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from small_circuits import EXCITED, GROUND

EXAMPLES = Path(__file__).parent.parent / "examples"


def run(name):
    return runpy.run_path(str(EXAMPLES / name), run_name="__main__")


def test_aer_round_trip():
    pytest.importorskip("qiskit_aer")
    peaks = [peak for peak in run("aer_round_trip.py")["decoded"].peaks if not peak.stray]
    ground_weight = (1 - 0.3 / np.hypot(0.7, 0.3)) / 2
    assert [peak.energy for peak in peaks] == pytest.approx([GROUND, EXCITED], abs=0.1)
    assert [peak.weight for peak in peaks] == pytest.approx([ground_weight, 1 - ground_weight], abs=0.05)


def test_qdk_round_trip(monkeypatch):
    monkeypatch.setenv("QDK_PYTHON_TELEMETRY", "none")
    pytest.importorskip("qdk")
    names = run("qdk_round_trip.py")
    assert "def qee_unand" in names["circuit"].qasm
    assert names["decoded"].energy == pytest.approx(GROUND, abs=0.25) and names["decoded"].acceptance > 0.8


def test_paper_figure(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["paper_figure.py", str(tmp_path / "figure.png")])
    names = run("paper_figure.py")
    apart = np.arange(4) - 4 * names["omegas"][:, None] + 1e-7
    printed = np.sin(np.pi * apart) ** 2 / (16 * np.sin(np.pi * apart / 4) ** 2)
    np.testing.assert_allclose(names["simulated"], printed, atol=0.01)
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")


def test_hubbard():
    of = pytest.importorskip("openfermion")
    exact, _ = of.jw_get_ground_state_at_particle_number(of.get_sparse_operator(of.fermi_hubbard(3, 2, 1.0, 4.0)), 6)
    assert run("hubbard.py")["small"].energy == pytest.approx(exact, abs=0.01)
