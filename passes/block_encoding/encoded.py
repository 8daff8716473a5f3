"""What each construction of the Hamiltonian's block-encoding returns."""

from typing import NamedTuple

from qee_compiler.ir import Block, Qubit, Tolerance

NAME = "hamiltonian_encoding"


class Encoded(NamedTuple):
    block: Block
    ancillas: tuple[Qubit, ...]
    tolerances: dict[str, Tolerance]
