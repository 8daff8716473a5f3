"""Verifying a circuit against the user's input, and running the whole job down to an energy."""

from __future__ import annotations

import math
import mmap
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

from qee_compiler.api.circuit import Circuit
from qee_compiler.api.driver import compile_job
from qee_compiler.api.job import prepare_job
from qee_compiler.api.verdict import verdict_chart
from qee_compiler.display import html
from qee_compiler.display.figures import saved
from qee_compiler.errors import InputError
from qee_compiler.option_values import check_choice
from qee_compiler.options import LEVELS, Options, Reading
from qee_compiler.qasm.header import read_header
from qee_compiler.qasm.source import Emitted, flat_head, qasm_text
from qee_compiler.readers import read_hamiltonian
from qee_compiler.readers.oracles import BlockEncoding, Unitary
from qee_compiler.verification import Verification, verify_text
from qee_compiler.verification.result import Distribution
from qee_compiler.verification.text.marks import condense

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Level = Literal["auto", "simulation", "blocks"]
_COSTS = ("state", "ground overlap", "T gates", "qubits", "queries", "calls to U", "shots", "total T gates")
_TOO_LARGE = "the oracle is too large to write out as a matrix, so there is nothing to verify against"


def verify(
    circuit: Emitted,
    source: Any,
    *,
    level: Level = "auto",
    progress: Callable[[str, int, int], None] | None = None,
    **options: Unpack[Reading],
) -> Verification:
    """Check from its text that a circuit (or its file, or the text itself) keeps its promise for `source`."""
    check_choice("--level", level, LEVELS)
    text, file = _condensed(circuit) or qasm_text(circuit)
    if isinstance(source, BlockEncoding | Unitary):
        header = read_header(text, file)
        hamiltonian = source.hamiltonian(header.epsilon or header.step)
    else:
        hamiltonian = read_hamiltonian(source, **options)
    if hamiltonian is None:
        return Verification("not verified", "simulation" if level == "simulation" else "blocks", _TOO_LARGE)
    if isinstance(source, BlockEncoding | Unitary):
        hamiltonian = hamiltonian.changed(warnings=source.circuit.warnings)
    return verify_text(text, hamiltonian, level=level, file=file, progress=progress)


def _condensed(circuit: Emitted) -> tuple[str, str] | None:
    """A large flat file is mapped into memory, and only its distinct blocks are kept."""
    if (head := flat_head(circuit)) is None or "// begin " not in head:
        return None
    with Path(str(circuit)).open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        return condense(text), str(circuit)


@dataclass(frozen=True)
class Result:
    """`energy` is the likeliest readout of the verified circuit, or with `ground` the likeliest result of its shots.

    It is None where verification did not pass.
    """

    energy: float | None
    circuit: Circuit
    verification: Verification

    def to_json(self) -> dict[str, Any]:
        report, verification = self.circuit.report.to_json(), self.verification.to_json()
        return {"energy": self.energy, **report, **verification, "warnings": self.warnings}

    @property
    def warnings(self) -> list[str]:
        report, ground, header = self.circuit.report, self.verification.ground_energy, self.circuit.header
        # Where the verifier knows the overlap it says the same in its own words.
        own = [text for text in report.warnings if self.verification.ground_overlap is None or "overlap" not in text]
        warnings = list(dict.fromkeys([*own, *self.verification.warnings]))
        if self.energy is None or ground is None or report.epsilon is None or not header:
            return warnings
        if abs(self.energy - ground) > report.epsilon:
            remedy = "Give a true --overlap, or none." if header.ground else "Use --ground to ask for it."
            warnings.append(f"This energy is not the ground level, which is at {ground:.9g}. {remedy}")
        return warnings

    def summary(self) -> dict[str, str]:
        """The main figures as labelled text."""
        report = self.circuit.report
        accuracy = f" ± {report.epsilon:g}" if report.epsilon else ""
        energy = {} if self.energy is None else {"energy": f"{self.energy:.12g}{accuracy}"}
        ground = self.verification.ground_energy
        if energy and report.ground:
            energy = {"ground energy": energy["energy"]}
        elif self.energy is not None and ground is None:
            energy["level"] = "the likeliest from this state, which need not be the ground level: see --ground"
        elif (
            self.energy is not None and ground is not None and abs(self.energy - ground) > (report.epsilon or math.inf)
        ):
            energy["level"] = f"not the ground level, which is at {ground:.9g}: see --ground"
        costs = {label: text for label, text in report.summary().items() if label in _COSTS}
        return energy | dict(self.verification.verdict_rows()) | costs

    def _repr_html_(self) -> str:
        return html.table(self.summary().items()) + html.remarks(self.circuit.report.notes, self.warnings)

    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """The readout distribution against the exact levels, also written if a .png, .svg or .pdf path is given."""
        return saved(verdict_chart(self.verification, self.circuit.header), path)


class NoEnergy(InputError):
    """The `circuit` is verified, but no energy can be given for it."""

    circuit: Circuit


def _no_energy(circuit: Circuit, cause: str, remedy: str) -> NoEnergy:
    refusal = NoEnergy(cause, remedy)
    refusal.circuit = circuit
    return refusal


def run(
    source: Any, epsilon: float | None = None, delta: float = 0.05, *, level: Level = "auto", **options: Unpack[Options]
) -> Result:
    """Compile, verify the text, and read the energy from the outcome distribution that verification recovers."""
    check_choice("--level", level, LEVELS)
    job = prepare_job(source, epsilon, delta, options)
    if job.hamiltonian is None:
        raise InputError(_TOO_LARGE, "Use `qee compile`, and run the file elsewhere.")
    circuit = compile_job(job, options)
    verification = verify_text(circuit.qasm, job.hamiltonian, level=level, progress=options.get("progress"), quick=True)
    if not verification.passed:
        return Result(None, circuit, verification)
    if (outcomes := verification.distribution) is None:
        raise _no_energy(
            circuit,
            "the circuit is verified, but its outcome is out of a classical computer's reach",
            "Keep the file with -o, run it on a quantum computer, and give the counts to `qee decode`.",
        )
    if job.aim:
        return Result(outcomes.likeliest_by(job.aim.rule), circuit, verification)
    if not _is_explained(outcomes, verification, circuit.report.epsilon):
        raise _no_energy(
            circuit,
            "the state may lie outside --energy-range or the electron sector, and its likeliest readout is no energy",
            "Widen or drop --energy-range, use --no-symmetry-shift, or give another --state.",
        )
    return Result(outcomes.mode, circuit, verification)


def _is_explained(outcomes: Distribution, verification: Verification, epsilon: float | None) -> bool:
    """Whether the highest peak comes from true levels, and not from a part of the state that the promise leaves out."""
    uncovered, levels = verification.uncovered_weight, verification.levels
    if epsilon is None or (uncovered is not None and uncovered < 1e-6):
        return True
    if levels is None:
        return False
    peak = outcomes.probabilities[abs(outcomes.energies - outcomes.mode) <= epsilon].sum()
    return bool(levels.weights[abs(levels.energies - outcomes.mode) <= epsilon].sum() >= peak / 2)
