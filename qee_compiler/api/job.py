"""From what the user gave to what the planner takes: the input read, the state chosen and the problems posed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from qee_compiler.api.aim import Aim, check_ground_options, default_ground_state, take_aim
from qee_compiler.api.physical import Hardware
from qee_compiler.api.state_order import order_doubts
from qee_compiler.errors import InputError
from qee_compiler.ir import Program, register
from qee_compiler.ir.costs import tally
from qee_compiler.ir.matrix import apply
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.states import Amplitudes, CircuitState, ProductState, as_amplitudes, in_sector, reversed_state
from qee_compiler.option_values import check_choice
from qee_compiler.options import DIALECTS, ENCODINGS, TOOLS, Options, reading
from qee_compiler.planner.candidates import problems
from qee_compiler.planner.oracle_encodings import circuit_encoding, logarithm_encoding
from qee_compiler.planner.problem import Problem, Subject
from qee_compiler.planner.request import Request
from qee_compiler.planner.states.plan import expected_rotations
from qee_compiler.qasm.importer import ImportedCircuit, import_circuit
from qee_compiler.qasm.toolchains import ANY_TOOL, TOOLCHAINS
from qee_compiler.readers import read_hamiltonian
from qee_compiler.readers.oracles import BlockEncoding, Unitary
from qee_compiler.readers.states import has_order, resolve_state
from qee_compiler.reference import spectrum

Prepared = ProductState | Amplitudes | ImportedCircuit

_MOST_SIMULATED = 2**27  # gates times amplitudes, of a state that is given as a circuit
_NOISE = 1e-7  # of an amplitude from such a circuit, whose angles may be rounded


@dataclass(frozen=True)
class Job:
    """`hamiltonian` is as the user meant it, and None for an oracle that is too large to write out.

    `request` is for one shot, so with an `aim` its failure probability is not the user's `delta`.
    """

    request: Request
    delta: float
    dialect: str
    problems: tuple[Problem, ...]  # the ways to encode it; once the cheapest is chosen, only that one
    hamiltonian: Hamiltonian | None
    digest: str
    state: Prepared
    state_description: str
    overlap: float | None  # of the state with the ground level, where that is cheap
    aim: Aim | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def problem(self) -> Problem:
        return self.problems[0]

    @property
    def approximation(self) -> dict[str, Any] | None:
        h = self.hamiltonian
        return h.compression.approximation if isinstance(h, Molecule) and h.compression else None


def prepare_job(source: Any, epsilon: float | None, delta: float, options: Options, counting: bool = False) -> Job:
    dialect = _dialect(options)
    request = _request(epsilon, delta, dialect, options)
    if isinstance(source, BlockEncoding | Unitary):
        if stray := [name for name in ("electrons", "spin") if options.get(name) is not None]:
            raise InputError(f"--{stray[0]} needs a Hamiltonian, and this input is a circuit", "Drop it.")
        h, qubits = source.hamiltonian(request.resolution), source.qubits
        digest, notes = source.circuit.sha256, [*source.circuit.notes, *([] if h else [_unchecked(source)])]
        warnings = list(source.circuit.warnings)
    else:
        h = read_hamiltonian(source, **reading(options))
        qubits, digest, notes, warnings = h.qubits, h.digest(), list(h.notes), list(h.warnings)
    state, description = _state(qubits, h, request, options)
    amplitudes = _amplitudes(state)
    if isinstance(state, ImportedCircuit):
        notes += [note for note in state.notes if "phase" not in note]  # a state's does not matter
        warnings += [warning for warning in state.warnings if "phase" not in warning]
    if h and amplitudes and options.get("state_order") is None and has_order(options.get("state"), description):
        warnings += order_doubts(h, amplitudes, "most significant" in description)
    h, inside = _fitted_sector(h, state, amplitudes, options) if h else (None, False)
    aim = None
    if options.get("ground"):
        aim = take_aim(h, amplitudes, isinstance(state, ProductState), request, options)
        overlap, request = aim.computed, replace(request, delta=aim.rule.shot_failure, energy_range=None)
        warnings += aim.warnings
    else:
        overlap = spectrum.ground_overlap(h, amplitudes, request.epsilon) if h and amplitudes else None
    if isinstance(source, BlockEncoding | Unitary):
        found = [_oracle_problem(source)]
    else:
        assert h is not None
        below = (lambda: aim.bound[0]) if aim else None
        found = problems(Subject(h, request, inside, below, counting), options.get("encoding", "auto"))
    lowest = min(problem.offset + problem.bounds[0] if problem.floor is None else problem.floor for problem in found)
    if aim and aim.users_bound is not None and aim.users_bound < lowest - request.resolution:
        cause = f"the bound {aim.users_bound:.10g} is under every energy: they all lie above {lowest:.10g}"
        raise InputError(cause, "Give an upper bound on the ground energy, identity term included.")
    of_state = partial(replace, state_rotations=expected_rotations(state))
    posed = tuple(of_state(problem, state_allowance=aim.state_allowance if aim else np.inf) for problem in found)
    return Job(request, delta, dialect, posed, h, digest, state, description, overlap, aim, (*notes,), (*warnings,))


def _dialect(options: Options) -> str:
    if (name := options.get("toolchain")) is not None:
        check_choice("--toolchain", name, TOOLS)
    tool, dialect = TOOLCHAINS[name] if name else ANY_TOOL, options.get("dialect")
    if dialect is None:
        return tool.dialects[0]
    check_choice("--dialect", dialect, DIALECTS)
    if dialect not in tool.dialects:
        raise InputError(f"{tool.title} does not read the {dialect} dialect", "Drop --dialect, or --toolchain.")
    return dialect


def _request(epsilon: float | None, delta: float, dialect: str, options: Options) -> Request:
    if unknown := set(options) - set(Options.__annotations__):
        raise TypeError(f"unknown options: {', '.join(sorted(unknown))}")
    Hardware.of(options)
    check_choice("--encoding", options.get("encoding", "auto"), ENCODINGS)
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
    check_ground_options(options, request)
    return request


def _state(qubits: int, h: Hamiltonian | None, request: Request, options: Options) -> tuple[Prepared, str]:
    spec, found = options.get("state"), None
    if spec is None and h and options.get("ground"):
        found = default_ground_state(h, request, options.get("overlap"))
    chosen, description = found or resolve_state(spec, qubits, h)
    if (order := options.get("state_order")) is not None:
        check_choice("--state-order", order, ("first", "last"))
    if order == "last" and (
        isinstance(chosen, CircuitState) or hasattr(spec, "reverse_qargs") or not has_order(spec, description)
    ):
        raise InputError(
            "--state-order last is for bit strings and vectors: this state has an order of its own", "Drop it."
        )
    if order == "last" and not isinstance(chosen, CircuitState):
        return reversed_state(chosen), f"{description}, reversed by --state-order last"
    if not isinstance(chosen, CircuitState):
        return chosen, description
    state = import_circuit(chosen.path, "state")
    if state.qubits != qubits:
        cause = f"the state has {state.qubits} qubits and the system has {qubits}"
        raise InputError(cause, "Declare exactly the system's qubits.", state.file)
    return state, description


def _amplitudes(state: Prepared) -> Amplitudes | None:
    """None where there are too many."""
    if not isinstance(state, ImportedCircuit):
        return as_amplitudes(state)
    if (tally(Program(state.block)).total() + 50) << state.qubits > _MOST_SIMULATED:
        return None
    vector = apply(state.block, register("q", state.qubits), np.eye(2**state.qubits, 1)[:, 0])
    indices = np.flatnonzero(np.abs(vector) > _NOISE)
    return Amplitudes(state.qubits, tuple(indices.tolist()), vector[indices] / np.linalg.norm(vector[indices]))


def _fitted_sector(
    h: Hamiltonian, state: Prepared, amplitudes: Amplitudes | None, options: Options
) -> tuple[Hamiltonian, bool]:
    """H with the sector that the job is about, and whether only energies with its number of electrons matter."""
    sector, shift = h.sector, options.get("symmetry_shift")
    if sector is None:
        if shift:
            raise InputError("--symmetry-shift needs the number of electrons", "Give --electrons.")
        return h, False
    is_circuit, any_spin = isinstance(state, ImportedCircuit), replace(sector, spin=None)
    binding = sector.asked or options.get("ground") or (isinstance(h, Molecule) and h.compression is not None)
    if amplitudes is None and is_circuit:  # the user's word stands, and verification warns of that
        return h, bool(binding) if shift is None else shift
    if amplitudes and in_sector(amplitudes, sector):
        return h, (bool(binding) or not is_circuit) if shift is None else shift
    has_electrons = amplitudes is not None and in_sector(amplitudes, any_spin)
    if sector.asked or options.get("ground") or (binding and not has_electrons):
        raise InputError(
            f"the state is not in the sector of {sector}",
            "Give another --state, or name its sector with --electrons and --spin.",
        )
    if shift and not has_electrons and not is_circuit:
        raise InputError(
            "the state does not have the molecule's number of electrons, so the shift would change its energy",
            "Drop --symmetry-shift, or give another state.",
        )
    inside = (has_electrons and (bool(binding) or not is_circuit)) if shift is None else shift
    return h.changed(sector=any_spin) if has_electrons else h, inside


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
