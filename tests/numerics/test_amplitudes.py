import numpy as np
import pytest

from qee_compiler.numerics.amplitudes import distance, inexact_rotations, prepared, pruned, rotation_levels
from qee_compiler.numerics.phases import ry


def exact(_, angle):
    return ry(angle)


@pytest.mark.parametrize("splits", range(1, 9))
def test_a_tree_takes_one_rotation_fewer_than_it_has_leaves(splits):
    weights = np.random.default_rng(splits).dirichlet(np.ones(16))
    levels = rotation_levels(weights, splits)
    reached = np.abs(prepared(levels, exact)) ** 2
    assert np.allclose(reached[: 2 * splits], weights[: 2 * splits])
    assert np.allclose(reached.reshape(-1, 2).sum(axis=1), weights.reshape(-1, 2).sum(axis=1))
    assert inexact_rotations(levels) == 7 + splits


def test_a_smooth_state_needs_few_of_its_rotations():
    window = np.kaiser(1024, 3) / np.linalg.norm(np.kaiser(1024, 3))
    levels = pruned(rotation_levels(window**2), 1e-3)
    assert inexact_rotations(levels) < 150
    assert distance(prepared(levels, exact), window) < 1e-3
