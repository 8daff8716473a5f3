"""A Hamiltonian as it was read."""

from typing import Any

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.molecule import Molecule
from qee_compiler.reference.spectrum import ground_energy

_MOST_TERMS_OF_A_FIT = 100_000


def describe(h: Hamiltonian, brief: bool = False) -> dict[str, Any]:
    """The object that `qee inspect --json` prints. `ground_energy` is there only where it is cheap.

    The keys of the Pauli terms are null for a molecule that has too many, and sooner for a fit or where it is `brief`.
    """
    ground, molecule, sector = ground_energy(h), h if isinstance(h, Molecule) else None, h.sector
    fit = molecule.compression.approximation if molecule and molecule.compression else None
    listed = (
        molecule is None
        or molecule.most_terms <= _MOST_TERMS_OF_A_FIT
        or (molecule.fits_as_paulis and not (brief or fit))
    )
    return {
        "qubits": h.qubits,
        "terms": len(h.coefficients) if listed else None,
        "one_norm": h.one_norm if listed else None,
        "identity": h.identity if listed else None,
        **({} if ground is None else {"ground_energy": ground}),
        **({"orbitals": molecule.integrals.orbitals} if molecule else {}),
        **({"electrons": sector.electrons, "spin": sector.spin, "hartree_fock": sector.hartree_fock} if sector else {}),
        **({"approximation": fit} if fit else {}),
        "notes": list(h.notes),
        "warnings": list(h.warnings),
        "paulis": (h.paulis or {"I" * h.qubits: 0.0}) if listed else None,
    }
