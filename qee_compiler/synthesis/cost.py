"""What a synthesized rotation costs on average, without synthesizing it."""

from __future__ import annotations

import math

from qee_compiler.synthesis.rotation import snap

MEAN_ERROR = 0.75  # of the precision: words fall evenly in the ball of unitaries that are near enough


def expected_t_count(angle: float, precision: float) -> float:
    """The mean T count of ry or rz within `precision` in the operator norm; 0 or 1 where the angle snaps."""
    eighths, offset = snap(angle)
    if offset <= precision:
        return float(eighths % 2)
    return searched_t_count(offset, precision)


def searched_t_count(offset: float, precision: float) -> float:
    """The mean T count of a rotation that lies `offset` from the nearest multiple of π/4, in the operator norm.

    Words are spread evenly, which gives 3·log₂(1/precision), except that none is close to a short word: there the
    count rises to 4·log₂(1/precision). The constants are fitted to measured counts.
    """
    generic, near_exact = _regimes(offset, precision)
    return max(1.0, math.log(4**generic + 4**near_exact, 4))


def error_scale(offset: float, precision: float) -> float:
    """How much smaller than usual the errors are: near a short word, the first words to fit lie well inside."""
    generic, near_exact = _regimes(offset, precision)
    return 1 - 0.4 / (1 + 2 ** (generic - near_exact))


def _regimes(offset: float, precision: float) -> tuple[float, float]:
    generic = -3.045 * math.log2(precision) - 2.1
    near_exact = -2 * math.log2(precision * offset) - 7.6 + 2.2 * min(1.0, precision / offset)
    return generic, near_exact
