"""Whole files: as tools wrote them, as people saved them, and damaged."""

import gzip
import io
import json
import random
import re
import zipfile
from pathlib import Path

import h5py
import numpy as np
import pytest
from pauli_matrices import random_paulis

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.readers import read_hamiltonian
from qee_compiler.reference import spectrum

ROOT = Path(__file__).parents[2]
FORMATS = Path(__file__).parent / "formats"
EXPECTED = json.loads((FORMATS / "expected.json").read_text())["terms"]
EXACT = sorted(path for path in FORMATS.iterdir() if path.name not in ("cirq_str.txt", "qiskit_to_list.json"))
TEXTS = [path for path in EXACT if path.suffix not in (".npy", ".hdf5")] + [ROOT / "examples/h2.fcidump"]
PUBLIC = ROOT.parent / "shared/wild/index.json"


@pytest.mark.parametrize("path", EXACT, ids=lambda path: path.name)
def test_each_tool_gives_the_same_terms(path):
    assert read_hamiltonian(path).paulis == pytest.approx(EXPECTED, abs=1e-15)


def test_a_bare_list_needs_the_qubit_order():
    path = FORMATS / "qiskit_to_list.json"
    assert read_hamiltonian(path, qubit_order="last").paulis == EXPECTED
    assert "--qubit-order last" in read_hamiltonian(path).notes[1]


def test_a_rounded_printout_is_pointed_out():
    assert "rounds to 3 decimals" in read_hamiltonian(FORMATS / "cirq_str.txt").notes[-1]
    assert len(read_hamiltonian(FORMATS / "cirq_format_17g.txt").notes) == 2


@pytest.mark.skipif(not PUBLIC.exists(), reason="the public files are not part of the repository")
def test_public_files_give_their_energies():
    for entry in json.loads(PUBLIC.read_text()):
        if not entry["hermitian"]:
            with pytest.raises(InputError, match="not Hermitian"):
                read_hamiltonian(PUBLIC.parent / entry["file"])
            continue
        read = read_hamiltonian(PUBLIC.parent / entry["file"])
        found = (read.qubits, read.one_norm, read.identity, spectrum.ground_energy(read))
        assert found == pytest.approx(
            [entry[name] for name in ("qubits", "one_norm", "identity", "ground_energy")], abs=1e-8
        )


def zipped(text):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("folder/h", text)
    return stream.getvalue()


SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "carriage returns": lambda text: text.replace("\n", "\r").encode(),
    "code page": lambda text: f"# r = 0.74 Å\n\n{text}\n\n".encode("cp1252"),
    "title": lambda text: f"Exported model, second run\n\n{text}".encode(),
    "typeset": lambda text: text.replace("-", "−").replace(" ", "\xa0").encode(),
    "lower case": lambda text: text.lower().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "zip": zipped,
}


@pytest.mark.parametrize("way", SAVED)
def test_saving_does_not_change_the_result(way, tmp_path):
    for path in TEXTS:
        (tmp_path / "h").write_bytes(SAVED[way](path.read_text()))
        assert read_hamiltonian(tmp_path / "h").digest() == read_hamiltonian(path).digest(), path.name


def indexed(label, template, joint):
    return joint.join(template.format(letter, qubit) for qubit, letter in enumerate(label) if letter != "I")


WRITERS = [
    lambda terms: " +\n".join(f"{complex(c)} [{indexed(p, '{}{}', ' ')}]" for p, c in terms.items()),
    lambda terms: " + ".join(f"{c} * ({indexed(p, '{}({})', ' @ ') or 'I(0)'})" for p, c in terms.items()),
    lambda terms: "".join(f"{c:+.17g}*{indexed(p, '{}(q({}))', '*') or 'I'}" for p, c in terms.items()),
    lambda terms: "\n".join(f"{c:.17e} {p}" for p, c in terms.items()),
    lambda terms: "\n".join(f"{p};{c}".replace(".", ",") for p, c in terms.items()),
    lambda terms: "\n".join(f"{p}\t{c}" for p, c in terms.items()),
    lambda terms: str([(p[::-1], complex(c)) for p, c in terms.items()]),
    json.dumps,
]


@pytest.mark.parametrize("write", WRITERS)
def test_random_sums_round_trip(write):
    for seed in range(25):
        terms = random_paulis(seed, 1 + seed % 13, seed)
        terms = {label: value * 10.0 ** (seed % 7 * 4 - 12) for label, value in terms.items()}
        assert read_hamiltonian(write(terms) + "\n").paulis == terms


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("path", [*TEXTS, FORMATS / "dense.npy"], ids=lambda path: path.name)
def test_damaged_files_end_in_a_result_or_a_refusal(path, tmp_path):
    chance, original = random.Random(path.name), path.read_bytes()[: 600 if path.suffix == ".json" else None]
    pieces = [*re.findall(rb"\w+|.", original, re.DOTALL), *b"[ ] ( ) { } , ; : ' - ^ / nan 1e999 1j ... \xff".split()]
    for _ in range(120):
        data = bytearray(original)
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(data) + 1)
            data[start : start + chance.choice([0, 0, 1, 1, 5, 999])] = chance.choice([b"", *chance.sample(pieces, 3)])
        (tmp_path / "h").write_bytes(data)
        try:
            read = read_hamiltonian(tmp_path / "h")
        except InputError as refusal:
            assert refusal.file == str(tmp_path / "h")
        else:
            assert np.isfinite(read.one_norm + read.identity)


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("0.5 XZ".encode("utf-16"))))
    assert read_hamiltonian("-").paulis == {"XZ": 0.5}


@pytest.mark.parametrize("name", ["h3.txt", "xyz", "x1", "data/Z2", "my XY model.json", "./XX", "h2 (copy)", "1"])
def test_a_mistyped_name_is_not_a_sum(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read_hamiltonian(name)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\x80\x04K\x01.", "pickle"),
        (b"\x89PNG\0\0\0\1abcdefgh", "binary"),
        (b"\x1f\x8b\x08", "damaged"),
    ],
)
def test_other_kinds_of_file(data, cause, tmp_path):
    (tmp_path / "h").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_hamiltonian(tmp_path / "h")
    with pytest.raises(InputError, match="folder"):
        read_hamiltonian(tmp_path)


def test_hdf5_keys(tmp_path):
    path = tmp_path / "h.hdf5"
    with h5py.File(path, "w") as file:
        file["chain/ham_JW-4"], file["ham_molec-4"], file["graph"] = "0.5 [X0 Y1]", "0.5 [0^ 0]", [0, 1]
    assert read_hamiltonian(path).paulis == {"XY": 0.5}
    with h5py.File(path, "a") as file:
        file["chain/ham_BK-4"] = "-0.25 [Z1]"
        file["elsewhere"] = h5py.ExternalLink(FORMATS / "hamlib.hdf5", "ham_JW-3")
    assert read_hamiltonian(path, key="/chain/ham_BK-4").paulis == {"IZ": -0.25}
    assert read_hamiltonian(path, key="ham_JW-4").paulis == {"XY": 0.5}
    for key, cause in [(None, "2 entries.*ham_BK-4"), ("elsewhere", "no entry")]:
        with pytest.raises(InputError, match=cause):
            read_hamiltonian(path, key=key)
    assert read_hamiltonian(path, key="ham_molec-4").paulis == {"I": 0.25, "Z": -0.25}
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="damaged"):
        read_hamiltonian(path)


def test_a_hamiltonian_is_passed_through():
    given = Hamiltonian.from_labels(EXPECTED)
    assert read_hamiltonian(given) is given


def test_the_manual_s_examples_are_one_hamiltonian():
    sums, table, data = re.findall(
        r"```text\n(.*?)\n```", (ROOT / "docs/input-formats.md").read_text("utf-8"), re.DOTALL
    )
    for example in [*sums.splitlines(), table, *data.splitlines()]:
        assert read_hamiltonian(example).paulis == {"II": -1.5, "XY": 0.5, "ZI": -0.25}, example
