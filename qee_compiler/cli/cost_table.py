"""A report as a person reads it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qee_compiler.cli.terminal import print_lines, print_table

if TYPE_CHECKING:
    from qee_compiler.api.report import Report


def print_report(report: Report) -> None:
    print_lines([*report.notes, ""])
    print_table(report.summary().items())
    if report.t_count:
        print_lines([""])
        print_table(*report._component_table(), numbers_from=1)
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
