"""Low-lying determinants of a molecule, with other orbitals for each spin. Each one's energy bounds the ground
energy."""

from __future__ import annotations

from itertools import cycle, islice
from typing import NamedTuple

import numpy as np

from qee_compiler.model.integrals import Floats, Integrals
from qee_compiler.model.sector import Sector

_MOST_STEPS = 400
_RISES = 3  # in the energy, one after another, that end the climb in spin
_ROUNDS = 30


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


def natural_orbitals(integrals: Integrals, determinant: Determinant) -> tuple[Floats, Floats]:
    """The occupations, descending, and the orbitals as columns. Among equal occupations the lower energy is first."""
    densities = determinant.densities()
    fock = mean_field(integrals, densities)[1].mean(axis=0)
    values, orbitals = np.linalg.eigh(1e-3 * fock / (np.linalg.norm(fock, 2) or 1) - densities.sum(axis=0))
    return -values, orbitals


def arranged(
    integrals: Integrals,
    orbitals: Floats,
    counts: tuple[int, int],
    closed: int,
    random: np.random.Generator,
    rounds: int,
) -> Determinant:
    """The first `closed` orbitals full, and one electron in each of the next, with spins at random.

    Each round applies the exchange operator to the spin density. Whole atoms of one spin are its leading
    eigenvectors, so the spins gather on atoms.
    """
    shell, ups = orbitals[:, closed : sum(counts) - closed], counts[0] - closed
    spins = random.normal(size=(shell.shape[1],) * 2)
    spins += spins.T
    for _ in range(rounds):
        spins -= np.eye(len(spins)) * np.trace(spins) / len(spins)
        spins = shell.T @ integrals.fields(shell @ spins @ shell.T)[1] @ shell / (np.linalg.norm(spins) or 1)
    shell = shell @ np.linalg.eigh(-spins)[1]
    return Determinant(*(np.hstack([orbitals[:, :closed], part]) for part in np.hsplit(shell, [ups])))


def low_determinants(
    integrals: Integrals, sector: Sector, starts: int, seed: int = 0
) -> list[tuple[float, Determinant]]:
    """Local minima with their energies, ascending.

    Some start from the sector's own determinant, disturbed more and more. Those miss the antiferromagnetic states of
    metal clusters, which are reached from high spin, by turning whole atoms round.
    """
    random, filled, size = np.random.default_rng(seed), np.array(list(sector.hartree_fock)) == "1", integrals.orbitals
    own = [np.eye(size)[:, filled[spin::2]] for spin in (0, 1)]
    found, counts = [], (own[0].shape[1], own[1].shape[1])
    for noise in np.geomspace(0.1, 3, max(1, starts // 3)) / np.sqrt(size):
        parts = (np.linalg.qr(part + noise * random.normal(size=part.shape))[0] for part in own)
        found.append(relaxed(integrals, Determinant(*parts)))
    high, ladder = [min(found, key=lambda pair: pair[0])], list[tuple[float, int, Floats]]()
    for closed in range(min(counts) - 1, max(0, sum(counts) - size) - 1, -1):
        orbitals = natural_orbitals(integrals, high[-1][1])[1]
        tries = (orbitals, np.linalg.qr(random.normal(size=(size, size)))[0])
        ends = (relaxed(integrals, Determinant(one[:, : sum(counts) - closed], one[:, :closed])) for one in tries)
        high.append(min(ends, key=lambda pair: pair[0]))
        ladder.append((high[-1][0], closed, natural_orbitals(integrals, high[-1][1])[1]))
        if len(high) > _RISES and (np.diff([energy for energy, _ in high[-_RISES - 1 :]]) > 0).all():
            break
    ladder = sorted(ladder, key=lambda rung: rung[0])[:_RISES]
    for _, closed, orbitals in islice(cycle(ladder), starts - len(found)):
        found.append(relaxed(integrals, arranged(integrals, orbitals, counts, closed, random, _ROUNDS)))
    return sorted(found, key=lambda pair: round(pair[0], 7))
