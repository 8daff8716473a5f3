"""Words and rotations as 50-digit matrices, sharing nothing with the synthesizer's own arithmetic."""

import mpmath

mp = mpmath.mp.clone()
mp.dps = 50

_GATES = {
    "h": mp.matrix([[1, 1], [1, -1]]) / mp.sqrt(2),
    "x": mp.matrix([[0, 1], [1, 0]]),
    "y": mp.matrix([[0, -1j], [1j, 0]]),
    **{letter: mp.diag([1, mp.expjpi(mp.mpf(k) / 4)]) for letter, k in zip("tszST", (1, 2, 4, 6, 7))},
}


def word_matrix(word):
    product = mp.eye(2)
    for letter in word:
        product = _GATES[letter] * product
    return product


def rotation_matrix(name, angle):
    half = mp.mpf(angle) / 2
    return mp.cos(half) * mp.eye(2) - 1j * mp.sin(half) * _GATES[name[1]]


def distance(first, second):
    """In the operator norm, at the best global phase."""
    ratio = first.H * second
    return float(mp.sqrt(abs(2 - abs(ratio[0, 0] + ratio[1, 1]))))
