"""Small compiled files, each built once, and single mutations of a file's text."""

import json
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from forcing import FORMS, forced

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.readers import read_hamiltonian
from qee_compiler.readers.oracles import BlockEncoding, Unitary

EXAMPLES = Path(__file__).parents[2] / "examples"
SMALL = "0.3 [] + -0.6 [X0] + 0.35 [Y0 Z1] + 0.2 [Z0] + -0.2 [Y1] + 0.15 [X0 Y1] + 0.1 [Z1]"
TILTED = "0.2 [] + -0.5 [Y0] + 0.25 [Z0]"


def _directed(design):
    return design.directed and design.padding < 3


CASES = {
    **{form: (SMALL, 0.5, 0.2, {"form": form}) for form in FORMS},
    "uniform": ("1 [X0] + -1 [Y0 Z1] + 1 [Z1] + 1 [Z0]", 1.0, 0.2, {"form": "uniform"}),
    "flagged": (TILTED, 0.25, 0.2, {"design": _directed}),
    "repeats": (TILTED, 0.12, 0.2, {"design": _directed, "most_rotations": 14, "form": "tree-unary"}),
    "unflagged-repeats": (TILTED, 0.15, 0.2, {"design": lambda design: not design.directed, "most_rotations": 14}),
    "single": ("-0.7 [Y0]", 0.2, 0.1, {}),
    "paper": ("0.3 [Y0]", 2.0, 0.7, {"method": "paper", "form": "tree-unary"}),
    "figure": ("0.3 [X0]", None, 0.01, {"method": "paper", "pointer_qubits": 2, "time": 6.283185307179586}),
    "block-encoding": (BlockEncoding(EXAMPLES / "block_encoding.qasm", 1, 1.25), 0.5, 0.2, {}),
    "unitary": (Unitary(EXAMPLES / "rotation.qasm", 1.2), 0.6, 0.2, {}),
}


class Sample(NamedTuple):
    text: str
    hamiltonian: Hamiltonian
    circuit: object


@cache
def compiled(name, dialect="portable"):
    source, epsilon, delta, options = CASES[name]
    circuit = forced(source, epsilon, delta, dialect=dialect, cache=False, **options)
    return Sample(
        circuit.qasm, read_hamiltonian(source) if isinstance(source, str) else source.hamiltonian(0.1), circuit
    )


class Mutant(NamedTuple):
    text: str
    block: str
    change: str


_ONE_QUBIT, _TWO_QUBIT = ["h", "s", "sdg", "t", "tdg", "x", "y", "z"], ["cx", "cz", "swap"]
_GATE = re.compile(r"(?<=[\n{;])\s*(?!bit|qubit|qreg|creg|include|measure)(\w+)([ (])([\w\[\],]+)(\)?);")


@cache
def _sites(text):
    """For each block: the qubits in its scope, and its gates and calls."""
    code = re.sub("//.*", lambda comment: " " * len(comment[0]), text)
    top = re.search(r"^(qubit\[|qreg)", code, re.MULTILINE).start()
    heads = list(re.finditer(r"^(?:gate|def) (\w+)([^{]*)\{", code, re.MULTILINE))
    blocks = {
        "main": (sorted(set(re.findall(r"(?!readout|checks|bit|qubit)\b\w+\[\d+\]", code[top:]))), top, len(code))
    }
    for head, end in zip(heads, [*(later.start() for later in heads[1:]), top]):
        blocks[head[1]] = re.findall(r"\b[a-z]+\d+", head[2]), head.end(), end
    return {name: (qubits, list(_GATE.finditer(code, *span))) for name, (qubits, *span) in blocks.items()}


def mutated(text, random):
    """Change, drop, repeat or rewire one gate or call, or alter the header's decoding. Blocks are picked evenly."""
    if random.random() < 0.06:
        key = random.choice(["energy_offset", "energy_step"])
        step, value = (json.loads(re.search(f"// {name}: (.*)", text)[1]) for name in ("energy_step", key))
        size = random.choice([-1, 1]) * 10 ** random.uniform(-3, 0)
        value = value + 8 * step * size if key == "energy_offset" else value * (1 + size)
        return Mutant(re.sub(f"// {key}: .*", f"// {key}: {value!r}", text), "header", f"{key} = {value}")
    sites = _sites(text)
    words = [name for name in sites if re.match(r"qee_(rot|w_)", name)]
    block = random.choice(words if words and random.random() < 0.15 else [name for name in sites if name not in words])
    qubits, statements = sites[block]
    statement = random.choice(statements)
    name, opening, operands, closing = statement[1], statement[2], statement[3].split(","), statement[4]
    kind = random.choice(["change", "drop", "repeat", "rewire"])
    if kind == "change":
        relatives = [other for other in sites if re.sub(r"\d+|_inv|_x", "", other) == re.sub(r"\d+|_inv|_x", "", name)]
        earlier = [other for other in relatives if text.find(f" {other}") < statement.start()]
        name = random.choice(_TWO_QUBIT if name in _TWO_QUBIT else earlier or _ONE_QUBIT)
    if kind == "rewire":
        place, other = random.randrange(len(operands)), random.choice(qubits)
        operands = [operands[place] if operand == other else operand for operand in operands]
        operands[place] = other
    new = f"{name}{opening}{','.join(operands)}{closing};" * {"drop": 0, "repeat": 2}.get(kind, 1)
    result = text[: statement.start(1)] + new + text[statement.end() :]
    change = f"{kind}: {statement[0].strip()[:60]} -> {new[:60]}"
    return mutated(text, random) if result == text else Mutant(result, block, change)


@pytest.fixture(params=CASES)
def case(request):
    return request.param


@pytest.fixture
def sample():
    return compiled


@pytest.fixture
def mutate():
    return mutated
