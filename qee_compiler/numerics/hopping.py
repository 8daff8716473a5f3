"""Hopping terms gathered into fewer and lighter ones, by π/4 rotations of pairs of modes.

With u = (a₀ ± a₂)/√2 and v = (a₁ ± a₃)/√2, four equal bonds round a ring are one bond of twice the weight between u and
v, which halves their 1-norm. Two bonds that share a mode become one of √2 times the weight. Where the weights differ,
the least is taken from each bond and the rest stays.
"""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Codes = NDArray[np.uint8]
Floats = NDArray[np.float64]
Bond = tuple[int, int]

_X, _Z, _Y = 1, 2, 3
_NOISE = 1e-13  # of a weight, left where equal ones cancel
_T_A_TERM, _T_A_ROTATION, _T_BESIDES = 5, 4, 400  # roughly, in one step


class Givens(NamedTuple):
    """After it, mode `kept` holds what was (a_kept + sign · a_other)/√2."""

    kept: int
    other: int
    sign: int


class Frame(NamedTuple):
    """The rotations between which a term is applied, and all the modes that they and the term act on."""

    rotations: tuple[Givens, ...]
    modes: frozenset[int]


class Gathered(NamedTuple):
    """Terms whose sum, each in its frame, is the given one to within `error`."""

    codes: Codes
    coefficients: Floats
    frames: list[Frame]
    error: float


def _string(bond: Bond, letter: int, qubits: int) -> Codes:
    codes = np.zeros(qubits, np.uint8)
    codes[min(bond) : max(bond)], codes[list(bond)] = _Z, letter
    return codes


def _modes(codes: Codes) -> frozenset[int]:
    """Of a Pauli string under the Jordan-Wigner mapping. An odd product of Majoranas is taken to act on all."""
    flips = codes & 1
    acting = flips | (codes >> 1) ^ (np.cumsum(flips) & 1)
    return frozenset(range(len(codes)) if flips.sum() % 2 else np.flatnonzero(acting).tolist())


def bonds_of(codes: Codes, coefficients: Floats) -> dict[Bond, tuple[int, int]]:
    """For each bond, the places of its terms X Z…Z X and Y Z…Z Y, which have one coefficient."""
    ends: dict[Bond, dict[int, int]] = defaultdict(dict)
    for term in np.flatnonzero(np.count_nonzero(codes & 1, axis=1) == 2).tolist():
        low, high = np.flatnonzero(codes[term] & 1).tolist()
        if np.array_equal(codes[term], _string((low, high), letter := int(codes[term, low]), codes.shape[1])):
            ends[low, high][letter] = term
    return {
        bond: (terms[_X], terms[_Y])
        for bond, terms in sorted(ends.items())
        if len(terms) == 2 and math.isclose(coefficients[terms[_X]], coefficients[terms[_Y]], rel_tol=_NOISE)
    }


def _shapes(weights: dict[Bond, float], rings: bool) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
    """Pairs of modes with the one mode, or the two, that both are bonded to. A ring needs signs that multiply to +."""
    neighbours: dict[int, dict[int, bool]] = defaultdict(dict)
    for (low, high), weight in weights.items():
        neighbours[low][high] = neighbours[high][low] = weight > 0
    shared: dict[tuple[int, int, bool], list[int]] = defaultdict(list)
    for mode, signs in sorted(neighbours.items()):
        for first, second in combinations(sorted(signs), 2):
            shared[first, second, signs[first] == signs[second]].append(mode)
    found = ((key[:2], side) for key, modes in sorted(shared.items()) for side in combinations(modes, 1 + rings))
    return [(pair, side) for pair, side in found if not rings or pair[0] < side[0]]


class _Gatherer:
    def __init__(self, weights: dict[Bond, float], one_norm: float, terms: int) -> None:
        self.weights, self.one_norm, self.t_count = weights, one_norm, _T_BESIDES + _T_A_TERM * terms
        self.found: list[tuple[Bond, float, tuple[Givens, ...]]] = []

    def gather(self, rings: bool) -> None:
        """The heaviest first, and among equals one with a bond that has the fewest other uses, so that they tile."""
        shapes, numbers = _shapes(self.weights, rings), {bond: number for number, bond in enumerate(self.weights)}
        if not shapes:
            return
        held = np.array([[numbers[min(p, q), max(p, q)] for p in pair for q in side] for pair, side in shapes])
        signed, count = np.array(list(self.weights.values())), held.shape[1]
        left, gain = np.abs(signed), 2 * (count - math.sqrt(count))
        while (most := (least := left[held].min(axis=1)).max()) > 0:
            best = np.flatnonzero(least >= most * (1 - 1e-9))
            uses = np.bincount(held[best].ravel())[held[best]]
            choice = int(best[np.lexsort((uses.sum(axis=1), uses.min(axis=1)))[0]])
            (pair, side), bonds, weight = shapes[choice], held[choice], float(least[choice])
            rest = np.where(left[bonds] - weight > _NOISE * weight, left[bonds] - weight, 0)
            added = _T_A_ROTATION * len(side) + 2 * _T_A_TERM * (1 - int((rest == 0).sum()))
            if gain * weight / self.one_norm < added / self.t_count:
                break
            left[bonds], self.one_norm, self.t_count = rest, self.one_norm - gain * weight, self.t_count + added
            signs = np.sign(signed[bonds]).astype(int).reshape(2, -1).tolist()
            rotations = [Givens(pair[0], pair[1], signs[0][0] * signs[1][0])]
            rotations += [Givens(side[0], side[-1], signs[0][0] * signs[0][-1])] * rings
            self.found.append(((pair[0], side[0]), signs[0][0] * weight * math.sqrt(count), tuple(rotations)))
        self.weights = {bond: float(weight) for bond, weight in zip(numbers, np.sign(signed) * left) if weight}


def gathered(codes: Codes, coefficients: Floats, paths: bool) -> Gathered:
    """Rings are gathered, and with `paths` pairs of bonds too. Neighbouring terms share no mode where they can."""
    bonds, one_norm = bonds_of(codes, coefficients), float(np.abs(coefficients).sum())
    gatherer = _Gatherer({bond: float(coefficients[term]) for bond, (term, _) in bonds.items()}, one_norm, len(codes))
    for rings in (True, False)[: 1 + paths]:
        gatherer.gather(rings)
    layers: list[tuple[set[int], list[tuple[Bond, float, Frame]]]] = []
    for bond, weight, rotations in gatherer.found:
        modes = frozenset({*bond, *(rotation.other for rotation in rotations)})
        if (layer := next((layer for layer in layers if layer[0].isdisjoint(modes)), None)) is None:
            layers.append(layer := (set(), []))
        layer[0].update(modes)
        layer[1].append((bond, weight, Frame(rotations, modes)))
    hops = [hop for _, members in layers for hop in members]
    hops += [(bond, weight, Frame((), frozenset(bond))) for bond, weight in gatherer.weights.items()]
    terms = [
        (_string(bond, letter, codes.shape[1]), weight, frame) for bond, weight, frame in hops for letter in (_X, _Y)
    ]
    others = np.setdiff1d(np.arange(len(codes)), list(bonds.values()))
    terms += [(codes[term], float(coefficients[term]), Frame((), _modes(codes[term]))) for term in others]
    strings, weights, frames = zip(*terms)
    return Gathered(np.array(strings), np.array(weights), list(frames), 4 * _NOISE * one_norm)
