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
            add_parity(circuit, (bit, *products), new[-1], shallow=work is not None)
        for position, qubit in enumerate(new):
            circuit.gate("cx", qubit, one_hot[position])
    return circuit.block(name + "_ctl" * controlled, "binary to one-hot")


def add_parity(circuit: Builder, sources: Sequence[Qubit], target: Qubit, shallow: bool) -> None:
    with circuit.within(*([Fold(tuple(sources))] if shallow else [])):
        for source in sources[:1] if shallow else sources:
            circuit.gate("cx", source, target)


def compare(coin: Sequence[Qubit], threshold: Sequence[Qubit], carries: Sequence[Qubit]) -> Block:
    """Sets the last carry where coin + threshold overflows, which a uniform coin does `threshold` times in 2^bits.

    It leaves its inputs scrambled and the other carries set, until it is undone.
    """
    circuit = Builder()
    circuit.gate("and", coin[0], threshold[0], carries[0])
    for first, second, before, after in zip(coin[1:], threshold[1:], carries, carries[1:]):
        circuit.gate("cx", before, first)
        circuit.gate("cx", before, second)
        circuit.gate("and", first, second, after)
        circuit.gate("cx", before, after)
    return circuit.block("compare", "the last carry says: keep the bin's own term")


def choose(keep: Qubit, index: Sequence[Qubit], difference: Sequence[Qubit], chosen: Sequence[Qubit]) -> Block:
    """chosen = index where `keep` is set, and index XOR difference elsewhere."""
    circuit = Builder()
    for own, change, result in zip(index, difference, chosen):
        circuit.gate("and", keep, change, result)
        circuit.gate("cx", change, result)
        circuit.gate("cx", own, result)
    return circuit.block("choose", "the bin's own index or its alias")
