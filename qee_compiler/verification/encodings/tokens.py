"""The chances with which a one-hot token is spread."""

from collections.abc import Sequence

import numpy as np

from qee_compiler.verification.engines.gadgets import ZERO, Gadgets
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.text.netlist import Op, role


def token_chances(gadgets: Gadgets, spread: Sequence[Op], token: list[int], caller: str) -> np.ndarray:
    """Exactly, for each position. The gates must set the token and then only halve its chances between empty places."""
    if not token:
        return np.ones(1)
    netlist, places = gadgets.netlist, {wire: place for place, wire in enumerate(token)}
    block = netlist.blame(spread[0], caller) if spread else caller
    ops = netlist.expand(spread, lambda op: len(op.qubits) == 2 and not role(op.name).startswith("spread"))
    if ops[:1] != [Op("x", (token[0],))]:
        raise Broken("it does not start by setting the token", block)
    chances = np.eye(1, len(token))[0]
    kind = np.array([0, 1, 1, 2 if len(token) > 2 else 0])  # two positions are never both empty
    for op in ops[1:]:
        is_pair = len(op.qubits) == 2 and gadgets.is_small(op.name)
        if not is_pair or np.abs(gadgets.matrix(op.name)[kind[:, None] != kind]).max() > ZERO:
            raise Broken("it does not keep the token one-hot", netlist.blame(op, block))
        source, empty = (places[wire] for wire in op.qubits)
        if chances[empty] or abs(abs(gadgets.matrix(op.name)[1, 1]) ** 2 - 0.5) > ZERO:
            raise Broken(
                "it does not share the token evenly with an empty position", block if chances[empty] else op.name
            )
        chances[[source, empty]] = chances[source] / 2
    return chances
