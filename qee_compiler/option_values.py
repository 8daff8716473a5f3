"""Telling whether a value that the user gave is of the right kind."""

import math
from numbers import Integral, Real

from qee_compiler.errors import InputError


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def is_count(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 0


def check_choice(option: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{option} cannot be {value!r}", f"Choose from {', '.join(choices)}.")
