"""What is asked of synthesis, and what comes back."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

FINEST_PRECISION = 1e-15  # a few rounding errors of the angle itself

# (a, b, c, d) is the unitary a − i(bX + cY + dZ). Distances between these are distances in the operator norm.
Quaternion = tuple[float, ...]


class Rotation(NamedTuple):
    """The gate ry or rz, wanted within `precision` in the operator norm."""

    name: str
    angle: float
    precision: float


class Approximation(NamedTuple):
    """A word, its distance from the rotation, and its unitary with the global phase that matches the rotation."""

    word: str
    error: float
    quaternion: Quaternion
    snapped: bool  # it is the nearest rotation by a multiple of π/4


def ideal(name: str, angle: float) -> Quaternion:
    cosine, sine = math.cos(angle / 2), math.sin(angle / 2)
    return (cosine, 0.0, sine, 0.0) if name == "ry" else (cosine, 0.0, 0.0, sine)


def matrix(quaternion: Quaternion) -> NDArray[np.complex128]:
    a, b, c, d = quaternion
    return np.array([[complex(a, -d), complex(-c, -b)], [complex(c, -b), complex(a, d)]])


def snap(angle: float) -> tuple[int, float]:
    """The nearest multiple of π/4, and the error of rotating by that instead.

    The float nearest to a small multiple stands for the multiple itself, so it has no error.
    """
    if abs(angle) > 4 * math.pi:
        angle = 2 * math.atan2(math.sin(angle / 2), math.cos(angle / 2))  # exact, where % would not be
    eighths = round(angle / (math.pi / 4))
    if angle == eighths * (math.pi / 4):
        return eighths, 0.0
    offset = math.remainder(angle, math.pi / 4) - eighths * math.sin(math.pi) / 4  # sin(π) is what math.pi lacks
    return eighths, 2 * math.sin(abs(offset) / 4)
