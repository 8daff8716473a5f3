"""The top-level circuit, one wire a register, as text or as a figure.

Time runs left to right. A wire that is drawn across a box is not touched by it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

from qee_compiler.display import html
from qee_compiler.display.figures import BLUE, GREY, ORANGE, new_figure
from qee_compiler.ir import Block, Call, Gate, Operation, Program, split
from qee_compiler.ir.costs import own_gates, t_gates

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_OPENED_STEPS = 5  # the evolution is shown by its parts where they are this few
_MOST_STEPS = 16


@dataclass(frozen=True)
class _Box:
    label: str
    rows: frozenset[int]
    t_count: int

    @property
    def span(self) -> range:
        return range(min(self.rows), max(self.rows) + 1)


def _steps(body: Iterable[Operation]) -> Iterator[tuple[Operation, ...]]:
    """Each call alone, and each run of other operations together."""
    for is_call, run in groupby(body, lambda operation: isinstance(operation, Call)):
        operations = tuple(run)
        yield from zip(operations) if is_call else [operations]


def _top_level(main: Block) -> list[tuple[Operation, ...]]:
    steps: list[tuple[Operation, ...]] = []
    for step in _steps(main.body):
        call, parts = step[0], []
        if isinstance(call, Call) and call.target.name == "evolution" and call == Call(call.block):
            parts = list(_steps(call.target.body))
        steps += parts if 0 < len(parts) <= _MOST_OPENED_STEPS else [step]
    if len(steps) > _MOST_STEPS:
        steps[_MOST_STEPS - 1 :] = [tuple(operation for step in steps[_MOST_STEPS - 1 :] for operation in step)]
    return steps


def _label(step: tuple[Operation, ...]) -> str:
    first = step[0]
    if len(step) == 1 and isinstance(first, Gate) and len(first.qubits) == 1:
        return f"{first.name.upper()}[{split(first.qubits[0])[1]}]"
    if len(step) == 1 and isinstance(first, Call):
        name = first.target.name
        return (name[:-4] + "†" if name.endswith("_inv") else name) + f" ×{first.repeat:,}" * (first.repeat > 1)
    return "…"


def _columns(program: Program) -> list[list[_Box]]:
    """The boxes in order. Neighbours that do not overlap share a column."""
    row_of = {name: row for row, name in enumerate(program.registers)}
    inside: dict[Block, int] = {}

    def t_count(block: Block) -> int:
        return t_gates(own_gates(block)) + sum(call.repeat * inside[call.target] for call in block.calls())

    for block in program.uses:
        inside[block] = t_count(block)
    columns: list[list[_Box]] = []
    for step in _top_level(program.main):
        block = Block("step", step)
        if not block.wires:
            continue
        box = _Box(_label(step), frozenset(row_of[split(wire)[0]] for wire in block.wires), t_count(block))
        if columns and not any(set(box.span) & set(other.span) for other in columns[-1]):
            columns[-1].append(box)
        else:
            columns.append([box])
    return columns


def _ends(program: Program) -> list[tuple[str, str]]:
    """For each register, its name and size, and the bits that it is measured into."""
    into = {split(qubit)[0]: "checks" for qubit in program.checks}
    into |= {split(qubit)[0]: "readout" for qubit in program.readout}
    return [(f"{name}[{size}]", into.get(name, "")) for name, size in program.registers.items()]


def _brief(count: int) -> str:
    for unit, size in (("G", 1e9), ("M", 1e6), ("k", 1e3)):
        if count >= 10 * size:
            return f"{count / size:,.0f}{unit}"
        if count >= size:
            return f"{count / size:.1f}{unit}"
    return str(count) if count else ""


def _text_column(boxes: list[_Box], rows: int) -> list[str]:
    """Three lines for each register, with the wire in the middle, and a last line for the T count."""
    total = _brief(sum(box.t_count for box in boxes))
    width = max(len(total) - 2, *(len(box.label) for box in boxes))
    lines = [("─" if line % 3 == 1 else " ") * (width + 2) for line in range(3 * rows)]
    for box in boxes:
        top, bottom = 3 * box.span[0], 3 * box.span[-1] + 2
        lines[top:bottom] = [f"│{' ' * width}│"] * (bottom - top)
        lines[top], lines[bottom] = f"┌{'─' * width}┐", f"└{'─' * width}┘"
        for row in box.span:
            label = box.label if row == box.span[0] else ""
            lines[3 * row + 1] = f"┤{label:^{width}}├" if row in box.rows else f"┼{'─' * width}┼"
    return [*lines, f"{total:^{width + 2}}"]


class Drawing(str):
    """Text that a notebook or a prompt shows as it is, and not as a quoted string."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return html.preformatted(self)


def drawing_text(program: Program) -> str:
    ends = _ends(program)
    margin = max([len("T gates")] + [len(name) for name, _ in ends])
    columns = [_text_column(boxes, len(ends)) for boxes in _columns(program)]
    lines = []
    for line in range(3 * len(ends)):
        cells, (name, bits) = [column[line] for column in columns], ends[line // 3]
        if line % 3 == 1:
            lines.append(f"{name:>{margin}} ─{'─'.join(cells)}─" + (f"M═ {bits}" if bits else "──"))
        elif any(mark in cell for cell in cells for mark in "┌└"):
            lines.append(f"{'':{margin}}  {' '.join(cells)}")
    lines.append(f"{'T gates':>{margin}}  {' '.join(column[-1] for column in columns)}")
    return Drawing("\n".join(line.rstrip() for line in lines))


def drawing_figure(program: Program) -> Figure:
    from matplotlib.patches import Rectangle

    ends, columns = _ends(program), _columns(program)
    widths = [0.3 + 0.085 * max(len(box.label) for box in boxes) for boxes in columns]  # in inches
    gap = 0.18
    length = sum(widths) + gap * (len(columns) + 1)
    figure = new_figure(length + 2.2, 0.42 * len(ends) + 0.7)
    axes = figure.add_subplot(xlim=(-0.9, length + 1.1), ylim=(len(ends) + 0.3, -0.6))
    axes.set_axis_off()
    for row, (name, bits) in enumerate(ends):
        axes.hlines(row, 0, length + 0.15, GREY, linewidth=1, zorder=0)
        axes.text(-0.08, row, name, ha="right", va="center", family="monospace")
        if bits:
            frame = {"facecolor": "white", "edgecolor": ORANGE if bits == "readout" else GREY, "boxstyle": "round"}
            axes.text(length + 0.15, row, bits, va="center", bbox=frame)
    axes.text(-0.08, len(ends), "T gates", ha="right", va="center", color=GREY)
    left = gap
    for boxes, width in zip(columns, widths):
        for box in boxes:
            top, height = box.span[0] - 0.38, len(box.span) - 0.24
            axes.add_patch(Rectangle((left, top), width, height, facecolor="#e3eef7", edgecolor=BLUE))
            axes.hlines(sorted(set(box.span) - box.rows), left, left + width, GREY, linewidth=1)
            axes.text(left + width / 2, box.span[0], box.label, ha="center", va="center", parse_math=False)
        total = _brief(sum(box.t_count for box in boxes))
        axes.text(left + width / 2, len(ends), total, ha="center", va="center", color=GREY)
        left += width + gap
    return figure
