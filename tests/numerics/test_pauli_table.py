import numpy as np
import pytest
from pauli_matrices import kron_matrix

from qee_compiler.model.hamiltonian import LETTERS
from qee_compiler.numerics.pauli_table import PauliTable


def matrix(codes):
    return kron_matrix({"".join(LETTERS[code] for code in codes): 1})


@pytest.mark.parametrize("seed", range(10))
def test_a_row_multiplies_back_to_its_entries_with_their_phases(seed):
    random = np.random.default_rng(seed)
    codes, negative = random.integers(4, size=(9, 3), dtype=np.uint8), random.random(9) < 0.5
    entries, after = random.integers(9, size=(2, 16))
    row = PauliTable(codes, negative, entries, after).row(8, 8)
    assert len(row.generators) <= 6
    for column in range(8):
        built = matrix(row.common)
        for generator in row.generators[row.uses[column] == 1]:
            built = 1j * matrix(generator) @ built
        first, second = ((-1.0) ** negative[t] * matrix(codes[t]) for t in (after[8 + column], entries[8 + column]))
        assert np.allclose(1j ** row.phases[column] * built, second @ first)
