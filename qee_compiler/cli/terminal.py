"""Writing to the terminal: JSON, tables, warnings and progress bars."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

INTERRUPTED = 130  # the exit status


def print_json(value: dict[str, Any]) -> None:
    click.echo(json.dumps(value, indent=2, allow_nan=False))


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def print_lines(lines: Iterable[str], err: bool = False) -> None:
    for line in lines:
        click.echo(_printable(line), err=err)


def print_drawing(drawing: str, err: bool = False) -> None:
    """In ASCII where the stream has no box-drawing characters."""
    try:
        drawing.encode((sys.stderr if err else sys.stdout).encoding or "ascii")
    except UnicodeEncodeError:
        drawing = drawing.translate(str.maketrans("─│┌┐└┘┤├┼═†×…", "-|++++||+='x."))
    print_lines(["", *drawing.split("\n")], err)


def warn(warnings: Iterable[str]) -> None:
    print_lines((f"Warning: {warning}" for warning in warnings), err=True)


def print_table(
    rows: Iterable[Sequence[str]], header: Sequence[str] = (), numbers_from: int | None = None, err: bool = False
) -> None:
    """Columns from `numbers_from` on are set flush right."""
    from rich.console import Console
    from rich.table import Table

    table = Table(*header, box=None, show_header=bool(header), pad_edge=False)
    for row in rows:
        table.add_row(*map(_printable, row))
    for position, column in enumerate(table.columns):
        column.overflow = "fold"
        if numbers_from is not None and position >= numbers_from:
            column.justify = "right"
    console = Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 200)
    with console.capture() as captured:
        console.print(table)
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()), err=err)


@contextmanager
def progress_bars(at_first: str = "reading and planning") -> Iterator[Callable[[str, int, int], None] | None]:
    """A callback that shows one bar for each label, on standard error; None where that is not a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        tasks: dict[str, TaskID] = {}
        waiting = bars.add_task(at_first, total=None)

        def update(label: str, done: int, total: int) -> None:
            if label not in tasks:
                tasks[label] = bars.add_task(label)
            bars.update(waiting, visible=False)
            bars.update(tasks[label], completed=done, total=total, visible=done < total)

        yield update
