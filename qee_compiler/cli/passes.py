"""qee passes"""

import click

from qee_compiler.cli.arguments import json_option
from qee_compiler.cli.terminal import print_json, print_table


@click.command("passes", short_help="List the passes in their order.")
@json_option
def passes_command(as_json: bool) -> None:
    """List the passes in their order, with what each leaves. `qee compile --stop-after` takes these names."""
    from qee_compiler.api.pipeline import PASSES

    if as_json:
        print_json({"passes": [{"name": name, "description": text} for name, text in PASSES.items()], "warnings": []})
    else:
        print_table(PASSES.items())
