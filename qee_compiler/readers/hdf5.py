"""HDF5 as HamLib lays it out: one string of OpenFermion text for each Hamiltonian, in any group."""

from __future__ import annotations

import re
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler import limits
from qee_compiler.errors import InputError
from qee_compiler.readers.records import choose_key

MAGIC = b"\x89HDF\r\n\x1a\n"
_FEW = 8  # among so few entries, those that are no Hamiltonian are told apart by reading them


def read_entry(source: Path | IO[bytes], key: str | None) -> tuple[str, bytes | NDArray[Any]]:
    """The name and the contents, text or matrix, of the entry that `key` names or of the only one."""
    import h5py

    entries: dict[str, Any] = {}

    def visit(name: str | bytes, node: Any) -> None:
        # Links, external storage and virtual data sets lead into other files, so none is followed.
        if not isinstance(node, h5py.Dataset) or node.external or node.is_virtual or node.shape is None:
            return
        text = h5py.check_string_dtype(node.dtype) and node.size == 1
        if text or (node.dtype.kind in "fc" and node.ndim == 2 and node.shape[0] == node.shape[1]):
            entries[name if isinstance(name, str) else name.decode(errors="replace")] = node

    try:
        with h5py.File(source, "r") as file:
            file.visititems(visit)
            name = _choose(entries, key)
            return name, _contents(entries[name])
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, KeyError, TypeError, OverflowError):
        raise InputError("the HDF5 file is damaged", "Check that it is whole.") from None


def _choose(entries: dict[str, Any], key: str | None) -> str:
    names = list(entries)
    if not names:
        raise InputError("the HDF5 file holds neither text nor a square matrix", "Store str(operator) under a key.")
    if key is not None:
        wanted = key.strip("/")
        found = [wanted] if wanted in entries else [name for name in names if name.endswith(f"/{wanted}")]
        if len(found) != 1:
            raise choose_key(found or names, None if found else key)
        return found[0]
    if len(names) <= _FEW:
        names = [name for name in names if entries[name].ndim == 2 or _is_pauli_text(entries[name])] or names
    if len(names) > 1:
        raise choose_key(names, None)
    if entries[names[0]].ndim == 2:  # it may as well be a molecule's one-body integrals, or a graph
        raise InputError("the HDF5 file holds no Pauli sum", f"If {names[0]!r} is the matrix, name it with --key.")
    return names[0]


def _is_pauli_text(node: Any) -> bool:
    contents = _contents(node)
    return (
        isinstance(contents, bytes) and re.search(rb"(?<![A-Za-z])(?:[XYZ][0-9(]|[IXYZ]{2,}\b)", contents) is not None
    )


def _contents(node: Any) -> bytes | NDArray[Any]:
    too_large = InputError(f"the entry is past the limit of {limits.MAX_FILE_BYTES / 2**20:g} MiB")
    if node.nbytes > limits.MAX_FILE_BYTES:
        raise too_large
    if node.dtype.kind in "fc":
        return node[()]
    text = np.asarray(node[()], dtype=object).item()
    if len(text) > limits.MAX_FILE_BYTES:
        raise too_large
    return bytes(text)
