import numpy as np
import pytest
from scipy.special import jv

from qee_compiler.numerics.phases import find_angles, ry
from qee_compiler.numerics.polynomials import directed_evolution, half_angle, jacobi_anger, sawtooth
from qee_compiler.numerics.sequence_errors import flag_error, logarithm_error, segment_error


def response(angles, step):
    """⟨0|Ry(φ_d) · diag(step, 1/step) ⋯ Ry(φ_0)|0⟩, one matrix at a time."""
    up, down = np.cos(angles[0] / 2) + 0 * step, np.sin(angles[0] / 2) + 0 * step
    for cos, sin in zip(np.cos(angles[1:] / 2), np.sin(angles[1:] / 2)):
        up, down = cos * up * step - sin * down / step, sin * up * step + cos * down / step
    return up


@pytest.mark.parametrize("seed", range(5))
def test_any_real_polynomial_below_one_is_reached(seed):
    random = np.random.default_rng(seed)
    polynomial = random.normal(size=random.integers(1, 40))
    polynomial *= 0.99 / np.abs(np.fft.fft(polynomial, 4096)).max()
    step = np.exp(1j * random.uniform(0, 7, 50))
    wanted = np.polyval(polynomial[::-1], step**2) / step ** (len(polynomial) - 1)
    assert np.abs(response(find_angles(polynomial), step) - wanted).max() < 1e-7


@pytest.mark.parametrize("tau", [0.02, 7.3, -41.0])
def test_jacobi_anger_has_the_bessel_coefficients(tau):
    coefficients = jacobi_anger(tau, 1e-10)
    orders = np.arange(len(coefficients)) - len(coefficients) // 2
    assert np.abs(coefficients - jv(orders, tau)).max() < 1e-9


def test_phases_are_stable_at_degree_twenty_thousand():
    theta = np.random.default_rng(0).uniform(-np.pi, np.pi, 60)
    angles = find_angles(jacobi_anger(1e4, 1e-9))
    assert len(angles) > 20_000
    assert np.abs(response(angles, np.exp(0.5j * theta)) - np.exp(1e4j * np.sin(theta))).max() < 3e-9


@pytest.mark.parametrize(("tau", "edge"), [(0.5, 0.3), (20, 1.2), (300, 0.6), (1500, 1.45), (20_000, 0.2)])
@pytest.mark.parametrize("error", [1e-3, 1e-10])
def test_directed_steps_reach_the_evolution_and_its_error_is_bounded(tau, edge, error):
    plain, polynomial = directed_evolution(tau, edge, error)
    angles, theta = find_angles(polynomial), np.linspace(-edge, edge, 701)
    reached = np.abs(
        response(angles, np.exp(1j * theta)) * np.exp(1j * (plain * theta - tau * np.sin(theta))) - 1
    ).max()
    assert reached <= segment_error([ry(angle) for angle in angles], tau, plain, edge, 0.5) < 6 * error
    assert tau < 1000 or plain + len(angles) < 1.07 * tau


def test_a_wrong_angle_shows_in_each_error():
    def errors(fault):
        def matrices(angles):
            return [ry(angle + fault * (place == 2)) for place, angle in enumerate(angles)]

        plain, polynomial = directed_evolution(30, 0.8, 1e-7)
        odd, beta, _ = sawtooth(1.0, 14, 1e-12)
        return np.array(
            [
                segment_error(matrices(find_angles(polynomial)), 30, plain, 0.8, 0.2),
                flag_error(matrices(find_angles(half_angle(0.8, 1e-7))), 0.8, 0.2),
                logarithm_error(matrices([*find_angles(-odd)[:14], 0]), 1.0, beta),
            ]
        )

    assert (errors(0) < 1e-5).all()
    assert (errors(0.05) > 1e-3).all()
