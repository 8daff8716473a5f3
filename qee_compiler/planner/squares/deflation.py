"""Rounded squares within a certified distance of a molecule, from words much coarser than that distance.

A square that is rounded to a relative error ρ leaves a residual of both signs, and squares can only add. So a heavy
square is first shrunk by a share s. That leaves its residual positive to within ρ²/s, and the next round of squares
takes the residual up like any other part of the integrals. The words then need only the root of the precision.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from qee_compiler.model.integrals import Floats
from qee_compiler.model.quadratic import Quadratic, square_bound, square_capacity, unpacked
from qee_compiler.model.squares import CHANCE_BITS, Squares
from qee_compiler.numerics.givens_words import TABLE_STEPS, Words, tree
from qee_compiler.planner.squares.factorisation import Completed, complete, eigenrows, median_shifts
from qee_compiler.planner.squares.layouts import rough_t_count
from qee_compiler.planner.squares.rounding import Rounder, joined, least_norm, sizes_of

_SPREAD = 3.0  # a square's relative error over that of its words
_MOST_SHRINK = 0.3
_CORRECTED = 1.5  # the norm of a correction, which is not optimised, over that of the share that it stands for
_ROUNDS = 8
_ATTEMPTS = 5
_ONE_BODY_SHARE = 0.05  # of the allowed error
_SEARCH_PRICE = 4e-9  # the share of the T count that one more lookup of a word is worth
_QUICK_LOOKUPS, _MOST_LOOKUPS = 1e8, 2e9
_QUICK_BYTES, _MOST_BYTES = 1e8, 1e9
_BYTES_A_SIGN = 28
_COARSE = 3e-3  # the error of words that only stand in
_LIGHT = 1e-3  # of the heaviest square: lighter ones add too little to the norm to be optimised


@dataclass(frozen=True)
class Outline:
    """The words' `error`, and a forecast of the bases, of one use's T gates and of the file's size."""

    error: float
    bases: int
    t_count: float
    file_bytes: float
    lookups: float  # in the search for the words

    @property
    def is_writable(self) -> bool:
        return self.lookups <= _MOST_LOOKUPS and self.file_bytes <= _MOST_BYTES

    @property
    def is_quick(self) -> bool:
        return self.lookups <= _QUICK_LOOKUPS and self.file_bytes <= _QUICK_BYTES


@dataclass(frozen=True, eq=False)
class Deflation:
    """Of `form`, which is traceless for the `electrons`, to within `allowance` in the operator norm."""

    form: Quadratic
    electrons: int | None
    allowance: float
    found: dict[tuple[bytes, float, int], Words] = field(default_factory=dict, repr=False)

    @property
    def trace(self) -> int | None:
        return None if self.electrons is None else self.electrons - self.form.orbitals

    @property
    def tolerance(self) -> float:
        """About the negative eigenvalue that the residual may have."""
        return self.allowance / max(1.0, square_capacity(self.form.orbitals, self.electrons))

    @cached_property
    def spectrum(self) -> tuple[Floats, Floats]:
        return eigenrows(self.form.two_body)

    @property
    def is_positive(self) -> bool:
        return self._bound(-self.spectrum[0]) <= self.allowance

    def _bound(self, values: Floats) -> float:
        return square_bound(values, self.form.orbitals, self.electrons)

    def _needed(self, values: Floats, margin: float) -> int:
        """How many of the descending eigenvalues must go for the rest to be within this share of what is allowed."""
        room = margin * (2 * (1 - _ONE_BODY_SHARE) * self.allowance - self._bound(-values))
        return next(count for count in range(len(values) + 1) if self._bound(values[count:]) <= max(room, 0))

    def _shrinks(self, sizes: Floats, error: float, care: float = 1.0) -> Floats:
        """For squares with these eigenvalues. Those whose residual is within the tolerance anyway need none."""
        spread, tolerance = _SPREAD * error, self.tolerance / care
        return np.where(spread * sizes > tolerance, spread**2 * sizes / tolerance + 2 * spread, 0.0)

    @cached_property
    def outline(self) -> Outline | None:
        """The cheapest that can be written, if any can. None where no words are precise enough."""
        values, size, found = self.spectrum[0], self.form.orbitals, []
        needed = self._needed(values, 0.5)
        for error in 2 ** -np.arange(6, 30, 0.25):
            sizes, bases = values[:needed], needed
            if self._shrinks(sizes, error).max(initial=0) > _MOST_SHRINK:
                continue
            heavy = np.count_nonzero(self._shrinks(sizes, error))
            while len(sizes := (sizes * self._shrinks(sizes, error))[self._shrinks(sizes, error) > 0]):
                bases += len(sizes)
            lookups = (
                (heavy + 2) * size * sum(2.0 ** max(0, node[3] - TABLE_STEPS) for node in tree(max(3, size), error))
            )
            t_count = rough_t_count(size, bases, size, bases, error)
            shrunk = values[:needed] @ self._shrinks(values[:needed], error) / max(values[:needed].sum(), 1e-300)
            extra = _SEARCH_PRICE * min(lookups, _MOST_LOOKUPS) + (_CORRECTED - 1) * shrunk
            signs = bases * size * sum(node[3] for node in tree(max(3, size), error))
            found.append((t_count * (1 + extra), Outline(float(error), bases, t_count, _BYTES_A_SIGN * signs, lookups)))
        return min(found, key=lambda pair: (not pair[1].is_writable, pair[0]))[1] if found else None

    def completed(self, below: float | None, optimise: bool = True) -> Completed:
        values, rows = self.spectrum
        needed = self._needed(values, 0.5)
        count = min(needed, 4 * self.form.orbitals, int((values > _LIGHT * values[0]).sum()))
        levels = np.linalg.eigvalsh(unpacked(rows[count:needed]))
        shifts = median_shifts(levels, self.trace)
        others = float(sizes_of(np.zeros(len(levels)), levels + shifts[:, None]).sum())
        return complete(self.form, rows[:count], others, self.trace, below, optimise)

    def stand_in(self, first: Completed, price: float) -> Squares | None:
        """Squares of the forecast number and sizes, with coarse words of full length. They can only be counted."""
        assert self.outline
        runs = (_Run(self, first, self.outline.error, 1.0, price, 0.004 * 2**attempt) for attempt in range(_ATTEMPTS))
        found = next(filter(None, (run.rounder.whole(run.stand_ins()) for run in runs)), None)
        return found and replace(found, floor=first.floor)

    def rounded(self, first: Completed, price: float) -> tuple[Squares, float] | None:
        """The squares and their distance from the form, or None if that is not within the allowance."""
        assert self.outline
        error, care, spare = self.outline.error, 1.0, 0.004
        for _ in range(_ATTEMPTS):
            run = _Run(self, first, error, care, price, spare)
            if (parts := run.parts()) is None:
                care, error = 2 * care, error / math.sqrt(2)
            elif (squares := run.rounder.whole(parts)) is None:
                spare += 1.5 * (sum(int(part.counts.sum()) for part in parts) / 2**CHANCE_BITS - 1) + 0.003
            else:
                low, high = (self.form - squares.operator()).bounds(self.electrons)
                if high - low <= 2 * self.allowance:
                    return replace(squares, floor=(low + high) / 2), (high - low) / 2
                care *= 2
        return None


class _Run:
    """One attempt. `care` tightens the tolerance, and `spare` is the share of the norm that is kept for corrections."""

    def __init__(
        self, task: Deflation, first: Completed, error: float, care: float, price: float, spare: float
    ) -> None:
        self.task, self.first, self.error, self.care = task, first, error, care
        size, (values, rows) = task.form.orbitals, task.spectrum
        # A correction to a square is offset as that square is, so that the floor stays where it was put.
        self.mean = np.linalg.lstsq(first.rows, first.offsets)[0] if len(first.rows) else np.zeros(rows.shape[1])
        self.width = size
        full = self._sizes(first.rows, first.offsets, first.shifts).sum()
        self.width = size - (task.trace is not None and size > 1)
        if self._sizes(first.rows, first.offsets, first.shifts).sum() > full + 0.03 * first.norm:
            self.width = size
        shrinks = self._shrinks(first.rows)[:, None]
        later = np.vstack([rows[len(first.rows) : task._needed(values, 0.5)], first.rows * np.sqrt(shrinks)])
        heavy = self._sizes(first.rows, first.offsets, first.shifts) * (1 - shrinks[:, 0])
        remainder = task.form.one_body + first.mu * np.eye(size) - np.tensordot(first.offsets, unpacked(first.rows), 1)
        self.remainder, singles = remainder, 2 * np.abs(np.linalg.eigvalsh(remainder))
        sizes = np.concatenate(
            [heavy, _CORRECTED * self._sizes(later, later @ self.mean, None), singles, [task.allowance]]
        )
        self.rounder = Rounder(size, self.width, error, least_norm(sizes, price, spare), price)

    def _shrinks(self, rows: Floats) -> Floats:
        return self.task._shrinks((rows**2).sum(axis=1), self.error, self.care).clip(max=0.5)

    def _terms(self, rows: Floats, offsets: Floats, shifts: Floats | None) -> tuple[Floats, Floats, Floats]:
        """Each square's offset, weights and vectors. A narrow basis is shifted until one weight is zero."""
        (levels, vectors), trace = np.linalg.eigh(unpacked(rows)), self.task.trace
        vectors, size = vectors.swapaxes(1, 2), levels.shape[1]
        if trace is None:
            return offsets, levels, vectors
        if self.width == size and shifts is not None:
            return offsets - trace * shifts, levels + shifts[:, None], vectors
        costs = np.abs(levels[:, None] - levels[:, :, None]).sum(axis=2) + np.abs(offsets[:, None] + trace * levels)
        zero = costs.argmin(axis=1)[:, None]
        kept = np.ones(levels.shape, bool) if self.width == size else np.arange(size) != zero
        lowered = np.take_along_axis(levels, zero, axis=1)
        weights = (levels - lowered)[kept].reshape(-1, self.width)
        return offsets + trace * lowered[:, 0], weights, vectors[kept].reshape(-1, self.width, size)

    def _sizes(self, rows: Floats, offsets: Floats, shifts: Floats | None) -> Floats:
        return sizes_of(*self._terms(rows, offsets, shifts)[:2])

    def _words(self, vectors: Floats, spared: int) -> Words:
        """The heavy vectors take longest, and stay the same where only the norm had to be raised."""
        key = vectors.tobytes(), self.error, spared
        if key not in self.task.found:
            self.task.found[key] = self.rounder.words(vectors, spared)
        return self.task.found[key]

    def _round(self, rows: Floats, offsets: Floats, shifts: Floats | None) -> list[Squares]:
        rounder, scales = self.rounder, np.sqrt(1 - self._shrinks(rows))
        offsets, weights, vectors = self._terms(rows, offsets, shifts)
        errors = self.task.tolerance / self.care / (2 * _SPREAD * (rows**2).sum(axis=1))
        spared = np.array([rounder.spared(error) for error in errors]) // 2 * 2
        offsets, weights = (offsets * scales)[:, None], (weights * scales[:, None])[:, None]
        groups = ((int(count), spared == count) for count in np.unique(spared))
        return [
            rounder.squares(self._words(vectors[at], count), offsets[at], weights[at], count) for count, at in groups
        ]

    def stand_ins(self) -> list[Squares]:
        task, first, rounder = self.task, self.first, self.rounder
        spared, rows = rounder.spared(_COARSE), task.spectrum[1][: task._needed(task.spectrum[0], 0.5)]
        rounds = [
            (first.rows, first.offsets, first.shifts),
            (later := rows[len(first.rows) :], later @ self.mean, None),
        ]
        while len(rows := (rows * np.sqrt(shrinks := self._shrinks(rows))[:, None])[shrinks > 0]):
            rounds.append((rows, rows @ self.mean, None))
        parts = []
        for own, offsets, shifts in (one for one in rounds if len(one[0])):
            scales, (offsets, weights, vectors) = np.sqrt(1 - self._shrinks(own)), self._terms(own, offsets, shifts)
            offsets, weights = (offsets * scales)[:, None], (weights * scales[:, None])[:, None]
            parts.append(rounder.squares(self._words(vectors, spared), offsets, weights, spared))
        levels, vectors = np.linalg.eigh(self.remainder)
        return [
            *parts,
            *(rounder.singles(self._words(vectors.T, spared), levels * share, spared) for share in (1, self.error)),
        ]

    def parts(self) -> list[Squares] | None:
        """None if the residual has become too negative."""
        task, first, left = self.task, self.first, self.task.form
        parts, new = list[Squares](), self._round(first.rows, first.offsets, first.shifts)
        for _ in range(_ROUNDS):
            if new:
                parts, left = parts + new, left - joined(new).operator().traceless(task.electrons)
            values, rows = eigenrows(left.two_body)
            if task._bound(-values) > 1.5 * task.allowance:
                return None
            if not task._needed(values, 1.0):
                return parts + self._singles(left.one_body)
            rows = rows[: task._needed(values, 0.85)]
            if (shrunk := self._shrinks(rows) > 0).any():  # their errors will change the lighter ones
                rows = rows[shrunk]
            new = self._round(rows, rows @ self.mean, None)
        return None

    def _singles(self, one_body: Floats) -> list[Squares]:
        """They take either sign, so each layer simply rounds what the one before has left."""
        task, rounder, parts, mu = self.task, self.rounder, [], self.first.mu
        room = _ONE_BODY_SHARE * task.allowance
        for layer in range(_ROUNDS):
            levels, vectors = np.linalg.eigh(one_body)
            if layer:
                mu = float(median_shifts(levels[None], task.trace)[0])
            levels += mu
            order = np.argsort(np.abs(levels))
            kept = order[np.searchsorted(np.cumsum(np.abs(levels[order])), room / 2) :]
            if layer and np.abs(levels).sum() <= room:
                break
            kept = kept if len(kept) else order[:1]
            spared = rounder.spared(room / (8 * np.abs(levels).sum() + 1e-300))
            parts.append(rounder.singles(rounder.words(vectors.T[kept], spared), levels[kept], spared))
            one_body = one_body - parts[-1].operator().one_body
        return parts
