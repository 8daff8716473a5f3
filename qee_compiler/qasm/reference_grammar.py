"""The reference parser of OpenQASM 3, kept from printing the errors that it also raises."""

from typing import Any

from antlr4 import BailErrorStrategy, CommonTokenStream, InputStream
from antlr4.error.ErrorListener import ErrorListener
from antlr4.error.Errors import ParseCancellationException, RecognitionException
from openqasm3 import ast, parser


class _Raising(ErrorListener):
    def syntaxError(self, recognizer: Any, symbol: Any, line: int, column: int, message: str, cause: Any) -> None:
        raise parser.QASM3ParsingError(f"L{line}:C{column}: {message}") from cause


def parse_program(text: str) -> ast.Program:
    """As `openqasm3.parse`, which writes to `sys.stderr`. Replacing that for a moment is not safe among threads."""
    lexer = parser.qasm3Lexer(InputStream(text))
    grammar = parser.qasm3Parser(CommonTokenStream(lexer))
    lexer.removeErrorListeners()
    grammar.removeErrorListeners()
    lexer.addErrorListener(_Raising())
    grammar._errHandler = BailErrorStrategy()
    try:
        tree = grammar.program()
    except (RecognitionException, ParseCancellationException) as error:
        raise parser.QASM3ParsingError from error
    return parser.QASMNodeVisitor().visitProgram(tree)
