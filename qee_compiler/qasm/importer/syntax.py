"""OpenQASM 2 or 3 text as openqasm3's syntax tree. Every rewriting of the text here keeps its line numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from openqasm3 import ast, parser

from qee_compiler.errors import InputError
from qee_compiler.limits import MAX_NESTING
from qee_compiler.qasm.importer.exporters import phase_doubts, restored
from qee_compiler.qasm.importer.limits import MAX_CHARACTERS, MAX_STATEMENTS
from qee_compiler.qasm.importer.plain_lines import take_plain_lines
from qee_compiler.qasm.reference_grammar import parse_program

RENAMED = "ǃ"  # a letter, appended to an OpenQASM 2 name that OpenQASM 3 reserves

_RESERVED = {
    *("angle", "array", "bit", "bool", "box", "break", "cal", "case", "complex", "const", "continue", "ctrl", "def"),
    *("default", "defcal", "delay", "duration", "durationof", "else", "end", "extern", "false", "float", "for"),
    *("gphase", "im", "in", "input", "int", "inv", "let", "mutable", "negctrl", "output", "pow", "pragma", "qubit"),
    *("readonly", "return", "stretch", "switch", "true", "uint", "void", "while"),
}
_KEYWORDS = _RESERVED | {"barrier", "creg", "defcalgrammar", "gate", "if", "include", "nop", "qreg", "OPENQASM"}
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–", "-") | dict.fromkeys("“”", '"') | dict.fromkeys("\u00a0\u2009\u202f\u200b\f\v", " ")
)
_COMMENT = re.compile(r'"[^"\n]*"|//[^\n]*|/\*.*?(?:\*/|\Z)|^[ \t]*#?pragma[ \t][^\n]*', re.S | re.M)


@dataclass(frozen=True)
class Source:
    version: int
    statements: list[Any]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def parse(text: str) -> Source:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the circuit is past the limit of {MAX_CHARACTERS // 2**20} MiB", "Define gates for repeats.")
    original, warnings = text.translate(_TYPOGRAPHY), list[str]()
    text = _COMMENT.sub(lambda comment: _without(comment, original, warnings), original)
    if not text.strip():
        raise InputError("the file holds no circuit", "Give an OpenQASM 2 or 3 file.")
    _check_size(text)
    version = _version(text)
    warnings += phase_doubts(original, text, version)
    text, notes = restored(text, version)
    if (unmeasured := _without_final_measurements(text)) != text:
        text, notes = unmeasured, [*notes, "The circuit's final measurements were dropped."]
    _refuse_non_unitary(text)
    # Qiskit passes a state's amplitudes, as Python prints them, to a gate that does not use them.
    text = re.sub(r"(?<![\w.])([0-9][0-9.]*(?:e[-+]?[0-9]+)?)j\b", r"\1im", text)
    plain, rest = take_plain_lines(_as_version_3(text) if version == 2 else text, _KEYWORDS)
    statements: list[Any] = plain + (_tree(rest) if rest.strip() else [])
    return Source(version, sorted(statements, key=lambda statement: statement.span.start_line), (*notes,), (*warnings,))


def walk(node: Any) -> Iterator[ast.QASMNode]:
    """Every node at or below a node or a list of nodes."""
    pending = [node]
    while pending:
        node = pending.pop()
        if isinstance(node, list | tuple):
            pending.extend(reversed(node))
        elif isinstance(node, ast.QASMNode):
            yield node
            pending.extend(vars(node).values())


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _without_final_measurements(text: str) -> str:
    statements = text.split(";")
    for place in reversed(range(len(statements) - 1)):
        if re.fullmatch(r"\s*(?:[\w\[\]:, ]+=\s*)?measure\b[^{}]*", statements[place]):
            statements[place] = "\n" * statements[place].count("\n") + "barrier"
        elif not re.fullmatch(r"\s*(?:barrier|creg|bit)\b[^{}]*", statements[place]):
            break
    return ";".join(statements)


def _without(comment: re.Match[str], text: str, warnings: list[str]) -> str:
    if pragma := re.match(r"\s*#?pragma\s+(.*)", comment[0]):
        if found := re.match(r"braket\s+(unitary|noise)", pragma[1]):
            raise InputError(
                f"Braket's {found[1]} pragma is an operation, which is not read",
                "Write it as gates." if found[1] == "unitary" else "Remove it.",
                line=_line(text, comment.end()),
            )
        if not re.match(r"braket\s+(result|verbatim)", pragma[1]):
            warnings.append(f"The pragma {pragma[1].strip()[:60]!r} was not used. Remove it if it changes no gate.")
    if comment[0].startswith('"'):
        return comment[0]
    if comment[0].startswith("/*") and not comment[0][2:].endswith("*/"):
        raise InputError("this comment is never closed", "End it with */.", line=_line(text, comment.start()))
    return " " + "\n" * comment[0].count("\n")


def _check_size(text: str) -> None:
    if text.count(";") > MAX_STATEMENTS:
        raise InputError(
            f"{text.count(';'):,} statements are past the limit of {MAX_STATEMENTS:,}", "Define gates for repeats."
        )
    depth = 0
    for bracket in re.finditer(r"[][(){}]", text):
        depth += 1 if bracket[0] in "([{" else -1
        if depth > MAX_NESTING:
            raise InputError(f"brackets nest past the limit of {MAX_NESTING}", line=_line(text, bracket.start()))


def _version(text: str) -> int:
    header = re.match(r"\s*OPENQASM\s+([0-9]{1,9})", text)
    if header is None:
        return 2 if "qelib1.inc" in text else 3
    if header[1] not in ("2", "3"):
        raise InputError(f"OpenQASM {header[1]} is not supported", "Use 2 or 3.", line=_line(text, header.end()))
    return int(header[1])


def _refuse_non_unitary(text: str) -> None:
    """Before the slow parse, since measurements usually come last."""
    if found := re.search(r"\b(measure|reset)\b", text):
        raise InputError(
            f"the circuit must be unitary, and this line has a {found[1]}",
            "Remove it. Only measurements that end the file are dropped.",
            line=_line(text, found.start()),
        )


def _as_version_3(text: str) -> str:
    declarations = re.findall(r"\b(?:qreg|creg|gate|opaque)\s([^;{\[]*)", text)
    clashes = {word for words in declarations for word in re.findall(r"\w+", words) if word in _RESERVED}
    if clashes:
        text = re.sub(rf"\b({'|'.join(clashes)})\b", rf"\1{RENAMED}", text)
    # An opaque gate has no body, so a use of one is refused like that of any unknown gate.
    text = re.sub(r"\bopaque\s[^;]*;?", lambda found: "\n" * found[0].count("\n"), text)
    return text.replace("^", "**")


def _tree(text: str) -> list[Any]:
    try:
        return parse_program(text).statements
    except parser.QASM3ParsingError as error:
        raise _syntax_error(error, text) from None
    except (ValueError, TypeError, AttributeError, KeyError, IndexError):
        # The parser's own faults on odd input, such as an integer of thousands of digits.
        raise InputError("this is not valid OpenQASM", "Give an OpenQASM 2 or 3 file.") from None


def _syntax_error(error: Exception, text: str) -> InputError:
    if located := re.match(r"L(\d+):C\d+: (.*)", str(error), re.S):
        return InputError(f"this is not valid OpenQASM: {ascii(located[2])[1:-1]:.120}", line=int(located[1]))
    reasons = getattr(error.__cause__, "args", ())
    token = getattr(reasons[0] if reasons else None, "offendingToken", None)
    if token is None or token.text == "<EOF>":
        return InputError(
            "the file ends in the middle of a statement",
            "Look for a missing ; or }.",
            line=_line(text.rstrip(), len(text)),
        )
    return InputError(
        f"this is not valid OpenQASM at {token.text[:40]!r}",
        "Look here, and for a missing ; just before.",
        line=token.line,
    )
