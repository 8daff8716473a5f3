"""A molecule's two-body part as squares of one-body operators, in real numbers.

With F_pq = E_pq − δ_pq and M·F = Σ M_pq F_pq, any molecule is H = constant + one_body·F + ½ Σ (pq|rs) F_pq F_rs.
See Low et al., "Fast quantum simulation of electronic structure by spectrum amplification", arXiv:2502.15882.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from qee_compiler.model.integrals import Floats, Integrals, pair_index


def _contractions(two_body: Floats, orbitals: int) -> tuple[Floats, Floats]:
    """Σ_r (pq|rr) and Σ_r (pr|rq)."""
    index = pair_index(orbitals)
    return two_body[:, index.diagonal()].sum(axis=1)[index], two_body[index[:, None], index[None]].sum(axis=2)


def centred(integrals: Integrals) -> tuple[float, Floats]:
    """The `constant` and `one_body` of the form above."""
    direct, exchange = _contractions(integrals.two_body, integrals.orbitals)
    linear = integrals.one_body - exchange / 2
    return float(integrals.core + np.trace(linear) + np.trace(direct) / 2), linear + direct


def uncentred(constant: float, one_body: Floats, two_body: Floats) -> Integrals:
    """The inverse of `centred`."""
    direct, exchange = _contractions(two_body, len(one_body))
    linear = one_body - direct
    return Integrals(float(constant - np.trace(linear) - np.trace(direct) / 2), linear + exchange / 2, two_body)


@dataclass(frozen=True, eq=False)
class Factors:
    """H = constant + one_body·F + ½ Σ_rc (L_rc·F)², with L_rc = Σ_b weights[r, c, b] · u uᵀ for u = vectors[r, b].

    There are R bases of B unit vectors, and C squares on each basis. The `offsets` a[r, c] do not change H. They say
    how to complete each square to (a + L·F)²/2, which leaves the `remainder` of the one-body part.
    """

    constant: float
    one_body: Floats
    vectors: Floats
    weights: Floats
    offsets: Floats

    def matrices(self) -> Floats:
        """Each L_rc, as (R·C, N, N)."""
        scaled = self.weights[..., None] * self.vectors[:, None]
        return (scaled.swapaxes(2, 3) @ self.vectors[:, None]).reshape(-1, *self.one_body.shape)

    def two_body(self) -> Floats:
        packed = self.matrices()[(slice(None), *np.tril_indices(len(self.one_body)))]
        return packed.T @ packed

    def integrals(self) -> Integrals:
        return uncentred(self.constant, self.one_body, self.two_body())

    def remainder(self) -> Floats:
        return self.one_body - np.tensordot(self.offsets.ravel(), self.matrices(), 1)
