"""The ground energy from the shots of a file that was compiled with --ground."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from qee_compiler.model.ground_rule import GroundRule
from qee_compiler.qasm.header import Header

_SURE = 1e-9  # among ranks that fail less often than this, the most accurate is taken
_MOST_DRAWN = 10**9 - 1  # numpy's limit


class Ground(NamedTuple):
    """`energy` is None where `more_shots` are needed. `confidence` is the chance that it is within ε."""

    energy: float | None
    confidence: float | None
    more_shots: int
    note: str


def ground_of(header: Header, rule: GroundRule, counts: Mapping[int, int], total: int) -> Ground:
    """`counts` has the accepted ones among `total` shots."""
    if total < rule.shots:
        return _short(rule.shots - total, f"its promise needs {rule.shots:,} shots, and there are {total:,}")
    readouts = sorted(counts, key=header.energy)
    tallies = np.array([*(counts[readout] for readout in readouts), total - sum(counts.values())])
    used, rank = total, _best_rank(rule, total)
    if rule.failure(total, rank) > max(header.delta, rule.failure(rule.shots, rule.rank)) and total <= _MOST_DRAWN:
        # Between one rank and the next, more shots only add strays. A random subset is as good as fewer shots.
        seed = int.from_bytes(hashlib.sha256(repr((readouts, tallies.tolist())).encode()).digest())
        used, rank = rule.shots, rule.rank
        tallies = np.random.default_rng(seed).multivariate_hypergeometric(tallies, used)
    place = int(np.searchsorted(np.cumsum(tallies[:-1]), rank))
    if place == len(readouts):
        return _short(rule.shots, f"only {tallies[:-1].sum():,} of {used:,} shots are accepted")
    chosen = GroundRule(rule.overlap, used, rank, rule.shot_failure)
    note = f"The ground energy is {chosen}{' drawn at random' * (used < total)}, for an overlap of {rule.overlap:.6g}."
    return Ground(float(header.energy(readouts[place])), 1 - float(rule.failure(used, rank)), 0, note)


def _short(more: int, cause: str) -> Ground:
    return Ground(
        None, None, more, f"There is no ground energy yet: {cause}. Take {more:,} more shot{'s' * (more > 1)}."
    )


def _best_rank(rule: GroundRule, shots: int) -> int:
    """Of the safest ranks, the nearest to the middle of the ground level's peak."""
    if shots == rule.shots:
        return rule.rank
    middle = shots * rule.hit / 2
    ranks = np.unique(np.round([*range(1, 64), *np.linspace(1, max(1, 2 * middle), 400)]).clip(1, shots))
    failures = np.maximum(_SURE, rule.failure(shots, ranks))
    return int(ranks[np.lexsort((np.abs(ranks - middle), failures))[0]])
