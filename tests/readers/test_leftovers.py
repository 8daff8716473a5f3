"""Adding a field, a column or a block to a valid file never gives a silently different operator."""

import json
import random

import pytest

from qee_compiler import InputError, read_hamiltonian

TERMS = {"II": -0.9, "ZI": 0.4, "IZ": -0.35, "XX": 0.17}
NAMES = ["scale", "prefactor", "sign", "e_shift", "lambda", "E0", "nuclear_repulsion", "const", "field", "U", "t"]
FCIDUMP = "&FCI NORB=2,NELEC=2,MS2=0,{} /\n 1.5 1 1 1 1\n 1.4 2 2 2 2\n -0.8 2 1 0 0\n 0.25 0 0 0 0\n"


def additions(rng):
    """Each text, and the operator that it is if the addition is understood as a constant."""
    name, value = rng.choice(NAMES), round(rng.uniform(1.1, 3), 3)
    other = {label: round(rng.uniform(-1, 1), 3) for label in TERMS}
    records = [{"pauli": label, "coeff": weight} for label, weight in TERMS.items()]
    rows = [f"{label},{weight}" for label, weight in TERMS.items()]
    yield json.dumps({name: value, "terms": records})
    yield json.dumps({"hamiltonian": TERMS, "settings": {name: value}})
    yield json.dumps({"hamiltonian": TERMS, name: other})
    yield json.dumps({"hamiltonian": TERMS, "constant": None})
    yield json.dumps({"paulis": list(TERMS), "coeffs": list(TERMS.values()), name: list(other.values())})
    yield json.dumps([record | {name: value + row} for row, record in enumerate(records)])
    yield json.dumps([record | {name: run} for run in (0.5, 1.5) for record in records])
    yield "\n".join([f"pauli,coefficient,{name}", *(f"{row},{value + place}" for place, row in enumerate(rows))])
    yield "\n".join([f"{name},pauli,coefficient", *(f"{run},{row}" for row in rows for run in ("a", "b"))])
    for gap in ("\n", "\n\n", "\n# another\n"):
        yield gap.join("\n".join(f"{weight:+} {label}" for label, weight in terms.items()) for terms in (TERMS, other))
    yield f"# nuclear repulsion: {value}\n" + "\n".join(rows)
    yield FCIDUMP.format(f"{name}={value}")


@pytest.mark.parametrize("seed", range(12))
def test_an_addition_is_refused_or_named(seed):
    for text in additions(random.Random(seed)):
        try:
            h = read_hamiltonian(text + "\n")
        except InputError:
            continue
        assert h.warnings, text


def test_what_only_describes_the_operator_gets_no_warning():
    about = {"name": "dimer", "bond_length": 0.7, "fci_energy": -1.7, "n_qubits": 2, "num_terms": 4, "version": 1}
    for text in (json.dumps(about | {"terms": TERMS}), FCIDUMP.format("ORBSYM=2*1,ISYM=1,UHF=.FALSE.,NEW=0")):
        assert not read_hamiltonian(text + "\n").warnings


def test_key_all_says_that_the_blocks_are_one_operator():
    h = read_hamiltonian("0.5 ZI\n0.2 XX\n\n0.25 ZI\n0.1 XX\n", key="all")
    assert h.paulis == pytest.approx({"ZI": 0.75, "XX": 0.3}) and not h.warnings
