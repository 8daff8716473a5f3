"""The part of a Hamiltonian's spectrum that is asked about."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


def spin_orbital(orbital: Any, spin: int, orbitals: int, blocked: bool) -> Any:
    """The qubit of an orbital (or of an array of them) with spin up (0) or down (1)."""
    return orbital + spin * orbitals if blocked else 2 * orbital + spin


@dataclass(frozen=True)
class Sector:
    """The states with `electrons` qubits set, and with `spin` more of them up than down unless that is None.

    Qubit 2p is orbital p with spin up, and 2p + 1 with spin down. If `blocked`, all those with spin up come first.
    """

    electrons: int
    hartree_fock: str  # the occupation of each qubit, qubit 0 first
    spin: int | None = None
    blocked: bool = False
    asked: bool = field(default=False, compare=False)  # by an option, and not just stated in the input

    def __str__(self) -> str:
        spin = "" if self.spin is None else f" and 2·Sz = {self.spin}"
        return f"{self.electrons} electron{'s' * (self.electrons != 1)}{spin}"

    @property
    def groups(self) -> list[tuple[list[int], int]]:
        """Sets of qubits, each with the number of them that are set."""
        qubits = len(self.hartree_fock)
        if self.spin is None:
            return [(list(range(qubits)), self.electrons)]
        counts = (self.electrons + self.spin) // 2, (self.electrons - self.spin) // 2
        orbitals = qubits // 2
        return [
            ([spin_orbital(orbital, spin, orbitals, self.blocked) for orbital in range(orbitals)], count)
            for spin, count in enumerate(counts)
        ]

    def holds(self, indices: Any) -> list[bool]:
        """For each basis state, with qubit 0 its most significant bit."""
        last = len(self.hartree_fock) - 1
        masks = [(sum(1 << last - qubit for qubit in group), count) for group, count in self.groups]
        return [all((int(index) & mask).bit_count() == count for mask, count in masks) for index in indices]

    def to_json(self) -> dict[str, Any]:
        return {"electrons": self.electrons, "spin": self.spin, "blocked": self.blocked}
