"""Molecules with random integrals, and their energies from OpenFermion's matrices."""

import numpy as np

import qee_compiler as qee


def random_molecule(orbitals, electrons, seed=0, rank=2):
    random = np.random.default_rng(seed)
    one, *factors = ((m + m.T) / 2 for m in 0.5 * random.normal(size=(1 + rank, orbitals, orbitals)))
    two = np.einsum("kpq,krs->pqrs", factors, factors)
    return qee.read_hamiltonian({"h1": one, "eri": two, "ecore": 0.3}, electrons=electrons)


def ground_energy(h):
    import openfermion as of

    one, two = of.chem.molecular_data.spinorb_from_spatial(
        h.integrals.one_body, h.integrals.tensor().transpose(0, 2, 3, 1)
    )
    matrix = of.get_sparse_operator(of.InteractionOperator(h.integrals.core, one, two / 2)).toarray()
    states = np.flatnonzero(np.bitwise_count(np.arange(len(matrix))) == h.sector.electrons)
    return np.linalg.eigvalsh(matrix[np.ix_(states, states)])[0]
