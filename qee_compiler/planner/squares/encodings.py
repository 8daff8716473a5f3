"""A molecule as a problem for the planner: its sum of squares, read linearly or through its square root."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache, partial

from threadpoolctl import threadpool_limits

from qee_compiler.model.ground_rule import root_tolerance
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.quadratic import Quadratic
from qee_compiler.model.squares import Squares
from qee_compiler.planner.ground import bandwidth
from qee_compiler.planner.plan import Encoding
from qee_compiler.planner.prices import Prices
from qee_compiler.planner.problem import Problem, Subject, Unsuited
from qee_compiler.planner.squares.deflation import Deflation, Outline
from qee_compiler.planner.squares.layouts import layouts
from qee_compiler.reference.recognition import AGREEMENT, as_molecule

_ERROR_SHARE = 0.06  # of the root of a shot's failure probability
_LEAF_T_COUNT = 5
_LARGE_LATTICE = 32  # qubits, past which a lattice model's Pauli terms are far cheaper than dense squares
_STEP_T_COUNT = 150  # of the walk, apart from the Hamiltonian's block-encoding


def _molecule(subject: Subject) -> Molecule:
    if subject.request.method != "tuned":
        raise Unsuited("the paper's method multiplies out Pauli terms")
    if (molecule := as_molecule(subject.hamiltonian)) is None:
        raise Unsuited("the input is no molecule with real integrals that are the same for both spins")
    return molecule


@lru_cache(maxsize=1)
def _deflation(molecule: Molecule, in_sector: bool, epsilon: float, delta: float) -> Deflation:
    electrons = molecule.sector.electrons if in_sector and molecule.sector else None
    sensitivity = max(1.0, 0.72 * math.sqrt(bandwidth(0.8 * delta))) / epsilon  # of the window that will be found
    form = Quadratic.of(molecule.integrals).traceless(electrons)
    return Deflation(form, electrons, _ERROR_SHARE * math.sqrt(delta) / sensitivity)


def _task(subject: Subject) -> Deflation:
    task = _deflation(_molecule(subject), subject.in_sector, subject.request.resolution, subject.request.delta)
    if not task.is_positive:
        raise Unsuited("the two-electron integrals are no sum of squares, as those of a repulsion are")
    if task.outline is None:
        raise Unsuited("at this accuracy the orbital rotations cannot be found")
    if not (task.outline.is_writable or subject.counting):
        raise Unsuited(f"as certified factors it {_too_large(task.outline)}")
    return task


def _too_large(outline: Outline) -> str:
    return f"would take a file of about {outline.file_bytes / 1e9:.2g} GB, and hours or more to compile"


def _below(subject: Subject) -> float | None:
    return subject.energy_below() if subject.energy_below and subject.hamiltonian.sector else None


def _amplifies(norm: float, floor: float, below: float | None, epsilon: float) -> bool:
    """Whether the square root takes fewer uses of the squares. Its step has more besides."""
    return below is not None and floor <= below and 1.1 * math.sqrt(norm * (below - floor + epsilon)) < norm / 2


def square_forecast(subject: Subject) -> float:
    """The T gates of a shot at a bandwidth of 1, to within a factor of two."""
    if _molecule(subject).compression:
        return 0.0
    if subject.is_sparse and subject.hamiltonian.qubits > _LARGE_LATTICE:
        return math.inf
    with threadpool_limits(1):
        task = _task(subject)
        norm = 0.8 * task.completed(None, optimise=False).norm
    assert task.outline
    gain = 0.55 if subject.energy_below and subject.hamiltonian.sector else 1
    return gain * norm / subject.request.resolution * task.outline.t_count * (1 if subject.request.measured else 1.3)


def square_problems(subject: Subject) -> list[Problem]:
    molecule, epsilon = _molecule(subject), subject.request.resolution
    forecast = list[str]()
    with threadpool_limits(1):  # the same bytes on any number of cores
        below = _below(subject)
        if molecule.compression:
            squares, error = molecule.compression.squares, 1e-13 * molecule.compression.squares.norm
            amplified = _amplifies(squares.norm, squares.floor, below, epsilon)
        else:
            task = _task(subject)
            assert task.outline
            if standing_in := subject.counting and not task.outline.is_quick:
                forecast.append("The factors are forecast and not rounded, so the counts are rougher than usual.")
            if not task.outline.is_writable:
                forecast.append(f"The circuit {_too_large(task.outline)}. `qee compress` fits far smaller factors.")
            squares, error, amplified = _certified(task, below, epsilon, standing_in)
    if molecule is not subject.hamiltonian:
        error += AGREEMENT * subject.hamiltonian.one_norm
    only = subject.in_sector or molecule.compression is not None
    notes = [f"The integrals are factorised into {len(squares.counts):,} squares, to within {error:.2g}."]
    if only and molecule.sector:
        notes[0] += f" Only energies with {molecule.sector.electrons} electrons are unchanged."
    narrow, half = subject.request.max_qubits is not None, squares.norm / 2
    if amplified and below is not None and below >= squares.floor:
        tolerance, root = root_tolerance(epsilon, below - squares.floor), math.sqrt(squares.norm)
        notes.append(
            f"The pointer measures the root of the energy above a floor, which suits energies up to {below:.9g}."
        )
        reach = math.sqrt(squares.top) * (1 + 1e-9)
        encodings = partial(_encodings, squares, True, narrow, root, 0.0, reach, error * tolerance / epsilon)
        problem = Problem(
            molecule.qubits, root, 0.0, (-reach, reach), encodings, floor=squares.floor, tolerance=tolerance
        )
    else:
        encodings = partial(_encodings, squares, False, narrow, half, squares.floor + half, half, error)
        bounds = -half - 2 * error, squares.top - half + 2 * error
        problem = Problem(molecule.qubits, half, squares.floor + half, bounds, encodings)
    return [replace(problem, notes=(*notes, *forecast), electrons_only=only)]


@lru_cache(maxsize=1)
def _certified(task: Deflation, below: float | None, epsilon: float, standing_in: bool) -> tuple[Squares, float, bool]:
    assert task.outline
    first = task.completed(below)
    amplified = _amplifies(first.norm, first.floor, below, epsilon)
    if below is not None and not amplified:
        first = task.completed(None)
    # A position of the outer token costs a share of a step, and pays where it takes as much off the number of steps.
    price = _LEAF_T_COUNT / (task.outline.t_count + _STEP_T_COUNT) * (2 if amplified else 0.5)
    if standing_in and (squares := task.stand_in(first, price)):
        return squares, task.allowance, amplified
    if standing_in or (found := task.rounded(first, price)) is None:
        raise Unsuited("the rounded squares do not come near enough to the integrals")
    return *found, amplified


def _encodings(
    squares: Squares,
    amplified: bool,
    narrow: bool,
    subnormalization: float,
    offset: float,
    norm: float,
    error: float,
    prices: Prices,
) -> list[Encoding]:
    checks = 3 + max(0, 3 - squares.orbitals)
    return [
        Encoding(oracle, subnormalization, offset, norm, error, cost.t_count, cost.depth, ancillas, checks, cost.held)
        for oracle, cost, ancillas in layouts(squares, amplified, narrow, prices)
    ]
