"""The ways to pose a Hamiltonian to the planner. A new kind of encoding adds its function to `FAMILIES`."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from qee_compiler.planner.pauli_encodings import pauli_problems
from qee_compiler.planner.problem import Problem, Subject

# Each is given the problems of those before it, so that it can stop early where it cannot win.
Family = Callable[[Subject, Sequence[Problem]], list[Problem]]

FAMILIES: dict[str, Family] = {"pauli": pauli_problems}


def problems(subject: Subject, encoding: str = "auto") -> list[Problem]:
    """Those that are worth planning, of the named family or of all."""
    found: list[Problem] = []
    for name, family in FAMILIES.items():
        if encoding in ("auto", name):
            found += family(subject, found)
    return found
