"""A product of |0⟩, |1⟩, |+⟩ and |−⟩ with low mean energy, by local search."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qee_compiler.model.hamiltonian import Hamiltonian

_CHARACTERS = "01+-"
# ⟨P⟩ on one qubit: a row for each letter code (I, X, Z, Y) and a column for each character.
_MEAN = np.array([[1, 1, 1, 1], [0, 0, 1, -1], [1, -1, 0, 0], [0, 0, 0, 0]], dtype=np.int8)
_VISITS = 12_000  # of one qubit, over the whole search
_LETTER_VISITS = 30_000_000


class _Search:
    """A product state with each term's mean kept up to date, as a sign and a count of factors that vanish."""

    def __init__(self, h: Hamiltonian) -> None:
        live = ~(h.codes == 3).any(axis=1)  # ⟨Y⟩ is zero in all four states
        columns = np.ascontiguousarray(h.codes[live].T)
        self.terms = [np.flatnonzero(column) for column in columns]
        self.means = [_MEAN[column[terms]] for column, terms in zip(columns, self.terms)]
        self.choice = np.zeros(h.qubits, np.intp)
        self.signed = h.coefficients[live].copy()
        self.vanishing = (columns == 1).sum(axis=0)
        self.tolerance = 1e-12 * h.one_norm
        self.visits = 0

    def energy(self) -> float:
        return float(self.signed[self.vanishing == 0].sum())

    def assign(self, qubit: int, character: int) -> None:
        terms, old, new = self.terms[qubit], self.means[qubit][:, self.choice[qubit]], self.means[qubit][:, character]
        self.vanishing[terms] += (new == 0).astype(np.intp) - (old == 0)
        self.signed[terms] *= np.where((old < 0) != (new < 0), -1, 1)
        self.choice[qubit] = character

    def move_to(self, choice: NDArray[np.intp]) -> None:
        for qubit in np.flatnonzero(choice != self.choice):
            self.assign(int(qubit), choice[qubit])

    def sweep(self, order: NDArray[np.intp]) -> bool:
        """Give each qubit in turn its best state; whether any changed."""
        changed = False
        for qubit in order:
            terms, own = self.terms[qubit], self.means[qubit][:, self.choice[qubit]]
            others = self.signed[terms] * np.where(own < 0, -1, 1) * (self.vanishing[terms] == (own == 0))
            energies = others @ self.means[qubit]
            if energies.min() < energies[self.choice[qubit]] - self.tolerance:
                self.assign(qubit, int(np.argmax(energies <= energies.min() + self.tolerance)))
                changed = True
        self.visits += len(order)
        return changed


def low_energy_label(h: Hamiltonian) -> tuple[str, float]:
    """The best label found, qubit 0 first, and its mean energy. The search is seeded and its work is bounded."""
    search, random, qubits = _Search(h), np.random.default_rng(0), h.qubits
    letters = sum(map(len, search.terms))
    budget = min(_VISITS, 400 * qubits, _LETTER_VISITS * qubits // max(1, letters))
    starts = [np.resize(pattern, qubits) for pattern in ([0], [2], [1], [3], [0, 1], [2, 3])]
    best, lowest, tries = search.choice.copy(), np.inf, 0
    while tries < 2 or search.visits < budget:
        if tries < len(starts):
            start, order = starts[tries], np.arange(qubits)
        else:  # kick a few qubits of the best state, and let the others answer first
            order = random.permutation(qubits)
            start, kicked = best.copy(), order[-random.integers(2, 5) :]
            start[kicked] ^= random.choice([1, 1, 1, 2, 3])
        search.move_to(start)
        for _ in range(20):
            if not search.sweep(order):
                break
        if search.energy() < lowest - search.tolerance:
            best, lowest = search.choice.copy(), search.energy()
        tries += 1
    return "".join(_CHARACTERS[character] for character in best), lowest + h.identity
