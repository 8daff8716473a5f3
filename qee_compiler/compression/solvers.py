"""Correlated energies from PySCF, for a molecule and for fits of it."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from qee_compiler.model.integrals import Floats, Integrals
from qee_compiler.reference.unrestricted import Determinant, mean_field

_MOST_DETERMINANTS = 130_000
_ROOTS = 4
_MOST_CYCLES = 70
_AGREEMENT = 0.03  # of the correlation energy, between the amplitudes' energy and that of the density matrices


def fits_full_ci(orbitals: int, counts: tuple[int, int]) -> bool:
    return math.comb(orbitals, counts[0]) * math.comb(orbitals, counts[1]) <= _MOST_DETERMINANTS and orbitals < 64


class FullCI:
    def __init__(self, counts: tuple[int, int]) -> None:
        self.counts, self.start = counts, None

    def levels(self, integrals: Integrals) -> Floats:
        """The lowest few, ascending. Later calls start from the first one's solution."""
        from pyscf import fci

        solver, size = fci.direct_spin1.FCI(), integrals.orbitals
        solver.verbose, solver.conv_tol, solver.max_cycle, solver.pspace_size = 0, 1e-8, 300, 1000
        problem = integrals.one_body, integrals.two_body, size, self.counts
        diagonal, start = solver.make_hdiag(*problem), self.start
        roots = min(_ROOTS, len(diagonal))
        if start is None and len(diagonal) > solver.pspace_size:  # some noise, or the guess would fix the symmetry
            noise = np.random.default_rng(0).normal(size=(roots, len(diagonal))) * np.exp(diagonal.min() - diagonal)
            guesses = np.reshape(solver.get_init_guess(size, self.counts, roots, diagonal), (roots, -1))
            start = list(guesses + 0.3 * noise / np.linalg.norm(noise, axis=1, keepdims=True))
        energies, vectors = solver.kernel(*problem, ci0=start, nroots=roots, ecore=integrals.core)
        if self.start is None and start is not None:
            self.start = vectors
        return np.atleast_1d(energies)


class CoupledCluster:
    """Unrestricted CCSD on one broken-symmetry determinant, and perturbation theory about it.

    Solving again for each fit would be slow, and two slowly converging solutions differ by more than the fit moves
    them. The density matrices give the change directly, and it barely depends on their last digits.
    """

    def __init__(self, integrals: Integrals, determinant: Determinant) -> None:
        from pyscf import cc

        self.field, size = _mean_field(integrals, determinant), integrals.orbitals
        solver = cc.UCCSD(self.field)
        solver.conv_tol, solver.conv_tol_normt, solver.max_cycle = 1e-6, 1e-3, _MOST_CYCLES
        solver.diis_space, solver.level_shift, solver.incore_complete = 20, 0.2, True
        transformed = solver.ao2mo()
        solver.kernel(eris=transformed)
        solver.solve_lambda(eris=transformed)
        del transformed
        self.one_body = np.sum(solver.make_rdm1(ao_repr=True), axis=0)[:size, :size]
        same, mixed, other = solver.make_rdm2(ao_repr=True)
        self.two_body = (same + 2 * mixed + other)[:size, :size, :size, :size]
        self.is_sound = bool(abs(self.mean(integrals) - solver.e_tot) <= _AGREEMENT * abs(solver.e_corr) + 1e-8)

    def mean(self, integrals: Integrals) -> float:
        one_body, two_body = (integrals.one_body * self.one_body).sum(), (integrals.tensor() * self.two_body).sum()
        return float(integrals.core + one_body + two_body / 2)

    def second_order(self, change: Integrals) -> float:
        """What pairs of electrons gain from the change alone, as in Møller-Plesset theory."""
        field, size, total = self.field, change.orbitals, 0.0
        full, empty = (
            [turn[:size, mask == kind] for turn, mask in zip(field.mo_coeff, field.mo_occ)] for kind in (1, 0)
        )
        gaps = [levels[mask == 0] - levels[mask == 1][:, None] for levels, mask in zip(field.mo_energy, field.mo_occ)]
        tensor = change.tensor()
        for s, t in ((0, 0), (0, 1), (1, 1)):
            pairs = np.einsum("pqrs,pi,qa,rj,sb->iajb", tensor, full[s], empty[s], full[t], empty[t], optimize=True)
            pairs = (pairs - pairs.swapaxes(1, 3)) / 2 if s == t else pairs
            total -= float((pairs**2 / np.maximum(np.add.outer(gaps[s], gaps[t]), 1e-6)).sum())
        return total


def _mean_field(integrals: Integrals, determinant: Determinant) -> Any:
    """PySCF's object for a determinant. It gains two orbitals that nothing couples to, one full and one empty, since
    PySCF fails where a spin has none of either."""
    from pyscf import ao2mo, gto, scf

    size, densities = integrals.orbitals, determinant.densities()
    energy, focks = mean_field(integrals, densities)
    far, counts = 10 * max(1.0, float(np.abs(focks).max())), [part.shape[1] + 1 for part in determinant]
    one_body, coefficients, levels = np.diag([0.0] * size + [-far, far]), [], list[Floats]()
    one_body[:size, :size] = integrals.one_body
    for density, fock in zip(densities, focks):
        hole, blocks = np.eye(size) - density, np.diag([0.0] * size + [-far - far * size, far])
        blocks[:size, :size] = density @ fock @ density + hole @ fock @ hole - far * size * density
        values, vectors = np.linalg.eigh(blocks)
        coefficients.append(vectors)
        levels.append(values + far * size * (np.arange(size + 2) < counts[len(levels)]))
    molecule = gto.M(verbose=0)
    molecule.nelectron, molecule.spin, molecule.incore_anyway = sum(counts), counts[0] - counts[1], True
    field, pairs = scf.UHF(molecule), (size + 2) * (size + 3) // 2 - len(integrals.two_body)
    field.get_hcore, field.get_ovlp = lambda *_: one_body, lambda *_: np.eye(size + 2)
    field._eri = ao2mo.restore(8, np.pad(integrals.two_body, (0, pairs)), size + 2)
    field.mo_coeff, field.mo_energy, field.e_tot = np.array(coefficients), np.array(levels), energy
    field.mo_occ, field.converged = np.array([np.arange(size + 2) < count for count in counts], float), True
    return field
