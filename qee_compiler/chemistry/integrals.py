"""A molecule's integrals over spin orbitals, and its Hartree-Fock determinant."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Integrals:
    """H = core + Σ one_body[p, q] a†_p a_q + ½ Σ (pq|rs) a†_p a†_r a_s a_q, in chemists' notation.

    Spin orbital 2i is orbital i with spin up, and 2i + 1 with spin down. Each non-zero (pq|rs) is listed
    once, symmetry partners included: two_body[k] belongs to indices[k] = (p, q, r, s).
    """

    core: float
    one_body: NDArray[Any]
    indices: NDArray[np.int32]
    two_body: NDArray[Any]

    @property
    def modes(self) -> int:
        return len(self.one_body)


def hartree_fock(integrals: Integrals, up: int, down: int) -> str:
    """The occupations of the reference determinant, spin orbital 0 first.

    That is the first orbitals, unless another choice has lower energy: files that are sorted by symmetry do
    not put the occupied orbitals first. Orbitals swap their whole occupation, so a closed shell stays closed.
    """
    p, q, r, s = integrals.indices.T
    pair = np.zeros((integrals.modes, integrals.modes))  # Coulomb less exchange
    for chosen, sign in (((p == q) & (r == s), 1), ((p == s) & (q == r), -1)):
        pair[p[chosen], r[chosen]] += sign * integrals.two_body[chosen].real
    single = integrals.one_body.diagonal().real
    tolerance = 1e-9 * (np.abs(single).max() + np.abs(pair).max())

    def energy(filled: NDArray[np.float64]) -> float:
        return float(single @ filled + filled @ pair @ filled / 2)

    def descend(order: NDArray[np.intp]) -> NDArray[np.float64]:
        filled = np.zeros(integrals.modes)
        filled[2 * order[:up]] = filled[2 * order[:down] + 1] = 1
        while True:
            changes = _swap_energies(filled, single + pair @ filled, pair)
            i, j = np.unravel_index(np.argmin(changes), changes.shape)
            if changes[i, j] >= -tolerance:
                return filled
            filled.reshape(-1, 2)[[i, j]] = filled.reshape(-1, 2)[[j, i]]

    in_order, by_energy = descend(np.arange(integrals.modes // 2)), descend(np.argsort(single[::2], kind="stable"))
    best = by_energy if energy(by_energy) < energy(in_order) - tolerance else in_order
    return "".join(str(int(occupation)) for occupation in best)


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
