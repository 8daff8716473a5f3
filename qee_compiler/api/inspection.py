"""A Hamiltonian as it was read."""

from typing import Any

from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.reference.spectrum import ground_energy


def describe(h: Hamiltonian) -> dict[str, Any]:
    """The object that `qee inspect --json` prints. `ground_energy` is there only where it is cheap."""
    ground = ground_energy(h)
    return {
        "qubits": h.qubits,
        "terms": len(h.coefficients),
        "one_norm": h.one_norm,
        "identity": h.identity,
        **({} if ground is None else {"ground_energy": ground}),
        **({} if h.sector is None else {"electrons": h.sector.electrons, "hartree_fock": h.sector.hartree_fock}),
        **({} if h.sector is None else {"spin": h.sector.spin}),
        "notes": list(h.notes),
        "warnings": list(h.warnings),
        "paulis": h.paulis or {"I" * h.qubits: 0.0},
    }
