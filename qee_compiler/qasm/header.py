"""The comments at the top of an emitted file: all that decoding and verifying it need."""

from __future__ import annotations

import json
import math
import re
from dataclasses import MISSING, asdict, dataclass, field, fields
from typing import Any

from qee_compiler.errors import InputError

FORMAT = 1
_FIRST_LINE = re.compile(r"^// qee-compiler format (\d{1,9})[ \t\r]*$", re.MULTILINE)
_ENTRY = re.compile(r"// (\w+): (.*)")
_NUMBER = (int, float)


@dataclass(frozen=True)
class Header:
    """One `// key: JSON value` line a field. docs/file-format.md says what each means."""

    energy_offset: float
    energy_step: float
    epsilon: float | None
    delta: float
    readout_bits: int
    check_bits: int
    energy_range: list[float] | None = None
    subnormalization: float = 0.0
    encoded_offset: float = 0.0
    hamiltonian_sha256: str = ""
    symmetry_shift: Any = None
    options: dict[str, Any] = field(default_factory=dict)
    versions: dict[str, str] = field(default_factory=dict)
    counts: dict[str, int] = field(default_factory=dict)

    def comments(self) -> str:
        # JSON escapes line breaks and all that is not ASCII, so a user's text cannot leave its comment.
        entries = (f"// {key}: {json.dumps(value, allow_nan=False)}\n" for key, value in asdict(self).items())
        return f"// qee-compiler format {FORMAT}\n" + "".join(entries)


_TYPES: dict[str, tuple[type, ...]] = {
    "energy_offset": _NUMBER,
    "energy_step": _NUMBER,
    "epsilon": (*_NUMBER, type(None)),
    "delta": _NUMBER,
    "readout_bits": (int,),
    "check_bits": (int,),
    "energy_range": (list, type(None)),
    "subnormalization": _NUMBER,
    "encoded_offset": _NUMBER,
    "hamiltonian_sha256": (str,),
    "options": (dict,),
    "versions": (dict,),
    "counts": (dict,),
}
_REMEDY = "Use the file as `qee compile` wrote it, comments included."


def _is_valid(key: str, value: Any) -> bool:
    if key in _TYPES and type(value) not in _TYPES[key]:
        return False
    if key == "energy_range" and value is not None:
        return len(value) == 2 and all(_is_valid("energy_offset", end) for end in value) and value[0] <= value[1]
    if type(value) not in _NUMBER:
        return True
    low, high = {"delta": (0, 1), "epsilon": (0, 1e300), "readout_bits": (0, 64), "check_bits": (0, 1e6)}.get(
        key, (-1e300, 1e300)
    )
    return low < value < high and math.isfinite(value)


def read_header(text: str, file: str | None = None) -> Header:
    """The header of an emitted file's text."""
    start = _FIRST_LINE.search(text)
    if not start:
        raise InputError("this is not a complete circuit written by qee: it has no qee-compiler header", _REMEDY, file)
    first = text.count("\n", 0, start.start()) + 1
    if not 1 <= int(start[1]) <= FORMAT:
        raise InputError(f"format {start[1]} is newer than this release", "Upgrade qee-compiler.", file, first)
    values: dict[str, Any] = {}
    known = {entry.name: entry for entry in fields(Header)}
    position, line = start.end() + 1, first + 1
    while entry := _ENTRY.match(text, position):
        key = entry[1]
        try:
            value = json.loads(entry[2])
        except (ValueError, RecursionError):
            raise InputError(f"the header's {key} is not JSON", _REMEDY, file, line) from None
        if key in values or not _is_valid(key, value):
            raise InputError(f"the header's {key} is repeated or out of range", _REMEDY, file, line)
        if key in known:
            values[key] = value
        position, line = entry.end() + 1, line + 1
    for key, spec in known.items():
        if key not in values and spec.default is MISSING and spec.default_factory is MISSING:
            raise InputError(f"the header has no {key}", _REMEDY, file, line)
    return Header(**values)
