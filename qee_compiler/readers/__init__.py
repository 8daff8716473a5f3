"""Hamiltonians from the files and objects that people have."""

from __future__ import annotations

import re
from typing import Any

from qee_compiler.errors import InputError
from qee_compiler.hamiltonian import Hamiltonian
from qee_compiler.readers.terms import QubitOrder, Terms
from qee_compiler.readers.text import read_text


def read_hamiltonian(source: Any, *, qubit_order: QubitOrder | None = None, key: str | None = None) -> Hamiltonian:
    """Read OpenFermion text, or a dictionary of labels and coefficients."""
    if isinstance(source, Hamiltonian):
        return source
    terms = Terms("Pauli sum")
    if isinstance(source, dict):
        for word, value in source.items():
            terms.add(word, value)
        return terms.hamiltonian(qubit_order)
    text = source if isinstance(source, str) and "[" in source else read_text(source)
    if re.sub(r"\S+ \[[^]]*\]|[\s+]", "", text):
        raise InputError("this is not OpenFermion text", file=str(source))
    for value, word in re.findall(r"(\S+) \[([^]]*)\]", text):
        terms.add(word, complex(value))
    return terms.hamiltonian(qubit_order)
