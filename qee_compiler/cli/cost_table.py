"""A report as a person reads it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qee_compiler.cli.terminal import print_lines, print_table

if TYPE_CHECKING:
    from qee_compiler.report import Report


def print_report(report: Report) -> None:
    print_lines([*report.notes, ""])
    print_table(report.summary().items())
    if report.t_count:
        print_lines([""])
        parts = report.t_count_by_component.items()
        rows = ((name, f"{count:,}", f"{count / report.t_count:.1%}") for name, count in parts)
        print_table(rows, ("component", "T gates", "share"), numbers_from=1)
    if report.passes:
        print_lines([""])
        stages = (
            (
                s.name,
                f"{s.seconds:.3f}",
                f"{s.qubits:,}",
                f"{s.blocks:,}",
                f"{sum(s.gates.values()):,}",
                f"{s.t_count:,}",
            )
            for s in report.passes
        )
        print_table(stages, ("after pass", "seconds", "qubits", "blocks", "gates", "T gates"), numbers_from=1)
