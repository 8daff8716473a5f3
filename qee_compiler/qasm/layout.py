"""Which blocks of a program are definitions in its text, and which are written in place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from qee_compiler.ir import Block, Call, Program
from qee_compiler.ir.costs import own_gates

_FEW_USES = 32
_LEAST_CALLS = 16  # that spell a repeat of the walk, so that its longest definition is a small part of it


@dataclass(frozen=True)
class Layout:
    """By default every block is a definition, and with `flat` none is.

    `solid` blocks are defined by standard gates alone. `walks` are the blocks that reach one of those, and of them
    the `outer` ones are written at the top level.
    """

    flat: bool = False
    looping: bool = False
    solid: frozenset[Block] = frozenset()
    walks: frozenset[Block] = frozenset()
    outer: frozenset[Block] = frozenset()

    def loops(self, call: Call) -> bool:
        return self.looping and call.repeat > 1 and call.target in self.walks

    def in_place(self, call: Call, owner: Block | None) -> bool:
        if call.controls:
            return False
        return self.flat or owner in self.solid or (owner is None and call.repeat == 1 and call.target in self.outer)

    def powers(self, call: Call) -> Iterator[int]:
        """Powers of two that add up to the call's repeat."""
        most = max(1, call.repeat // _LEAST_CALLS) if call.target in self.walks else call.repeat
        highest = 1 << most.bit_length() - 1
        yield from [highest] * (call.repeat // highest)
        yield from (times for level in range(1, highest.bit_length()) if call.repeat & (times := highest >> level))


def shallow(program: Program, looping: bool) -> Layout:
    """For a tool that copies a definition at every call: it then holds each gate about once, or with loops less."""
    queries = {block for block in program.uses if block.name.startswith("query")}
    walks: set[Block] = set()
    outer: set[Block] = set()
    for block in program.uses:
        called = {call.target for call in block.calls()}
        if called & walks:
            outer.add(block)
        if called & (walks | queries):
            walks.add(block)
    solid = [block for block in queries if program.uses[block] > _FEW_USES]
    solid += [block for block in program.uses if block.name.startswith("w_")]  # the syllables of rotations
    return Layout(False, looping, frozenset(solid), frozenset(walks), frozenset(outer))


def held_gates(program: Program, layout: Layout | None = None) -> int:
    """The gates of the expanded program, with the body of each of the layout's loops counted once."""
    gates: dict[Block, int] = {}
    for block in program.uses:
        inner = (gates[call.target] * (1 if layout and layout.loops(call) else call.repeat) for call in block.calls())
        gates[block] = own_gates(block).total() + sum(inner)
    return gates[program.main]
