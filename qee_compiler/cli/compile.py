"""qee compile"""

import sys
from typing import Any

import click

from qee_compiler.cli.arguments import check_output, job_options, json_option, synthesizer_option, take_source
from qee_compiler.cli.cost_table import print_report
from qee_compiler.cli.terminal import print_json, print_lines, progress_bars, warn


@click.command("compile", short_help="Write the circuit as an OpenQASM file.")
@job_options
@click.option("-o", "--output", required=True, metavar="OUT.qasm", help="The file to write; - for standard output.")
@synthesizer_option
@click.option("--stop-after", metavar="PASS", help="Write the circuit as this pass leaves it; see `qee passes`.")
@click.option("--trace", is_flag=True, help="Show each pass's time and gate counts.")
@json_option
def compile_command(output: str, as_json: bool, **arguments: Any) -> None:
    """Write the Clifford+T circuit that measures an energy of INPUT, a Hamiltonian file or - for standard input."""
    source = take_source(arguments)
    if output == "-" and as_json:
        raise click.UsageError("--json needs standard output for itself. Give -o a file.")
    if output != "-":
        check_output(output, source, arguments["state"])
    from qee_compiler.driver import compile

    with progress_bars() as progress:
        circuit = compile(source, progress=progress, **arguments)
    if output == "-":
        sys.stdout.write(circuit.qasm)
        print_lines([*circuit.report.notes, f"State: {circuit.report.state}"], err=True)
    else:
        circuit.write(output)
        if as_json:
            print_json(circuit.report.to_json())
        else:
            print_report(circuit.report)
            print_lines(["", f"Wrote {output}"])
    warn(circuit.report.warnings)
