"""An upper bound on a molecule's ground energy, with the evidence that lets a verifier check it."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from qee_compiler.model.molecule import Molecule
from qee_compiler.reference import spectrum
from qee_compiler.reference.unrestricted import Determinant, low_determinants, mean_field

Witness = list[list[list[float]]]  # a determinant's orbitals, for each spin

_STARTS = 8
_DIGITS = 4  # of an orbital's coefficients. The energy's error is of the second order in theirs.


def proven_bound(h: Molecule) -> tuple[float, Witness | None]:
    """The ground energy itself where that is cheap, and else a determinant's. It is rounded up, so that noise in the
    last digits changes no circuit."""
    energy, witness = spectrum.ground_energy(h), None
    if energy is None and h.compression:
        energy = witnessed_energy(h, witness := _written(Determinant(*h.compression.determinant)))
    if energy is None:
        assert h.sector
        energy = witnessed_energy(h, witness := _written(low_determinants(h.integrals, h.sector, _STARTS)[0][1]))
    assert energy is not None
    grain = 10.0 ** (math.floor(math.log10(np.abs(h.integrals.two_body).max() or 1)) - 5)
    return grain * math.ceil(energy / grain + 0.01), witness


def _written(determinant: Determinant) -> Witness:
    return [(part.T.round(_DIGITS) + 0.0).tolist() for part in determinant]


def witnessed_energy(h: Molecule, witness: Any) -> float | None:
    """None unless the witness, which is not trusted, is a determinant in the molecule's sector."""
    try:
        up, down = (np.array(part, float).reshape(len(part), h.integrals.orbitals).T for part in witness)
    except (TypeError, ValueError, OverflowError):
        return None
    counts, sector = (up.shape[1], down.shape[1]), h.sector
    if not sector or sum(counts) != sector.electrons or sector.spin not in (None, counts[0] - counts[1]):
        return None
    if max(counts) > len(up) or not (np.abs(np.hstack([up, down])) <= 2).all():
        return None
    return mean_field(h.integrals, Determinant(up, down).densities())[0]
