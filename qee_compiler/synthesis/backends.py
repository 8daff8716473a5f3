"""The two implementations of Ross and Selinger's gridsynth, behind one function that checks what they return."""

from __future__ import annotations

import math
import threading
from collections.abc import Sequence
from functools import cache
from typing import Literal, get_args

from qee_compiler.errors import InputError
from qee_compiler.synthesis.distance import compare
from qee_compiler.synthesis.words import GATE_NAMES, normal_form

Backend = Literal["auto", "qiskit", "pygridsynth"]
Target = tuple[float, float]  # the angle of an rz, and the operator-norm error allowed

_OLDEST_QISKIT = (2, 6)
_LETTERS = {name: letter for letter, name in GATE_NAMES.items()}
_PYGRIDSYNTH_LOCK = threading.Lock()  # it keeps its precision and its random numbers in globals

# Rough CPU seconds to start a worker, and for each bit of a word's precision. They only decide whether to use a pool.
START_SECONDS = {"qiskit": 0.8, "pygridsynth": 1.8}
_BIT_SECONDS = {"qiskit": 2.5e-4, "pygridsynth": 4e-3}


@cache
def release(package: str) -> str | None:
    """The installed version, found without importing the package."""
    from importlib import metadata

    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def choose(backend: str) -> str:
    """The package that does the work."""
    if backend not in get_args(Backend):
        raise InputError(f"there is no synthesizer {backend!r}", "Choose auto, qiskit or pygridsynth.")
    usable = tuple(int(part) for part in (release("qiskit") or "0").split(".")[:2]) >= _OLDEST_QISKIT
    if backend == "qiskit" and not usable:
        raise InputError(
            "the qiskit synthesizer needs Qiskit {}.{} or later".format(*_OLDEST_QISKIT),
            "Install qee-compiler[fast], or choose the synthesizer pygridsynth.",
        )
    return "qiskit" if usable and backend != "pygridsynth" else "pygridsynth"


def expected_seconds(backend: str, targets: Sequence[Target]) -> float:
    return _BIT_SECONDS[backend] * sum(-math.log2(precision) for _, precision in targets)


def meets(word: str, target: Target) -> bool:
    return set(word) <= GATE_NAMES.keys() and compare(word, "rz", target[0])[0] <= target[1]


def find_words(backend: str, version: str | None, targets: Sequence[Target]) -> list[str]:
    """A checked word for each target. This is what runs on a worker."""
    if release(backend) != version:
        raise InputError(
            f"a worker has {backend} {release(backend) or 'missing'}, where this process has {version}",
            "Install the same version on every worker.",
        )
    return [_find_word(backend, target) for target in targets]


def _find_word(backend: str, target: Target) -> str:
    for search in (_qiskit, _pygridsynth) if backend == "qiskit" else (_pygridsynth,):
        # Both take a diamond distance, which is twice the operator norm.
        word = normal_form(search(target[0], 2 * target[1])).word
        if meets(word, target):
            return word
    raise InputError(
        f"{backend} found no word within {target[1]:.3g} of rz({target[0]!r})", "Try another release of it."
    )


def _qiskit(angle: float, epsilon: float) -> str:
    from qiskit.synthesis import gridsynth_rz

    try:
        return "".join(_LETTERS[instruction.name] for instruction in gridsynth_rz(angle, epsilon).data)
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # Rust's, which cannot be imported
            raise
        return ""  # fails the check


def _pygridsynth(angle: float, epsilon: float) -> str:
    import mpmath
    from pygridsynth.gridsynth import gridsynth_gates

    with _PYGRIDSYNTH_LOCK, mpmath.workprec(53):
        product = gridsynth_gates(mpmath.mpf(angle), mpmath.mpf(epsilon), up_to_phase=True, seed=0)
    return product[::-1].replace("W", "").lower()  # a matrix product, in which W is a scalar
