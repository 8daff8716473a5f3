import numpy as np
import pytest
from sparse_reference import block_of

from qee_compiler.ir import Program, register
from qee_compiler.numerics.window import Window
from qee_compiler.passes.pointer_window import PointerWindow


@pytest.mark.parametrize("cells", [[1.0], [0.6, 0.8], [0, 0.1, 0.5, 0.3, 0.2, 0.7, 0.4, 0]])
def test_the_cells_lie_along_the_most_significant_qubits(cells):
    cells = np.array(cells) / np.linalg.norm(cells)
    program = PointerWindow(Window(4, cells), 1e-9)(Program())
    wanted = np.repeat(cells, 16 // len(cells)) / np.sqrt(16 // len(cells))
    assert np.allclose(block_of(program.main.body, register("ptr", 4)[::-1])[:, 0], wanted)
