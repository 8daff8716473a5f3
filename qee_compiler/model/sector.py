"""The part of a Hamiltonian's spectrum that is asked about."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sector:
    """The electrons of a molecule. Qubit 2p is orbital p with spin up, and 2p + 1 with spin down."""

    electrons: int
    hartree_fock: str  # the occupation of each qubit, qubit 0 first
