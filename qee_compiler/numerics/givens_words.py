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
from functools import cache, cached_property, lru_cache
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler.numerics.phases import Floats

Signs = NDArray[np.bool_]
Node = tuple[int, int, int, int]  # the modes a, b and c, and the number of steps

TABLE_STEPS = 21  # longer words are found by trying every beginning
_HALF = math.sqrt(0.5)
_BATCH = 2**16  # beginnings that are held at a time
_GRID = 2**13
_SIEVED = 7  # steps before the table, from which most beginnings are sieved out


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
    return points.T < 0, cKDTree(np.abs(points.T), balanced_tree=False)


def _cells(magnitudes: Floats, offset: tuple[float, float] = (0, 0)) -> NDArray[np.int32]:
    """A fine grid over the directions of three non-negative amplitudes."""
    scale = (_GRID - 2) / magnitudes.sum(axis=0)
    first, second = ((magnitudes[axis] * scale + (0.5 + offset[axis])).astype(np.int32) for axis in (0, 1))
    return first * _GRID + second


@cache
def _occupied(length: int) -> NDArray[np.uint8]:
    """A bit for each cell of the grid that has a vector of the table in it or just beside it."""
    marks, magnitudes = np.zeros(_GRID**2, bool), _table(length)[1].data.T
    for offset in product((-0.2, 0.2), repeat=2):
        marks[_cells(magnitudes, (offset[0], offset[1]))] = True
    return np.packbits(marks, bitorder="little")


def _search(amplitudes: Floats, length: int) -> Signs:
    norms = np.linalg.norm(amplitudes, axis=0)
    targets = np.where(norms > 1e-150, amplitudes / np.maximum(norms, 1e-150), np.eye(3, 1))
    tabled = min(length, TABLE_STEPS)
    stride = max(1, _BATCH >> length - tabled)
    return np.vstack([_meet(targets[:, at : at + stride], length, tabled) for at in range(0, len(norms), stride)])


@lru_cache(maxsize=8)
def _beginnings(length: int, tabled: int) -> Floats:
    """The matrix of each, along the last axis. Bit j of its index is the sign of step j."""
    matrices = np.eye(3)[:, :, None]
    for left in range(length, tabled, -1):
        count = matrices.shape[2]
        matrices = np.concatenate([matrices, matrices], axis=2)
        _step(matrices, left, np.arange(2 * count) >= count)
    return matrices


def _meet(targets: Floats, length: int, tabled: int) -> Signs:
    """Try every beginning, and look the last `tabled` steps up."""
    negative, table = _table(tabled)
    tried = np.einsum("ijb,jt->itb", _beginnings(length, tabled), targets, optimize=True)
    magnitudes, hopeful = np.abs(tried), np.ones(tried.shape[1:], bool)
    if length - tabled >= _SIEVED:  # the best of so many is far nearer than a cell is wide
        cells = _cells(magnitudes)
        hopeful = (_occupied(tabled)[cells >> 3] >> (cells & 7).astype(np.uint8) & 1).view(bool)
        hopeful[~hopeful.any(axis=1)] = True
    distances, places = np.full(hopeful.shape, np.inf), np.zeros(hopeful.shape, np.int64)
    for radius in (4 * 2 ** (-length / 2), 2):  # a tight radius makes the many misses quick
        distances[hopeful], places[hopeful] = table.query(magnitudes[:, hopeful].T, distance_upper_bound=radius)
        hopeful &= np.isinf(distances).all(axis=1, keepdims=True)
    beginnings, tried = distances.argmin(axis=1), tried.transpose(1, 2, 0)
    ends = places[np.arange(len(places)), beginnings]
    # Negating a or c is the same as negating b before and after each of its steps.
    a, b, c = ((tried[np.arange(len(tried)), beginnings] < 0) ^ negative[ends]).T
    later = (ends[:, None] << 1 >> np.arange(tabled - 2, -1, -1) & 1).astype(bool) ^ (a ^ c)[:, None]
    earlier = (beginnings[:, None] >> np.arange(length - tabled) & 1).astype(bool)
    return np.hstack([earlier, (b ^ (a if tabled % 2 else c))[:, None], later])
