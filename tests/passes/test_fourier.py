import numpy as np
import pytest

from qee_compiler.ir import Program
from qee_compiler.ir.matrix import unitary
from qee_compiler.passes.fourier import Fourier


@pytest.mark.parametrize(("pointer", "padding", "ramp"), [(1, 0, 0.0), (4, 0, 0.37), (3, 2, -1234.5)])
def test_it_is_the_ramp_and_the_transform_up_to_a_phase_for_each_readout(pointer, padding, ramp):
    program, bits = Fourier(pointer, padding, ramp, 1e-3)(Program()), pointer + padding
    assert program.readout == tuple(f"ptr{bit}" for bit in reversed(range(bits)))
    readouts = [int(format(index, f"0{bits}b")[::-1], 2) for index in range(2**bits)]
    z = np.arange(2**pointer)
    wanted = np.exp(2j * np.pi * np.outer(readouts, z) / 2**bits + 1j * ramp * z) / 2 ** (bits / 2)
    ratios = unitary(program.main, program.readout)[:, z] / wanted
    assert np.allclose(ratios, ratios[:, :1]) and np.allclose(np.abs(ratios), 1)
