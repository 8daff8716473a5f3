"""compile, estimate, run, verify, inspect and passes, as a script would call them."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from click.testing import CliRunner

from qee_compiler.cli import qee

GROUND = 0.2 - (0.7**2 + 0.3**2) ** 0.5
COST_KEYS = {"qubits", "t_count", "queries", "one_norm", "energy_offset", "energy_step"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").write_text("0.2 I\n-0.7 Z\n0.3 X\n")


def run(line, status=0, **options):
    result = CliRunner().invoke(qee, line.split(), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result


def as_json(line, status=0, **options):
    return json.loads(run(f"{line} --json", status, **options).stdout)


def test_compile_then_verify():
    report = as_json("compile h.txt --epsilon 0.2 -o h.qasm")
    assert set(report) >= COST_KEYS and report["one_norm"] == 1 and report["exact_counts"]
    verdict = as_json("verify h.qasm --hamiltonian h.txt")
    assert verdict["passed"] is True and verdict["success_probability"] >= 0.95
    Path("other.txt").write_text("0.2 I\n0.7 Z\n0.3 X\n")
    assert as_json("verify h.qasm --hamiltonian other.txt", 1)["passed"] is False
    assert "failed" in run("verify h.qasm --hamiltonian other.txt", 1).stdout


def test_the_table_says_how_the_input_was_read():
    text = run("compile h.txt --epsilon 0.2 -o h.qasm --trace").stdout
    assert all(word in text for word in ("qubit order", "T gates", "ground state", "peephole", "at most"))
    assert "np." not in text


def test_estimate_writes_nothing_and_reads_standard_input():
    report = as_json("estimate - --epsilon 0.2 --energy-range -1 -0.2 --state -", input=Path("h.txt").read_text())
    assert set(report) >= COST_KEYS and not report["exact_counts"]
    assert [path.name for path in Path().iterdir()] == ["h.txt"]


def test_run_prints_the_energy():
    found = as_json("run h.txt --epsilon 0.2 -o h.qasm")
    assert abs(found["energy"] - GROUND) <= 0.2 and found["level"] == "simulation" and Path("h.qasm").exists()
    assert f"{found['energy']:.12g}" in run("run h.txt --epsilon 0.2").stdout


@pytest.mark.parametrize(
    ("oracle", "energy"),
    [
        ("--unitary example:rotation.qasm --norm 1.2", -0.8253),
        ("--block-encoding example:block_encoding.qasm --ancillas 1 --subnormalization 1.25", -0.9014),
    ],
)
def test_oracles_run_and_verify_through_the_same_options(oracle, energy):
    assert abs(as_json(f"run {oracle} --epsilon 0.1 -o o.qasm")["energy"] - energy) <= 0.1
    assert as_json(f"verify o.qasm {oracle}")["passed"]


def test_a_constant_needs_no_circuit():
    Path("c.txt").write_text("1.5 []")
    assert "no circuit is needed" in run("compile c.txt --epsilon 0.1 -o c.qasm").stdout
    assert as_json("run c.txt --epsilon 0.1")["energy"] == 1.5


def test_inspect():
    found = as_json("inspect h.txt")
    assert found["paulis"] == {"I": 0.2, "Z": -0.7, "X": 0.3} and (found["qubits"], found["identity"]) == (1, 0.2)
    assert found["ground_energy"] == pytest.approx(GROUND)
    assert "smaller terms" in run("inspect example:lih.fcidump").stdout


def test_passes():
    assert [entry["name"] for entry in as_json("passes")["passes"]][::9] == ["block-encoding", "peephole"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", "--epsilon 0.1", "empty"),
        ("0.5 Z\nnan X\n", "--epsilon 0.1", "line 2"),
        ("0.5 [Z0] + 0.3j [X0]", "--epsilon 0.1", "Hermitian"),
        ("1 Z", "--epsilon 0", "--epsilon"),
        ("1 Z", "--epsilon -1", "--epsilon"),
        ("1 Z", "--epsilon nan", "--epsilon"),
        ("1 Z", "--epsilon abc", "--epsilon"),
        ("1 Z", "", "--epsilon is missing"),
        ("1 Z", "--epsilon 0.1 --delta 0", "--delta"),
        ("1 Z", "--epsilon 0.1 --delta 1", "--delta"),
        ("1 Z", "--epsilon 0.1 --state 01", "2 qubits"),
        ("1 Z", "--epsilon 0.1 --state hf", "FCIDUMP"),
        ("1 Z", "--epsilon 0.1 --max-qubits 3", "smallest"),
        ("1 Z", "--epsilon 0.1 --energy-range 1 -1", "lower first"),
        ("1 Z", "--pointer-qubits 2 --time 1", "--method paper"),
        ("1 Z", "--epsilon 0.1 --norm 1", "go together"),
        ("1 Z", "--epsilon 0.1 --unitary u.qasm --norm 1", "exactly one"),
        ("1 Z", "--epsilon 0.1 --stop-after nothing", "names no pass"),
    ],
)
def test_bad_input_exits_2_and_leaves_the_output_alone(text, options, message):
    Path("bad.txt").write_text(text)
    Path("out.qasm").write_text("precious")
    result = run(f"compile bad.txt {options} -o out.qasm --json", 2)
    assert message in result.stderr and message in json.loads(result.stdout)["error"]
    assert Path("out.qasm").read_text() == "precious" and len(list(Path().iterdir())) == 3


@pytest.mark.parametrize(
    ("output", "message"), [("h.txt", "replace an input"), ("no/h.qasm", "folder"), (".", "folder")]
)
def test_a_bad_output_is_refused(output, message):
    assert message in run(f"compile h.txt --epsilon 0.2 -o {output}", 2).stderr


def test_help_imports_nothing_heavy():
    script = "import sys, qee_compiler.cli; assert not {'numpy', 'rich', 'networkx'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.skipif(sys.platform != "linux", reason="it looks at /proc")
def test_ctrl_c_leaves_no_file_and_no_process():
    command = "-m qee_compiler compile example:h2.txt --epsilon 1e-3 --no-cache --synthesizer pygridsynth -o out.qasm"
    process = subprocess.Popen(
        [sys.executable, *command.split()],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's background jobs ignore it
    )
    workers = []
    while not workers and process.poll() is None:
        time.sleep(0.05)
        workers = [
            pid for path in Path(f"/proc/{process.pid}/task").glob("*/children") for pid in path.read_text().split()
        ]
    os.killpg(process.pid, signal.SIGINT)
    assert b"Traceback" not in process.communicate()[1] and process.returncode == 130
    assert not any(Path(f"/proc/{pid}").exists() for pid in workers)
    assert [path.name for path in Path().iterdir()] == ["h.txt"]
