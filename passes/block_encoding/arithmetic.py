"""The reversible logic of the oracles. Registers are listed least significant first."""

from collections.abc import Sequence

from qee_compiler.ir import CONTROL, Block, Builder, Fold, Gate, Qubit, register


class Work:
    """Hands out clean work qubits, in order."""

    def __init__(self, used: int = 0) -> None:
        self.used = used

    def take(self, count: int) -> tuple[Qubit, ...]:
        self.used += count
        return register("wk", count, self.used - count)

    def branch(self) -> "Work":
        """For a part that leaves its qubits clean, so that later parts may take the same ones."""
        return Work(self.used)


def decode(
    name: str, bits: Sequence[Qubit], one_hot: Sequence[Qubit], work: Work | None, controlled: bool = False
) -> Block:
    """|a⟩|0…0⟩ → |a⟩|e_a⟩ for a < len(one_hot); where a control is 0, all of `one_hot` stays 0.

    With `work`, each bit is copied so that its ANDs run side by side.
    """
    circuit = Builder()
    circuit.gate(*(("cx", CONTROL) if controlled else ("x",)), one_hot[0])
    for level, bit in enumerate(bits):
        new = one_hot[2**level : 2 ** (level + 1)]
        # Without a control exactly one new qubit is set when the bit is, so the last follows from the others.
        products = new if controlled else new[:-1]
        copies = (bit, *(work.branch().take(max(0, len(new) - 2)) if work else ()))
        fan_out = [Gate("cx", (copies[i - (1 << i.bit_length() - 1)], copies[i])) for i in range(1, len(copies))]
        with circuit.within(*fan_out):
            for position, qubit in enumerate(products):
                circuit.gate("and", one_hot[position], copies[position % len(copies)], qubit)
        if new and not controlled:
            _add_parity(circuit, (bit, *products), new[-1], shallow=work is not None)
        for position, qubit in enumerate(new):
            circuit.gate("cx", qubit, one_hot[position])
    return circuit.block(name + "_ctl" * controlled, "binary to one-hot")


def _add_parity(circuit: Builder, sources: Sequence[Qubit], target: Qubit, shallow: bool) -> None:
    with circuit.within(*([Fold(tuple(sources))] if shallow else [])):
        for source in sources[:1] if shallow else sources:
            circuit.gate("cx", source, target)


def choose(
    keep: Qubit, index: Sequence[Sequence[Qubit]], difference: Sequence[Qubit], chosen: Sequence[Qubit]
) -> Block:
    """chosen = index where `keep` is set, and index XOR difference elsewhere. Each bit of the index is a parity."""
    circuit = Builder()
    for own, change, result in zip(index, difference, chosen):
        circuit.gate("and", keep, change, result)
        _add_parity(circuit, (change, *own), result, shallow=False)
    return circuit.block("choose", "the bin's own index or its alias")
