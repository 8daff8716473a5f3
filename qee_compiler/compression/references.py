"""The low-lying determinants that a fit is held to."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from qee_compiler.model.integrals import Floats, Integrals
from qee_compiler.model.sector import Sector
from qee_compiler.reference.unrestricted import Determinant, arranged, low_determinants, natural_orbitals

_STARTS = 24
_EACH = 16  # determinants to fit against, and as many others to judge by
_FRACTIONAL = 0.3  # a natural orbital whose occupation is this far from 0 and 2 is an open shell


@dataclass(frozen=True, eq=False)
class References:
    """`best` is the lowest determinant found. The others are pairs of density matrices, one for each spin."""

    best: Determinant
    energy: float
    fitted: Floats
    held_out: Floats

    @property
    def density(self) -> Floats:
        """The one whose Fock matrix the fit keeps exactly."""
        return self.best.densities().sum(axis=0)


def find_references(integrals: Integrals, sector: Sector, seed: int) -> References:
    """Local minima of the energy, and other arrangements of the spins in the lowest one's open shells."""
    minima = low_determinants(integrals, sector, _STARTS, seed)
    (energy, best), random = minima[0], np.random.default_rng(seed)
    distinct = [
        found
        for (own, found), (last, _) in zip(minima[1:], minima)
        if own - last > 1e-6 * (minima[-1][0] - energy) + 1e-7
    ]
    others = [found.densities() for found in distinct[:_EACH]]
    others += [_rearranged(integrals, best, random) for _ in range(2 * _EACH - 1 - len(others))]
    return References(best, energy, np.array([best.densities(), *others[::2][: _EACH - 1]]), np.array(others[1::2]))


def _rearranged(integrals: Integrals, determinant: Determinant, random: np.random.Generator) -> Floats:
    """Where there is no open shell, one is made of the highest full orbital and the lowest empty one."""
    occupations, orbitals = natural_orbitals(integrals, determinant)
    counts = determinant.up.shape[1], determinant.down.shape[1]
    pairs = max(1, (int((np.abs(occupations - 1) < 1 - _FRACTIONAL).sum()) - abs(counts[0] - counts[1])) // 2)
    closed = min(counts) - min(pairs, min(counts), integrals.orbitals - max(counts))
    return arranged(integrals, orbitals, counts, closed, random, rounds=0).densities()
