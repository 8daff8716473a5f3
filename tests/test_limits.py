"""Input past a limit is refused, and the refusal names the limit."""

import gzip

import pytest
import scipy.sparse

from qee_compiler import limits
from qee_compiler.errors import InputError
from qee_compiler.readers import read_hamiltonian

TOO_LARGE = {
    "index": "1 Z10000",
    "long index": "1 Z" + "9" * 5000,
    "label": "1 " + "Z" * 10_001,
    "stated qubits": {"n_qubits": 10**12, "terms": {"Z0": 1}},
    "stated qubits of the identity": {"n_qubits": 10**20, "terms": {"I": 1}},
    "terms times qubits": [("Z9999", 1)] * 100_001,
    "coefficient": "1e200 Z0",
    "brackets": "(" * 5000 + "Z0" + ")" * 5000,
    "JSON": "[" * 5000 + '"Z0"' + "]" * 5000,
    "shallower JSON": '{"a":' * 100 + "1" + "}" * 100,
    "Python data": "[" * 100 + "'Z0'" + "]" * 100,
    "product": "({0})({0})".format("+".join(f"Z{qubit}" for qubit in range(2000))),
    "matrix": f"%%MatrixMarket matrix coordinate real general\n{2**40} {2**40} 1\n1 1 1",
    "matrix entries": scipy.sparse.coo_array(([1] * 8, ([0] * 8, range(8))), shape=(2**24, 2**24)),
    "orbitals": "&FCI NORB=100000,NELEC=2/\n1.0 1 1 0 0",
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_refusal_names_the_limit(name):
    with pytest.raises(InputError, match="the limit"):
        read_hamiltonian(TOO_LARGE[name])


def test_input_at_a_limit_is_read():
    assert read_hamiltonian("1 Z9999").qubits == limits.MAX_QUBITS
    assert read_hamiltonian("(" * limits.MAX_NESTING + "Z0" + ")" * limits.MAX_NESTING).paulis == {"Z": 1}


def test_terms_and_bytes(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TERMS", 10)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    for data in (b"1 Z0\n" * 11, b"1 Z0" + b" " * 1000, gzip.compress(b"1 Z0" + b" " * 1000)):
        (tmp_path / "h").write_bytes(data)
        with pytest.raises(InputError, match="the limit"):
            read_hamiltonian(tmp_path / "h")
