"""Fits, judged by PySCF's full CI on their exported integrals, and the factor file."""

import json
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import h5py
import numpy as np
import pytest
from click.testing import CliRunner

import qee_compiler as qee
from qee_compiler.cli import qee as command
from qee_compiler.compression.descent import Shape, started
from qee_compiler.compression.search import Search, Settings

pytest.importorskip("pyscf")

TESTS = Path(__file__).parents[1]
STRETCHED, STORED = TESTS / "molecules" / "h6_stretched.fcidump", TESTS / "stored" / "factors-1.h5"
QUICK = {"shape": (2, 5, 4), "steps": 600}


def full_ci(path):
    from pyscf import fci
    from pyscf.tools import fcidump

    read = fcidump.read(str(path), verbose=False)
    solver = fci.direct_spin1.FCI().set(davidson_only=False, pspace_size=500)
    return solver.kernel(read["H1"], read["H2"], read["NORB"], read["NELEC"], ecore=read["ECORE"])[0]


@cache
def quick():
    return qee.compress(STRETCHED, **QUICK)


@pytest.mark.parametrize("source", [STRETCHED, TESTS / "molecules" / "n2_stretched.fcidump"], ids=lambda p: p.stem)
def test_the_ground_energy_moves_by_less_than_the_aim(source, tmp_path):
    factors, exported = tmp_path / "fit.h5", tmp_path / "fit.fcidump"
    made = CliRunner().invoke(command, ["compress", str(source), "-o", str(factors), "--json"])
    assert made.exit_code == 0 and json.loads(made.stdout)["met"]
    assert CliRunner().invoke(command, ["inspect", str(factors), "--fcidump", str(exported)]).exit_code == 0
    assert full_ci(exported) == pytest.approx(full_ci(source), abs=6e-4)


def test_the_gradient_is_the_objectives():
    h = qee.read_hamiltonian(STRETCHED)
    objective = Search(h, h.sector, Settings(6e-4)).objective
    at, random = started(objective, Shape(2, 5, 3), 0), np.random.default_rng(0)
    at = type(at)(*(part + 0.1 * random.normal(size=part.shape) for part in at))
    for place, slope in enumerate(objective(at, 0.05)[1]):
        step = 1e-5 * random.normal(size=at[place].shape)
        ends = [
            objective(at._replace(**{at._fields[place]: at[place] + sign * step}), 0.05)[0].loss for sign in (1, -1)
        ]
        assert (ends[0] - ends[1]) / 2 == pytest.approx((slope * step).sum(), rel=1e-3)


def test_a_circuit_holds_for_the_fit_alone_and_says_so():
    result = qee.run(quick(), 1.6e-3, ground=True)
    assert result.energy == pytest.approx(full_ci(STRETCHED), abs=2.2e-3)
    assert any("no bound" in warning for warning in result.warnings) and "no bound" in result.circuit.qasm[:10_000]
    assert qee.verify(result.circuit, STRETCHED).verdict == "failed"


def test_a_missed_aim_is_said():
    poor = qee.compress(STRETCHED, shape=(1, 1, 1), steps=50)
    assert not poor.approximation["met"] and "misses its aim" in poor.warnings[-1]


def test_an_interrupted_fit_is_kept_and_resumes_to_the_same_result(tmp_path):
    def interrupt(label, done, total):
        if "fitting" in label and 0 < done < total:
            raise KeyboardInterrupt

    qee.compress(STRETCHED, progress=interrupt, **QUICK).write(path := tmp_path / "fit.h5")
    assert "interrupted" in qee.read_hamiltonian(path).warnings[0]
    assert qee.compress(STRETCHED, resume=path, **QUICK).approximation["residual"] == quick().approximation["residual"]


def test_starts_on_an_executor_give_what_they_give_without():
    with ThreadPoolExecutor(2) as pool:
        found = [qee.compress(STRETCHED, starts=2, executor=executor, **QUICK) for executor in (pool, None)]
    assert found[0].approximation == found[1].approximation


@pytest.mark.parametrize(("damage", "cause"), [("cut", "HDF5"), ("edited", "damaged"), ("newer", "newer")])
def test_a_damaged_file_is_refused(damage, cause, tmp_path):
    (path := tmp_path / "fit.h5").write_bytes(STORED.read_bytes()[: 5000 if damage == "cut" else None])
    if damage != "cut":
        with h5py.File(path, "r+") as file:
            file["floor"][()] += damage == "edited"
            file.attrs["version"] += damage == "newer"
    with pytest.raises(qee.InputError, match=cause):
        qee.read_hamiltonian(path)


def test_the_stored_factor_file_still_gives_its_energy():
    """It is never regenerated: it stands for what users have stored."""
    assert qee.run(STORED, 1.6e-3, ground=True).energy == pytest.approx(-1.137270, abs=2.2e-3)


@pytest.mark.parametrize(("name", "t_count", "qubits"), [("fe2s2", 8e7, 500), ("femoco", 7e8, 1132)])
def test_the_shipped_factors_halve_the_records(name, t_count, qubits):
    h = qee.read_hamiltonian(f"example:{name}.h5")
    circuit = qee.compile(h, 1.6e-3, ground=True, overlap=1, dialect="adaptive")
    assert circuit.report.t_count <= t_count and circuit.report.qubits <= qubits
    assert circuit.report.approximation["met"] and qee.verify(circuit, h).passed
