"""What a fit minimises, and its gradient, in single precision.

The squares are ½ (a + L·F)², with L_rc = Σ_b weights[r, c, b] · u_rb u_rbᵀ. Only traceless parts count in the sector.
The one-body part is chosen last, to keep the reference's Fock matrix, so the fit cannot gain by moving the energy.
With a = means − L·(D − 1), which puts each square's mean in the reference at `means`:

    misfit² = ‖V − Σ L ⊗ L‖² + κ² · the variance of the determinants' errors
    Λ = Σ|τ| + ¼ Σ (|a| + Σ_b |weights|)²        τ: the eigenvalues of T = Fock's direct part − Σ means · L + μ
    Δ = ½ Σ means² + Σ|τ| + T·(D − 1) + the reference's exchange energy
    loss = misfit + thrift · (Λ + 5Δ)
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qee_compiler.compression.references import References
from qee_compiler.model.integrals import Floats, pair_index
from qee_compiler.model.quadratic import Quadratic, packed, unpacked

_KAPPA = 20.0
_GAP_WEIGHT = 5.0


class Parameters(NamedTuple):
    """`vectors` need not have unit length."""

    vectors: Floats
    weights: Floats
    means: Floats
    mu: Floats


class Score(NamedTuple):
    loss: float
    residual: float
    one_norm: float
    gap: float


def exchange(rows: Floats, values: Floats, matrices: Floats) -> Floats:
    """Σ_k values[k] · L_k M L_k, for each of the matrices M and the packed L_k."""
    squares = unpacked(rows)
    stacked = (squares * values[:, None, None]).reshape(-1, squares.shape[-1])
    return np.array([stacked.T @ (matrix @ squares).reshape(stacked.shape) for matrix in matrices])


class Objective:
    """Energies are in units of `scale`, so that one schedule suits every molecule."""

    def __init__(self, form: Quadratic, references: References) -> None:
        """`form` is traceless."""
        size, density = form.orbitals, references.density
        values, vectors = np.linalg.eigh(form.two_body)
        self.scale = float(np.sqrt(values @ values / size)) or 1.0
        rows, values, centred = vectors.T, values / self.scale, density - np.eye(size)
        two_body = form.two_body / self.scale

        def traces(matrices: Floats) -> Floats:  # Σ_k tr(L_k M L_k M)
            return np.asarray((exchange(rows, values, matrices) * matrices).sum(axis=(1, 2)))

        charges, spins = references.fitted.sum(axis=1) - density, references.fitted[:, 0] - references.fitted[:, 1]
        moved = np.concatenate([charges, spins])
        direct = (packed(charges) @ two_body * packed(charges)).sum(axis=1)
        self.energies = direct / 2 - traces(moved).reshape(2, -1).sum(axis=0) / 4
        best = references.best.densities()
        self.exchange = float((exchange(rows, values, best) * (np.eye(size) - best)).sum()) / 2
        self.total = float(values @ values)
        self.two_body = two_body.astype(np.float32)
        self.fock = (form.one_body / self.scale + unpacked(two_body @ packed(centred))).astype(np.float32)
        self.centred, self.moved = centred.astype(np.float32), np.hstack(list(moved)).astype(np.float32)
        self.squared = (charges @ charges + spins @ spins).astype(np.float32)
        self.charges = packed(charges).astype(np.float32)
        self.lower = np.ravel_multi_index(np.tril_indices(size), (size, size))
        self.full = pair_index(size).ravel()
        self.scales = packed(np.ones((size, size))).astype(np.float32)
        self.identity = packed(np.eye(size)).astype(np.float32)

    def __call__(self, at: Parameters, thrift: float) -> tuple[Score, Parameters]:
        (bases, width, size), w = at.vectors.shape, at.weights
        lengths = np.linalg.norm(at.vectors, axis=2, keepdims=True)
        u, count = at.vectors / lengths, len(self.charges)
        flat = u.reshape(-1, size)

        # The two-body residual, without forming it: ‖V‖² − 2 tr(L V Lᵀ) + ‖L Lᵀ‖².
        projectors = np.take((flat[:, :, None] * flat[:, None]).reshape(len(flat), -1), self.lower, axis=1)
        projectors *= self.scales
        projectors -= self.identity / size
        projectors = projectors.reshape(bases, width, -1)
        rows = (w @ projectors).reshape(-1, len(self.lower))
        applied, gram = rows @ self.two_body, rows @ rows.T
        crossed = np.einsum("kp,kp->k", applied, rows).sum(dtype=float)
        residual = max(self.total - 2 * crossed + np.einsum("kl,kl->k", gram, gram).sum(dtype=float), 0.0)
        by_rows = gram @ rows
        by_rows -= applied
        if residual < 1e-3 * self.total:  # too few digits would be left
            residual = float(((self.two_body - rows.T @ rows) ** 2).sum())

        # The determinants: ½ Σ [(L·d)² − ½ tr(L d L d) − ½ tr(L s L s)], for charge and spin densities d and s.
        images = (flat @ self.moved).reshape(bases, width * 2 * count, size)
        elements = (images @ u.swapaxes(1, 2)).reshape(bases, width, 2, count, width)
        squares, couplings = (elements**2).sum(axis=2), w.swapaxes(1, 2) @ w
        traces, along = w.sum(axis=2) / size, rows @ self.charges.T
        diagonals = np.einsum("rbsjn,rbsjn->rbj", *[images.reshape(bases, width, 2, count, size)] * 2)
        pulled, norms = (traces[:, None] @ w)[:, 0], np.trace(self.squared, axis1=1, axis2=2)
        exchanges = np.einsum("rbjc,rbc->j", squares, couplings) - 2 * np.einsum("rb,rbj->j", pulled, diagonals)
        errors = (along**2).sum(axis=0) / 2 - (exchanges + (traces**2).sum() * norms) / 4 - self.energies
        errors -= errors.mean()
        misfit = max(float(np.sqrt(residual + _KAPPA**2 * (errors @ errors) / count)), 1e-12)
        pulls = (_KAPPA**2 * errors / (count * misfit)).astype(np.float32)

        # The cost.
        turned = (flat @ self.centred).reshape(u.shape)
        occupations = (turned * u).sum(axis=2)
        offsets = at.means - (w @ occupations[:, :, None])[:, :, 0]
        sizes = np.abs(offsets) + np.abs(w).sum(axis=2)
        loads = (at.means[:, None] @ w)[:, 0]
        remainder = self.fock - (flat.T * loads.ravel()) @ flat + (at.mu + loads.sum() / size) * np.eye(size, dtype="f")
        levels, orbitals = np.linalg.eigh(remainder)
        singles = float(np.abs(levels).sum())
        one_norm = singles + float((sizes**2).sum()) / 4
        gap = float((at.means**2).sum() / 2 + (remainder * self.centred).sum()) + singles + self.exchange
        score = Score(misfit + thrift * (one_norm + _GAP_WEIGHT * gap), residual**0.5, one_norm, gap)

        by_remainder = thrift * (
            (1 + _GAP_WEIGHT) * (orbitals * np.sign(levels)) @ orbitals.T + _GAP_WEIGHT * self.centred
        )
        by_mu, pushed = np.trace(by_remainder), (flat @ by_remainder).reshape(u.shape)
        by_loads, by_offsets = by_mu / size - (pushed * u).sum(axis=2), thrift / 2 * sizes * np.sign(offsets)
        by_means = by_offsets + thrift * _GAP_WEIGHT * at.means + (w @ by_loads[:, :, None])[:, :, 0]
        by_w = thrift / 2 * sizes[:, :, None] * np.sign(w) + at.means[:, :, None] * by_loads[:, None]
        by_w -= by_offsets[:, :, None] * occupations[:, None]
        by_u = -2 * (loads[:, :, None] * pushed + (by_offsets[:, None] @ w)[:, 0, :, None] * turned)

        by_rows *= 2 / misfit
        by_rows += (along * pulls) @ self.charges
        by_rows = by_rows.reshape(bases, -1, len(self.lower))
        by_w += by_rows @ projectors.swapaxes(1, 2)
        by_rows /= self.scales
        by_projectors = np.take(w.swapaxes(1, 2) @ by_rows, self.full, axis=2).reshape(-1, size, size)
        by_u += 2 * (by_projectors @ flat[:, :, None]).reshape(u.shape)

        weighted = diagonals @ pulls
        by_traces = (w @ weighted[:, :, None])[:, :, 0] / 2 - traces * (norms @ pulls) / 2
        by_w += traces[:, :, None] * weighted[:, None] / 2 + by_traces[:, :, None] / size - w @ (pulls @ squares) / 2
        elements *= couplings[:, :, None, None] * pulls[:, None]
        by_u -= elements.reshape(bases, -1, width).swapaxes(1, 2) @ images
        by_u += pulled[:, :, None] * (flat @ np.tensordot(pulls, self.squared, 1)).reshape(u.shape)
        by_u -= u * (by_u * u).sum(axis=2, keepdims=True)
        return score, Parameters(by_u / lengths, by_w, by_means, by_mu)
