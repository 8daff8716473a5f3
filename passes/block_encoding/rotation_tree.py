"""The block-encoding of a Pauli sum whose PREP is a tree of rotations: the fewest qubits."""

from __future__ import annotations

import numpy as np

from qee_compiler.ir import Builder, Gate, RotationMatrix, Tolerance, register
from qee_compiler.numerics.amplitudes import prepared
from qee_compiler.planner.plan import RotationTree

from ..multiplexor import prepare
from .address import decoded_address
from .arithmetic import Work
from .encoded import Encoded, Site, around, paulis_call, sandwich
from .tables import read, single_term


def tree_oracle(tree: RotationTree, site: Site) -> Encoded:
    targets, style = site.targets, site.style
    table, index = tree.table, register("idx", tree.table.address_bits)
    if not index:
        return Encoded(sandwich([], single_term(table, targets)), (), {})
    preparation, work = Builder(), Work()
    preparation.add(*(Gate("h", (qubit,)) for qubit in index[: tree.uniform_bits]))
    prepare(preparation, tree.levels, index[tree.uniform_bits :][::-1], "hamiltonian")
    address, decoders, controlled = decoded_address(index, len(table), tree.split, work)
    paulis = [paulis_call(read("paulis", table, address, targets, work, style))]

    def weight_error(rotation: RotationMatrix) -> float:
        shares = np.repeat(np.abs(prepared(tree.levels, rotation)) ** 2, 2**tree.uniform_bits) / 2**tree.uniform_bits
        return float(np.abs(np.bincount(table.entries, shares, len(tree.weights)) - tree.weights).sum())

    block = sandwich(preparation.body, around(decoders, paulis), around(controlled, paulis))
    return Encoded(block, index, {"hamiltonian": Tolerance(tree.allowance, weight_error, tree.precision)})
