"""The ways to pose a Hamiltonian to the planner. A new kind of encoding adds its `Family` here."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from qee_compiler.errors import InputError
from qee_compiler.planner.hopping import hopping_forecast, hopping_problems
from qee_compiler.planner.pauli_encodings import pauli_forecast, pauli_problems
from qee_compiler.planner.problem import Problem, Subject, Unsuited
from qee_compiler.planner.squares.encodings import square_forecast, square_problems

_WORTH_PLANNING = 2.0  # times the least forecast


class Family(NamedTuple):
    """Both functions may raise `Unsuited`. The `forecast` is quick, and roughly the T gates at a bandwidth of 1."""

    option: str  # the value of --encoding that asks for it
    forecast: Callable[[Subject], float]
    problems: Callable[[Subject], list[Problem]]


FAMILIES = [
    Family("pauli", pauli_forecast, pauli_problems),
    Family("factorised", square_forecast, square_problems),
    Family("hopping", hopping_forecast, hopping_problems),
]


def problems(subject: Subject, encoding: str = "auto") -> list[Problem]:
    """Those that are worth planning, of the families that the option names. If none of them suits, of the others."""
    forecasts, reasons, found = [], {}, list[Problem]()
    for family in FAMILIES:
        try:
            if encoding in ("auto", family.option):
                forecasts.append((family.forecast(subject), family))
        except Unsuited as reason:
            reasons[family.option] = str(reason)
    least = None
    for forecast, family in sorted(forecasts, key=lambda pair: pair[0]):
        # Under a limit on the qubits the cheapest may not fit, so the others are kept as far as they are quick.
        if least is not None and forecast > _WORTH_PLANNING * least and not _may_be_narrower(subject, family):
            continue
        try:
            found += family.problems(subject)
            least = forecast if least is None else least
        except Unsuited as reason:
            reasons[family.option] = str(reason)
    if found:
        return found
    if encoding in ("auto", "pauli"):
        causes = "; ".join(reason for option, reason in reasons.items() if option != "hopping")
        remedy = (
            "Use --encoding factorised."
            if encoding == "pauli"
            else "Fit it with `qee compress`, or choose a smaller active space."
        )
        raise InputError(f"no encoding can take this input: {causes}", remedy)
    note = f"It is encoded as Pauli terms, since {reasons[encoding]}."
    return [replace(problem, notes=(note, *problem.notes)) for problem in problems(subject, "pauli")]


def _may_be_narrower(subject: Subject, family: Family) -> bool:
    return family.option == "pauli" and subject.request.max_qubits is not None and subject.terms < 200_000
