"""Words as blocks that share short syllables, since every statement costs the file's readers time.

The syllable w_011 is h t, h tdg, h tdg. Other w_ blocks are named after their gates. None calls another:
some readers copy a definition at every call.
"""

from __future__ import annotations

from collections.abc import Iterable

from qee_compiler.ir import Block, Call, Gate, Operation, Qubit
from qee_compiler.synthesis.words import GATE_NAMES, NormalForm

WIRE = "q0"

_DIGITS = str.maketrans("tT", "01")
_HEADING_COST = 2  # of a definition, in statements


def gates(word: str, qubit: Qubit = WIRE) -> tuple[Gate, ...]:
    return tuple(Gate(GATE_NAMES[letter], (qubit,)) for letter in word)


class Speller:
    """Spells the given words, with the length of syllable that takes the fewest statements for them."""

    def __init__(self, forms: Iterable[NormalForm]) -> None:
        runs = [form.turns[1:] for form in forms]
        self._length = min(range(1, 13), key=lambda length: _statements(runs, length))
        self._calls: dict[str, Call] = {}

    def body(self, form: NormalForm) -> tuple[Operation, ...]:
        syllables = map(self._syllable, _cut(form.turns[1:], self._length))
        return (*self._end(form.head + form.turns[:1]), *syllables, *self._end(form.tail))

    def _end(self, word: str) -> tuple[Operation, ...]:
        if len(word) < 2:
            return gates(word)
        name = "w_" + "_".join(GATE_NAMES[letter] for letter in word)
        if name not in self._calls:
            self._calls[name] = Call(Block(name, gates(word)))
        return (self._calls[name],)

    def _syllable(self, turns: str) -> Call:
        name = "w_" + turns.translate(_DIGITS)
        if name not in self._calls:
            self._calls[name] = Call(Block(name, gates("".join("h" + turn for turn in turns))))
        return self._calls[name]


def _cut(turns: str, length: int) -> list[str]:
    return [turns[start : start + length] for start in range(0, len(turns), length)]


def _statements(runs: list[str], length: int) -> int:
    calls = [syllable for run in runs for syllable in _cut(run, length)]
    return len(calls) + sum(_HEADING_COST + 2 * len(syllable) for syllable in set(calls))
