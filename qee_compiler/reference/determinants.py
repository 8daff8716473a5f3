"""A sound determinant in a sector, for a Hamiltonian whose ground state is out of reach.

Each is scored by its own energy, lowered for every electron that can hop as if that hop were the only one. In a Mott
insulator that is the superexchange, which tells the Néel order from a ferromagnet whose overlap is zero.
"""

from __future__ import annotations

from dataclasses import dataclass

import networkx as nx
import numpy as np

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.integrals import Floats
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.sector import Sector, spin_orbital

_MOST_TRIALS = 4000


@dataclass(frozen=True, eq=False)
class _Model:
    """Occupations n have the energy single·n + ½ n·pair·n. An electron hops from p to q with amplitudes[k] at
    (p, q) = hops[k]."""

    single: Floats
    pair: Floats
    hops: tuple[np.ndarray, np.ndarray]
    amplitudes: Floats

    def score(self, filled: Floats) -> float:
        field, (p, q) = self.single + self.pair @ filled, self.hops
        half_gap = np.abs(field[q] - field[p] - self.pair[p, q]) / 2
        gains = (np.hypot(half_gap, self.amplitudes) - half_gap) * filled[p] * (1 - filled[q])
        return float((self.single + field) @ filled / 2 - gains.sum())


def _model(h: Hamiltonian) -> _Model:
    if isinstance(h, Molecule):
        single, pair = h.integrals.diagonal()
        hopping = np.kron(np.abs(h.integrals.one_body), np.eye(2))
        np.fill_diagonal(hopping, 0)
    else:
        flips, signs = h.codes & 1, (h.codes == 2).astype(np.float32)
        diagonal = ~flips.any(axis=1) & (signs.sum(axis=1) <= 2)
        weighted = signs[diagonal].T * h.coefficients[diagonal]
        single, pair = -2 * weighted.sum(axis=1), 4 * weighted @ signs[diagonal]  # Z = 1 − 2n
        np.fill_diagonal(pair, 0)
        hopping, moves = np.zeros_like(pair), flips.sum(axis=1) == 2
        p, q = np.nonzero(flips[moves])[1].reshape(-1, 2).T
        np.maximum.at(hopping, (p, q), 2 * np.abs(h.coefficients[moves]))
        hopping += hopping.T
    p, q = np.nonzero(hopping)
    return _Model(single, pair, (p, q), hopping[p, q].astype(float))


def _staggered(model: _Model, sector: Sector) -> Floats:
    """For each qubit, 0 where the Néel order along the strongest hops would fill it, and else 1."""
    qubits, graph = len(model.single), nx.Graph()
    sites, spins = np.arange(qubits), np.zeros(qubits, int)
    if sector.spin is not None:
        for spin in (0, 1):
            places = spin_orbital(np.arange(qubits // 2), spin, qubits // 2, sector.blocked)
            sites[places], spins[places] = np.arange(qubits // 2), spin
    graph.add_nodes_from(sites.tolist())
    graph.add_weighted_edges_from(zip(*(sites[ends].tolist() for ends in model.hops), model.amplitudes))
    colours = nx.bipartite.color(nx.maximum_spanning_tree(graph))
    return (np.array([colours[site] for site in sites.tolist()]) + spins) % 2.0


def sound_determinant(h: Hamiltonian, sector: Sector) -> str:
    """Its occupations, qubit 0 first."""
    model, starts = _model(h), []
    for preference in (np.zeros(h.qubits), model.single, _staggered(model, sector)):
        starts.append(filled := np.zeros(h.qubits))
        for group, count in sector.groups:
            filled[np.array(group)[np.argsort(preference[group], kind="stable")[:count]]] = 1
    best, tolerance = min(starts, key=model.score), 1e-9 * (np.abs(model.single).max() + np.abs(model.pair).max())
    lowest, random, groups = model.score(best), np.random.default_rng(0), sector.groups
    for _ in range(min(_MOST_TRIALS, 10 * h.qubits**2, int(2e8) // h.qubits**2)):
        # Two orbitals trade their electrons of one spin, or of both.
        trial, places = best.copy(), random.integers(len(groups[0][0]), size=2)
        for group, _ in groups if random.random() < 0.3 else [groups[random.integers(len(groups))]]:
            first, second = (group[place] for place in places)
            trial[[first, second]] = trial[[second, first]]
        if (trial != best).any() and (score := model.score(trial)) < lowest - tolerance:
            best, lowest = trial, score
    return "".join(str(int(occupation)) for occupation in best)
