"""The `qee` command. Each subcommand imports the compiler only when it runs."""

from __future__ import annotations

import json
import os
import signal
import sys
from typing import Any

import click

from qee_compiler.cli.compile import compile_command
from qee_compiler.cli.decode import decode_command
from qee_compiler.cli.estimate import estimate_command
from qee_compiler.cli.inspect import inspect_command
from qee_compiler.cli.passes import passes_command
from qee_compiler.cli.run import run_command
from qee_compiler.cli.sweep import sweep_command
from qee_compiler.cli.verify import verify_command
from qee_compiler.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130


class _Commands(click.Group):
    """Turns bad input into a message and exit status 2; with --json, standard output is then {"error": …}."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        as_json = "--json" in ctx.args
        try:
            return super().invoke(ctx)
        except (InputError, click.UsageError, MemoryError) as error:
            if isinstance(error, click.UsageError):
                message = error.format_message()
                error.show()
            else:
                message = str(error) if isinstance(error, InputError) else "this machine ran out of memory"
                click.echo(f"Error: {message}", err=True)
            if as_json:
                click.echo(json.dumps({"error": message}))
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="qee-compiler")
def qee() -> None:
    """Compile a Hamiltonian into a verified Clifford+T OpenQASM circuit that measures its energy.

    \b
    Exit status: 0 done, 1 verification failed, 2 bad input or usage.
    To try it: qee run example:h2.fcidump --epsilon 1.6e-3
    """


for _command in (
    compile_command,
    estimate_command,
    run_command,
    verify_command,
    decode_command,
    sweep_command,
    inspect_command,
    passes_command,
):
    qee.add_command(_command)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # on small matrices its threads only spin
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that `kill` cleans up as Ctrl-C does
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a legacy code page has no ε
    qee(prog_name="qee")
