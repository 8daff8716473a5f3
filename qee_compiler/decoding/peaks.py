"""Grouping accepted readouts into peaks, one for each level that they resolve. Distances are in readout steps."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Group:
    """The shots nearest to one centre. `core` counts those within its accuracy, whose median and mean these are."""

    median: int
    mean: float
    core: int
    shots: int


def _densest_first(counts: Mapping[int, int], accuracy: float) -> list[int]:
    """Readouts by the shots around them, under a kernel of three boxes that is close to a triangle."""
    readouts = np.array(sorted(counts), dtype=np.uint64)
    weights = np.array([counts[readout] for readout in readouts.tolist()])
    below = np.concatenate([[0], np.cumsum(weights)])
    density = np.zeros_like(weights)
    for part in (0.25, 0.5, 0.75):
        reach = np.uint64(min(accuracy * part, 2.0**62))
        low, high = readouts - np.minimum(readouts, reach), readouts + reach
        density += below[np.searchsorted(readouts, high, "right")] - below[np.searchsorted(readouts, low)]
    return list(readouts[np.lexsort((-weights, -density))].tolist())


def find_groups(counts: Mapping[int, int], accuracy: float, period: int | None = None) -> list[Group]:
    """The heaviest first. Shots of one level are within `accuracy` of it, so centres are kept twice that apart."""
    centres: list[int] = []

    def nearest(readout: int) -> tuple[int, int]:
        """The closest centre, and the readout's signed distance from it."""
        place = bisect(centres, readout)
        sides = [(centre, readout - centre) for centre in (centres[place - 1], centres[place % len(centres)])]
        if period:
            sides = [(centre, (apart + period // 2) % period - period // 2) for centre, apart in sides]
        return min(sides, key=lambda side: (abs(side[1]), -counts[side[0]]))

    for readout in _densest_first(counts, accuracy):
        if not centres or abs(nearest(readout)[1]) > 2 * accuracy:
            insort(centres, readout)
    members: dict[int, list[tuple[int, int]]] = {centre: [] for centre in centres}
    for readout, count in counts.items():
        centre, apart = nearest(readout)
        members[centre].append((apart, count))
    groups = [_group(centre, shots, accuracy, period) for centre, shots in members.items()]
    return sorted(groups, key=lambda group: (-group.core, group.median))


def _group(centre: int, shots: list[tuple[int, int]], accuracy: float, period: int | None) -> Group:
    # The centre is on the grid, so it can be half a step from the level.
    core = sorted((apart, count) for apart, count in shots if abs(apart) <= accuracy + 0.5)
    running = np.cumsum([count for _, count in core])
    total = int(running[-1])
    middles = (core[int(np.searchsorted(running, total / 2, side))][0] for side in ("left", "right"))
    shift = min(middles, key=abs)
    median = (centre + shift) % period if period else centre + shift
    mean = median - shift + sum(apart * count for apart, count in core) / total
    return Group(median, mean, total, sum(count for _, count in shots))
