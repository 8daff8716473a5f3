"""What verifying a file finds."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from qee_compiler.display.verdict import verdict_html

Floats = NDArray[np.float64]
Level = Literal["simulation", "blocks"]
Verdict = Literal["passed", "failed", "not verified"]

_MOST_LISTED = 256
_LEAST_LISTED = 1e-6


def _significant(weights: Floats) -> NDArray[np.intp]:
    heaviest = np.argsort(-weights, kind="stable")[:_MOST_LISTED]
    return np.sort(heaviest[weights[heaviest] >= _LEAST_LISTED])


@dataclass(frozen=True, eq=False)
class Distribution:
    """The chance that one shot from the file's own initial state is accepted with each readout, ascending.

    The probabilities sum to `acceptance`, less the far tails where the readout has many bits. `error` bounds the
    distance from the true distribution in total variation, given the state's levels.
    """

    readouts: NDArray[np.int64]
    energies: Floats
    probabilities: Floats
    acceptance: float
    error: float = 0.0

    @property
    def mode(self) -> float:
        """The likeliest energy."""
        return float(self.energies[np.argmax(self.probabilities)])

    def to_json(self) -> dict[str, Any]:
        listed = _significant(self.probabilities)
        arrays = {name: getattr(self, name)[listed].tolist() for name in ("readouts", "energies", "probabilities")}
        return {**arrays, "acceptance": self.acceptance, "error": self.error}


@dataclass(frozen=True, eq=False)
class Levels:
    """The Hamiltonian's energies in the file's initial state, ascending, and their weights."""

    energies: Floats
    weights: Floats

    def to_json(self) -> dict[str, Any]:
        listed = _significant(self.weights)
        return {"energies": self.energies[listed].tolist(), "weights": self.weights[listed].tolist()}


@dataclass(frozen=True)
class Verification:
    """docs/verification.md says what each field means."""

    verdict: Verdict
    level: Level
    reason: str
    success_probability: float | None = None
    block: str | None = None
    line: int | None = None
    exact: list[str] = field(default_factory=list)
    bounded: list[str] = field(default_factory=list)
    sampled: list[str] = field(default_factory=list)
    hamiltonian_error: float | None = None
    distribution: Distribution | None = None
    levels: Levels | None = None
    ground_overlap: float | None = None
    uncovered_weight: float | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return self.verdict == "passed"

    def _repr_html_(self) -> str:
        return verdict_html(self)

    def to_json(self) -> dict[str, Any]:
        """Plain data, with the distribution and the levels cut to their significant entries."""
        values = {entry.name: getattr(self, entry.name) for entry in fields(self)}
        nested = {name: values[name].to_json() for name in ("distribution", "levels") if values[name]}
        return {"passed": self.passed, **values, **nested}
