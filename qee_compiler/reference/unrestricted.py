"""Low-lying determinants of a molecule, with other orbitals for each spin. Each one's energy bounds the ground
energy."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qee_compiler.model.integrals import Floats, Integrals
from qee_compiler.model.sector import Sector

_MOST_STEPS = 400


class Determinant(NamedTuple):
    """The occupied orbitals of each spin, as independent columns."""

    up: Floats
    down: Floats

    def densities(self) -> Floats:
        return np.array([span @ span.T for span in (np.linalg.qr(part)[0] for part in self)])


def mean_field(integrals: Integrals, densities: Floats) -> tuple[float, Floats]:
    """The energy of a determinant with these two density matrices, and its two Fock matrices."""
    coulomb, exchange = integrals.fields(densities)
    focks = integrals.one_body + coulomb.sum(axis=0) - exchange
    return integrals.core + float(((integrals.one_body + focks) * densities).sum()) / 2, focks


def relaxed(integrals: Integrals, start: Determinant) -> tuple[float, Determinant]:
    """The local minimum below a determinant. Descent, unlike self-consistent iteration, leaves saddle points."""
    from scipy.optimize import minimize

    up = start.up.shape[1]

    def split(flat: Floats) -> list[Floats]:
        return np.hsplit(flat.reshape(integrals.orbitals, -1), [up])

    def energy(flat: Floats) -> tuple[float, Floats]:
        parts = split(flat)
        duals = [np.linalg.solve(part.T @ part, part.T).T for part in parts]
        densities = np.array([part @ dual.T for part, dual in zip(parts, duals)])
        value, focks = mean_field(integrals, densities)
        pulls = [fock @ dual for fock, dual in zip(focks, duals)]
        slopes = [2 * (pull - density @ pull) for pull, density in zip(pulls, densities)]
        return value - integrals.core, np.hstack(slopes).ravel()

    flat = np.hstack(start).ravel()
    if flat.size:
        options = {"maxiter": _MOST_STEPS, "ftol": 1e-13, "gtol": 1e-6}
        flat = minimize(energy, flat, jac=True, method="L-BFGS-B", options=options).x
    found = Determinant(*(np.linalg.qr(part)[0] for part in split(flat)))
    return mean_field(integrals, found.densities())[0], found


def low_determinants(
    integrals: Integrals, sector: Sector, starts: int, seed: int = 0
) -> list[tuple[float, Determinant]]:
    """The minima below the sector's own determinant, disturbed more and more, with their energies, ascending."""
    random, filled = np.random.default_rng(seed), np.array(list(sector.hartree_fock)) == "1"
    own = [np.eye(integrals.orbitals)[:, filled[spin::2]] for spin in (0, 1)]
    found = []
    for noise in np.geomspace(0.1, 3, starts) / np.sqrt(integrals.orbitals):
        parts = (np.linalg.qr(part + noise * random.normal(size=part.shape))[0] for part in own)
        found.append(relaxed(integrals, Determinant(*parts)))
    return sorted(found, key=lambda pair: round(pair[0], 7))
