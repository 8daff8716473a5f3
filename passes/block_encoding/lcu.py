"""PREP† · SELECT · PREP for a Pauli sum. The signs are in SELECT, so the product is Hermitian."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from passes.block_encoding.arithmetic import Work, choose, compare
from passes.block_encoding.encoded import NAME, Encoded
from passes.block_encoding.tables import Address, Style, single_term
from passes.multiplexor import prepare
from qee_compiler.ir import Block, Builder, Call, Gate, Qubit, RotationMatrix, Tolerance, register
from qee_compiler.numerics.amplitudes import prepared
from qee_compiler.plan import AliasSampling, RotationTree

_SELECT = "SELECT: a signed Pauli string for each value of the ancillas"
_PAULIS = "applies the Pauli string"


def _select(compute: Callable[[bool], list[Call]], paulis: Builder) -> Block:
    """Compute, apply the strings, uncompute. A control acts through the decoder, so both versions share the tables."""
    act = Call(paulis.block("paulis", _PAULIS))

    def version(controlled: bool) -> Builder:
        circuit = Builder()
        with circuit.within(*compute(controlled)):
            circuit.add(act)
        return circuit

    return version(False).block("select", _SELECT, True, version(True).block("select_ctl", involution=True))


def _sandwich(preparation: Builder, select: Block) -> Block:
    circuit = Builder()
    with circuit.within(*[Call(preparation.block("prepare", "PREP"))] * bool(preparation.body)):
        circuit.add(Call(select))
    return circuit.block(NAME, "encodes the Hamiltonian", involution=True)


def _hadamards(qubits: Sequence[Qubit]) -> Builder:
    circuit = Builder()
    for qubit in qubits:
        circuit.gate("h", qubit)
    return circuit


def tree_oracle(tree: RotationTree, targets: Sequence[Qubit], style: Style) -> Encoded:
    table, index = tree.table, register("idx", tree.table.address_bits)
    preparation = _hadamards(index[: tree.uniform_bits])
    prepare(preparation, tree.levels, index[tree.uniform_bits :][::-1], "hamiltonian")
    if index:
        work = Work()
        address = Address("term", index, len(table), tree.split, work, style)
        select = _select(address.decoders, address.read("paulis", table, targets, work))
    else:
        select = single_term(table, targets).block("select", _SELECT, involution=True)

    def weight_error(rotation: RotationMatrix) -> float:
        shares = np.repeat(np.abs(prepared(tree.levels, rotation)) ** 2, 2**tree.uniform_bits) / 2**tree.uniform_bits
        return float(np.abs(np.bincount(table.entries, shares, len(tree.weights)) - tree.weights).sum())

    tolerance = Tolerance(tree.allowance, weight_error, tree.precision)
    return Encoded(_sandwich(preparation, select), index, {"hamiltonian": tolerance})


def alias_oracle(sampler: AliasSampling, targets: Sequence[Qubit], style: Style) -> Encoded:
    """PREP is only Hadamards. Alias sampling is part of SELECT, whose index is the bin and the coin."""
    index, coin = register("idx", sampler.bins.index_bits), register("coin", sampler.bins.coin_bits)
    if index:
        select = _alias_select(sampler, index, coin, targets, style)
    else:
        select = single_term(sampler.terms, targets).block("select", _SELECT, involution=True)
    return Encoded(_sandwich(_hadamards(index + coin), select), index + coin, {})


def _alias_select(
    sampler: AliasSampling, index: Sequence[Qubit], coin: Sequence[Qubit], targets: Sequence[Qubit], style: Style
) -> Block:
    work = Work()
    bins = Address("bin", index, 2 ** len(index), sampler.split, work, style)
    if not coin:
        return _select(bins.decoders, bins.read("paulis", sampler.fused()[0], targets, work))
    table = sampler.lookup()
    loaded = work.take(table.codes.shape[1])
    lookup = Call(bins.lookup(table, loaded, work))
    carries = work.take(len(coin))
    sample = [lookup, Call(compare(coin, loaded, carries))]
    if sampler.term_split is None:
        paulis = _fused_paulis(sampler, bins, carries[-1], targets, work)
        return _select(lambda controlled: bins.decoders(controlled) + sample, paulis)
    chosen = work.take(len(index))
    sample = [*bins.decoders(False), *sample, Call(choose(carries[-1], index, loaded[len(coin) :], chosen))]
    terms = Address("term", chosen, len(sampler.terms), sampler.term_split, work, style)
    paulis = terms.read("paulis", sampler.terms, targets, work)
    return _select(lambda controlled: sample + terms.decoders(controlled), paulis)


def _fused_paulis(sampler: AliasSampling, bins: Address, keep: Qubit, targets: Sequence[Qubit], work: Work) -> Builder:
    """Apply each bin's alias, and where `keep` is set turn that into the bin's own term."""
    alias, turn = sampler.fused()
    if not bins.rows:
        circuit = bins.read("paulis", alias, targets, work)
        bins.write_row(circuit, keep, turn.row(0, bins.width), targets, phases=True)
        return circuit
    (both,) = work.take(1)

    def write(circuit: Builder, control: Qubit, start: int) -> None:
        bins.write_row(circuit, control, alias.row(start, bins.width), targets, phases=True)
        if sampler.bins.keep[start : start + bins.width].any():
            with circuit.within(Gate("and", (control, keep, both))):
                bins.write_row(circuit, both, turn.row(start, bins.width), targets, phases=True)

    return bins.each_row("paulis", turn, work, write)
