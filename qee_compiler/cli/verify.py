"""qee verify"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from qee_compiler.cli.arguments import json_option, level_option, oracle_options, reading_options, take_source
from qee_compiler.cli.terminal import print_json, print_table, progress_bars, warn

if TYPE_CHECKING:
    from qee_compiler.verification import Verification

NOT_PASSED = 1


def verdict_rows(result: Verification) -> list[tuple[str, str]]:
    rows = [("verification", f"{result.verdict} (level: {result.level})"), ("reason", result.reason)]
    if result.success_probability is not None:
        rows.append(("success probability", f"at least {result.success_probability:.9g}"))
    return [(label, text) for label, text in (*rows, ("block", result.block)) if text]


@click.command("verify", short_help="Check from its text that a file keeps its promise.")
@click.argument("qasm", metavar="OUT.qasm")
@click.option("--hamiltonian", "source", metavar="FILE", help="The Hamiltonian that the file should measure.")
@reading_options
@oracle_options
@level_option
@json_option
def verify_command(qasm: str, as_json: bool, **arguments: Any) -> None:
    """Check from its gates that a file keeps its promise for a Hamiltonian. Exits 1 unless it passes."""
    source = take_source(arguments, "--hamiltonian")
    from qee_compiler.checking import verify

    with progress_bars() as progress:
        result = verify(qasm, source, progress=progress, **arguments)
    if as_json:
        print_json(result.to_json())
    else:
        kinds = {"exact": result.exact, "bounded": result.bounded, "sampled": result.sampled}
        findings = [(kind * (not row), text) for kind, texts in kinds.items() for row, text in enumerate(texts)]
        print_table(verdict_rows(result) + findings)
    warn(result.warnings)
    if not result.passed:
        raise click.exceptions.Exit(NOT_PASSED)
