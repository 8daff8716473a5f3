"""Choosing the shots, each shot's failure probability and the decoding rule together, for the least total cost."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import numpy as np

from qee_compiler.errors import InputError
from qee_compiler.limits import MIN_DELTA
from qee_compiler.model.ground_rule import GroundRule, planned_hit, rule_failure
from qee_compiler.numerics.phases import Floats

_RANKS = (1, 2, 3, 4, 6, 9, 14, 20)
_STATE_SHARE = 0.01  # of √(overlap · δ)
_DETERMINANT_T_COUNT = 40
_MOST_DETERMINANTS = 4096
# The bandwidth of the best window at each failure probability.
_FAILURES = (1e-8, 1e-6, 1e-3, 0.01, 0.05, 0.1, 0.5, 1.0)
_BANDWIDTHS = (10.76, 8.39, 4.767, 3.506, 2.563, 2.12, 0.85, 0.3)


def bandwidth(failure: Any) -> Any:
    """About the queries of one shot, over the 1-norm in units of ε."""
    return np.interp(np.log(failure), np.log(_FAILURES), _BANDWIDTHS)


def state_allowance(overlap: float, delta: float) -> float:
    """How far a synthesized state may be from the one that has this overlap."""
    return _STATE_SHARE * math.sqrt(overlap * delta)


def prepared_overlap(overlap: float, delta: float) -> float:
    """The least overlap that is left after such an error."""
    return math.cos(math.acos(math.sqrt(overlap)) + 2 * math.asin(state_allowance(overlap, delta) / 2)) ** 2


@lru_cache(maxsize=64)
def cheapest_rule(overlap: float, delta: float) -> GroundRule:
    if overlap == 1:
        return GroundRule(1.0, 1, 1, delta)
    pairs = {
        (math.ceil(shots), rank)
        for rank in _RANKS
        for shots in (*range(rank, rank + 24), *np.geomspace(rank, 3 * (rank - math.log(delta)), 80) / overlap)
    }
    shots, ranks = np.array(sorted(pairs), dtype=float).T

    def holds(failure: Floats) -> Any:
        return rule_failure(shots, ranks, planned_hit(overlap, failure), failure) <= delta * (1 - 1e-9)

    low, high = np.full(len(shots), MIN_DELTA), np.full(len(shots), 0.5)
    possible = holds(low)
    if not possible.any():
        raise InputError(
            f"an overlap of {overlap:.3g} is too small for a ground energy at δ = {delta:g}", "Give a better --state."
        )
    for _ in range(16):
        middle = np.sqrt(low * high)
        fits = holds(middle)
        low, high = np.where(fits, middle, low), np.where(fits, high, middle)
    best = int(np.argmin(np.where(possible, shots * bandwidth(low), np.inf)))
    return GroundRule(overlap, int(shots[best]), int(ranks[best]), float(low[best]))


def determinants_worth_keeping(weights: Floats, delta: float, t_count: float, wanted: float | None) -> int:
    """How many of a ground state's `weights`, which descend, give the least total cost or reach the `wanted` overlap.

    `t_count` is roughly that of one shot at a bandwidth of 1.
    """
    kept = np.minimum(1, np.cumsum(weights[:_MOST_DETERMINANTS]))
    if wanted is not None:
        return min(len(kept), 1 + int(np.searchsorted(kept, wanted - 1e-9)))

    def total(count: int) -> float:
        rule = cheapest_rule(prepared_overlap(float(kept[count - 1]), delta), delta)
        return rule.shots * (t_count * bandwidth(rule.shot_failure) + _DETERMINANT_T_COUNT * (count - 1))

    targets = 1 - delta * np.array([10, 2, 0.5, 0.1, 0.02, 0.003])
    counts = sorted({1, *(min(len(kept), 1 + int(place)) for place in np.searchsorted(kept, targets))})
    totals = np.array([total(count) for count in counts])
    return counts[int(np.argmax(totals <= 1.005 * totals.min()))]
