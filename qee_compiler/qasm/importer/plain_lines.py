"""A quick reading of the lines that make up most of an exported file, such as `rz(-3*pi/4) q[2];`.

The general parser is slow, and holds kilobytes for each statement. It reads everything that this does not.
"""

from __future__ import annotations

import re
from collections.abc import Container
from functools import lru_cache

from openqasm3 import ast

_ATOM = r"-?(?:pi|[0-9]{1,18}(?:\.[0-9]*)?(?:e[-+]?[0-9]+)?)"
_PRODUCT = rf" *{_ATOM}(?:[*/]{_ATOM}){{0,3}} *"
_QUBIT = r" *[A-Za-z_]\w*\[[0-9]{1,9}\] *"
_LINE = re.compile(rf"\s*([A-Za-z_]\w*)(?:\(({_PRODUCT}(?:,{_PRODUCT})*)\)| )({_QUBIT}(?:,{_QUBIT})*);\s*", re.ASCII)


def take_plain_lines(text: str, keywords: Container[str]) -> tuple[list[ast.QuantumGate], str]:
    """The top-level gates that have a plain line to themselves, and the text with those lines left empty."""
    if re.search(r"\belse\b", text):  # taking a line out could join an `else` to an `if`
        return [], text
    gates, lines = [], text.split("\n")
    depth, between_statements = 0, True
    for number, line in enumerate(lines, 1):
        found = _LINE.fullmatch(line) if between_statements and not depth else None
        if found and found[1] not in keywords:
            arguments = [_product(argument.strip()) for argument in found[2].split(",")] if found[2] else []
            gate = ast.QuantumGate([], ast.Identifier(found[1]), arguments, list(map(_qubit, found[3].split(","))))
            gate.span = ast.Span(number, 0, number, len(line))
            gates.append(gate)
            lines[number - 1] = ""
        elif line.strip():
            depth += line.count("{") - line.count("}")
            between_statements = line.rstrip().endswith(";")
    return gates, "\n".join(lines)


@lru_cache(maxsize=4096)
def _qubit(text: str) -> ast.IndexedIdentifier | ast.Identifier:
    name, index = text.strip(" ]").split("[")
    return ast.IndexedIdentifier(ast.Identifier(name), [[ast.IntegerLiteral(int(index))]])


def _product(text: str) -> ast.Expression:
    place = max(text.rfind("*"), text.rfind("/"))
    if place >= 0:
        return ast.BinaryExpression(
            ast.BinaryOperator[text[place]], _product(text[:place]), _product(text[place + 1 :])
        )
    if text.startswith("-"):
        return ast.UnaryExpression(ast.UnaryOperator["-"], _product(text[1:]))
    if text == "pi":
        return ast.Identifier(text)
    return ast.IntegerLiteral(int(text)) if text.isdigit() else ast.FloatLiteral(float(text))
