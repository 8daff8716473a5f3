"""Giving a Hamiltonian the sector that --electrons and --spin name."""

from __future__ import annotations

from dataclasses import replace
from numbers import Integral

import numpy as np

from qee_compiler.errors import InputError
from qee_compiler.model.conservation import violation
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.hartree_fock import hartree_fock
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.sector import Sector
from qee_compiler.option_values import is_count
from qee_compiler.reference.determinants import sound_determinant


def with_sector(h: Hamiltonian, electrons: int | None, spin: int | None) -> Hamiltonian:
    """What is not given stays as the input has it, where it can."""
    if electrons is None and spin is None:
        return h
    own = h.sector
    if electrons is None:
        if own is None:
            raise InputError("--spin needs the number of electrons, which this input does not say", "Give --electrons.")
        electrons = own.electrons
    if not is_count(electrons) or electrons > h.qubits:
        raise InputError(f"--electrons is {electrons}", f"Give a whole number from 0 to {h.qubits}.")
    if spin is None and own and own.electrons == electrons:
        spin = own.spin
    most = min(electrons, h.qubits - electrons)
    if spin is not None and (not isinstance(spin, Integral) or spin not in range(-most, most + 1, 2)):
        raise InputError(
            f"--spin {spin} is impossible with {electrons} electrons in {h.qubits} spin orbitals",
            f"It is twice Sz: give an {'odd' if electrons % 2 else 'even'} number from {-most} to {most}.",
        )
    if isinstance(h, Molecule) and h.compression and own and own.electrons != electrons:
        raise InputError(
            f"the factors were fitted for {own.electrons} electrons, and hold for no other number",
            f"Run qee compress on the integrals with --electrons {electrons}.",
        )
    sector = sector_of(h, int(electrons), None if spin is None else int(spin))
    notes = [note for note in h.notes if not note.startswith("sector:")]
    order = f"; the qubits' spins {'are all up, then all down' if sector.blocked else 'alternate'}"
    said = f"sector: {sector}, as asked" + order * (spin is not None and not isinstance(h, Molecule))
    return h.changed(sector=replace(sector, asked=True), notes=(*notes, said))


def stated_sector(h: Hamiltonian, electrons: int | None, spin: int | None) -> Hamiltonian:
    """With the sector that its source states, if it states one."""
    if electrons is None:
        return h
    found = with_sector(h, electrons, spin)
    assert found.sector
    return found.changed(
        sector=replace(found.sector, asked=False), notes=(*found.notes[:-1], f"sector: {found.sector}")
    )


def sector_of(h: Hamiltonian, electrons: int, spin: int | None) -> Sector:
    """With its order of the spins and its reference determinant, once H is shown to conserve it."""
    if left := violation(h, range(h.qubits)):
        raise InputError(
            f"the Hamiltonian does not conserve the number of electrons: their commutator has a 1-norm of {left:.3g}",
            "A sector needs the Jordan-Wigner mapping, with coefficients printed in full. Otherwise drop --electrons.",
        )
    orders = spin_orders(h)
    if spin is not None and not orders:
        raise InputError(
            "the Hamiltonian does not conserve Sz, whether the qubits' spins alternate or are all up and then all down",
            "Drop --spin.",
        )
    lowest = electrons % 2 if spin is None and orders else spin
    sector = Sector(electrons, "0" * h.qubits, lowest, bool(orders and orders[0]))
    if isinstance(h, Molecule):
        occupations = hartree_fock(h.integrals, *(count for _, count in sector.groups))
    else:
        occupations = sound_determinant(h, sector)
    return replace(sector, hartree_fock=occupations, spin=spin)


def spin_orders(h: Hamiltonian) -> list[bool]:
    """For each order in which H conserves Sz, whether it is blocked. The likelier comes first."""
    if isinstance(h, Molecule) or h.qubits % 2:
        return [False] * isinstance(h, Molecule)
    half = h.qubits // 2
    orders = [blocked for blocked, up in enumerate((range(0, h.qubits, 2), range(half))) if not violation(h, up)]

    def asymmetry(blocked: int) -> float:  # between the energies of an orbital's two spins
        single = (h.codes == 2).sum(axis=1) == np.count_nonzero(h.codes, axis=1)
        fields = h.coefficients[single] @ (h.codes[single] == 2)
        up, down = fields.reshape(2, half) if blocked else fields.reshape(half, 2).T
        return float(np.abs(up - down).sum().round(9))

    return [bool(blocked) for blocked in sorted(orders, key=asymmetry)]
