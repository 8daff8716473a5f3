"""Small inputs of kinds that have been misread. cases/index.json says what must happen to each."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from qee_compiler.cli import qee

CASES = Path(__file__).parent / "cases"


@pytest.mark.parametrize(
    "case", json.loads((CASES / "index.json").read_text()), ids=lambda case: " ".join(case["args"][1:4])
)
def test_case(case, monkeypatch):
    monkeypatch.chdir(CASES)
    result = CliRunner().invoke(qee, [*case["args"], "--json"])
    found, allowed = json.loads(result.stdout), case["must"].split(" or ")
    if result.exit_code:
        assert result.exit_code == 2 and "refuse" in allowed, found
    elif (
        case["energy"] is None or abs(found.get("energy", found.get("ground_energy")) - case["energy"]) > case["within"]
    ):
        assert "warn" in allowed and any(case.get("names", "") in warning for warning in found["warnings"]), found


@pytest.mark.parametrize(
    ("arguments", "energy"),
    [
        ("inspect stacked.csv --key 0.7", -1.717863069),
        ("inspect stacked.csv --key distance=1.20", -0.7 - 0.2941**0.5),
        ("inspect stacked.txt --key geometry_0.7", -1.717863069),
        ("run qiskit_op.txt --state qiskit_state.npy --state-order last --epsilon 0.1", 0.75),
    ],
)
def test_the_remedy_leads_to_the_right_energy(arguments, energy, monkeypatch):
    monkeypatch.chdir(CASES)
    words = [word.replace("geometry_", "geometry ") for word in arguments.split()]
    found = json.loads(CliRunner().invoke(qee, [*words, "--json"]).stdout)
    assert found.get("energy", found.get("ground_energy")) == pytest.approx(energy, abs=0.1 if "run" in words else 1e-6)
    assert not [warning for warning in found["warnings"] if "order" in warning or "--key" in warning]
