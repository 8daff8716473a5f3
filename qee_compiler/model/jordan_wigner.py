"""The Jordan-Wigner transform, on whole arrays of Majorana operators.

Qubit p is |1⟩ when spin orbital p is occupied: a_p = (γ_2p + iγ_2p+1)/2, γ_2p = Z…Z X_p, γ_2p+1 = Z…Z Y_p.
With E_pq = a†_p a_q the Hamiltonian is core + Σ k_pq E_pq + ½ Σ (pq|rs) E_pq E_rs, where
k_pq = h_pq − ½ Σ_r (pr|rq). Each E_pq is a sum of the identity and of B_μν = iγ_μγ_ν with μ < ν.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler.limits import check_size
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.spin_integrals import SpinIntegrals

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_CANCELLED = 1e-14  # a sum this small beside its summands is rounding error


def jordan_wigner(integrals: SpinIntegrals) -> Hamiltonian:
    """The qubit Hamiltonian. No term is dropped for being small."""
    from scipy.sparse import csr_array

    modes, majoranas = integrals.modes, 2 * integrals.modes
    p, q, r, s = integrals.indices.T
    one_body = integrals.one_body.astype(complex)
    np.subtract.at(one_body, (p[q == r], s[q == r]), integrals.two_body[q == r] / 2)
    two_body = csr_array((integrals.two_body, (p * modes + q, r * modes + s)), shape=(modes**2, modes**2))

    # H = core + Σ_a linear[a] B_a + ½ Σ_ab quadratic[a, b] B_a B_b, where B_0 is the identity.
    expansion = _excitations(modes)
    linear = (expansion.T @ one_body.ravel()).real
    quadratic = (expansion.T @ (two_body @ expansion)).real.tocsr()
    with_identity = quadratic[[0]].toarray().ravel()
    constant = integrals.core + linear[0] + quadratic.diagonal().sum() / 2
    linear = _cleaned(linear + with_identity, np.abs(linear) + np.abs(with_identity))
    pairs = np.flatnonzero(linear[1:]) + 1
    quartets, weights = _quartets(quadratic, majoranas)

    check_size(len(pairs) + len(weights), modes)
    pair_codes, pair_phases = _pauli_strings(np.divmod(pairs, majoranas), modes)
    quartet_codes, quartet_phases = _pauli_strings(quartets, modes)
    return Hamiltonian.from_terms(
        np.vstack([np.zeros((1, modes), np.uint8), pair_codes, quartet_codes]),
        np.concatenate([[constant], (1j * pair_phases).real * linear[pairs], quartet_phases.real * weights]),
    )


def _excitations(modes: int) -> csr_array:
    """Row p·modes + q holds E_pq; column μ·2·modes + ν is B_μν, and column 0 the identity."""
    from scipy.sparse import csr_array

    mu, nu = np.divmod(np.arange(4 * modes**2, dtype=np.int32), 2 * modes)
    weight = np.array([1, -1j])[mu % 2] * np.array([1, 1j])[nu % 2] / 4
    weight *= np.select([mu < nu, mu > nu], [-1j, 1j], 1)
    column = np.where(mu == nu, 0, np.minimum(mu, nu) * 2 * modes + np.maximum(mu, nu))
    return csr_array((weight, (mu // 2 * modes + nu // 2, column)), shape=(modes**2, 4 * modes**2))


def _quartets(quadratic: csr_array, majoranas: int) -> tuple[tuple[NDArray[Any], ...], NDArray[np.float64]]:
    """The products of four ascending Majorana operators in ½ Σ quadratic[a, b] B_a B_b, and their weights."""
    entries = quadratic.tocoo()
    (mu, nu), (kappa, lam) = np.divmod(entries.row, majoranas), np.divmod(entries.col, majoranas)
    # Pairs that share one operator anticommute, so they drop out of the symmetric sum.
    keep = (entries.row > 0) & (mu < kappa) & (nu != kappa) & (nu != lam) & (entries.data != 0)
    mu, nu, kappa, lam = mu[keep], nu[keep], kappa[keep], lam[keep]
    weights = np.where((nu > kappa) ^ (nu > lam), 1, -1) * entries.data[keep]  # i² times the sign of sorting
    shape = (majoranas,) * 4
    keys = np.ravel_multi_index((mu, np.minimum(nu, kappa), np.clip(nu, kappa, lam), np.maximum(nu, lam)), shape)
    keys, group = np.unique(keys, return_inverse=True)
    sums = _cleaned(np.bincount(group, weights), np.bincount(group, np.abs(weights)))
    return np.unravel_index(keys[sums != 0], shape), sums[sums != 0]


def _pauli_strings(factors: tuple[NDArray[Any], ...], modes: int) -> tuple[NDArray[np.uint8], NDArray[Any]]:
    """Products of ascending Majorana operators, each as a Pauli string and a phase."""
    index = np.arange(2 * modes)
    strings = np.where(np.arange(modes) < index[:, None] // 2, 2, 0).astype(np.uint8)
    strings[index, index // 2] = 1 + 2 * (index % 2)
    codes = np.zeros((len(factors[0]), modes), np.uint8)
    for factor in factors:
        codes ^= strings[factor]
    # In ascending order no Z has to pass an X, so the only phases are those of Y = iXZ.
    turns = sum(factor % 2 for factor in factors) - (codes == 3).sum(axis=1)
    return codes, np.array([1, 1j, -1, -1j])[turns % 4]


def _cleaned(sums: NDArray[Any], magnitudes: NDArray[Any]) -> NDArray[np.float64]:
    return np.where(np.abs(sums) <= _CANCELLED * magnitudes, 0.0, sums)
