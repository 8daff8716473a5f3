"""Terms in nested data, from JSON or from Python: label to value, pairs, records and parallel lists."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from numbers import Number
from typing import Any

from qee_compiler import limits
from qee_compiler.errors import InputError
from qee_compiler.readers.entries import (
    LISTS,
    SHAPES,
    add_term,
    coefficient_of,
    fields_of,
    is_label,
    is_term,
    read_term,
    value_of,
)
from qee_compiler.readers.fields import role_of
from qee_compiler.readers.grammar import parse_operator
from qee_compiler.readers.literals import Call, too_deep
from qee_compiler.readers.terms import Terms
from qee_compiler.readers.titles import PAULI


def read_records(data: Any, terms: Terms, key: str | None = None) -> None:
    """Add the terms in `data`, or in the part of it that the path `key` names."""
    try:
        _read_chosen(data, terms, key)
    except RecursionError:  # from printing data that JSON's parser only just managed
        raise too_deep() from None


def _read_chosen(data: Any, terms: Terms, key: str | None) -> None:
    found = dict(_candidates(data, (), key))
    if key is not None and not found:
        found = {path: part for path, part in _candidates(data, (), None) if path}
        raise choose_key(list(map("/".join, found)), key)
    if not found:
        raise InputError("no Pauli terms were found", SHAPES)
    if len(found) > 1:
        raise choose_key(list(map("/".join, found)), None)
    [(path, part)] = found.items()
    if path:
        terms.notes.append(f"read the entry {'/'.join(path)[:80]!r}")
    _read(part, terms)
    for depth in reversed(range(len(path))):
        parent = data
        for name in path[:depth]:
            parent = _children(parent)[name]
        _read_siblings(_children(parent), terms)


def choose_key(keys: list[str], wanted: str | None) -> InputError:
    """The error for an input with several Hamiltonians, or with none under the key that was asked for."""
    from difflib import get_close_matches

    shown = list(dict.fromkeys([*(get_close_matches(wanted, keys[:5000]) if wanted else ()), *keys[:12]]))[:12]
    listing = ", ".join(repr(key[:80]) for key in shown) + (", …" if len(keys) > len(shown) else "")
    cause = f"there are {len(keys):,} entries to choose from" if wanted is None else f"there is no entry {wanted!r}"
    return InputError(cause, f"Pick one with --key: {listing}." if keys else "Leave out --key.")


def _children(data: Any) -> dict[str, Any]:
    return {str(name): part for name, part in (data.items() if isinstance(data, Mapping) else enumerate(data))}


def _candidates(data: Any, path: tuple[str, ...], key: str | None) -> Iterator[tuple[tuple[str, ...], Any]]:
    """The places that may hold the Hamiltonian. An entry that is named for it hides the others."""
    if len(path) > limits.MAX_NESTING:
        raise too_deep()
    here = "/".join(path)
    if key is not None and here == key.strip("/"):
        yield from _candidates(data, path, None)
        return
    if key is not None and not key.strip("/").startswith(here):
        return
    if key is None and _holds_terms(data):
        yield path, data
    elif isinstance(data, (Mapping, *LISTS)):
        children = _children(data)
        for role in ("hamiltonian", "label") if key is None else ():
            named = [name for name in children if role_of(name) == role]
            if found := [place for name in named for place in _candidates(children[name], (*path, name), None)]:
                yield from found
                return
        for name, part in children.items():
            if not isinstance(part, str | Number) or key is not None:
                yield from _candidates(part, (*path, name), key)


def _holds_terms(data: Any) -> bool:
    if isinstance(data, str):
        return bool(data) and parse_operator(data) is not None
    if isinstance(data, Mapping):
        roles = {role_of(name): part for name, part in data.items() if isinstance(name, str) and len(data) < 100}
        if "label" in roles and "value" in roles:
            return True
        if any(isinstance(part, (Mapping, *LISTS)) for part in (roles.get("hamiltonian"), roles.get("label"))):
            return False
        return any(is_label(label) and value_of(value) is not None for label, value in data.items())
    if isinstance(data, LISTS):
        return is_term(data) or _is_parallel(data) or any(is_term(item) for item in data[:20])
    return isinstance(data, Call)


def _is_parallel(data: Any) -> bool:
    if len(data) != 2 or not all(isinstance(part, LISTS) and len(part) for part in data):
        return False
    return any(
        all(isinstance(label, str) and value_of(label) is None for label in labels) and value_of(values[0]) is not None
        for labels, values in (data, data[::-1])
    )


def _read(data: Any, terms: Terms) -> None:
    if isinstance(data, Call):
        _read_call(data, terms)
    elif isinstance(data, Mapping):
        _read_mapping(data, terms)
    elif isinstance(data, str) or (is_term(data) and not is_term(data[0] if isinstance(data[0], LISTS) else None)):
        read_term(data, terms)
    elif _is_parallel(data):
        _read_parallel(*(data if value_of(data[0][0]) is None else data[::-1]), terms=terms)
    else:
        for item in data:
            read_term(item, terms)


def _read_call(call: Call, terms: Terms) -> None:
    name, arguments = call.name.rpartition("quantum_info.")[2], call.arguments
    if name in ("defaultdict", "OrderedDict", "dict") and arguments and isinstance(arguments[-1], Mapping | tuple):
        return _read(arguments[-1], terms)
    if not re.fullmatch(r"(SparsePauliOp|SparseObservable|PauliSumOp)(\.from_(sparse_)?list)?", name, re.IGNORECASE):
        raise InputError(f"{call.name[:40]}(...) is code, which is never run", "Save the operator's terms. " + SHAPES)
    terms.form, terms.qiskit = "Qiskit operator", True
    inner = arguments[0] if arguments else call.keywords.get("data")
    second = arguments[1] if len(arguments) > 1 else None
    if name == "PauliSumOp" and isinstance(inner, Call):
        _read_call(inner, terms)
        scale = coefficient_of(call.keywords.get("coeff", 1 if second is None else second))
        terms.values[:] = [scale * value for value in terms.values]
    elif "." in name and isinstance(inner, tuple):
        _read_siblings({"num_qubits": second, **call.keywords}, terms)
        _read(inner, terms)
    else:
        labels = inner if isinstance(inner, tuple) else (inner,)
        values = call.keywords.get("coeffs", (1,) * len(labels) if second is None else second)
        _read_parallel(labels, values if isinstance(values, tuple) else (values,), terms=terms)
        terms.notes.append("Qiskit prints coefficients to 8 digits; op.to_list() keeps them all")
    return None


def _read_mapping(data: Mapping[Any, Any], terms: Terms) -> None:
    fields = fields_of(data) if len(data) < 100 else {}
    if "label" in fields and "value" in fields:
        if isinstance(fields["label"], LISTS) and isinstance(fields["value"], LISTS):
            _read_parallel(*(fields.get(role) for role in ("label", "value", "imaginary", "qubits")), terms=terms)
        else:
            read_term(data, terms)
        return _read_siblings(data, terms)
    others = {}
    for label, value in data.items():
        if isinstance(label, str) and _is_remark(label, value):
            others[label] = value
        else:
            add_term(terms, label, coefficient_of(value))
    if ignored := [repr(name[:30]) for name in others if role_of(name) not in ("constant", "count")]:
        terms.notes.append(f"ignored the entries {', '.join(ignored[:10])}")
    return _read_siblings(others, terms)


def _is_remark(name: str, value: Any) -> bool:
    """Whether an entry among the terms describes them, and cannot be a mistyped one."""
    if parse_operator(name) is not None:
        return False
    prose = re.search("[a-hj-w]{2}", name) and not PAULI.search(name)
    return bool(role_of(name) in ("constant", "count") or prose or (value_of(value) is None and not PAULI.search(name)))


def _read_siblings(entries: Mapping[Any, Any], terms: Terms) -> None:
    """The number of qubits and the constant term, where they stand beside the terms."""
    for name, entry in entries.items():
        role, value = role_of(str(name)), value_of(entry)
        if value is None or value == 0:
            continue
        if role in ("count", "qubits") and isinstance(entry, Number) and value.real.is_integer() and value.real > 0:
            terms.qubits = terms.qubits or int(value.real)
        elif role == "constant":
            present = sum(v for word, v in zip(terms.words, terms.values) if not re.search("[XYZ]", word))
            if present and present != value:
                raise InputError(
                    f"the terms have an identity, so it is not clear whether to add {name!r}",
                    "Put the whole constant in the identity term, and remove the entry.",
                )
            terms.add("", value - present)
            terms.notes.append(f"{name!r} is the identity term")
        elif re.search("nuc|core", str(name), re.IGNORECASE):
            terms.notes.append(f"{str(name)[:40]!r} is not added to the terms")


def _read_parallel(labels: Any, values: Any, imaginary: Any = None, qubits: Any = None, *, terms: Terms) -> None:
    columns = {"label": labels, "value": values, "imag": imaginary, "qubits": qubits}
    columns = {name: column for name, column in columns.items() if isinstance(column, LISTS)}
    if len({len(column) for column in columns.values()}) > 1:
        raise InputError(f"the lists of {len(labels):,} Pauli strings and of their values differ in length")
    for row in zip(*columns.values()):
        read_term(row if len(row) == 2 else dict(zip(columns, row)), terms)
