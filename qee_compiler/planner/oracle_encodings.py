"""Block-encodings from a user's circuit: one that is a block-encoding already, or a unitary e^{iH}."""

from __future__ import annotations

import math

from qee_compiler.errors import InputError
from qee_compiler.ir import Block, Program
from qee_compiler.ir.costs import tally
from qee_compiler.numerics.phases import find_angles
from qee_compiler.numerics.polynomials import sawtooth
from qee_compiler.planner.plan import CircuitOracle, Encoding, UnitaryLogarithm
from qee_compiler.planner.prices import Prices, rotation_t_count

_CONTROLLED_GATE = 7  # T gates, roughly, for each gate of a circuit that gains a control


def _controlled_cost(circuit: Block, error: float) -> float:
    """The rough T count of the circuit under a control, its rotations sharing `error`."""
    counts = tally(Program(circuit))
    rotations = 2 * (counts["ry"] + counts["rz"]) + counts["gphase"]
    return _CONTROLLED_GATE * counts.total() + rotations * rotation_t_count(error / (rotations + 1))


def circuit_encoding(circuit: Block, ancillas: int, subnormalization: float, prices: Prices) -> Encoding:
    error = prices.most_error / 2
    t_count = _controlled_cost(circuit, error / subnormalization / 2)
    return Encoding(
        CircuitOracle(circuit, ancillas, error / subnormalization),
        subnormalization=subnormalization,
        offset=0.0,
        norm=subnormalization,
        error=error,
        t_count=2 * t_count,
        depth=5 * t_count,
        ancillas=ancillas + 1,
        checks=ancillas + 1,
        work=0,
        two_query=True,
    )


def logarithm_encoding(circuit: Block, bound: float, prices: Prices) -> Encoding:
    """The polynomial in U that gives the lowest subnormalization times cost."""
    error = prices.most_error
    per_call = _controlled_cost(circuit, error / 100) + rotation_t_count(error / 10)
    rate = -math.log(math.tan(bound / 4))  # of the error's fall with the degree
    start = max(1, int(0.4 * math.log(max(1.0, 2 / error)) / rate))
    degrees = sorted({round(start * 1.12**power) for power in range(18)} | set(range(start, start + 4)))
    fits = []
    for degree in degrees:
        for damping in (1e-15, error / 300, error / 30, error / 5):
            coefficients, beta, reached = sawtooth(bound, degree, damping)
            if reached <= 0.35 * error:
                fits.append((beta * (prices.rest + 2 * degree * per_call), degree, beta, coefficients))
        if fits and degree > 1.5 * fits[0][1] + 2:
            break
    if not fits:
        raise InputError("no polynomial in U reaches this accuracy in double precision", "Raise --epsilon or --delta.")
    _, degree, beta, coefficients = min(fits, key=lambda fit: fit[0])
    # An odd polynomial's angles are antisymmetric, so the second half of its sequence undoes the first.
    angles = find_angles(-coefficients)[: degree + 1]
    angles[-1] = 0
    precision = 0.15 * error / beta / math.sqrt(degree)
    return Encoding(
        UnitaryLogarithm(circuit, bound, angles, 0.6 * error, precision, 0.4 * error / beta),
        subnormalization=beta,
        offset=0.0,
        norm=min(beta, bound + error),
        error=error,
        t_count=2 * degree * per_call,
        depth=5 * degree * per_call,
        ancillas=1,
        checks=1,
        work=0,
    )
