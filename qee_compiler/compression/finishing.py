"""From fitted parameters to the sum of squares that a circuit holds."""

from __future__ import annotations

import math

import numpy as np

from qee_compiler.compression.objective import Parameters, exchange
from qee_compiler.model.integrals import Floats
from qee_compiler.model.quadratic import Quadratic, packed, unpacked
from qee_compiler.model.squares import Squares
from qee_compiler.planner.squares.layouts import rough_t_count
from qee_compiler.planner.squares.rounding import Rounder, least_norm, sizes_of

_LEAF_T_COUNT = 10  # a position of the outer token, beside the root of the norm


def rounded(form: Quadratic, electrons: int, density: Floats, at: Parameters, scale: float, error: float) -> Squares:
    """With words of that `error`, and the singles that keep the Fock matrix of `density`. `form` is traceless.

    The floor is left at zero.
    """
    (bases, width, size), root = at.vectors.shape, math.sqrt(scale)
    vectors, weights, means = (part.astype(float) for part in at[:3])
    vectors /= np.linalg.norm(vectors, axis=2, keepdims=True)
    weights, centred = root * weights, density - np.eye(size)
    offsets = root * means - np.einsum("rcb,rbp,pq,rbq->rc", weights, vectors, centred, vectors, optimize=True)
    price = _LEAF_T_COUNT / rough_t_count(size, bases, width, offsets.size, error)
    norm = 2 * float(sizes_of(offsets, weights).sum()) + float(np.abs(form.one_body).sum()) + 1e-300
    words = Rounder(size, width, error, norm, price).words(vectors)

    def singles(part: Squares) -> tuple[Floats, Floats]:
        left = form - part.operator().traceless(electrons)
        values, rows = np.linalg.eigh(left.two_body)
        field = unpacked(left.two_body @ packed(centred)) - exchange(rows.T, values, centred[None])[0] / 2
        return np.linalg.eigh(left.one_body + field + scale * float(at.mu) * np.eye(size))

    # The singles depend on the rounded squares, and the norm on both, so they are found once to choose the norm.
    levels, _ = singles(Rounder(size, width, error, norm, price).squares(words, offsets, weights))
    spare = 0.0
    while True:
        norm = least_norm(np.append(sizes_of(offsets, weights), 2.01 * np.abs(levels) + 1e-9 * scale), price, spare)
        rounder = Rounder(size, width, error, norm, price)
        part = rounder.squares(words, offsets, weights)
        levels, orbitals = singles(part)
        if whole := rounder.whole([part, rounder.singles(rounder.words(orbitals.T), levels)]):
            return whole
        spare += 0.002
