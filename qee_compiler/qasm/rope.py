"""Text that may be far larger than memory, held as shared and repeated parts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

_PIECE = 2**20  # characters that are worth holding as one string


@dataclass(frozen=True)
class Rope:
    parts: Sequence[Text]
    times: int
    size: int


Text = str | Rope


def size(text: Text) -> int:
    return len(text) if isinstance(text, str) else text.size


def joined(parts: Sequence[Text], times: int = 1) -> Text:
    total = times * sum(map(size, parts))
    if total <= _PIECE:
        return "".join(piece for part in parts for piece in pieces(part)) * times
    return Rope(parts, times, total)


def pieces(text: Text) -> Iterator[str]:
    if isinstance(text, str):
        yield text
        return
    for _ in range(text.times):
        for part in text.parts:
            if isinstance(part, str):
                yield part
            else:
                yield from pieces(part)
