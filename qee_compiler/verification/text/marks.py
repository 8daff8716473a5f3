"""Comments that mark blocks written in place, as statements for the scanner.

A mark only says where to cut. A copy is passed over only once its text is seen to equal that of the first.
"""

from __future__ import annotations

import mmap
import re
from dataclasses import dataclass, field

SIGN = "\x01"  # starts a mark's statement. It cannot come from the file.

_MARK = re.compile(rb"// (begin|end|again) (\d{1,9})( \w+ [\w\[\],]+)?\r?\n")
_MOST_JOINED = 2**22
_MOST_DEPTH = 120

Buffer = bytes | mmap.mmap


class Condensed(str):
    """A file's text without its copies, and with its marks as statements."""


@dataclass
class _Region:
    number: bytes
    parts: list[bytes | _Region] = field(default_factory=list)
    size: int = 0
    lines: int = 0

    def add(self, part: bytes | _Region) -> None:
        self.parts.append(part)
        self.size += len(part) if isinstance(part, bytes) else part.size
        self.lines += part.count(b"\n") if isinstance(part, bytes) else part.lines

    def close(self) -> None:
        if self.size <= _MOST_JOINED:
            self.parts = [bytes(self)]

    def __bytes__(self) -> bytes:
        return b"".join(map(bytes, self.parts))

    def stands_at(self, text: Buffer, position: int) -> bool:
        for part in self.parts:
            size = len(part) if isinstance(part, bytes) else part.size
            if not (
                text[position : position + size] == part if isinstance(part, bytes) else part.stands_at(text, position)
            ):
                return False
            position += size
        return True


def condense(text: Buffer) -> Condensed:
    """A comment that is no mark in its place stays a comment, and the gates after it are then read one by one."""
    kept: list[bytes] = []
    opened, closed = [_Region(b"")], dict[bytes, _Region]()
    done = position = 0
    while mark := _MARK.search(text, position):
        (kind, number, call), position = mark.groups(), mark.end()
        start = text.rfind(b"\n", 0, mark.start()) + 1
        if kind == b"begin":
            fits = bool(call) and number not in closed and len(opened) < _MOST_DEPTH
        else:
            fits = opened[-1].number == number if kind == b"end" else number in closed
        if (
            not fits
            or text[start : mark.start()].strip()
            or (kind == b"again" and not closed[number].stands_at(text, position))
        ):
            continue
        opened[-1].add(before := text[done:start])
        skipped = 0
        if kind == b"begin":
            opened.append(_Region(number))
        elif kind == b"end":
            region = closed[number] = opened.pop()
            region.close()
            opened[-1].add(region)
        else:
            opened[-1].add(closed[number])
            position, skipped = position + closed[number].size, closed[number].lines
        kept += [_unsigned(before), b"%b%b %b %d%b;\n" % (SIGN.encode(), kind, number, skipped, call or b"")]
        done = position
    return Condensed(b"".join([*kept, _unsigned(text[done:])]).decode(errors="replace"))


def _unsigned(text: bytes) -> bytes:
    return text.replace(SIGN.encode(), b"\0")
