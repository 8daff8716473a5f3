"""Cutting an evolution into segments, and finding their angles."""

from __future__ import annotations

import json
import math
from typing import NamedTuple

import numpy as np

from qee_compiler.errors import InputError
from qee_compiler.numerics.phases import Floats, find_angles, ry
from qee_compiler.numerics.polynomials import airy_margin, directed_evolution, flag_degree, half_angle, jacobi_anger
from qee_compiler.numerics.sequence_errors import flag_error, segment_error
from qee_compiler.planner.plan import Schedule, Sequence
from qee_compiler.storage.cache import Cache

# A longer segment wastes fewer steps, but each of its rotations is a word to synthesize and a line of the file.
MOST_ROTATIONS = 500
_POLYNOMIAL_SHARE = 0.35  # of a sequence's allowance; its synthesized rotations have the rest
_FINEST_ERROR = 1e-14


class Outline(NamedTuple):
    """A forecast of a schedule. `spare_steps` are those that only buy accuracy."""

    repeats: int
    steps: float
    rotations: float  # in one segment
    flag_steps: float
    spare_steps: float


def _truncation(allowance: float, repeats: int, window: float) -> float:
    """The polynomial's error e: scaled below 1 it is off by 1.3e, and leaks with probability 2.6e."""
    return _POLYNOMIAL_SHARE * allowance / (1.3 * repeats * (1 + 1 / window))


def _flag_truncation(allowance: float, window: float) -> float:
    return allowance / (2 + 2 / window) / 8


def outline(tau: float, edge: float | None, allowance: float, flag_allowance: float, window: float) -> Outline:
    def forecast(repeats: int) -> tuple[float, float, float]:
        length, error = abs(tau) / repeats, _truncation(allowance, repeats, window)
        margin = airy_margin(length, error)
        if edge is None:
            return 2 * (length + margin), 2 * (length + margin), 2 * margin
        digits = math.log(1 / error)
        fade = min(math.sqrt(8 * digits / (length * math.sin(edge))), math.pi - 2 * edge)
        lowest = length * math.cos(edge + 0.6 * fade) - 3 * digits / fade
        margin = max(margin, 2.5 * digits / (math.pi - 2 * edge) - length * (1 - math.cos(edge)))
        return length + margin, min(length + margin, (length + margin - lowest) / 2), margin

    repeats = 1
    while (rotations := forecast(repeats)[1]) > MOST_ROTATIONS and abs(tau) > MOST_ROTATIONS / 4 * repeats:
        repeats = max(repeats + 1, int(repeats * math.sqrt(rotations / MOST_ROTATIONS)))
    steps, rotations, margin = forecast(repeats)
    flag = 0 if edge is None else 2 * (flag_degree(edge, _flag_truncation(flag_allowance, window)) + 1)
    return Outline(repeats, repeats * steps + flag, rotations, flag, repeats * margin)


def rotation_precision(room: float, repeats: int, rotations: float) -> float:
    """Synthesis errors point every way, so along a sequence they grow as a square root."""
    return 0.8 * room / (repeats * math.sqrt(rotations))


def schedule(
    tau: float, edge: float | None, allowance: float, flag_allowance: float, window: float, cache: Cache
) -> Schedule:
    """e^{iτx} within `allowance`: for |x| ≤ sin(edge) with a flag, or for all x by controlled steps without an edge."""
    repeats = outline(tau, edge, allowance, flag_allowance, window).repeats
    truncation = _truncation(allowance, repeats, window)
    try:
        plain, angles, error = _segment(tau / repeats, edge, truncation, 0.7 * allowance / repeats, window, cache)
        flag = None if edge is None else _flag(edge, flag_allowance, window)
    except ValueError:
        raise InputError(
            "this accuracy and failure probability are together beyond double precision",
            "Raise --epsilon, or raise --delta and take the median of several shots.",
        ) from None
    segment = Sequence(angles, allowance, rotation_precision(allowance - repeats * error, repeats, len(angles)))
    return Schedule(tau, repeats, plain, segment, window, flag, edge)


def _segment(
    tau: float, edge: float | None, truncation: float, most: float, window: float, cache: Cache
) -> tuple[int, Floats, float]:
    """The bare steps, the angles and the error, which is at most `most`, of one segment."""

    def checked(plain: int, angles: Floats) -> tuple[int, Floats, float]:
        error = segment_error([ry(angle) for angle in angles], tau, plain, edge, window)
        if not error <= most:
            raise ValueError("the segment misses its target")
        return plain, angles, error

    key = json.dumps([tau, edge, truncation])
    try:
        plain, stored = json.loads(cache.get_many("segment-1", [key])[key])
        return checked(int(plain), np.array(stored, dtype=float))
    except (KeyError, IndexError, TypeError, ValueError):
        pass  # not cached, or not what it should be
    if truncation < _FINEST_ERROR:
        raise ValueError("the polynomial's error would be below rounding error")
    plain, polynomial = (
        (0, jacobi_anger(tau, truncation)) if edge is None else directed_evolution(tau, edge, truncation)
    )
    found = checked(plain, find_angles(polynomial))
    cache.put_many("segment-1", {key: json.dumps([plain, found[1].tolist()])})
    return found


def _flag(edge: float, allowance: float, window: float) -> Sequence:
    angles = find_angles(half_angle(edge, _flag_truncation(allowance, window)))
    error = flag_error([ry(angle) for angle in angles], edge, window)
    if error > 0.8 * allowance:
        raise ValueError("the flag misses its target")
    room = (math.sqrt(allowance) - math.sqrt(error)) / math.sqrt(2 + 2 / window)
    return Sequence(angles, allowance, rotation_precision(room, 1, len(angles)))
