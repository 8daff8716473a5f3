"""Fitting a small sum of squares to a molecule. The result is a new Hamiltonian, whose error is estimated."""
