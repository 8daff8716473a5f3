"""A program as OpenQASM text. A block is one definition, so the size does not follow the gate count.

Where a tool needs a block written in place, comments mark it, for the verifier to fold it up again:
`// begin N name qubits` and `// end N` round its first copy, and `// again N` before each later one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from qee_compiler.ir import Block, Call, Erase, Gate, Operation, Program, Qubit
from qee_compiler.qasm.layout import Layout
from qee_compiler.qasm.rope import Text, joined, pieces
from qee_compiler.qasm.syntax import Syntax, require_lowered
from qee_compiler.qasm.toolchains import ANY_TOOL, Toolchain

PREFIX = "qee_"  # consumers give many plain names, such as mcx, a meaning of their own

Placed = tuple[Block, tuple[str, ...]]


@dataclass(frozen=True)
class _Scope:
    """Where statements are being written: in the definition of `owner`, or if that is None at the top level."""

    owner: Block | None
    spell: Callable[[Sequence[Qubit]], Sequence[str]]
    marks: dict[Placed, int] | None = field(default_factory=dict)  # None in a copy and in a one-qubit word
    loops: int = 0  # that are open

    def inside(self, block: Block, arguments: Sequence[str]) -> _Scope:
        name = dict(zip(block.wires, arguments)).__getitem__
        return replace(self, spell=lambda qubits: list(map(name, qubits)))


class _Emitter:
    def __init__(self, syntax: Syntax, layout: Layout) -> None:
        self.syntax, self.layout = syntax, layout
        self.definitions: list[str] = []
        self.names: dict[tuple[Block, int], str] = {}
        self.taken: set[str] = set()
        self.versions: Counter[str] = Counter()  # how many names of each stem have been tried
        self.copies: dict[tuple[Placed, int], Text] = {}
        self.marked = 0

    def defined(self, block: Block, times: int) -> str:
        """The name of a definition that runs the block so often, which is a power of two."""
        if (block, times) in self.names:
            return self.names[block, times]
        if times == 1:
            body, stem = (
                "".join(pieces(self.body(block, _Scope(block, tuple, {} if len(block.wires) > 1 else None)))),
                PREFIX + block.name,
            )
            if any(isinstance(operation, Erase) for operation in block.body):
                body = "bit m;\n" + body
        else:
            body, stem = self._invoke(block, times // 2, block.wires) * 2, f"{self.names[block, 1]}_x{times}"
        name = self.names[block, times] = self._free_name(stem)
        if block.measures:
            head = f"def {name}({', '.join('qubit ' + wire for wire in block.wires)})"
        else:
            head = f"gate {name} {','.join(block.wires)}"
        comment = f"\n// {block.about}\n" if block.about and times == 1 else ""
        within, end = (" ", " ") if len(block.wires) == 1 else ("\n ", "\n")
        lines = body[:-1].replace("\n", within)
        self.definitions.append(f"{comment}{head} {{{within}{lines}{end}}}\n")
        return name

    def _free_name(self, stem: str) -> str:
        name = stem
        while name in self.taken:
            self.versions[stem] += 1
            name = f"{stem}_v{self.versions[stem] + 1}"
        self.taken.add(name)
        return name

    def _invoke(self, block: Block, times: int, arguments: Sequence[str]) -> str:
        name, listed = self.defined(block, times), ",".join(arguments)
        return f"{name}({listed});\n" if block.measures else f"{name} {listed};\n"

    def body(self, block: Block, scope: _Scope) -> Text:
        return joined([self._operation(operation, scope) for operation in block.body])

    def _operation(self, operation: Operation, scope: _Scope) -> Text:
        if isinstance(operation, Gate):
            return self.syntax.gate(operation, scope.spell(operation.qubits))
        if isinstance(operation, Erase):
            repair = "".join(pieces(self._operation(operation.repair, replace(scope, marks=None))))
            return self.syntax.erasure(scope.spell([operation.qubit])[0], repair, self.layout.flat)
        if isinstance(operation, Call):
            return self._call(operation, scope)
        own = self.syntax.tool.gates.get
        return "".join([f"{own(name, name)} {','.join(scope.spell(qubits))};\n" for name, qubits in operation.gates()])

    def _call(self, call: Call, scope: _Scope) -> Text:
        block, modifier = call.target, f"ctrl({len(call.controls)}) @ " if call.controls else ""
        if not block.wires:  # a gate needs a qubit, so what is only a phase is written in place
            controls = f" {','.join(scope.spell(call.controls))}".rstrip()
            lines = "".join(pieces(self.body(block, scope))).splitlines()
            return "".join(f"{modifier}{line[:-1]}{controls};\n" for line in lines) * call.repeat
        if scope.owner is None and self.layout.loops(call):
            once = self._call(replace(call, repeat=1), replace(scope, loops=scope.loops + 1))
            return joined([f"for int {PREFIX}i{scope.loops} in [1:{call.repeat}] {{\n", once, "}\n"])
        arguments = tuple(scope.spell(call.qubits))
        if self.layout.in_place(call, scope.owner):
            first = self._in_place((block, arguments), scope)
            if call.repeat == 1:
                return first
            return joined([first, joined([self._in_place((block, arguments), scope)], call.repeat - 1)])
        return "".join(modifier + self._invoke(block, times, arguments) for times in self.layout.powers(call))

    def _in_place(self, placed: Placed, scope: _Scope) -> Text:
        block, arguments = placed
        if scope.marks is not None and placed not in scope.marks:
            number = scope.marks[placed] = self.marked = self.marked + 1
            inside = scope.inside(block, arguments)
            body = self.body(block, inside if len(block.wires) > 1 else replace(inside, marks=None))
            return joined(
                [f"// begin {number} {PREFIX}{block.name} {','.join(arguments)}\n", body, f"// end {number}\n"]
            )
        if (key := (placed, scope.loops)) not in self.copies:
            self.copies[key] = self.body(block, replace(scope.inside(block, arguments), marks=None))
        return (
            self.copies[key] if scope.marks is None else joined([f"// again {scope.marks[placed]}\n", self.copies[key]])
        )


def _parts(program: Program, comments: str, syntax: Syntax, layout: Layout) -> Iterator[Text]:
    """Blocks that measure become `def` subroutines, and all others `gate` definitions."""
    if syntax.qasm2 or layout.flat or not syntax.tool.library:
        require_lowered(program, "--dialect qasm2" if syntax.qasm2 else "--flatten" if layout.flat else "--toolchain")
    emitter = _Emitter(syntax, layout)
    yield syntax.opening(comments)
    for block in program.uses if layout == Layout() else ():  # one by one, so that a large file is never held whole
        if block.wires and block is not program.main:
            emitter.defined(block, 1)
            yield from emitter.definitions
            emitter.definitions.clear()
    main = emitter.body(program.main, _Scope(None, syntax.qubits))
    erases = program.main.measures if layout.flat else any(isinstance(op, Erase) for op in program.main.body)
    yield from emitter.definitions
    yield "\n" + syntax.declarations(program) + syntax.measured_bit(layout.flat) * erases
    yield main
    yield syntax.measurements(program)


def render(program: Program, comments: str, syntax: Syntax, layout: Layout) -> Text:
    """The text, whose size is known before it is expanded."""
    return joined(list(_parts(program, comments, syntax, layout)))


def emit(program: Program, comments: str = "", qasm2: bool = False, tool: Toolchain = ANY_TOOL) -> Iterator[str]:
    """The text in pieces, with every block a definition."""
    return (piece for part in _parts(program, comments, Syntax(qasm2, tool), Layout()) for piece in pieces(part))
