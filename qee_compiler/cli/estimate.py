"""qee estimate"""

from typing import Any

import click

from qee_compiler.cli.arguments import (
    check_outputs,
    job_options,
    json_option,
    physical_options,
    plot_option,
    synthesizer_option,
    take_source,
)
from qee_compiler.cli.cost_table import print_report
from qee_compiler.cli.terminal import print_json, progress_bars, warn


@click.command("estimate", short_help="Print the circuit's costs without writing it.")
@job_options
@physical_options
@synthesizer_option
@plot_option("the T gates by component")
@json_option
def estimate_command(plot: str | None, as_json: bool, **arguments: Any) -> None:
    """Print what `qee compile` would cost. No rotation is synthesized and no file is written."""
    source = take_source(arguments)
    check_outputs([], [plot], source, arguments["state"])
    from qee_compiler.api.driver import estimate

    with progress_bars() as progress:
        report = estimate(source, progress=progress, **arguments)
    if plot:
        report.plot(plot)
    if as_json:
        print_json(report.to_json())
    else:
        print_report(report)
    warn(report.warnings)
