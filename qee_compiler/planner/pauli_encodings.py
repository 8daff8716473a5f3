"""The ways to block-encode a Pauli sum, each with its forecast cost."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from qee_compiler.limits import MAX_TERMS
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.quadratic import Quadratic, packed
from qee_compiler.model.symmetry_shift import apply_shift, find_shift
from qee_compiler.numerics.alias import Rounding, alias_table, roundings
from qee_compiler.numerics.amplitudes import inexact_rotations, rotation_levels
from qee_compiler.numerics.hopping import Frame
from qee_compiler.numerics.pauli_table import Integers, PauliTable
from qee_compiler.planner.plan import AliasSampling, Encoding, RotationTree, Split
from qee_compiler.planner.prices import (
    GADGET_DEPTH,
    T_PER_NAT,
    Forecast,
    Prices,
    conjunctions,
    decoding,
    iterated_bits,
    products,
    reading,
    rotation_t_count,
    splits,
    turning,
)
from qee_compiler.planner.problem import Problem, Subject, Unsuited
from qee_compiler.reference.bounds import spectral_bounds

_MOST_WEIGHT_BITS = 50
_MOST_GROUPS = 256
_FEW_TERMS = 300  # up to here a second rounding is worth trying in full


def pauli_forecast(subject: Subject) -> float:
    h = subject.hamiltonian
    if isinstance(h, Molecule) and not h.fits_as_paulis:
        raise Unsuited(f"as a Pauli sum it has about {h.most_terms:,} terms, past the limit of {MAX_TERMS:,}")
    if isinstance(h, Molecule) and not subject.is_sparse:
        form = Quadratic.of(h.integrals).traceless(h.sector.electrons if h.sector and subject.in_sector else None)
        scales = packed(np.ones_like(form.one_body))
        one_norm = float(np.abs(form.one_body).sum() + 0.4 * scales @ np.abs(form.two_body) @ scales)
    else:
        one_norm = h.one_norm * (0.6 if subject.in_sector else 1)
    return one_norm / subject.request.resolution * (100 + 8 * math.sqrt(subject.terms * h.qubits) + 1.2 * subject.terms)


def pauli_problems(subject: Subject) -> list[Problem]:
    """The Hamiltonian as a sum of Pauli strings, after the symmetry shift that makes that cheapest."""
    h, shift, notes = subject.hamiltonian, None, []
    if subject.in_sector and h.qubits > 1:
        shift = find_shift(h)
        before, h = h.one_norm, apply_shift(h, shift)
        notes.append(
            f"A symmetry shift lowered the 1-norm from {before:.6g} to {h.one_norm:.6g}. "
            f"Only energies with {shift.electrons} electrons are unchanged."
        )
    bounds = spectral_bounds(h)
    encodings = partial(pauli_encodings, h, bounds)
    problem = Problem(h.qubits, h.one_norm, h.identity, bounds, encodings, h, notes=tuple(notes))
    return [replace(problem, shift=shift, electrons_only=shift is not None)]


def pauli_encodings(
    h: Hamiltonian, bounds: tuple[float, float], prices: Prices, frames: list[Frame] | None = None
) -> list[Encoding]:
    """Encodings of H within prices.most_error. `bounds` hold its spectrum, identity left out.

    With `frames`, H is the sum of h's terms, each in its own.
    """
    found = [encoding for grouped in (False, True) for encoding in _trees(h, bounds, prices, grouped, frames)]
    for rounding in _best_roundings(h, prices):
        found.extend(_alias_samplers(h, bounds, rounding, prices, frames))
    return found


def _groups(weights: np.ndarray, terms: Integers) -> list[Integers] | None:
    """Terms of equal weight in groups whose sizes are powers of two; None where that does not make few groups."""
    values, classes = np.unique(np.round(np.log(weights[terms]), 11), return_inverse=True)
    if len(values) > _MOST_GROUPS:
        return None
    groups = []
    for members in (terms[classes == value] for value in range(len(values))):
        while len(members):
            size = 1 << (len(members).bit_length() - 1)
            groups.append(members[:size])
            members = members[size:]
    return sorted(groups, key=len) if len(groups) < min(len(terms), _MOST_GROUPS) else None


def _trees(
    h: Hamiltonian, bounds: tuple[float, float], prices: Prices, grouped: bool, frames: list[Frame] | None
) -> Iterator[Encoding]:
    weights = np.abs(h.coefficients)
    order = np.argsort(weights, kind="stable")
    tiny = min(len(order) - 1, int(np.searchsorted(np.cumsum(weights[order]), prices.most_error / 10)))
    terms, dropped = np.sort(order[tiny:]), float(weights[order[:tiny]].sum())
    members = terms[:, None]
    if grouped:
        if (groups := _groups(weights, terms)) is None:
            return
        members = np.array([np.repeat(group, len(groups[-1]) // len(group)) for group in groups])
    norm = float(weights[terms].sum())
    # The first `pairs` nodes of the tree's last level split between two groups; each other holds one group twice.
    pairs = len(members) - 2 ** (len(members) - 1).bit_length() // 2
    if len(members) > 1:
        members = np.vstack([members[: 2 * pairs], np.repeat(members[2 * pairs :], 2, axis=0)])
    shares = weights[members] / np.bincount(members.ravel())[members]
    levels = rotation_levels(shares.sum(axis=1), pairs)
    rotations = inexact_rotations(levels)
    table = PauliTable(h.codes, h.coefficients < 0, members.ravel(), frames=frames)

    rough = prices.rest + prices.conjunction * len(terms) + 2 * rotations * prices.rotation(1e-5)
    worth = 2 * rotations * prices.pick(T_PER_NAT, 2.5 * T_PER_NAT) / (rough * prices.error)
    allowance = max(min(prices.most_error - dropped, worth), 1e-10 * norm * grouped, 1e-14 * norm)
    if allowance + dropped > prices.most_error * (1 + 1e-9):
        return
    precision = allowance / norm / math.sqrt(rotations + 1)
    preparation = 2 * rotations * rotation_t_count(precision)
    probabilities = np.zeros(len(weights))
    probabilities[terms] = weights[terms] / norm
    error = allowance + dropped
    for split in splits(len(table), prices):
        cost = decoding(len(table), split, prices).then(reading(table, split, prices))
        uniform_bits = members.shape[1].bit_length() - 1
        yield Encoding(
            RotationTree(levels, uniform_bits, table, probabilities, allowance / norm, precision, split),
            subnormalization=norm,
            offset=h.identity,
            norm=min(norm, max(-bounds[0], bounds[1]) + error),
            error=error,
            t_count=cost.t_count + preparation,
            depth=cost.depth + 2.5 * preparation,
            ancillas=table.address_bits,
            checks=table.address_bits,
            work=cost.held + cost.passing,
        )


def _best_roundings(h: Hamiltonian, prices: Prices) -> list[Rounding]:
    """The integer weights that best balance keep bits against error and filler, by a rough cost."""
    weights = np.abs(h.coefficients)
    distinct = np.unique(weights, return_counts=True)

    def cost(rounding: Rounding) -> float:
        bins = 2 ** (rounding.items - 1).bit_length()
        coin = rounding.bits - math.log2(bins)
        tables = min(bins + min(bins, 2 * h.qubits), 2 * math.sqrt(bins * (2 * h.qubits + coin)))
        step = prices.rest + (4 * tables + (4 + prices.conjunction) * coin) * prices.pick(1, 3)
        return step * rounding.unit * 2**rounding.bits * (1 + prices.error * rounding.error)

    # Weights that all differ round with a mean error of a quarter of a unit, which rules out the fewest bits.
    enough = math.log2(h.one_norm * len(distinct[0]) / prices.most_error)
    found: list[Rounding] = []
    for bits in range(0 if len(distinct[0]) < _FEW_TERMS else max(0, int(enough) - 8), _MOST_WEIGHT_BITS + 1):
        fitting = [r for r in roundings(weights, distinct, bits, prices.error) if r.error <= prices.most_error]
        found = sorted(found + fitting, key=cost)[:2]
        if any(r.error * prices.error < 0.002 and not r.filler for r in fitting):
            break
    return found[: 2 if len(weights) < _FEW_TERMS else 1]


def _alias_samplers(
    h: Hamiltonian, bounds: tuple[float, float], rounding: Rounding, prices: Prices, frames: list[Frame] | None
) -> Iterator[Encoding]:
    # Lightest first: a row of light terms has thresholds with leading zeros, and needs few aliases.
    kept = np.argsort(rounding.counts, kind="stable")[np.count_nonzero(rounding.counts == 0) :]
    codes, negative, counts = h.codes[kept], h.coefficients[kept] < 0, rounding.counts[kept]
    # Filler is an identity term, with the sign that brings the spectrum nearer to the centre.
    shift = rounding.filler * rounding.unit * (-1 if sum(bounds) > 0 else 1)
    if rounding.filler:
        codes = np.vstack([codes, np.zeros_like(codes[:1])])
        negative, counts = np.append(negative, shift < 0), np.append(counts, rounding.filler)
    frames = frames and [*(frames[term] for term in kept), *[Frame((), frozenset())] * bool(rounding.filler)]
    terms = PauliTable(codes, negative, np.arange(len(counts)), frames=frames)
    sampler = AliasSampling(alias_table(counts, rounding.bits), terms, Split(0, 0))
    if sampler.bins.coin_bits and not sampler.bins.keep.any():
        return  # fewer bits give the same weights
    subnormalization = rounding.unit * 2**rounding.bits
    norm = min(subnormalization, max(-bounds[0] - shift, bounds[1] + shift) + rounding.error)
    for oracle, cost in _forms(sampler, prices):
        split, digits = oracle.split, oracle.bins.coin_bits
        tokens = [size for size in (2**split.columns, 2**split.stored, digits + 1) if size > 1]
        middle = oracle.bins.index_bits - split.columns - split.stored
        yield Encoding(
            oracle,
            subnormalization=subnormalization,
            offset=h.identity - shift,
            norm=norm,
            error=rounding.error,
            t_count=cost.t_count + sum(4 * (size - 1) for size in tokens if size > 2),
            depth=cost.depth + 2 * GADGET_DEPTH * max(digits, split.columns, split.stored),
            ancillas=sum(tokens) + middle,
            checks=len(tokens) + middle,
            work=cost.held + cost.passing,
        )


def _forms(sampler: AliasSampling, prices: Prices) -> Iterator[tuple[AliasSampling, Forecast]]:
    """Each way to build SELECT, and its cost with the sampling in it."""
    bins, terms = sampler.bins, sampler.terms
    thresholds, fused = sampler.thresholds(), sampler.fused()
    selects = {
        split: decoding(len(terms), split, prices).then(reading(terms, split, prices))
        for split in (splits(len(terms), prices) if bins.coin_bits else [])
    }
    aliases = [replace(sampler, split=Split(0, stored), term_split=sampler.split).lookup() for stored in (0, 1)]
    for split in splits(len(bins.keep), prices):
        sampling = _sampling(thresholds if split.stored else None, thresholds, split, prices)
        if not (terms.frames and bins.coin_bits):  # a bin's term and its alias would be in different frames
            yield replace(sampler, split=split), sampling.then(_fused(*fused, bins.coin_bits > 0, split, prices))
        sampling = _sampling(aliases[split.stored > 0], thresholds, split, prices)
        for term_split, select in selects.items():
            cost = sampling.then(conjunctions(bins.index_bits, prices), select)
            yield replace(sampler, split=split, term_split=term_split), cost


def _sampling(lookup: PauliTable | None, thresholds: PauliTable, split: Split, prices: Prices) -> Forecast:
    """Looking the bin up and tossing the coin, with their undoing."""
    if not (digits := thresholds.codes.shape[1]):
        return Forecast()
    toss = conjunctions(digits if split.stored else round(thresholds.profile(split.columns)[0]), prices)
    if lookup is None:
        return toss._replace(held=1)
    erased = prices.measured and not iterated_bits(len(lookup), split)
    once = reading(lookup, split, prices, phases=erased)
    looked_up = Forecast(once.t_count * (1 if erased else 2), 2 * once.depth, lookup.codes.shape[1], once.passing)
    return looked_up.then(toss._replace(held=1))


def _fused(alias: PauliTable, turn: PauliTable, tossed: bool, split: Split, prices: Prices) -> Forecast:
    rows = len(alias) >> split.columns
    if not split.stored:
        select = reading(alias, split, prices)
        return select.then(products(turn, split), Forecast(held=1)) if tossed else select
    # No two rows are alike, since their own terms differ. The controlled version copies the stored rows.
    forks = conjunctions(rows - 2**split.stored + rows * tossed, prices)
    work = iterated_bits(len(alias), split) + 2**split.stored + tossed
    return products(alias, split).then(
        turning(alias, split), forks._replace(held=work), products(turn, split) if tossed else Forecast()
    )
