"""The block-encoding of a Pauli sum by alias sampling, in which every gate is exact.

PREP picks a bin uniformly, and a position of the `coin` token with probability 1/2, 1/4, …. The binary digit of
the bin's threshold at that position is then 1 with a probability equal to the threshold, so no comparator is needed.
Where it is 1 SELECT applies the bin's own term, and elsewhere the bin's alias.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qee_compiler.ir import CONTROL, Block, Builder, Call, Erase, Gate, Qubit, call, register
from qee_compiler.numerics.pauli_table import PauliTable
from qee_compiler.planner.plan import AliasSampling

from . import tokens
from .address import Address, decoded_address, uniform_address
from .arithmetic import Work, choose
from .encoded import Encoded, Site, around, paulis_call, sandwich
from .frames import Frames
from .tables import Style, each_row, fan, folded, lookup, read, single_term, write_parts, write_row


def alias_oracle(sampler: AliasSampling, site: Site) -> Encoded:
    targets, style = site.targets, site.style
    if not sampler.bins.index_bits:
        return Encoded(sandwich([], single_term(sampler.terms, targets)), (), {})
    bins, preparation, checks = uniform_address(sampler.bins.index_bits, sampler.split)
    work, sampling, keep = Work(), [], None
    loaded: tuple[Qubit, ...] = ()
    if digits := sampler.bins.coin_bits:
        coin = register("coin", digits + 1)
        preparation, checks = [*preparation, tokens.halving(coin)], (*checks, coin[0])
        if table := sampler.lookup():
            loaded = work.take(table.codes.shape[1])
            sampling.append(Call(lookup(table, bins, loaded, work, style)))
        (keep,) = work.take(1)
        places = coin[-2::-1]  # least significant digit first
        if bins.rows:
            sampling.append(Call(_toss_loaded(places, loaded[:digits], keep)))
        else:
            sampling.append(Call(_toss_direct(places, sampler.thresholds(), bins, keep, style)))

    if sampler.term_split is None:
        paulis, controlled = _fused(sampler, bins, keep, targets, work, style)
        return Encoded(sandwich(preparation, around(sampling, [paulis]), around(sampling, controlled.body)), checks, {})
    assert keep is not None
    chosen = work.take(sampler.bins.index_bits)
    sampling.append(Call(choose(keep, bins.bit_sources(), loaded[-len(chosen) :], chosen)))
    terms, decoders, gated = decoded_address(chosen, len(sampler.terms), sampler.term_split, work)
    act = [paulis_call(read("paulis", sampler.terms, terms, targets, work, style))]
    return Encoded(sandwich(preparation, around(sampling + decoders, act), around(sampling + gated, act)), checks, {})


def _toss_block(circuit: Builder, repair: Builder, keep: Qubit) -> Block:
    eraser = Block("toss_erase", (Erase(keep, Call(repair.block("toss_repair"))),), "clears the toss by measuring it")
    return replace(circuit.block("toss", "the digit of the bin's threshold that the coin is on"), eraser=eraser)


def _toss_loaded(places: Sequence[Qubit], threshold: Sequence[Qubit], keep: Qubit) -> Block:
    circuit, repair = Builder(), Builder()
    for pair in zip(places, threshold):
        circuit.gate("ccix", *pair, keep)
        repair.gate("cz", *pair)
    circuit.gate("sdg", keep)  # at most one ccix acts, and brings its factor i
    return _toss_block(circuit, repair, keep)


def _toss_direct(places: Sequence[Qubit], table: PauliTable, bins: Address, keep: Qubit, style: Style) -> Block:
    """With no rows the digit is bilinear in two tokens, and takes as many products as the table's rank."""
    circuit, repair, row = Builder(), Builder(), table.row(0, bins.width)
    for digits, uses in zip(row.generators, row.uses.T):
        (coin_folds, place), (bin_folds, column) = folded(digits, places), folded(uses, bins.columns)
        with circuit.within(*coin_folds, *bin_folds):
            circuit.gate("ccix", place, column, keep)
    if style.measured:  # n products leave the phase i^n, which only the exact inverse would remove
        circuit.gate("sdg", keep)
        acting = row.generators.T.astype(np.int64) @ row.uses.T
        for place, counts in zip(places, acting):
            fan(circuit, place, (counts & 2).astype(np.uint8), bins.columns)
    for place, common, digits in zip(places, row.common, table.codes[table.entries].T):
        circuit.add(*[Gate("cx", (place, keep))] * int(common))
        fan(repair, place, 2 * digits, bins.columns)
    return _toss_block(circuit, repair, keep)


def _fused(
    sampler: AliasSampling, bins: Address, keep: Qubit | None, targets: Sequence[Qubit], work: Work, style: Style
) -> tuple[Call, Builder]:
    """Apply each bin's alias, and where `keep` is set turn that into its own term; and the same under a control."""
    alias, turn = sampler.fused()
    both, frames = work.take(keep is not None), Frames(targets)

    def write(circuit: Builder, control: Qubit, start: int) -> None:
        write_parts(circuit, control, alias, start, bins, frames)
        if keep and sampler.bins.keep[start : start + bins.width].any():
            with circuit.within(Gate("and", (control, keep, *both))):
                write_row(circuit, both[0], turn.row(start, bins.width), bins, targets)

    if bins.rows:
        gates = work.take(len(bins.rows))  # each row AND the control, so that both versions share the table
        frames.enter(circuit := each_row("paulis", turn, bins, work, style, write), set())
        paulis = paulis_call(circuit)
        gating = [Gate("and", (CONTROL, row, gate)) for row, gate in zip(bins.rows, gates)]
        return paulis, around(gating, [call(paulis.block, bind=dict(zip(bins.rows, gates)))])
    circuit, controlled = read("paulis", alias, bins, targets, work, style), Builder()
    if keep:
        write_row(circuit, keep, turn.row(0, bins.width), bins, targets)
    write(controlled, CONTROL, 0)
    frames.enter(controlled, set())
    return paulis_call(circuit), around([], [paulis_call(controlled, "_ctl")])
