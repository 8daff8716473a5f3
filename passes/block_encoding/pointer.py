"""The exact block-encoding of the centred momentum: −(z − N/2)/(N/2) = Σ_j (2^j/N)·Z_j + 1/N.

The weights halve from one term to the next, so a one-hot token that moves on with probability ½ samples them.
The token stays one-hot, so the walk's reflection needs to look at its first qubit only.
"""

from collections.abc import Sequence
from itertools import pairwise

from passes.gadgets import controlled_h, controlled_s
from qee_compiler.ir import CONTROL, Block, Builder, Call, Gate, Qubit, call


def _spread(token: Sequence[Qubit]) -> Block:
    givens = Builder()
    with givens.within(Gate("cx", ("q1", "q0"))):
        controlled_h(givens, "q0", "q1")
    step = givens.block("givens", "|10> to |10> + |01>")
    return Block("spread", tuple(call(step, *pair) for pair in pairwise(token)), "weights 1/2, 1/4, ... for the token")


def pointer_encoding(pointer: Sequence[Qubit], token: Sequence[Qubit]) -> Block:
    """For a token that starts on its first qubit."""
    spread, pairs = Call(_spread(token)), list(zip(token, reversed(pointer)))
    controlled = Builder()
    with controlled.within(spread, *(Gate("h", (qubit,)) for qubit in pointer)):
        for pair in pairs:
            controlled.gate("ccix", CONTROL, *pair)
        # Each ccix brings a factor i, unless the token is on its last qubit.
        controlled.gate("sdg", CONTROL)
        controlled_s(controlled, CONTROL, token[-1])
    circuit = Builder()
    with circuit.within(spread):
        for pair in pairs:
            circuit.gate("cz", *pair)
    return circuit.block(
        "pointer_encoding",
        "encodes minus the centred momentum",
        involution=True,
        controlled=controlled.block("pointer_encoding_ctl", involution=True),
    )
