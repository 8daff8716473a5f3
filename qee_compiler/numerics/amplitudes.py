"""Angles for preparing a real state by one multiplexed Ry on each qubit, most significant first.

Level j turns qubit j by θ(x) = Σ_s (−1)^{s·x} w_s, where x is the value of the qubits before it. Each non-zero
Walsh coefficient w_s costs one rotation, and they are applied in Gray-code order of s.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from qee_compiler.numerics.phases import Complexes, Floats

_NEGLIGIBLE = 1e-14


def walsh(values: Floats) -> Floats:
    """Σ_x (−1)^{s·x} values[x], for each s."""
    for bit in range(len(values).bit_length() - 1):
        pairs = values.reshape(-1, 2, 1 << bit)
        values = np.stack([pairs[:, 0] + pairs[:, 1], pairs[:, 0] - pairs[:, 1]], axis=1).ravel()
    return values


def _extend(values: Floats, size: int) -> Floats:
    """Continue the values to `size` of them, such that only the first len(values) Walsh coefficients are not 0."""
    if len(values) == size:
        return values
    half = size // 2
    if len(values) <= half:
        return np.tile(_extend(values, half), 2)
    upper = values[half:]
    return np.concatenate([values[:half], values[:half] + _extend(upper - values[: len(upper)], half)])


def rotation_levels(weights: Floats, splits: int | None = None) -> list[Floats]:
    """Walsh coefficients for the state Σ √weights[x] |x⟩.

    With `splits`, only the first so many pairs (2k, 2k + 1) must share their weight as given. The others may
    share it in any way, which saves one rotation each.
    """
    levels: list[Floats] = []
    while len(weights) > 1:
        pairs = weights.reshape(-1, 2)
        weights = pairs.sum(axis=1)
        angles = np.where(weights > 0, 2 * np.arctan2(np.sqrt(pairs[:, 1]), np.sqrt(pairs[:, 0])), np.pi / 2)
        if splits is not None and not levels:
            angles = _extend(angles[:splits], len(angles))
        coefficients = walsh(angles) / len(angles)
        levels.insert(0, np.where(np.abs(coefficients) < _NEGLIGIBLE, 0.0, coefficients))
    return levels


def pruned(levels: Sequence[Floats], error: float) -> list[Floats]:
    """Without the smallest rotations, whose absence moves the state by about `error`."""
    sizes = np.sort(np.abs(np.concatenate([[0.0], *levels])))
    floor = sizes[min(len(sizes) - 1, int(np.searchsorted(np.cumsum(sizes**2), 4 * error**2)))]
    return [np.where(np.abs(level) < floor, 0.0, level) for level in levels]


def in_gray_order(level: Floats) -> Iterator[tuple[int, float]]:
    """(s, w_s) for the rotations of one level."""
    order = np.arange(len(level))
    order ^= order >> 1
    return ((int(subset), float(level[subset])) for subset in order[level[order] != 0])


def inexact_rotations(levels: Sequence[Floats]) -> int:
    """How many of the angles are not multiples of π/4."""
    return sum(int(np.count_nonzero(np.abs(np.sin(4 * level)) > 1e-11)) for level in levels)


def prepared(levels: Sequence[Floats], rotation: Callable[[str, float], Complexes]) -> Complexes:
    """The state that the levels prepare when rotation("ry", angle) stands in for each Ry."""
    state = np.ones(1, dtype=complex)
    for level in levels:
        prefixes = np.arange(len(level))
        target = np.stack([state, np.zeros_like(state)], axis=1)
        for subset, angle in in_gray_order(level):
            matrix = rotation("ry", angle)
            flipped = (np.bitwise_count(prefixes & subset) & 1).astype(bool)[:, None]
            target = np.where(flipped, target @ matrix[::-1, ::-1].T, target @ matrix.T)
        state = target.ravel()
    return state


def distance(state: Complexes, wanted: Floats | Complexes) -> float:
    """‖state − e^{iφ}·wanted‖ for the best phase φ."""
    return float(np.linalg.norm(state - np.exp(1j * np.angle(np.vdot(wanted, state))) * wanted))
