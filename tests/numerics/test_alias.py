import numpy as np
import pytest

from qee_compiler.numerics.alias import alias_table, roundings


@pytest.mark.parametrize("seed", range(20))
def test_the_table_gives_each_item_exactly_its_rounded_weight(seed):
    random = np.random.default_rng(seed)
    weights, bits = np.exp(random.normal(0, 3, random.integers(1, 70))), int(random.integers(7, 30))
    for rounding in roundings(weights, np.unique(weights, return_counts=True), bits, 10 / weights.sum()):
        assert rounding.error == pytest.approx(np.abs(weights - rounding.unit * rounding.counts).sum(), abs=1e-9)
        counts = np.append(rounding.counts, rounding.filler)
        counts = counts[counts > 0]
        table = alias_table(counts, bits)
        capacity = 2**table.coin_bits
        assert table.keep.min() >= 0 and table.keep.max() < capacity
        given = table.keep + np.bincount(table.alias, capacity - table.keep, len(table.keep))
        assert given.tolist() == counts.tolist() + [0] * (len(given) - len(counts))


def test_a_little_filler_makes_a_lattice_models_weights_exact():
    weights = np.array([0.7] * 8 + [1.0] * 7)
    best = min(roundings(weights, np.unique(weights, return_counts=True), 7, 10), key=lambda found: found.error)
    assert (best.error, best.filler) == (pytest.approx(0, abs=1e-12), 2)
