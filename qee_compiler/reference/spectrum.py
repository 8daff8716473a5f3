"""Classical reference values for Hamiltonians that are small enough. Qubit 0 is the most significant bit.

What counts as cheap is decided from sizes, never from the clock, so every machine gives the same answer.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.sector import Sector
from qee_compiler.model.states import Amplitudes
from qee_compiler.reference.subspace import Basis, basis_of, flips_of, reached, restricted, sector_basis

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Floats = NDArray[np.float64]
Vector = NDArray[Any]

# Budgets, in (basis states × terms) and in basis states.
_CHEAP = (1.2e8, 2**17)
_AFFORDABLE = (6e8, 2**20)
_MOST_TERMS = 100_000  # of a molecule, by its own count: with more, they are not even made
_VECTOR_QUBITS = 24
_DENSE = 2048  # the largest block that is diagonalised in full
_DENSE_FOR_ONE_LEVEL = 256
_SPARSE_LEVELS = 64  # the most levels taken from a larger block
_LANCZOS_STEPS = 1000
_DEGENERATE = 1e-11  # levels closer than this times α are one level
_KEPT_DIGITS = 9
_NOISE = 1e-11  # an amplitude below this is rounding error


def matrix(h: Hamiltonian) -> csr_array:
    """The whole matrix, identity included."""
    from scipy.sparse import eye_array

    if not _within(h, None, _AFFORDABLE):
        raise InputError(f"the matrix of {len(h.coefficients):,} terms on {h.qubits} qubits is too large to build")
    traceless = restricted(flips_of(h), np.arange(2**h.qubits), h.qubits)
    return (traceless + h.identity * eye_array(2**h.qubits)).tocsr()


def eigenstate(h: Hamiltonian, k: int) -> tuple[float, Vector]:
    """The k-th lowest level, counted from 0 with multiplicity and within h.sector, and its state vector."""
    size = _dimension(h, h.sector)
    if h.qubits > _VECTOR_QUBITS or not _within(h, h.sector, _AFFORDABLE):
        raise InputError(
            f"this Hamiltonian on {h.qubits} qubits is too large to diagonalise",
            "Give --state as a bit string, a .npy vector or a .qasm circuit.",
        )
    if not 0 <= k < size:
        where = "" if h.sector is None else f" with {h.sector}"
        raise InputError(f"there is no eigenstate {k}", f"The states{where} are numbered 0 to {size - 1}.")
    basis, whole = _space(h)
    tolerance = _DEGENERATE * h.one_norm
    energies, members, _ = _levels(whole, k + 1, h.one_norm)

    # Ties go to the block that holds the highest basis state: of a spin multiplet, the member with most spin up.
    tied = np.flatnonzero(np.abs(energies - np.sort(energies)[k]) <= tolerance)
    tied = tied[np.argsort([-members(level)[-1] for level in tied], kind="stable")]
    place = k - int((energies < energies[tied].min()).sum())
    rows = members(tied[place])
    within_block = sum(members(level)[-1] == rows[-1] for level in tied[:place])

    values, vectors = _lowest_pairs(whole[rows][:, rows], k + 1, h.one_norm, whole_level=True)
    level = vectors[:, np.abs(values - energies[tied[place]]) <= 2 * tolerance]
    vector = np.zeros(2**h.qubits, whole.dtype)
    vector[basis[rows]] = _canonical(level, within_block)
    return float(energies[tied[place]] + h.identity), vector


def ground_energy(h: Hamiltonian) -> float | None:
    """The lowest energy, within h.sector; None where that would take more than a few seconds."""
    lowest = _ground(h)
    return None if lowest is None else lowest[0] + h.identity


def ground_state(h: Hamiltonian) -> Amplitudes | None:
    """A state of that level, with its largest amplitudes first; None where the energy is."""
    if (lowest := _ground(h)) is None:
        return None
    _, basis, vector = lowest
    # Rounding keeps the solver's noise from reaching the circuit's bytes.
    sizes = np.abs(vector).round(_KEPT_DIGITS)
    order = np.lexsort((-np.arange(len(vector)), -sizes))[: np.count_nonzero(sizes)]
    values = (vector[order] * np.conj(vector[order[0]]) / abs(vector[order[0]])).round(_KEPT_DIGITS).astype(complex)
    return Amplitudes(h.qubits, tuple(map(int, basis[order])), values / np.linalg.norm(values))


@lru_cache(maxsize=4)
def decompose(h: Hamiltonian, state: Amplitudes) -> tuple[Floats, Floats] | None:
    """The energies that measuring H on the state can give, ascending, and their probabilities.

    Exact where the state reaches at most 2,048 basis states. Beyond, it is a Lanczos quadrature in which every
    node heavier than 0.002 has converged to an eigenvalue; a Gauss quadrature's cumulative weight is off by no
    more than the weight of a neighbouring node. None where neither is within reach.
    """

    def converged(_: Floats, weights: Floats, residuals: Floats) -> bool:
        return bool(weights[residuals > 1e-6 * h.one_norm].max(initial=0) < 0.002)

    found = _measure(h, state, converged)
    if found is None:
        return None
    energies, weights = (values[found[1] > _NOISE**2] for values in found)
    level = np.cumsum(np.diff(energies, prepend=energies[0]) > _DEGENERATE * h.one_norm)
    merged = np.bincount(level, weights)
    return np.bincount(level, weights * energies) / merged + h.identity, merged / merged.sum()


@lru_cache(maxsize=8)
def ground_overlap(h: Hamiltonian, state: Amplitudes, epsilon: float | None = None) -> float | None:
    """The probability that the state is found in the lowest level (within h.sector); None where it is not cheap.

    Levels within a tenth of `epsilon` of it give the same answer, so they count too.
    """
    lowest = _ground(h)
    if lowest is None:
        return None
    share = 1.0
    if h.sector is not None:  # another sector may have a level at the same energy
        inside = np.array(h.sector.holds(state.indices))
        share = float(np.linalg.norm(state.values[inside]) ** 2)
        if share == 0:
            return 0.0
        indices = tuple(index for index, keep in zip(state.indices, inside) if keep)
        state = type(state)(state.qubits, indices, state.values[inside] / math.sqrt(share))

    def converged(_: Floats, weights: Floats, residuals: Floats) -> bool:
        return bool(residuals[np.argmax(weights > 1e-12)] <= 1e-10 * h.one_norm)

    found = _measure(h, state, converged, dense=_DENSE_FOR_ONE_LEVEL) or _measure(h, state, converged)
    if found is None:
        return None
    energies, weights = found
    width = max(100 * _DEGENERATE * h.one_norm, (epsilon or 0) / 10)
    return min(1.0, share * float(weights[energies <= lowest[0] + width].sum()))


def _dimension(h: Hamiltonian, sector: Sector | None) -> int:
    return 2**h.qubits if sector is None else math.prod(math.comb(len(group), ones) for group, ones in sector.groups)


def _most_states(h: Hamiltonian, budget: tuple[float, int]) -> int:
    slowdown = 1 if h.qubits <= 62 else 50  # wider states are Python integers
    # However few the states, each term costs about as much as 500 of them.
    return min(budget[1] // slowdown, int(budget[0] / slowdown / max(1, len(h.coefficients))) - 500 // slowdown)


def _within(h: Hamiltonian, sector: Sector | None, budget: tuple[float, int]) -> bool:
    if (size := _dimension(h, sector)) > budget[1] or (isinstance(h, Molecule) and h.most_terms > 10 * _MOST_TERMS):
        return False
    return size <= _most_states(h, budget)


@lru_cache(maxsize=1)
def _space(h: Hamiltonian) -> tuple[Basis, csr_array]:
    basis = sector_basis(h.qubits, h.sector)
    return basis, restricted(flips_of(h), basis, h.qubits)


@lru_cache(maxsize=4)
def _ground(h: Hamiltonian) -> tuple[float, Basis, Vector] | None:
    """The lowest energy less the identity term, which would cost digits, and a state that has it."""
    if not isinstance(h, Molecule) and not len(h.coefficients):
        return 0.0, basis_of([int(h.sector.hartree_fock, 2) if h.sector else 0], h.qubits), np.ones(1)
    if not _within(h, h.sector, _CHEAP):
        return None
    basis, whole = _space(h)
    try:
        energies, members, solved = _levels(whole, 1, h.one_norm)
        tied = np.flatnonzero(energies <= energies.min() + _DEGENERATE * h.one_norm)
        rows = max((members(level) for level in tied), key=lambda rows: rows[-1])
        values, vectors = solved.get(rows[0]) or _lowest_pairs(whole[rows][:, rows], 1, h.one_norm)
    except InputError:
        return None
    level = vectors[:, values <= values[0] + _DEGENERATE * h.one_norm]
    return float(energies.min()), basis[rows], _canonical(level, 0)


def _blocks(whole: csr_array) -> Iterator[NDArray[np.intp]]:
    """The rows of the matrix's diagonal blocks, as one (blocks, size) array for each size."""
    from scipy.sparse.csgraph import connected_components

    labels = connected_components(abs(whole), directed=False)[1]
    sizes = np.bincount(labels)[labels]
    order = np.lexsort((labels, sizes))
    for size in np.unique(sizes):
        yield order[sizes[order] == size].reshape(-1, size)


def _levels(
    whole: csr_array, count: int, norm: float
) -> tuple[Floats, Callable[[Any], NDArray[np.intp]], dict[int, tuple[Floats, Vector]]]:
    """The lowest `count` levels of every block, a map from a position in that list to its block's rows, and the
    eigenpairs of the large blocks by their first rows."""
    energies, owners, blocks, solved = [], [], list[NDArray[np.intp]](), dict[int, tuple[Floats, Vector]]()
    for stack in _blocks(whole):
        size = stack.shape[1]
        if size > _DENSE_FOR_ONE_LEVEL or len(stack) * size**3 > 2**29:
            solved |= {rows[0]: _lowest_pairs(whole[rows][:, rows], count, norm) for rows in stack}
            lowest = np.array([solved[rows[0]][0][:count] for rows in stack])
        else:
            lowest = np.linalg.eigvalsh(_dense_blocks(whole, stack))[:, :count]
        energies.append(lowest.ravel())
        owners.append(np.repeat(np.arange(len(stack)) + len(blocks), lowest.shape[1]))
        blocks.extend(stack)
    owner = np.concatenate(owners)
    return np.concatenate(energies), lambda level: blocks[owner[level]], solved


def _lowest_pairs(block: csr_array, count: int, norm: float, whole_level: bool = False) -> tuple[Floats, Vector]:
    """At least the `count` lowest eigenpairs of a block; with `whole_level`, the rest of the last one's level too."""
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

    size = block.shape[0]
    if size <= (_DENSE_FOR_ONE_LEVEL // 4 if count == 1 else _DENSE_FOR_ONE_LEVEL) or (size <= _DENSE and count > 8):
        return np.linalg.eigh(block.toarray())
    if count > _SPARSE_LEVELS:
        raise InputError(f"only the lowest {_SPARSE_LEVELS} eigenstates of a Hamiltonian this large can be computed")

    # Lanczos sees one state of each level, so take the states one at a time and lift each out of the way.
    # The spectrum is moved into [−3, −1], as ARPACK's tolerance is relative to the eigenvalue.
    scaled, found, values = block / norm, np.zeros((size, 0), block.dtype), list[float]()
    operator = LinearOperator(
        block.shape, lambda v: scaled @ v - 2 * v + 4 * (found @ (found.conj().T @ v)), dtype=block.dtype
    )
    random = np.random.default_rng(0)
    for _ in range(_SPARSE_LEVELS if whole_level else count):
        start = random.standard_normal(size).astype(block.dtype)
        try:
            vector = eigsh(operator, k=1, which="SA", v0=start, ncv=32, tol=1e-14, maxiter=150)[1]
        except ArpackError:
            if size <= _DENSE:
                return np.linalg.eigh(block.toarray())
            raise InputError("the eigenstate did not converge", "Give --state in another form.") from None
        found = np.hstack([found, vector])
        values.append(np.vdot(vector, block @ vector).real)
        if len(values) > count and values[-1] > values[count - 1] + 2 * _DEGENERATE * norm:
            break
    return np.array(values), found


def _canonical(level: Vector, which: int) -> Vector:
    """One state of an orthonormal basis of a level that depends on the level alone, not on the solver's basis."""
    for _ in range(which + 1):
        lengths = np.linalg.norm(level, axis=1)
        pivot = int(np.argmax(lengths > lengths.max() * (1 - 1e-6)))
        direction = level[pivot].conj() / lengths[pivot]
        vector = level @ direction
        level = level - np.outer(vector, direction.conj())
    vector[np.abs(vector) < _NOISE] = 0
    return vector / np.linalg.norm(vector)


def _measure(
    h: Hamiltonian, state: Amplitudes, converged: Callable[[Floats, Floats, Floats], bool], dense: int = _DENSE
) -> tuple[Floats, Floats] | None:
    """Ascending energies, less the identity term, and their weights in the state."""
    if state.qubits != h.qubits:
        raise InputError(f"the state has {state.qubits} qubits and the Hamiltonian has {h.qubits}")
    if isinstance(h, Molecule) and h.most_terms > _MOST_TERMS:
        return None
    most = _most_states(h, _CHEAP)
    if len(state.indices) > most:
        return None
    flips, support = flips_of(h), basis_of(state.indices, h.qubits)
    basis = reached(flips, support, most)
    if basis is None:
        return None
    whole = restricted(flips, basis, h.qubits)
    vector = np.zeros(len(basis), complex)
    vector[np.searchsorted(basis, support)] = state.values
    stacks = list(_blocks(whole))
    if sum(stack.size * stack.shape[1] ** 2 for stack in stacks) > 2 * dense**3 or stacks[-1].shape[1] > dense:
        return _lanczos(whole, vector if vector.imag.any() else vector.real, h.one_norm, converged)

    energies, weights = [], []
    for stack in stacks:
        values, vectors = np.linalg.eigh(_dense_blocks(whole, stack))
        energies.append(values.ravel())
        weights.append(np.abs(np.einsum("bij,bi->bj", vectors.conj(), vector[stack])).ravel() ** 2)
    order = np.argsort(np.concatenate(energies))
    return np.concatenate(energies)[order], np.concatenate(weights)[order]


def _dense_blocks(whole: csr_array, stack: NDArray[np.intp]) -> Vector:
    size = stack.shape[1]
    entries = whole[stack.ravel()][:, stack.ravel()].tocoo()
    dense = np.zeros((len(stack), size, size), whole.dtype)
    dense[entries.row // size, entries.row % size, entries.col % size] = entries.data
    return dense


def _lanczos(
    whole: csr_array, start: Vector, norm: float, converged: Callable[[Floats, Floats, Floats], bool]
) -> tuple[Floats, Floats] | None:
    """Gauss quadrature of the spectral measure, grown until `converged(nodes, weights, residuals)`."""
    from scipy.linalg import eigh_tridiagonal

    steps = min(_LANCZOS_STEPS, len(start), int(math.sqrt(4e9 / len(start))))
    krylov = np.zeros((steps + 1, len(start)), np.result_type(whole.dtype, start.dtype))
    krylov[0] = start
    diagonal, beside = np.zeros(steps), np.zeros(steps)
    for step in range(steps):
        known = krylov[: step + 1]
        image = whole @ krylov[step]
        diagonal[step] = np.vdot(krylov[step], image).real
        image -= diagonal[step] * krylov[step] + (beside[step - 1] * krylov[step - 1] if step else 0)
        image -= (known @ image.conj()).conj() @ known
        beside[step] = np.linalg.norm(image)
        closed = beside[step] <= 1e-12 * norm
        if closed or step % (20 if step < 100 else 100) == 19 or step == steps - 1:
            nodes, vectors = eigh_tridiagonal(diagonal[: step + 1], beside[:step])
            if closed or converged(nodes, vectors[0] ** 2, beside[step] * np.abs(vectors[-1])):
                return nodes, vectors[0] ** 2
        krylov[step + 1] = image / beside[step]
    return None
