import numpy as np
import pytest

from qee_compiler.numerics.window import narrowest_window


def worst_failure(amplitudes, padding, bandwidth):
    """By a padded Fourier transform at many offsets."""
    size, total = len(amplitudes), len(amplitudes) << padding
    failures = []
    for offset in np.linspace(0, 2.0**-padding, 301):
        spectrum = np.fft.fft(amplitudes * np.exp(2j * np.pi * offset * np.arange(size) / size), total)
        near = np.abs((np.arange(total) / 2**padding - offset + size / 2) % size - size / 2) <= bandwidth / np.pi
        failures.append(np.sum(np.abs(spectrum[~near]) ** 2) / total)
    return max(failures)


@pytest.mark.parametrize(
    ("failure", "qubits", "shaped", "padding", "fill"),
    [(0.045, 7, 4, 0, 1), (0.045, 7, 5, 2, 1), (0.3, 2, 2, 1, 1), (0.01, 8, 6, 3, 0.875), (1e-6, 6, 6, 4, 1)],
)
def test_the_window_meets_its_failure_probability_and_little_more(failure, qubits, shaped, padding, fill):
    window, bandwidth = narrowest_window(failure, qubits, shaped, padding, fill)
    amplitudes = np.repeat(window.cells, 2 ** (qubits - shaped)) / 2 ** ((qubits - shaped) / 2)
    assert np.linalg.norm(amplitudes) == pytest.approx(1)
    assert np.count_nonzero(amplitudes) == fill * 2**qubits
    assert worst_failure(amplitudes, padding, bandwidth) <= failure * 1.0001
    assert worst_failure(amplitudes, padding, 0.98 * bandwidth) > failure
    positions = np.arange(2**qubits) / 2**qubits - 0.5
    assert window.spread == pytest.approx(np.sqrt(amplitudes**2 @ positions**2))


@pytest.mark.parametrize(
    ("failure", "prolate"), [(0.1, 2.120), (0.05, 2.563), (0.01, 3.506), (1e-3, 4.767), (1e-6, 8.39)]
)
def test_a_fine_window_comes_within_one_percent_of_the_prolate_bound(failure, prolate):
    assert prolate * 0.999 < narrowest_window(failure, 20, 14, 7 if failure > 0.01 else 5)[1] < prolate * 1.01


@pytest.mark.parametrize("seed", range(30))
def test_tiny_pointers_whose_worst_offset_is_not_an_extreme_one(seed):
    random = np.random.default_rng(seed)
    failure, qubits, padding = 10 ** random.uniform(-6, -2), int(random.integers(2, 4)), int(random.integers(3))
    found = narrowest_window(failure, qubits, qubits, padding) or narrowest_window(failure, 4, 4, padding)
    assert worst_failure(found[0].cells, padding, found[1]) <= failure * 1.003


def test_too_few_steps_cannot_reach_a_small_failure_probability():
    assert narrowest_window(1e-6, 12, 4, 3) is None
