"""What a file promises of a Hamiltonian: which operator it should encode, and which eigenvalues are covered."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.symmetry_shift import Shift, apply_shift
from qee_compiler.qasm.header import Header
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.text.netlist import Netlist

HEADER = "header"
_CONSERVED = 1e-11  # of the 1-norm: more than rounding in a molecule's coefficients leaves


@dataclass(frozen=True)
class Promise:
    """`shifted` equals `hamiltonian` on states with `electrons` qubits set, or everywhere if that is None."""

    header: Header
    hamiltonian: Hamiltonian
    shifted: Hamiltonian
    electrons: int | None

    def covered(self, low: float, high: float) -> tuple[float, float]:
        """The part of an interval of energies that the header's range leaves."""
        if self.header.energy_range is not None:
            low, high = max(low, self.header.energy_range[0]), min(high, self.header.energy_range[1])
        if low > high:
            raise Broken("the header's energy_range holds no eigenvalue of this Hamiltonian", HEADER)
        return low, high

    def verdict(self, success: float) -> tuple[bool, str]:
        """Whether a lower bound on the chance of success keeps the promise, and a sentence that says so."""
        epsilon, delta = self.header.epsilon, self.header.delta
        kept = success >= 1 - delta
        limit = f"{'within' if kept else 'above'} δ = {delta:g}"
        if epsilon is None:
            return kept, f"the distance from the paper's P(x) is bounded by {1 - success:.4g}, {limit}"
        return kept, f"the chance of missing an eigenvalue by over {epsilon:g} is bounded by {1 - success:.4g}, {limit}"


def promise_of(header: Header, netlist: Netlist, h: Hamiltonian) -> Promise:
    if (header.readout_bits, header.check_bits) != (len(netlist.readout), len(netlist.checks)):
        raise Broken("the header's readout_bits or check_bits is not the size of that register", HEADER)
    if netlist.main and (system := len(netlist.wires("sys"))) != h.qubits:
        raise Broken(f"the file's system has {system} qubits and the Hamiltonian has {h.qubits}", "main")
    if header.symmetry_shift is None:
        return Promise(header, h, h, None)
    try:
        shift = Shift.from_json(header.symmetry_shift)
        shifted = apply_shift(h, shift)
    except InputError as error:
        raise Broken(error.cause, HEADER) from None
    if not _conserves_number(h):
        raise Broken("the file has a symmetry shift, but this Hamiltonian does not conserve electrons", HEADER)
    return Promise(header, h, shifted, shift.electrons)


def _conserves_number(h: Hamiltonian) -> bool:
    """Commuting with Z turns X into Y and Y into −X, up to a common factor. Over all qubits these must cancel."""
    terms, qubits = np.nonzero(h.codes & 1)
    if not len(terms):
        return True
    codes, rows = h.codes[terms], np.arange(len(terms))
    signs = np.where(codes[rows, qubits] == 1, 1, -1)
    codes[rows, qubits] ^= 2
    return Hamiltonian.from_terms(codes, signs * h.coefficients[terms]).one_norm <= _CONSERVED * h.one_norm
