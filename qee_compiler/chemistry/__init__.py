"""Molecules: integrals, their qubit Hamiltonian and its symmetry shift."""
