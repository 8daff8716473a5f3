"""The reference determinant in a molecule's own orbitals."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qee_compiler.model.integrals import Integrals
from qee_compiler.model.spin_integrals import SpinIntegrals


def hartree_fock(integrals: Integrals | SpinIntegrals, up: int, down: int) -> str:
    """The occupations of the reference determinant, spin orbital 0 first.

    That is the first orbitals, unless they solve no Hartree-Fock equations and another choice has lower energy:
    files that are sorted by symmetry do not put the occupied orbitals first. Orbitals swap their whole occupation, so
    a closed shell stays closed.
    """
    single, pair = integrals.diagonal()
    tolerance = 1e-9 * (np.abs(single).max() + np.abs(pair).max())

    def energy(filled: NDArray[np.float64]) -> float:
        return float(single @ filled + filled @ pair @ filled / 2)

    def descend(order: NDArray[np.intp]) -> NDArray[np.float64]:
        filled = np.zeros(len(single))
        filled[2 * order[:up]] = filled[2 * order[:down] + 1] = 1
        while True:
            changes = _swap_energies(filled, single + pair @ filled, pair)
            i, j = np.unravel_index(np.argmin(changes), changes.shape)
            if changes[i, j] >= -tolerance:
                return filled
            filled.reshape(-1, 2)[[i, j]] = filled.reshape(-1, 2)[[j, i]]

    first = np.zeros(len(single))
    first[: 2 * up : 2] = first[1 : 2 * down : 2] = 1
    if isinstance(integrals, Integrals) and up == down and _is_self_consistent(integrals, up):
        return "".join(str(int(occupation)) for occupation in first)
    in_order, by_energy = descend(np.arange(len(single) // 2)), descend(np.argsort(single[::2], kind="stable"))
    best = by_energy if energy(by_energy) < energy(in_order) - tolerance else in_order
    return "".join(str(int(occupation)) for occupation in best)


def _is_self_consistent(integrals: Integrals, pairs: int) -> bool:
    """Whether the first orbitals, doubly filled, are the lowest eigenvectors of their own Fock matrix."""
    coulomb, exchange = integrals.fields(np.diag(np.arange(integrals.orbitals) < pairs).astype(float))
    fock = integrals.one_body + 2 * coulomb - exchange
    gap = fock.diagonal()[pairs:].min(initial=np.inf) - fock.diagonal()[:pairs].max(initial=-np.inf)
    return bool(np.abs(fock[:pairs, pairs:]).max(initial=0) < 1e-3 * gap)


def _swap_energies(
    filled: NDArray[np.float64], fock: NDArray[np.float64], pair: NDArray[np.float64]
) -> NDArray[np.float64]:
    """The change of energy when orbitals i and j swap their occupations, for every i and j."""
    gain = [filled[None, spin::2] - filled[spin::2, None] for spin in (0, 1)]  # of orbital i
    change = np.zeros_like(gain[0])
    for spin in (0, 1):
        change += gain[spin] * (fock[spin::2, None] - fock[None, spin::2])
        for other in (0, 1):
            block = pair[spin::2, other::2]
            change += gain[spin] * gain[other] * (block.diagonal()[:, None] + block.diagonal() - block - block.T) / 2
    return change
