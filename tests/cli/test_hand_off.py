"""qee decode and qee sweep, and the options that write flat files and pictures."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from small_circuits import GROUND, TILTED, flat, tilted

from qee_compiler.cli import qee

JOB = "h.json --epsilon 0.4 --delta 0.2 --max-qubits 12 --state + --no-cache"
MAGIC = {".png": b"\x89PNG", ".svg": b"<?xml", ".pdf": b"%PDF"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("h.json").write_text(json.dumps(TILTED))
    Path("counts.json").write_text('{"000 0011": 70, "000 0100": 25, "100 1111": 5}')
    tilted().write("c.qasm")


def run(line, status=0, **options):
    result = CliRunner().invoke(qee, line.split(), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result


def is_image(name):
    return Path(name).read_bytes().startswith(MAGIC[Path(name).suffix])


def test_decode_prints_the_energy():
    found = json.loads(run("decode c.qasm counts.json --json --plot d.svg --hamiltonian h.json").stdout)
    assert found["energy"] == tilted().report.energy_offset + 3 * tilted().report.energy_step
    assert found["interval"][0] < GROUND < found["interval"][1] and found["acceptance"] == 0.95 and is_image("d.svg")
    assert "95 of 100 shots" in run("decode c.qasm -", input=Path("counts.json").read_text()).stdout


def test_flatten_streams_to_standard_output_and_states_the_size():
    result = run(f"compile {JOB} --flatten -o - --draw")
    assert result.stdout == flat(tilted())
    assert f"{len(result.stdout):,} bytes" in result.stderr and "fourier" in result.stderr


def test_compile_writes_pictures_and_keeps_json_clean():
    found = json.loads(run(f"compile {JOB} -o f.qasm --flatten --json --draw --drawing a.pdf --plot b.png").stdout)
    assert found["flat_bytes"] == Path("f.qasm").stat().st_size and is_image("a.pdf") and is_image("b.png")


@pytest.mark.parametrize("command", [f"estimate {JOB}", f"run {JOB}", "verify - --hamiltonian h.json"])
def test_plot(command):
    run(f"{command} --plot p.svg", input=tilted().qasm)
    assert is_image("p.svg")


def test_sweep_gives_the_same_rows_in_every_form():
    line = "sweep h.json --epsilon 0.8:0.2:3 --delta 0.2 --max-qubits 4,20 --no-cache"
    rows = json.loads(run(f"{line} --json --csv s.csv --plot s.svg").stdout)["rows"]
    assert [row["epsilon"] for row in rows[::2]] == [0.8, 0.4, 0.2] and is_image("s.svg")
    saved = list(csv.DictReader(Path("s.csv").read_text().splitlines()))
    assert [row["t_count"] for row in saved] == [str(row["t_count"] or "") for row in rows]
    table = run("sweep h.json --epsilon 0.2 --delta 0.2 --max-qubits 4,20 --no-cache").stdout
    assert f"{rows[-1]['t_count']:,}" in table and "no circuit fits in 4 qubits" in table


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("decode h.json counts.json", "no qee-compiler header"),
        ("decode c.qasm h.json", "h.json: the count of"),
        ("decode c.qasm missing.json", "no such file"),
        ("decode c.qasm counts.json --plot d.gif", ".png, .svg or .pdf"),
        ("decode - -", "standard input"),
        (f"compile {JOB} -o c.qasm --flatten --max-bytes 10k", "limit of 10,000"),
        (f"compile {JOB} -o c.qasm --flatten --max-bytes lots", "not a size"),
        (f"compile {JOB} -o c.qasm --plot a.png --drawing ./a.png", "two outputs"),
        (f"compile {JOB} -o c.qasm --plot nowhere/a.png", "folder"),
        ("sweep h.json --epsilon 0,1", "--epsilon is 0"),
        ("sweep h.json --epsilon 1:2", "FIRST:LAST:N"),
        ("sweep h.json --epsilon 1 --csv h.json", "replace an input"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(line, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert message in run(line, 2).stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_command_line_loads_nothing_heavy():
    code = "import sys, qee_compiler.cli; print({'numpy', 'matplotlib', 'networkx', 'rich'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
