"""FCIDUMP: a Fortran namelist, then one integral a line as `value i j k l`, with orbitals counted from 1."""

from __future__ import annotations

import dataclasses
import io
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler import limits
from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import Hamiltonian
from qee_compiler.model.hartree_fock import hartree_fock
from qee_compiler.model.integrals import Integrals, pair_index
from qee_compiler.model.jordan_wigner import jordan_wigner
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.sector import Sector
from qee_compiler.model.spin_integrals import SpinIntegrals
from qee_compiler.readers.integral_symmetry import Listing, one_body_partners, two_body_partners

HEADER = re.compile(r"^[ \t]*(?:[&$][ \t]*FCI(?![A-Z])|(?=NORB[ \t]*=))", re.IGNORECASE | re.MULTILINE)
_END = re.compile(r"[&$][ \t]*END|[/$&]|^(?=[ \t(]*+[-+]?\d*+\.\d)", re.IGNORECASE | re.MULTILINE)
_ROW = re.compile(r"\s*+(?:[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?\s++){1,2}(?:\d++\s++){3}\d++\s*", re.ASCII)
_FORTRAN = str.maketrans("dD(),;−", "eE    -")
_COMPLEX_ORBITAL_KEYS = ("SYMLZ", "NPROP", "TREL", "IGENERAL")
_BLOCK_SPINS = np.array([(0, 0, 0, 0), (1, 1, 1, 1), (0, 0, 1, 1), (0, 0, 0, 0), (1, 1, 0, 0)])


@dataclass(frozen=True)
class _Namelist:
    entries: dict[str, list[str]]

    def integer(self, name: str, default: int | None = None) -> int:
        if name not in self.entries and default is not None:
            return default
        values = self.entries.get(name, [])
        if len(values) != 1 or not re.fullmatch(r"[-+]?[0-9]{1,9}", values[0]):
            raise InputError(f"the FCIDUMP header needs {name}= with one whole number")
        return int(values[0])

    def flag(self, name: str) -> bool:
        return any(re.match(r"\.?T|[-+]?0*[1-9]", value) for value in self.entries.get(name, []))


def read_fcidump(text: str) -> Hamiltonian:
    """The Jordan-Wigner Hamiltonian, with its electron sector."""
    header, listing = _parse(text)
    if header.flag("ST"):
        raise InputError(
            "the operator is not Hermitian: ST=1 marks similarity-transformed (transcorrelated) integrals",
            "Only a Hermitian operator has energies to measure; give the untransformed integrals.",
        )
    integrals, notes = _integrals(header, listing)
    sector, sector_notes = _sector(header, integrals)
    order = "qubit order: Jordan-Wigner; qubit 2p is orbital p (counted from 0) with spin up, 2p + 1 with spin down"
    described = (notes[0], order, *sector_notes, *notes[1:])
    if isinstance(integrals, Integrals):
        return Molecule(integrals, sector, described)
    return jordan_wigner(integrals).changed(sector=sector, notes=described)


def _parse(text: str) -> tuple[_Namelist, Listing]:
    text = re.sub(r"(?:[!#%]|//).*", "", text)
    start = HEADER.search(text)
    end = start and _END.search(text, start.end())
    if not start or not end:
        raise InputError("the FCIDUMP header has no end", "Close it with &END or /, and list the integrals after it.")
    fields = re.split(r"(?<![A-Z0-9_])([A-Z][A-Z0-9_]*+)\s*+=", text[start.end() : end.start()].upper())
    header = _Namelist({key: re.findall(r"[^\s,;]+", value) for key, value in zip(fields[1::2], fields[2::2])})

    body = text[end.end() :].translate(_FORTRAN)
    body = re.sub(r"([-+])(?<=\d[-+])(?=\d{3}\s)", r"E\1", body)  # Fortran drops the E of a three-digit exponent
    rows = body.split("\n")
    first_line = text.count("\n", 0, end.end()) + 1
    lines = np.flatnonzero([bool(row.strip()) for row in rows]) + first_line
    if not len(lines):
        raise InputError("the FCIDUMP lists no integrals")
    try:
        table = np.loadtxt(io.StringIO(body), ndmin=2, comments=None)
    except ValueError:
        table = np.zeros((0, 0))
    if table.shape not in ((len(lines), 5), (len(lines), 6)):
        table = np.array([_row(rows[line - first_line], int(line), text) for line in lines])
    values = table[:, 0] + 1j * table[:, 1] if table[:, 1:-4].any() else table[:, 0]
    indices = table[:, -4:]
    for row in np.flatnonzero(~(np.abs(values) <= limits.MAX_COEFFICIENT))[:1]:
        raise InputError(f"the integral is not finite or is past {limits.MAX_COEFFICIENT:g}", line=int(lines[row]))
    named = (indices > 0) @ [8, 4, 2, 1]
    faulty = ~np.isin(named, (0, 8, 12, 15)) | ~np.isin(indices, np.arange(4 * limits.MAX_ORBITALS)).all(axis=1)
    for row in np.flatnonzero(faulty)[:1]:
        raise InputError(
            "these are not the indices of an integral",
            "Write i j k l, i j 0 0 or 0 0 0 0, with orbitals counted from 1 to NORB.",
            line=int(lines[row]),
        )
    return header, Listing(indices.astype(np.int32) - 1, values, lines)


def _row(row: str, line: int, text: str) -> list[float]:
    """One line as real part, imaginary part and indices."""
    if not _ROW.fullmatch(row):
        written = text.split("\n", line)[line - 1].strip()
        raise InputError(f"{written[:60]!r} is not an integral", "Write a number and four indices.", line=line)
    numbers = [float(field) for field in row.split()]
    return numbers if len(numbers) == 6 else [numbers[0], 0.0, *numbers[1:]]


def _integrals(header: _Namelist, listing: Listing) -> tuple[Integrals | SpinIntegrals, list[str]]:
    named = (listing.indices >= 0).sum(axis=1)
    if not np.isin(named, (0, 2)).any():
        raise InputError("the FCIDUMP has no one-body integrals and no core energy", "Check that it is not cut short.")
    layout, modes, placed = _layout(header, listing, named)
    if modes > 2 * limits.MAX_ORBITALS:
        raise InputError(f"{modes // 2:,} orbitals are past the limit of {limits.MAX_ORBITALS}")
    if np.iscomplexobj(listing.values) or any(map(header.flag, _COMPLEX_ORBITAL_KEYS)):
        folds = 4
    else:
        folds = header.integer("PERMSYM", 0)
    pairs, hoppings = one_body_partners(placed[named == 2])
    indices, two_body, folds = two_body_partners(placed[named == 4], folds)
    spatial = layout == "restricted" and folds != 4 and not np.iscomplexobj(hoppings)
    if spatial:
        modes //= 2
    elif layout == "restricted":
        pairs, hoppings = np.vstack([2 * pairs, 2 * pairs + 1]), np.tile(hoppings, 2)
        indices = np.vstack([2 * indices + np.array([a, a, b, b], np.int32) for a in (0, 1) for b in (0, 1)])
        two_body = np.tile(two_body, 4)
    one_body = np.zeros((modes, modes), hoppings.dtype)
    one_body[pairs[:, 0], pairs[:, 1]] = hoppings

    notes = [f"format: FCIDUMP, {modes if spatial else modes // 2} orbitals, {layout}"]
    if folds == 4:
        notes.append("the integrals have the four-fold symmetry of complex orbitals")
    cores = listing[named == 0]
    if len(cores.values) == (5 if layout == "unrestricted, in spin blocks" else 0):
        notes.append("there is no core energy line (0 0 0 0), so it is taken as 0: check that the file is whole")
    if spatial:
        index, packed = pair_index(modes), np.zeros((modes * (modes + 1) // 2,) * 2)
        packed[index[indices[:, 0], indices[:, 1]], index[indices[:, 2], indices[:, 3]]] = two_body
        return Integrals(_core(cores), one_body, packed), notes
    return SpinIntegrals(_core(cores), one_body, indices, two_body), notes


def _core(cores: Listing) -> float:
    cores = cores[cores.values != 0]
    for line, value in zip(cores.lines, cores.values):
        if abs(value.imag) > 1e-7 * abs(value):
            raise InputError("the operator is not Hermitian: the core energy is complex", line=int(line))
        if value != cores.values[0]:
            raise InputError(f"the core energy differs from that on line {cores.lines[0]}", line=int(line))
    return float(cores.values[0].real) if len(cores.values) else 0.0


def _layout(header: _Namelist, listing: Listing, named: NDArray[Any]) -> tuple[str, int, Listing]:
    """The layout's name, the number of spin orbitals, and the listing: over spin orbitals unless restricted."""
    norb, indices = header.integer("NORB"), listing.indices
    if norb < 1:
        raise InputError(f"NORB={norb} is not a number of orbitals")
    unrestricted = any(map(header.flag, ("UHF", "IUHF", "TREL")))
    separators = np.flatnonzero(named[: np.flatnonzero(named > 1).max(initial=0) + 2] == 0)
    above = np.flatnonzero(indices.max(axis=1) >= norb)
    if len(separators) >= 4 and not len(above):
        return "unrestricted, in spin blocks", 2 * norb, _from_blocks(listing, named)
    if not unrestricted and not len(above):
        return "restricted", 2 * norb, listing

    # The two indices of an electron have the same spin, which shows how the spin orbitals are numbered.
    pairs = indices[(named > 1) & (np.abs(listing.values) > 1e-10)].reshape(-1, 2)
    pairs = pairs[pairs[:, 0] >= 0]
    modes = 2 * norb if len(above) else norb
    alternating, halves = (np.array_equal(*spins.T) for spins in (pairs % 2, pairs // max(1, modes // 2)))
    complete = modes % 2 == 0 and (not len(above) or indices.max() == modes - 1)
    if complete and unrestricted and alternating:
        return "unrestricted, over spin orbitals", modes, listing
    if complete and halves:
        placed = dataclasses.replace(listing, indices=2 * (indices % (modes // 2)) + indices // (modes // 2))
        return "unrestricted, with the spin-down orbitals numbered last", modes, placed
    if complete and header.flag("TREL"):
        return "over spinors", modes, listing
    if len(above):
        raise InputError(f"an orbital index is above NORB={norb}", line=int(listing.lines[above[0]]))
    raise InputError(
        "the header says unrestricted, but the integrals are neither in spin blocks nor over spin orbitals",
        "Check that the file is whole, or remove UHF from the header if the integrals are restricted.",
    )


def _from_blocks(listing: Listing, named: NDArray[Any]) -> Listing:
    """Lines 0 0 0 0 end the blocks (↑↑|↑↑), (↓↓|↓↓), (↑↑|↓↓), h↑ and h↓; the core energy follows."""
    block = np.cumsum(named == 0) - (named == 0)
    misplaced = ((named == 4) & (block > 2)) | ((named == 2) & ~np.isin(block, (3, 4)))
    for row in np.flatnonzero(misplaced | ((named == 0) & (block < 4) & (listing.values != 0)))[:1]:
        raise InputError(
            "this line does not fit the spin blocks of an unrestricted FCIDUMP",
            "The order is up-up, down-down, up-down, one-body up, one-body down, each ended by 0.0 0 0 0 0.",
            line=int(listing.lines[row]),
        )
    spins = _BLOCK_SPINS[block.clip(max=4)].astype(np.int32)
    return dataclasses.replace(listing, indices=2 * listing.indices + spins)


def _sector(header: _Namelist, integrals: Integrals | SpinIntegrals) -> tuple[Sector, list[str]]:
    electrons = header.integer("NELEC")
    if not 0 <= electrons <= len(integrals.diagonal()[0]):
        raise InputError(f"NELEC={electrons} electrons do not fit in {len(integrals.diagonal()[0]) // 2} orbitals")
    stated, most = header.integer("MS2", electrons % 2), min(electrons, len(integrals.diagonal()[0]) - electrons)
    excess = min(range(most, -most - 1, -2), key=lambda possible: abs(possible - stated))
    up, down = (electrons + excess) // 2, (electrons - excess) // 2
    occupations = hartree_fock(integrals, up, down)
    sector = Sector(electrons, occupations, excess if stated == excess and _has_spin(header, integrals) else None)
    notes = [f"sector: {sector}; the Hartree-Fock state has {up} up and {down} down"]
    if excess != stated:
        notes.append(f"MS2={stated} is impossible with NELEC={electrons}, so MS2={excess} is used")
    if "01" in occupations[::2] or "01" in occupations[1::2]:
        notes.append(f"the occupied orbitals are not the first ones: the lowest determinant found is {occupations}")
    return sector, notes


def _has_spin(header: _Namelist, integrals: Integrals | SpinIntegrals) -> bool:
    """Whether the header gives an Sz, and the integrals conserve it."""
    if "MS2" not in header.entries or isinstance(integrals, Integrals):
        return "MS2" in header.entries
    flips = integrals.one_body[::2, 1::2].any() or (integrals.indices % 2 @ [1, -1, 1, -1]).any()
    return not flips and not header.flag("TREL")
