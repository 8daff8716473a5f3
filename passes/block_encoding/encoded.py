"""What the constructions of the Hamiltonian's block-encoding share."""

from collections.abc import Sequence
from typing import NamedTuple

from qee_compiler.ir import Block, Builder, Call, Operation, Qubit, Tolerance

from .tables import Style

NAME = "hamiltonian_encoding"


class Site(NamedTuple):
    """Where a builder's block goes: the qubits that it encodes an operator on, and how many `steps` will use it."""

    targets: tuple[Qubit, ...]
    style: Style
    subnormalization: float
    steps: int


class Encoded(NamedTuple):
    """All the block's ancillas are idle where its `checks` are 0."""

    block: Block
    checks: tuple[Qubit, ...]
    tolerances: dict[str, Tolerance]


def around(compute: Sequence[Operation], act: Sequence[Operation]) -> Builder:
    circuit = Builder()
    with circuit.within(*compute):
        circuit.add(*act)
    return circuit


def paulis_call(circuit: Builder, suffix: str = "") -> Call:
    return Call(circuit.block(f"paulis{suffix}", "applies the Pauli string"))


def sandwich(preparation: Sequence[Operation], select: Builder, controlled: Builder | None = None) -> Block:
    """PREP† · SELECT · PREP. The signs are in SELECT, so the product is Hermitian even if PREP is approximate."""
    version = controlled.block("select_ctl", involution=True) if controlled else None
    act = Call(select.block("select", "SELECT: a signed Pauli string for each value of the ancillas", True, version))
    compute = [Call(Block("prepare", tuple(preparation), "PREP"))] if preparation else []
    return around(compute, [act]).block(NAME, "encodes the Hamiltonian", involution=True)
