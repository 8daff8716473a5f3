"""qee estimate"""

from typing import Any

import click

from qee_compiler.cli.arguments import job_options, json_option, synthesizer_option, take_source
from qee_compiler.cli.cost_table import print_report
from qee_compiler.cli.terminal import print_json, progress_bars, warn


@click.command("estimate", short_help="Print the circuit's costs without writing it.")
@job_options
@synthesizer_option
@json_option
def estimate_command(as_json: bool, **arguments: Any) -> None:
    """Print what `qee compile` would cost. No rotation is synthesized and no file is written."""
    source = take_source(arguments)
    from qee_compiler.driver import estimate

    with progress_bars() as progress:
        report = estimate(source, progress=progress, **arguments)
    if as_json:
        print_json(report.to_json())
    else:
        print_report(report)
    warn(report.warnings)
