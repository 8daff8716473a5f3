"""Hamiltonians from the files and objects that people have."""

from __future__ import annotations

import os
import re
from typing import Any, Literal

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.storage.shipped import locate

__all__ = ["read_hamiltonian"]


def read_hamiltonian(
    source: Any,
    *,
    qubit_order: Literal["first", "last"] | None = None,
    key: str | None = None,
    electrons: int | None = None,
    spin: int | None = None,
) -> Hamiltonian:
    """Read a Hamiltonian; its `notes` say how it was understood.

    `source` is a path, "-" for standard input, a sum typed as a string, a dictionary or list of terms, a dense
    or sparse matrix, or an OpenFermion, Qiskit, PennyLane or Cirq operator. `qubit_order` says whether qubit 0 is
    the first or the last letter of a label (and bit of a matrix index); by default it is the first, unless the
    source is recognisably Qiskit's. `key` picks one of several Hamiltonians in HDF5 or JSON. `electrons` and
    `spin`, which is twice Sz, name the sector.
    """
    from qee_compiler.readers.sectors import with_sector

    return with_sector(_read(source, qubit_order, key), electrons, spin)


def _read(source: Any, qubit_order: Literal["first", "last"] | None, key: str | None) -> Hamiltonian:
    from qee_compiler.readers import detect
    from qee_compiler.storage.text import name_of

    if qubit_order not in (None, "first", "last"):
        raise InputError(f"{qubit_order!r} is not a qubit order", "Give first or last.")
    if isinstance(source, Hamiltonian):
        return source
    if not isinstance(source, str | os.PathLike):
        return detect.from_object(source, qubit_order, key)
    source = locate(source)
    if isinstance(source, str) and _is_typed(source):
        return detect.from_text(source.replace("\r\n", "\n").replace("\r", "\n"), qubit_order, key)
    path = os.fspath(source)
    try:
        return detect.from_path(path, qubit_order, key)
    except InputError as error:
        raise InputError(error.cause, error.remedy, error.file or name_of(path), error.line) from None


def _is_typed(text: str) -> bool:
    """Whether a string is the Hamiltonian itself. What may be a mistyped file name is not."""
    if os.path.lexists(text):
        return False
    if "\n" in text or text.lstrip()[:1] in ("", "{") or len(text) > 4096:
        return True
    if re.search(r"\.[A-Za-z]\w*$(?<![IXYZ]\d)|[A-HJ-Wa-hk-w]\w*[/\\]|^[.~]*[/\\]", text):
        return False
    if re.search(r"[0-9)] *[*·] *[A-Za-z(]|^ *[-−+(]*[0-9.]+[)j]* +[A-Za-z\[]|[]A-Za-z0-9] +[-−+] +[0-9(]", text):
        return True  # a sum, perhaps with a mistyped letter
    if re.fullmatch(r"[-−0-9.eE]*[IXYZ][-−0-9.eEIXYZ_/]*", text):
        return True
    pauli = re.search(r"(?<![A-Za-z])(?:Pauli)?[IXYZixyz]+(?![A-Za-z])|\[ *\]|^ *\[ *\[|[IXYZ][0-9]", text)
    return bool(pauli and re.search(r"[\s*+\[{(⊗^@,]", text))
