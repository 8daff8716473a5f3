"""Counting gates and bounding depth without expanding the hierarchy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from qee_compiler.ir.operations import Block, Call, Erase, Fan, Fold, Gate, Operation, Qubit
from qee_compiler.ir.program import Program

Spans = dict[Qubit, tuple[int, int]]  # for each wire, when a block first needs it and when it is done with it


def own_gates(block: Block) -> Counter[str]:
    """The gates in a block's body, calls left out. Those that follow a measurement count as if they always ran."""
    counts: Counter[str] = Counter()
    for operation in block.body:
        if isinstance(operation, Gate):
            counts[operation.name] += 1
        elif isinstance(operation, Fold):
            counts["cx"] += len(operation.qubits) - 1
        elif isinstance(operation, Fan):
            ys, zs = operation.letters.count("Y"), operation.letters.count("Z")
            counts.update(cx=len(operation.letters) - zs, cz=zs, s=ys, sdg=ys)
        elif isinstance(operation, Erase):
            counts.update(
                ["h", "measure", "x"] + ([operation.repair.name] if isinstance(operation.repair, Gate) else [])
            )
    return +counts


def tally(program: Program) -> Counter[str]:
    """How often each gate runs in one shot, the final measurements left out."""
    total: Counter[str] = Counter()
    for block, uses in program.uses.items():
        total.update({name: count * uses for name, count in own_gates(block).items()})
    return total


def t_gates(counts: Counter[str]) -> int:
    return counts["t"] + counts["tdg"]


def t_gates_by_component(program: Program, components: dict[str, str]) -> dict[str, int]:
    """The T gates of each component. A gate belongs to the innermost block whose name starts with one of the keys."""
    inside: dict[Block, Counter[str | None]] = {}
    for block in program.uses:
        counts: Counter[str | None] = Counter({None: t_gates(own_gates(block))})
        for call in block.calls():
            counts.update({name: count * call.repeat for name, count in inside[call.target].items()})
        if owner := next((name for prefix, name in components.items() if block.name.startswith(prefix)), None):
            counts[owner] += counts.pop(None)
        inside[block] = counts
    return {name or "other": count for name, count in inside[program.main].most_common() if count}


def depth(program: Program, t_only: bool = False) -> int:
    """An upper bound on the depth, or the T-depth.

    Each block is scheduled once, as soon as possible, and then keeps its shape wherever it is called.
    """
    shapes: dict[Block, Spans] = {}

    def pieces(operation: Operation) -> Iterator[Spans]:
        if isinstance(operation, Call):
            shape = shapes[operation.target]
            again = (operation.repeat - 1) * max((last - first for first, last in shape.values()), default=0)
            spans = (shape[wire] for wire in operation.target.wires)
            placed = {qubit: (first, last + again) for qubit, (first, last) in zip(operation.arguments, spans)}
            yield placed | dict.fromkeys(operation.controls, (0, max((last for _, last in placed.values()), default=0)))
        elif isinstance(operation, Gate):
            yield dict.fromkeys(operation.qubits, (0, int(not t_only or operation.name in ("t", "tdg"))))
        elif isinstance(operation, Erase):
            yield {operation.qubit: (0, 2 * (not t_only))}
            for repair in pieces(operation.repair):
                yield repair | {operation.qubit: (0, int(not t_only))}
        elif isinstance(operation, Fold) or t_only:
            yield dict.fromkeys(operation.qubits, (0, 0 if t_only else (len(operation.qubits) - 1).bit_length()))
        else:
            yield from (dict.fromkeys(qubits, (0, 1)) for _, qubits in operation.gates())

    for block in program.uses:
        needed: dict[Qubit, int] = {}
        done = dict.fromkeys(block.wires, 0)
        for operation in block.body:
            if isinstance(operation, Fan) and not t_only and "Y" not in operation.letters:  # most of a large table
                control, time = operation.qubits[0], done[operation.qubits[0]]
                needed.setdefault(control, max(time, done[operation.qubits[1]]))
                for target in operation.qubits[1:]:
                    time = max(time, done[target])
                    needed.setdefault(target, time)
                    done[target] = time = time + 1
                done[control] = time
                continue
            for spans in pieces(operation):
                start = max([0] + [done[qubit] - first for qubit, (first, _) in spans.items()])
                for qubit, (first, last) in spans.items():
                    needed.setdefault(qubit, start + first)
                    done[qubit] = start + last
        shapes[block] = {wire: (needed.get(wire, 0), done[wire]) for wire in block.wires}
    return max((last for _, last in shapes[program.main].values()), default=0)
