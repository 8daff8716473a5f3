"""A Boolean function as an integer with a bit for each input."""

import numpy as np
from numpy.typing import NDArray


def table_of(bits: NDArray[np.integer] | NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(bits.astype(np.uint8), bitorder="little").tobytes(), "little")


def bits_of(table: int, size: int) -> NDArray[np.uint8]:
    return np.unpackbits(np.frombuffer(table.to_bytes(size // 8 + 1, "little"), np.uint8), bitorder="little")[:size]
