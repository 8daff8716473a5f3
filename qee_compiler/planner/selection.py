"""Choosing among designs by their cost and their qubits."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, TypeVar

from qee_compiler.planner.plan import Encoding
from qee_compiler.planner.prices import Prices

DEFAULT_WIDTH = 4  # without --max-qubits, the limit is this many times the narrowest design's qubits
_QUBIT_PRICE = 2e-4  # and each qubit must save this share of the cost


class Priced(Protocol):
    @property
    def cost(self) -> float: ...

    @property
    def qubits(self) -> int: ...


Design = TypeVar("Design", bound=Priced)


def cheapest(designs: Sequence[Design], limit: int | None) -> Design:
    """The cheapest within the limit, or if none fits, the cheapest of the narrowest."""
    narrowest = min(design.qubits for design in designs)
    most, price = (DEFAULT_WIDTH * narrowest, _QUBIT_PRICE) if limit is None else (max(limit, narrowest), 0)
    return min((design for design in designs if design.qubits <= most), key=lambda d: d.cost * (1 + price * d.qubits))


def relative_cost(encoding: Encoding, prices: Prices) -> float:
    """A step's cost times the number of steps, up to a factor that all encodings share."""
    step = prices.rest + prices.pick(encoding.t_count, encoding.depth) + prices.reflection(encoding.checks + 1)
    return step * encoding.subnormalization * (1 + prices.error * encoding.error)


def width(encoding: Encoding) -> int:
    return encoding.ancillas + max(encoding.work, encoding.checks, 1)


def undominated(encodings: Sequence[Encoding], prices: Prices) -> list[Encoding]:
    """Those that are cheaper than every narrower one."""
    kept: list[Encoding] = []
    for encoding in sorted(encodings, key=lambda encoding: (width(encoding), relative_cost(encoding, prices))):
        if not kept or relative_cost(encoding, prices) < 0.995 * relative_cost(kept[-1], prices):
            kept.append(encoding)
    return kept
