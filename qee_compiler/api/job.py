"""From what the user gave to what the planner takes: the input read, the state chosen and the symmetry shifted."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.states import Amplitudes, CircuitState, ProductState, in_sector
from qee_compiler.option_values import check_choice
from qee_compiler.options import DIALECTS, Options
from qee_compiler.planner.candidates import problems
from qee_compiler.planner.oracle_encodings import circuit_encoding, logarithm_encoding
from qee_compiler.planner.problem import Problem, Subject
from qee_compiler.planner.request import Request
from qee_compiler.planner.states.plan import expected_rotations
from qee_compiler.qasm.importer import ImportedCircuit, import_circuit
from qee_compiler.readers import read_hamiltonian
from qee_compiler.readers.oracles import BlockEncoding, Unitary
from qee_compiler.readers.states import resolve_state


@dataclass(frozen=True)
class Job:
    """`hamiltonian` is as the user meant it, and None for an oracle that is too large to write out."""

    request: Request
    dialect: str
    problems: tuple[Problem, ...]  # the ways to encode it; once the cheapest is chosen, only that one
    hamiltonian: Hamiltonian | None
    digest: str
    state: ProductState | Amplitudes | ImportedCircuit
    state_description: str
    notes: tuple[str, ...]

    @property
    def problem(self) -> Problem:
        return self.problems[0]


def prepare_job(source: Any, epsilon: float | None, delta: float, options: Options) -> Job:
    if unknown := set(options) - set(Options.__annotations__):
        raise TypeError(f"unknown options: {', '.join(sorted(unknown))}")
    dialect = options.get("dialect", "portable")
    check_choice("--dialect", dialect, DIALECTS)
    request = Request(
        epsilon,
        delta,
        options.get("method", "tuned"),
        dialect == "adaptive",
        options.get("optimize", "t-count"),
        options.get("max_qubits"),
        options.get("energy_range"),
        options.get("pointer_qubits"),
        options.get("time"),
    )
    if isinstance(source, BlockEncoding | Unitary):
        h, qubits = source.hamiltonian(request.resolution), source.qubits
        digest, notes = source.circuit.sha256, [*source.circuit.notes, *([] if h else [_unchecked(source)])]
    else:
        h = source = read_hamiltonian(source, qubit_order=options.get("qubit_order"), key=options.get("key"))
        qubits, digest, notes = h.qubits, h.digest(), list(h.notes)

    chosen, description = resolve_state(options.get("state"), qubits, h)
    sector = h.sector if h else None
    wanted = options.get("symmetry_shift")
    if wanted and sector is None:
        raise InputError("--symmetry-shift needs the number of electrons, which only an FCIDUMP file gives")
    if wanted and not isinstance(chosen, CircuitState) and not in_sector(chosen, sector):
        raise InputError(
            "the state does not have the molecule's number of electrons, so the shift would change its energy",
            "Drop --symmetry-shift, or give another state.",
        )
    state = import_circuit(chosen.path, "state") if isinstance(chosen, CircuitState) else chosen
    if isinstance(state, ImportedCircuit) and state.qubits != qubits:
        cause = f"the state has {state.qubits} qubits and the system has {qubits}"
        raise InputError(cause, "Declare exactly the system's qubits.", state.file)
    if isinstance(source, Hamiltonian):
        shifted = sector is not None and (in_sector(chosen, sector) if wanted is None else wanted)
        found = problems(Subject(source, request, shifted))
    else:
        found = [_oracle_problem(source)]
    posed = tuple(replace(problem, state_rotations=expected_rotations(state)) for problem in found)
    return Job(request, dialect, posed, h, digest, state, description, tuple(notes))


def _unchecked(oracle: BlockEncoding | Unitary) -> str:
    claim = "its eigenphases are within --norm" if isinstance(oracle, Unitary) else "its block is Hermitian"
    return f"The circuit is too large to check that {claim}. The promise rests on that."


def _oracle_problem(source: BlockEncoding | Unitary) -> Problem:
    block = source.circuit.block
    if isinstance(source, Unitary):
        norm, encodings = float(source.norm), partial(logarithm_encoding, block, float(source.norm))
    else:
        norm = float(source.subnormalization)
        encodings = partial(circuit_encoding, block, source.ancillas, norm)
    return Problem(source.qubits, norm, 0.0, (-norm, norm), lambda prices: [encodings(prices)])
