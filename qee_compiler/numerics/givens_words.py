"""Unit vectors from π/4 Givens rotations whose signs are data.

A step (other, middle) first negates the middle mode if its sign is set, and then takes (v_other, v_middle) to
(v_other + v_middle, v_middle − v_other)/√2. A node alternates steps on (a, b) and (c, b), and its 2^k words of k steps
gather any three amplitudes into a, to an error of about √2 · 2^(−k/2). A ternary tree of nodes gathers a whole vector
into mode 0. All the vectors of a `Words` share the steps, so one circuit serves them, and only the signs differ.
"""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler.numerics.phases import Floats

Signs = NDArray[np.bool_]
Node = tuple[int, int, int, int]  # the modes a, b and c, and the number of steps

TABLE_STEPS = 21  # longer words are found by trying every beginning
_HALF = math.sqrt(0.5)
_BATCH = 2**18  # beginnings that are held at a time


@dataclass(frozen=True, eq=False)
class Words:
    """`signs` has a row for each vector and a column for each step."""

    nodes: tuple[Node, ...]
    signs: Signs

    @property
    def modes(self) -> int:
        return max(max(node[:3]) for node in self.nodes) + 1

    @property
    def steps(self) -> list[tuple[int, int]]:
        return [(a if left % 2 else c, b) for a, b, c, length in self.nodes for left in range(length, 0, -1)]

    @cached_property
    def vectors(self) -> Floats:
        """What each word gathers into mode 0, as rows."""
        vectors = np.zeros((self.modes, len(self.signs)))
        vectors[0] = 1
        for (other, middle), negated in zip(self.steps[::-1], self.signs.T[::-1]):
            vectors[other], turned = _turned(vectors[other], -vectors[middle])
            vectors[middle] = np.where(negated, turned, -turned)
        return vectors.T

    def __add__(self, other: Words) -> Words:
        return Words(self.nodes, np.vstack([self.signs, other.signs]))


def _turned(other: Floats, middle: Floats) -> tuple[Floats, Floats]:
    return (other + middle) * _HALF, (middle - other) * _HALF


def tree(modes: int, error: float) -> tuple[Node, ...]:
    """The nodes for vectors of three modes or more, to about this error. A node's length follows its modes' weight."""
    waiting, groups = deque((mode, 1) for mode in range(modes)), []
    while len(waiting) > 1:
        (a, _), (b, _), (c, _) = members = sorted(waiting.popleft() for _ in range(3))
        groups.append((a, b, c, sum(size for _, size in members)))
        waiting.append((a, groups[-1][3]))
        if len(waiting) % 2 == 0:  # an emptied mode makes up the number
            waiting.appendleft((c, 0))
    scale = 2 * len(groups) / (modes * error**2)
    return tuple((a, b, c, max(3, round(math.log2(scale * size)))) for a, b, c, size in groups)


def nearest_words(vectors: Floats, nodes: tuple[Node, ...], spared: int = 0) -> Words:
    """For each row, up to its sign and length. The first `spared` signs of a node stay clear, and each of them halves
    the search and adds 41 % to the error."""
    left, signs = vectors.T.copy(), []
    for a, b, c, length in nodes:
        searched = max(3, length - spared)
        amplitudes = left[[a, b, c]]
        for step in range(length, searched, -1):
            _step(amplitudes, step, np.zeros(len(vectors), bool))
        found = _search(amplitudes, searched)
        for step, negated in zip(range(searched, 0, -1), found.T):
            _step(amplitudes, step, negated)
        left[[a, b, c]] = amplitudes
        signs += [np.zeros((len(vectors), length - searched), bool), found]
    return Words(nodes, np.hstack(signs))


def _step(amplitudes: Floats, left: int, negated: Any) -> None:
    """In place, the step after which `left` − 1 remain. The last is on (a, b)."""
    other = 0 if left % 2 else 2
    amplitudes[other], amplitudes[1] = _turned(amplitudes[other], np.where(negated, -amplitudes[1], amplitudes[1]))


@cache
def _table(length: int) -> tuple[Signs, Any]:
    """The vectors of the words whose first and last signs are clear: which amplitudes are negative, and a k-d tree of
    their magnitudes. Bit j of an index is the sign of the step that is j + 1 from the end."""
    from scipy.spatial import cKDTree

    points = np.eye(3, 1)
    for left in range(1, length + 1):
        other = 0 if left % 2 else 2
        points[other], turned = _turned(points[other], -points[1])
        points[1] = -turned
        if 1 < left < length:
            points = np.hstack([points, points * [[1], [-1], [1]]])
    return points.T < 0, cKDTree(np.abs(points.T), balanced_tree=False, compact_nodes=False)


def _search(amplitudes: Floats, length: int) -> Signs:
    norms = np.linalg.norm(amplitudes, axis=0)
    targets = np.where(norms > 1e-150, amplitudes / np.maximum(norms, 1e-150), np.eye(3, 1))
    tabled = min(length, TABLE_STEPS)
    stride = max(1, _BATCH >> length - tabled)
    return np.vstack([_meet(targets[:, at : at + stride], length, tabled) for at in range(0, len(norms), stride)])


def _meet(targets: Floats, length: int, tabled: int) -> Signs:
    """Try every beginning, and look the last `tabled` steps up."""
    (negative, table), tried = _table(tabled), targets[:, :, None]
    for left in range(length, tabled, -1):
        count = tried.shape[2]
        tried = np.concatenate([tried, tried], axis=2)
        _step(tried, left, np.arange(2 * count) >= count)
    tried = tried.transpose(1, 2, 0)
    beginnings, ends = np.zeros((2, len(tried)), np.int64)
    pending, radius = np.arange(len(tried)), 3 * 2 ** (-length / 2)
    while len(pending):  # a tight radius makes the many misses quick
        distances, places = table.query(np.abs(tried[pending]), distance_upper_bound=radius)
        best, rows = distances.argmin(axis=1), np.arange(len(pending))
        beginnings[pending], ends[pending] = best, places[rows, best]
        pending, radius = pending[np.isinf(distances[rows, best])], 4 * radius
    # Negating a or c is the same as negating b before and after each of its steps.
    a, b, c = ((tried[np.arange(len(tried)), beginnings] < 0) ^ negative[ends]).T
    later = (ends[:, None] << 1 >> np.arange(tabled - 2, -1, -1) & 1).astype(bool) ^ (a ^ c)[:, None]
    earlier = (beginnings[:, None] >> np.arange(length - tabled) & 1).astype(bool)
    return np.hstack([earlier, (b ^ (a if tabled % 2 else c))[:, None], later])
