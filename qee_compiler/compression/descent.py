"""Adam on the objective, in stretches that can be handed to an executor, stopped and resumed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from qee_compiler.compression.objective import Objective, Parameters, Score
from qee_compiler.model.integrals import Floats

_RATES = Parameters(*np.array([0.09, 0.003, 0.003, 0.009]))
_MOMENTUM, _MEMORY = 0.95, 0.999
_WARM_UP = 100


class Shape(NamedTuple):
    bases: int
    width: int  # vectors in each
    squares: int  # on each

    def __str__(self) -> str:
        return ",".join(map(str, self))


@dataclass(frozen=True, eq=False)
class Descent:
    """A fit that has taken `done` of its `steps`. `moments` are Adam's two running means, of the flattened gradient."""

    at: Parameters
    thrift: float
    steps: int
    done: int = 0
    moments: Floats | None = None
    score: Score | None = None

    @property
    def shape(self) -> Shape:
        return Shape(len(self.at.vectors), self.at.vectors.shape[1], self.at.weights.shape[1])


def started(objective: Objective, shape: Shape, seed: int, earlier: Parameters | None = None) -> Parameters:
    """Random, but for as much of an `earlier` fit as has room in this shape."""
    random, (bases, width, squares) = np.random.default_rng(seed), shape
    vectors, weights = (
        random.normal(size=(bases, width, len(objective.fock))),
        random.normal(size=(bases, squares, width)),
    )
    mu = -np.median(np.linalg.eigvalsh(objective.fock))
    fresh = Parameters(vectors, weights * (0.002 if earlier else 0.02), np.zeros((bases, squares)), np.array(mu))
    for new, old in zip(fresh, earlier or ()):
        common = tuple(slice(min(pair)) for pair in zip(new.shape, old.shape))
        new[common] = old[common]
    return Parameters(*(part.astype(np.float32) for part in fresh))


def advance(objective: Objective, descent: Descent, steps: int) -> Descent:
    point, ends = np.concatenate([np.ravel(part) for part in descent.at]), np.cumsum([part.size for part in descent.at])
    at = Parameters(*(view.reshape(part.shape) for view, part in zip(np.split(point, ends[:-1]), descent.at)))
    rates = np.repeat(_RATES, np.diff(ends, prepend=0)).astype(np.float32)
    first, second = moments = (
        np.zeros((2, len(point)), np.float32) if descent.moments is None else descent.moments.copy()
    )
    last = min(descent.steps, descent.done + steps)
    for step in range(descent.done + 1, last + 1):
        gradient = np.concatenate([np.ravel(part) for part in objective(at, descent.thrift)[1]], dtype=np.float32)
        first += (1 - _MOMENTUM) * (gradient - first)
        second += (1 - _MEMORY) * (gradient * gradient - second)
        pace = (1e-3 + (1 + math.cos(math.pi * step / descent.steps)) / 2) ** 1.5 * min(1, step / _WARM_UP)
        pace *= math.sqrt(1 - _MEMORY**step) / (1 - _MOMENTUM**step)
        point -= pace * rates * first / (np.sqrt(second) + 1e-9)
    return replace(descent, at=at, done=last, moments=moments, score=objective(at, descent.thrift)[0])
