import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval
from scipy.linalg import eigh
from sparse_reference import block_of

from qee_compiler.ir import Block, Builder, Call, Gate, Program
from qee_compiler.passes.qubitization import Qubitization


def encoding_program(hermitian):
    """A two-ancilla block-encoding on one qubit. With a phase on an ancilla the unitary is not Hermitian."""
    circuit = Builder()
    with circuit.within(Gate("ry", ("anc0",), 0.9), Gate("ry", ("anc1",), 0.5)):
        circuit.gate("cx", "anc0", "sys0")
        with circuit.within(Gate("x", ("anc0",)), Gate("sdg", ("sys0",))):
            circuit.gate("mcx", "anc0", "anc1", "sys0")
    circuit.add(*[Gate("t", ("anc1",))] * (not hermitian))
    encoding = Block("block_encoding", (Call(circuit.block("hamiltonian_encoding")),))
    return Program(Block("main", (Call(encoding),)), checks=("anc0", "anc1"))


@pytest.mark.parametrize(("hermitian", "two_query"), [(True, False), (True, True), (False, True), (False, False)])
def test_powers_of_the_walk_are_chebyshev_polynomials_unless_a_second_query_is_missing(hermitian, two_query):
    program = encoding_program(hermitian)
    values, vectors = eigh(block_of(program.main.body, ["sys0"]))
    walk = Qubitization(two_query)(program).main
    errors = []
    for power in range(1, 5):
        wanted = vectors * chebval(values, [0] * power + [1]) @ vectors.conj().T
        errors.append(np.abs(block_of([Call(walk, repeat=power)], ["sys0"]) - wanted).max())
    assert (max(errors) < 1e-12) == (hermitian or two_query)
