"""The Hamiltonian's block-encoding from a user's circuit. `steps` is how many times the walk will use it."""

from collections.abc import Sequence

from passes.block_encoding.encoded import NAME, Encoded
from qee_compiler.ir import Block, Builder, Call, Gate, Qubit, RotationMatrix, Tolerance, call, register
from qee_compiler.numerics.sequence_errors import logarithm_error
from qee_compiler.plan import CircuitOracle, UnitaryLogarithm


def circuit_oracle(oracle: CircuitOracle, system: Sequence[Qubit], steps: int) -> Encoded:
    ancillas = register("anc", oracle.ancillas)
    block = Block(NAME, (call(oracle.circuit, *ancillas, *system),), "the given block-encoding")
    return Encoded(block, ancillas, {"oracle": Tolerance(oracle.allowance * steps)})


def logarithm_oracle(oracle: UnitaryLogarithm, system: Sequence[Qubit], subnormalization: float, steps: int) -> Encoded:
    """C† Y C, where C applies diag(U, 1) between rotations of the ancilla. Its block is a polynomial in U."""
    ancilla = "anc0"
    sequence = Builder()
    for angle in oracle.angles[:-1]:
        sequence.rotate("ry", angle, ancilla, "logarithm")
        with sequence.within(Gate("x", (ancilla,))):
            sequence.add(Call(oracle.circuit, call(oracle.circuit, *system).bind, controls=(ancilla,)))
    circuit = Builder()
    with circuit.within(Call(sequence.block("logarithm", "signal processing on the given unitary"))):
        circuit.gate("y", ancilla)

    def error(rotation: RotationMatrix) -> float:
        return logarithm_error([rotation("ry", angle) for angle in oracle.angles], oracle.bound, subnormalization)

    tolerances = {
        "oracle": Tolerance(oracle.allowance * steps),
        "logarithm": Tolerance(oracle.polynomial_allowance, error, oracle.precision),
    }
    return Encoded(circuit.block(NAME, "encodes -i log U", involution=True), (ancilla,), tolerances)
