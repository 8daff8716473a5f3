"""Exact squares for a molecule, chosen to make the circuit cheap.

The two-body part is ½ Σ_r (L_r·F)², and any rotation among the L_r keeps that. Each becomes the square
½ (a_r + L_r·F)², in which L_r may gain a multiple of the identity where the number of electrons is fixed. What is left
of the one-body part goes to singles, less a chemical potential μ. All these freedoms are optimised together.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qee_compiler.model.integrals import Floats
from qee_compiler.model.quadratic import Quadratic, unpacked

_STAGES = (
    (1e-1, 250),
    (1e-2, 250),
    (2e-3, 100),
)  # the smoothing of |x| as a share of a typical x, and the most iterations
_MOST_WORK = 4e8  # iterations times squares times orbitals cubed, in each stage


class Completed(NamedTuple):
    """The squares ½ (offsets[r] + rows[r]·F)², with `rows` packed and traceless where the electrons are fixed.

    `shifts` are the multiples of the identity that the circuit adds to them. `norm` is 2Λ, with the singles.
    """

    rows: Floats
    offsets: Floats
    shifts: Floats
    mu: float
    norm: float
    floor: float


def eigenrows(two_body: Floats) -> tuple[Floats, Floats]:
    """The eigenvalues, descending, and rows whose outer products sum to the positive part."""
    values, vectors = np.linalg.eigh(two_body)
    return values[::-1], (vectors * np.sqrt(np.maximum(values, 0))).T[::-1]


def median_shifts(levels: Floats, trace: int | None) -> Floats:
    """What makes the 1-norm of each row of eigenvalues least, and one of them zero."""
    return np.zeros(len(levels)) if trace is None else -levels[:, levels.shape[1] // 2]


def _magnitudes(values: Floats, smoothing: Floats | float) -> tuple[Floats, Floats]:
    sizes = np.hypot(values, smoothing)
    return sizes, values / np.maximum(sizes, 1e-300)


def _nuclear(matrices: Floats, smoothing: Floats | float) -> tuple[Floats, Floats]:
    """The sum of the eigenvalues' magnitudes, and its gradient."""
    levels, vectors = np.linalg.eigh(matrices)
    sizes, slopes = _magnitudes(levels, smoothing)
    return sizes.sum(axis=-1), (vectors * slopes[..., None, :]) @ vectors.swapaxes(-1, -2)


def complete(
    form: Quadratic, rows: Floats, others: float, trace: int | None, below: float | None, optimise: bool = True
) -> Completed:
    """`form` is traceless for F's `trace`, if that is fixed. `others` is the norm of the squares beyond `rows`.

    The norm is made least, or with `below`, an upper bound on the ground energy, its product with below − floor.
    """
    from scipy.optimize import minimize

    count, size, fixed = len(rows), form.orbitals, trace is not None
    matrices, identity, upper, m = unpacked(rows), np.eye(size), np.triu_indices(count, 1), trace or 0
    lengths = np.linalg.norm(rows, axis=1)
    typical = max(float(np.linalg.norm(form.one_body)), float(lengths.max(initial=0)) ** 2, 1e-300) / np.sqrt(size)
    units = np.concatenate([np.ones(len(upper[0])), lengths, lengths * fixed / size, [typical * fixed]])

    def evaluate(point: Floats, smoothing: float) -> tuple[float, Floats, Completed]:
        angles, offsets, shifts, (mu,) = np.split(point * units, np.cumsum([len(upper[0]), count, count]))
        skew = np.zeros((count, count))
        skew[upper] = angles
        inverse = np.linalg.inv(np.eye(count) - skew + skew.T)
        turn = 2 * inverse - np.eye(count)  # Cayley's rotation
        whole, free = matrices + shifts[:, None, None] * identity, offsets - m * shifts
        widths = smoothing * lengths / np.sqrt(size)
        spans, slopes = _nuclear(np.tensordot(turn, whole, 1), widths[:, None])
        lifts, leans = _magnitudes(turn @ free, widths)
        singles, pull = _nuclear(
            form.one_body + mu * identity - np.tensordot(offsets, matrices, 1), smoothing * typical
        )
        sizes = spans + lifts
        norm, floor = others + sizes @ sizes / 2 + 2 * singles, form.constant - mu * m - offsets @ offsets / 2 - singles
        gap = np.inf if below is None else float(max(below - floor, 1e-3 * norm))

        by_norm, by_singles = 1 / max(norm, 1e-300), 2 / max(norm, 1e-300) + 1 / gap
        slopes, leans = by_norm * sizes[:, None, None] * slopes, by_norm * sizes * leans
        by_turn = np.tensordot(slopes, whole, ((1, 2), (1, 2))) + np.outer(leans, free)
        by_skew = 2 * inverse.T @ by_turn @ inverse.T
        gradient = [
            (by_skew - by_skew.T)[upper],
            turn.T @ leans + offsets / gap - by_singles * np.tensordot(matrices, pull, 2),
            turn.T @ (np.trace(slopes, axis1=1, axis2=2) - m * leans),
            [by_singles * np.trace(pull) + m / gap],
        ]
        found = Completed(turn @ rows, turn @ offsets, turn @ shifts, float(mu), float(norm), float(floor))
        return float(np.log(max(norm, 1e-300) * (1 if below is None else gap))), np.concatenate(gradient) * units, found

    shifts = median_shifts(np.linalg.eigvalsh(matrices), trace)
    mu = -np.median(np.linalg.eigvalsh(form.one_body - np.tensordot(m * shifts, matrices, 1)))
    # Symmetry makes the eigenvectors a saddle point, so they are turned a little first.
    angles = np.random.default_rng(0).normal(size=len(upper[0])) * 0.01 * optimise
    point = np.concatenate([angles, m * shifts, shifts, [mu]]) / np.where(units > 0, units, np.inf)
    for smoothing, most in _STAGES if optimise else ():
        options = {"maxiter": min(most, 10 + int(_MOST_WORK / (count * size**3 + count**3 / 4 + 1))), "ftol": 1e-7}
        point = minimize(
            lambda at, by: evaluate(at, by)[:2], point, (smoothing,), jac=True, method="L-BFGS-B", options=options
        ).x
    return evaluate(point, 0.0)[2]
