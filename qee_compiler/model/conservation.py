"""Whether a Hamiltonian conserves the number of electrons in a set of qubits."""

from collections.abc import Sequence

import numpy as np

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.molecule import Molecule

_CONSERVED = 1e-11  # of the 1-norm: more than rounding in a molecule's coefficients leaves


def violation(h: Hamiltonian, group: Sequence[int]) -> float:
    """The 1-norm of H's commutator with the number of the group's qubits that are set, or 0 if that is rounding error.

    Commuting with Z turns X into Y and Y into −X, up to a common factor. Over the group these must cancel.
    """
    if isinstance(h, Molecule) and list(group) in ([*range(h.qubits)], *([*range(s, h.qubits, 2)] for s in (0, 1))):
        return 0.0
    terms, places = np.nonzero(h.codes[:, group] & 1)
    if not len(terms):
        return 0.0
    codes, rows, qubits = h.codes[terms], np.arange(len(terms)), np.array(group)[places]
    signs = np.where(codes[rows, qubits] == 1, 1, -1)
    codes[rows, qubits] ^= 2
    left = Hamiltonian.from_terms(codes, signs * h.coefficients[terms]).one_norm
    return left if left > _CONSERVED * h.one_norm else 0.0
