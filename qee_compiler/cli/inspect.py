"""qee inspect"""

from typing import Any

import click

from qee_compiler.cli.arguments import json_option, reading_options
from qee_compiler.cli.terminal import print_json, print_lines, print_table, warn

_SHOWN_TERMS = 20


@click.command("inspect", short_help="Show a Hamiltonian as it was read.")
@click.argument("file")
@reading_options
@json_option
def inspect_command(file: str, as_json: bool, **arguments: Any) -> None:
    """Show the Hamiltonian in FILE as it was read, qubit 0 leftmost."""
    from qee_compiler.api.inspection import describe
    from qee_compiler.readers import read_hamiltonian

    found = describe(read_hamiltonian(file, **arguments))
    warn(found["warnings"])
    if as_json:
        print_json(found)
        return
    notes, paulis, _ = found.pop("notes"), found.pop("paulis"), found.pop("warnings")
    print_lines([*notes, ""])
    print_table((name.replace("_", " "), str(value)) for name, value in found.items())
    print_lines([""])
    largest = sorted(paulis.items(), key=lambda term: -abs(term[1]))[:_SHOWN_TERMS]
    print_table(((label, f"{value:+.10g}") for label, value in largest), ("term, qubit 0 first", "coefficient"))
    if len(paulis) > _SHOWN_TERMS:
        print_lines([f"... and {len(paulis) - _SHOWN_TERMS:,} smaller terms, which --json lists."])
