"""How much a fit moves the ground energy. The best figure is taken off the fit's constant, and what that leaves is
estimated from how far other states and methods disagree."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qee_compiler.compression.references import References
from qee_compiler.compression.solvers import CoupledCluster, FullCI, fits_full_ci
from qee_compiler.model.integrals import Floats, Integrals
from qee_compiler.reference.unrestricted import mean_field, relaxed

# What is taken to be left of each disagreement. docs/compression.md compares the result with exact solvers.
_OF_SPREAD, _OF_CORRELATION, _OF_SECOND_ORDER = 1 / 3, 1 / 4, 1 / 4
_SOLVER_PRECISION = 1e-3  # of the aim


class Assessment(NamedTuple):
    """`change` is what the fit moved the ground energy by, and `error` the estimate of what is left without it.

    `spread` is the root mean square by which other low-lying `states` moved differently.
    """

    change: float
    error: float
    spread: float
    method: str
    states: str
    uncorrelated: float  # the change in the lowest determinant's energy

    def meets(self, aim: float) -> bool:
        return self.error <= aim and self.spread * _OF_SPREAD <= aim


class Assessor:
    def __init__(self, integrals: Integrals, references: References, aim: float) -> None:
        self.integrals, self.references, self.aim = integrals, references, aim
        counts = references.best.up.shape[1], references.best.down.shape[1]
        self.full = FullCI(counts) if fits_full_ci(integrals.orbitals, counts) else None

    @cached_property
    def _levels(self) -> Floats:
        assert self.full
        return self.full.levels(self.integrals)

    @cached_property
    def _cluster(self) -> CoupledCluster:
        return CoupledCluster(self.integrals, self.references.best)

    def quickly(self, fit: Integrals) -> Assessment:
        """From determinants alone, which miss the change in the correlation energy."""
        held_out = self.references.held_out
        own, *others = (
            mean_field(fit, densities)[0] - mean_field(self.integrals, densities)[0]
            for densities in (self.references.fitted[0], *held_out)
        )
        spread = math.sqrt(np.mean((np.array(others) - own) ** 2))
        states = f"{len(held_out)} determinants that it was not fitted to"
        return Assessment(own, math.inf, spread, "the lowest determinant alone, without correlation", states, own)

    def __call__(self, fit: Integrals) -> Assessment:
        rough = self.quickly(fit)
        if self.full:
            changes = -self._levels + self.full.levels(fit)
            spread = math.sqrt(((changes - changes[0]) ** 2).sum() / max(1, len(changes) - 1))
            states = f"the next {len(changes) - 1} levels"
            return Assessment(float(changes[0]), _SOLVER_PRECISION * self.aim, spread, "full CI", states, rough.change)
        if not self._cluster.is_sound:
            return rough._replace(method=f"{rough.method}, since coupled cluster did not converge")
        own, best = self.integrals, self.references.best
        change = Integrals(fit.core - own.core, fit.one_body - own.one_body, fit.two_body - own.two_body)
        relaxation = relaxed(fit, best)[0] - relaxed(own, best)[0] - rough.change
        first, second = self._cluster.mean(change), self._cluster.second_order(change) + relaxation
        parts = _OF_SPREAD * rough.spread, _OF_CORRELATION * (first - rough.change), _OF_SECOND_ORDER * second
        method = "second-order perturbation theory about CCSD on the lowest broken-symmetry determinant"
        return Assessment(first + second, math.hypot(*parts), rough.spread, method, rough.states, rough.change)
