"""qee run"""

from typing import Any

import click

from qee_compiler.cli.arguments import (
    check_output,
    job_options,
    json_option,
    level_option,
    synthesizer_option,
    take_source,
)
from qee_compiler.cli.terminal import print_json, print_lines, print_table, progress_bars, warn
from qee_compiler.cli.verify import NOT_PASSED, verdict_rows

_COSTS = ("state", "ground overlap", "T gates", "qubits", "queries", "calls to U")


@click.command("run", short_help="Compile, verify and print the energy.")
@job_options
@click.option("-o", "--output", metavar="OUT.qasm", help="Also write the circuit, if it passes.")
@synthesizer_option
@level_option
@json_option
def run_command(output: str | None, as_json: bool, **arguments: Any) -> None:
    """Compile INPUT, verify the emitted text, and print the energy that a shot is likeliest to give."""
    source = take_source(arguments)
    if output:
        check_output(output, source, arguments["state"])
    from qee_compiler.checking import run

    with progress_bars() as progress:
        result = run(source, progress=progress, **arguments)
    report = result.circuit.report
    if output and result.verification.passed:
        result.circuit.write(output)
    if as_json:
        print_json(result.to_json())
    else:
        accuracy = f" ± {report.epsilon:g}" if report.epsilon else ""
        energy = [] if result.energy is None else [("energy", f"{result.energy:.12g}{accuracy}")]
        costs = [(label, text) for label, text in report.summary().items() if label in _COSTS]
        print_lines([*report.notes, ""])
        print_table(energy + verdict_rows(result.verification) + costs)
    warn(result.warnings)
    if not result.verification.passed:
        raise click.exceptions.Exit(NOT_PASSED)
