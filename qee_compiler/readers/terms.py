"""Terms as a reader finds them, and the checks that turn them into a Hamiltonian.

A term's word is a dense label ("XIZ"), indexed factors ("X0 Z2") or empty for the identity.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from qee_compiler import limits
from qee_compiler.errors import InputError
from qee_compiler.model.hamiltonian import LETTERS, Hamiltonian

QubitOrder = Literal["first", "last"]

_CODE = np.zeros(256, np.uint8)
_CODE[list(LETTERS.encode())] = range(4)
# σ_a σ_b = _PHASE[a][b] · σ_(a XOR b), by letter code.
_PHASE = ((1, 1, 1, 1), (1, 1, -1j, 1j), (1, 1j, 1, -1j), (1, -1j, 1j, 1))
_CHUNK = 2**14
NOT_HERMITIAN = 1e-7  # an anti-Hermitian part below this share of the largest entry is rounding, even in float32


class Terms:
    """A list of terms in the making."""

    def __init__(self, form: str) -> None:
        self.form = form
        self.notes: list[str] = []
        self.qiskit = False  # whether the input is recognisably Qiskit's, whose labels have qubit 0 last
        self.qubits = 0  # the count that the input states, if it does
        self.words: list[str] = []
        self.values: list[complex] = []
        self._lines = array("q")

    def add(self, word: str, value: complex, line: int = 0) -> None:
        if len(self.words) >= limits.MAX_TERMS:
            raise InputError(f"there are more terms than the limit of {limits.MAX_TERMS:,}", line=line)
        self.words.append(word)
        self.values.append(value)
        self._lines.append(line)

    def hamiltonian(self, order: QubitOrder | None) -> Hamiltonian:
        if not self.words:
            raise InputError("there are no terms", "Write a sum such as 0.5 Z0 Z1 - 0.25 X0.")
        values = np.array(self.values, dtype=complex)
        for term in np.flatnonzero(~(np.abs(values) <= limits.MAX_COEFFICIENT))[:1]:
            fault = f"past the limit of {limits.MAX_COEFFICIENT:g}" if np.isfinite(values[term]) else "not finite"
            raise InputError(f"the coefficient of {self._show(term)} is {fault}", line=self._lines[term])
        limits.check_size(len(self.words), self.qubits)
        if any(word[-1:].isdigit() for word in self.words):
            codes = self._indexed(values)
            order_note = "qubit order: as the indices say" + (", so --qubit-order has no effect" if order else "")
        else:
            last = order == "last" or (order is None and self.qiskit)
            codes = self._dense()[:, :: -1 if last else 1]
            order_note = describe_order(order, self.qiskit, "rightmost letter" if last else "leftmost letter")
        return hermitian(codes, values, [f"format: {self.form}", order_note, *self.notes])

    def _show(self, term: int) -> str:
        return self.words[term][:40] or "the identity"

    def _dense(self) -> NDArray[np.uint8]:
        first = next((word for word in self.words if word not in ("", "I")), "I" * max(1, self.qubits))
        limits.check_size(len(self.words), len(first))
        for term, word in enumerate(self.words):
            if len(word) != len(first) and word not in ("", "I"):
                raise InputError(
                    f"the label {self._show(term)} has {len(word)} letters and {first[:40]} has {len(first)}",
                    "Give every label one letter for each qubit, or number the qubits as in Z0 Z1.",
                    line=self._lines[term],
                )
        letters = "".join(word.ljust(len(first), "I") for word in self.words).encode()
        return _CODE[np.frombuffer(letters, np.uint8)].reshape(len(self.words), -1)

    def _indexed(self, values: NDArray[np.complex128]) -> NDArray[np.uint8]:
        """The codes of indexed words. The phases from factors on the same qubit are multiplied into `values`."""
        chunks = [self._factors(start) for start in range(0, len(self.words), _CHUNK)]
        used = 1 + max(int(qubit.max(initial=0)) for _, qubit, _ in chunks)
        if 0 < self.qubits < used:
            raise InputError(f"qubit {used - 1} is used, but the input states {self.qubits} qubits")
        limits.check_size(len(self.words), max(used, self.qubits))
        codes = np.zeros((len(self.words), max(used, self.qubits)), np.uint8)
        for term, qubit, code in chunks:
            place = term.astype(np.int64) * used + qubit
            codes[term, qubit] = code
            ordered = np.sort(place)
            repeats = np.isin(place, ordered[1:][ordered[1:] == ordered[:-1]])
            codes[term[repeats], qubit[repeats]] = 0
            for row, column, letter in zip(term[repeats], qubit[repeats], code[repeats]):
                values[row] *= _PHASE[codes[row, column]][letter]
                codes[row, column] ^= letter
        if used > 1 and not codes[:, 0].any():
            self.notes.append("no term acts on qubit 0: qubits are counted from 0, so it is kept")
        return codes

    def _factors(self, start: int) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.uint8]]:
        """The term, qubit and letter code of every factor in one chunk of words."""
        words = self.words[start : start + _CHUNK]
        for term, word in enumerate(words, start):
            if word[-1:].isalpha() and word.strip("I"):
                raise InputError(
                    f"{self._show(term)} has no qubit numbers, though other terms have",
                    "Write all terms one way: Z0 Z1, or ZZ.",
                    line=self._lines[term],
                )
        text = np.frombuffer("\n".join([*(word.rstrip("I") for word in words), ""]).encode(), np.uint8)
        letters = np.flatnonzero(np.isin(text, list(LETTERS.encode())))
        terms = start + np.searchsorted(np.flatnonzero(text == ord("\n")), letters)
        qubits, reading, offset = np.zeros(len(letters), np.int32), np.arange(len(letters)), 1
        while len(reading):
            digit = text[letters[reading] + offset] - np.uint8(ord("0"))
            reading, offset = reading[digit < 10], offset + 1
            qubits[reading] = 10 * qubits[reading] + digit[digit < 10]
            for term in terms[reading[qubits[reading] >= limits.MAX_QUBITS]][:1]:
                cause = f"{self._show(term)} is past the limit of {limits.MAX_QUBITS:,} qubits"
                raise InputError(cause, line=self._lines[term])
        return terms.astype(np.int32), qubits, _CODE[text[letters]]


def describe_order(order: QubitOrder | None, qiskit: bool, place: str) -> str:
    """The note that says where qubit 0 is, and why."""
    if order is not None:
        return f"qubit order: qubit 0 is the {place} (--qubit-order {order})"
    if qiskit:
        return f"qubit order: qubit 0 is the {place}, as Qiskit writes it"
    return f"qubit order: qubit 0 is the {place} (for Qiskit's order give --qubit-order last)"


def hermitian(codes: NDArray[np.uint8], values: NDArray[np.complex128], notes: Iterable[str]) -> Hamiltonian:
    """The sum of terms with complex coefficients, whose imaginary parts must cancel or be rounding error."""
    real = Hamiltonian.from_terms(codes, values.real, notes=tuple(notes))
    complex_terms = values.imag != 0
    if not complex_terms.any():
        return real
    imaginary = Hamiltonian.from_terms(codes[complex_terms], values.imag[complex_terms])
    parts = np.append(imaginary.coefficients, imaginary.identity)
    worst = int(np.argmax(np.abs(parts)))
    if abs(parts[worst]) <= NOT_HERMITIAN * np.abs(real.coefficients).max(initial=0) + 1e-14 * abs(real.identity):
        return real
    row = imaginary.codes[worst] if worst < len(imaginary.codes) else ()
    name = " ".join(f"{LETTERS[code]}{qubit}" for qubit, code in enumerate(row) if code)[:60] or "the identity"
    raise InputError(
        f"the operator is not Hermitian: the coefficient of {name} has imaginary part {parts[worst]:.6g}",
        "Only a Hermitian operator has energies to measure; check the terms, or take (H + H†)/2.",
    )
