"""Compile a Hamiltonian into a verified Clifford+T circuit that measures its energy."""
