"""Counts as they are saved: JSON, Python's printout, Cirq's printout, a table, or one outcome a line."""

from __future__ import annotations

import json
import re
from typing import Any

from qee_compiler.decoding.layout import ORDERS, Layout
from qee_compiler.errors import InputError
from qee_compiler.readers.literals import Call, parse_literal, too_deep

_BRACKETED = re.compile(r"(?:\w+\s*\(\s*)?[\[({]")
_WRAPPING_CALLS = re.compile(r"(?:\w+\.)?(?:Counter|Counts|dict|OrderedDict|array|u?int\d+)")
_CIRQ_LINE = re.compile(r"(\w+_\d+)\s*=\s*([01]+)")
_SEPARATOR = re.compile(r"""[\s,;:|"'=]+""")
_COLUMN = re.compile(r"(?:readout|checks)(?:_\d+|\[\d+\])")
_REMEDY = "Save the counts with json.dump(counts, file, default=str)."

Line = tuple[int, str]


def parse_counts(text: str, layout: Layout) -> Any:
    """Plain lists and dicts, for `read_shots`."""
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in lines if _fields(line) and not line.startswith(("#", "//", "```"))]
    if not lines:
        raise InputError("the file is empty", _REMEDY)
    if lines[0][1].startswith("OPENQASM"):
        raise InputError("this is a circuit, not counts", "Give the circuit first and the counts second.")
    if _BRACKETED.match(lines[0][1]):
        return _bracketed(text)
    if all(matches := [_CIRQ_LINE.fullmatch(line) for _, line in lines]):
        bits = [(match[1], list(match[2])) for match in matches if match]
        return _unique([(key, column) for key, column in bits if key != "m_0"])
    for position, (_, line) in enumerate(lines):
        if any(_COLUMN.fullmatch(name.lower()) for name in _fields(line)):
            return _table(lines[position:])
        if _is_data(line):
            return _outcomes(lines[position:], layout)
    raise InputError("the file holds no counts", _REMEDY)


def _fields(line: str) -> list[str]:
    return [field for field in _SEPARATOR.split(line) if field]


def _is_data(line: str) -> bool:
    """What comes before the first such line is titles."""
    return bool(re.search(r"^0x|^[0-9]+$|^[01]{2}|[01]{3}", _fields(line)[0].lower()))


def _unique(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    mapping: dict[Any, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise InputError(f"the key {key!r:.60} appears twice", "Merge the two.")
        mapping[key] = value
    return mapping


def _bracketed(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_unique)
    except RecursionError:
        raise too_deep() from None
    except InputError:
        raise
    except ValueError:
        pass
    try:
        return _without_calls(parse_literal(text))
    except InputError as error:
        raise InputError(error.cause.removeprefix("terms are missing: "), _REMEDY, line=error.line) from None


def _without_calls(value: Any) -> Any:
    if isinstance(value, Call):
        if not _WRAPPING_CALLS.fullmatch(value.name) or len(value.arguments) != 1:
            raise InputError(f"the printout of {value.name:.40}(…) is not read")
        return _without_calls(value.arguments[0])
    if isinstance(value, dict):
        return _unique([(_without_calls(key), _without_calls(inner)) for key, inner in value.items()])
    return tuple(map(_without_calls, value)) if isinstance(value, tuple) else value


def _table(lines: list[Line]) -> dict[str, list[str]]:
    """A column a bit and a row a shot, as Cirq's result.data.to_csv() writes it, with or without row numbers."""
    names = _fields(lines[0][1])
    if counted := next((name for name in names if name.lower().startswith(("count", "freq", "shots"))), None):
        raise InputError(
            f"a table of bits with a {counted} column is not read", "Give one row a shot.", line=lines[0][0]
        )
    rows = [(number, _fields(line)) for number, line in lines[1:]]
    numbered = bool(rows) and len(rows[0][1]) == len(names) + 1 and lines[0][1].lstrip('"')[:1] in tuple(",;|")
    for number, fields in rows:
        if len(fields) != len(names) + numbered:
            raise InputError(f"this row has {len(fields)} values for {len(names)} columns", _REMEDY, line=number)
    return _unique([(name, [fields[column] for _, fields in rows]) for column, name in enumerate(names, numbered)])


def _outcomes(lines: list[Line], layout: Layout) -> list[Any]:
    """An outcome on each line, followed on every line or on none by its count."""
    rows = [(number, _fields(line)) for number, line in lines]
    for number, fields in rows:
        if not all(re.fullmatch(r"0x[0-9a-f]+|0b[01]+|[0-9]+(?:\.0+)?", field.lower()) for field in fields):
            raise InputError(f"{' '.join(fields)!r:.60} is not an outcome with a whole count", _REMEDY, line=number)

    def is_shot(fields: list[str]) -> bool:
        return len(fields) == 1 or any(layout.arrangement(list(map(len, fields)), order) for order in ORDERS)

    if all(is_shot(fields) for _, fields in rows):
        return [" ".join(fields) for _, fields in rows]
    for number, fields in rows:
        if not is_shot(fields[:-1]) or not re.fullmatch(r"[0-9]{1,18}(?:\.0+)?", fields[-1]):
            cause = f"{' '.join(fields)!r:.60} is not an outcome of {layout} and its count"
            raise InputError(cause, "Give the counts of this file, with their leading zeros.", line=number)
    return [(" ".join(fields[:-1]), fields[-1].partition(".")[0]) for _, fields in rows]
