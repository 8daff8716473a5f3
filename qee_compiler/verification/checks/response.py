"""How far the accepted amplitude is from e^{iτx}, bounded for every x and not only on a grid.

For x = sin θ the walk has the eigenvalues e^{iθ} and −e^{−iθ}, with equal weights. Each is bounded by itself.

Between two grid points a function lies near its chord. Gauss's interpolation formula gives the distance as a sum of
central differences, and Cauchy's estimate bounds the formula's remainder, since the function is entire and at most
1 on the real line.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qee_compiler.verification.checks.sequence import Branch, Evolution, Polynomial
from qee_compiler.verification.engines.gadgets import PI, ROUNDING, Matrix
from qee_compiler.verification.result import Floats

_ORDER = 20  # the points that interpolate on one interval
_SPACING = 0.2  # radians of the fastest wave from one grid point to the next
_LARGEST_GRID = 2**20
CORE = 0.7  # the share of the reach that every design evolves correctly


@dataclass(frozen=True, eq=False)
class Response:
    """For |x| ≤ reaches[i] the accepted state is within deviations[i] of scale·e^{iτx}, and leaks[i] at most is lost.

    `wrong_flag` and `leaking` split that loss, in the core, between the flag and the segments.
    """

    reaches: Floats
    deviations: Floats
    leaks: Floats
    scale: float
    wrong_flag: float
    leaking: float

    def within(self, reach: Floats) -> tuple[Floats, Floats]:
        places = np.searchsorted(self.reaches, reach).clip(max=len(self.reaches) - 1)
        return self.deviations[places], self.leaks[places]


class _Curve(NamedTuple):
    """Values on the grid, and for each interval the most that the function departs from its chord."""

    values: Matrix
    margins: Matrix

    @property
    def largest(self) -> Matrix:
        sizes = np.abs(self.values)
        return np.minimum(1, np.maximum(sizes[1:], sizes[:-1]) + self.margins)

    def times(self, other: _Curve) -> _Curve:
        bend = np.abs(np.diff(self.values) * np.diff(other.values)) / 4
        return _Curve(self.values * other.values, self.margins + other.margins + bend)

    def power(self, count: int) -> _Curve:
        bend = count * (count - 1.0) * np.abs(np.diff(self.values)) ** 2 / 8
        values = self.values / np.maximum(1, np.abs(self.values))
        return _Curve(np.abs(values) ** count * np.exp(1j * count * np.angle(values)), count * self.margins + bend)


class _Grid:
    """θ = 2πj/size for |j| ≤ half, which covers |θ| ≤ edge."""

    def __init__(self, edge: float, frequency: float) -> None:
        self.size = min(_LARGEST_GRID, 2 ** math.ceil(math.log2(2 * math.pi * (frequency + 32) / _SPACING)))
        self.step = 2 * math.pi / self.size
        self.half = min(self.size // 4, int(edge / self.step) + 1)
        self.points = np.arange(-self.half - _ORDER // 2, self.half + _ORDER // 2 + 1)
        self.theta = 2 * PI * self.points / self.size

    def sample(self, polynomial: Polynomial, tau: np.longdouble | None = None) -> _Curve:
        """polynomial(e^{iθ}) · e^{−iτ sin θ}; without τ, something of the same modulus."""
        lowest, coefficients = polynomial
        spread, pad = (len(coefficients) - 1) / 2, _ORDER // 2
        if not coefficients.any():
            return _Curve(np.zeros(2 * self.half + 1), np.zeros(2 * self.half))
        first, time = (-spread, np.longdouble(0)) if tau is None else (lowest, tau)
        values = np.fft.ifft(coefficients, self.size, norm="forward")[self.points % self.size]
        values *= np.exp(1j * (np.longdouble(first) * self.theta - time * np.sin(self.theta)))

        count, differences = 2 * self.half, np.diff(values)
        margins = np.zeros(count)
        for order in range(2, _ORDER):
            differences = np.diff(differences)
            # Even orders are centred on the interval's left end, and odd ones on its middle.
            weight = 1 / 8 if order == 2 else 0.55 * 2.0**-order
            margins += weight * np.abs(differences[pad - order // 2 :][:count].astype(complex))
        left = self.theta[pad : pad + count].astype(float)
        radius = min(1.0, _ORDER * self.step / _SPACING)
        far = radius + (pad + 1) * self.step
        drift = abs(float(time)) * (np.abs(np.sin(left)) * math.sinh(far) + math.cosh(far) - 1)
        frequency = spread + np.abs(first + spread - float(time) * np.cos(left)) + drift
        exponent = math.lgamma(_ORDER + 1) + radius * frequency + _ORDER * math.log(self.step / (2 * radius))
        return _Curve(values[pad:-pad], margins + np.exp(np.minimum(exponent, 1)))


def _frequency(polynomial: Polynomial, tau: float, edge: float) -> float:
    """The fastest wave in polynomial · e^{−iτ sin θ}, with room for that to rise off the real line."""
    spread = (len(polynomial.coefficients) - 1) / 2
    centre = polynomial.lowest + spread
    fastest = spread + max(abs(centre - tau), abs(centre - tau * math.cos(edge)))
    return max(fastest, 3 * math.sqrt(_ORDER * abs(tau) * math.sin(edge)), 3 * (_ORDER**2 * abs(tau)) ** (1 / 3))


def _halves(evolution: Evolution) -> list[list[Branch]]:
    """For each eigenvalue, as polynomials in e^{iθ}: the branch that it takes at x = 0, and the other."""
    right = list(evolution.branches)
    left = [Branch(*(part.reflected() for part in vars(branch).values())) for branch in right]
    return [sorted(half, key=lambda branch: -abs(branch.entering.coefficients.sum())) for half in (right, left)]


def bound_response(evolution: Evolution, tau: np.longdouble, reach: float) -> Response:
    repeats, edge, halves = evolution.repeats, math.asin(reach), _halves(evolution)
    flags = [taken.entering.times(taken.leaving) for taken, _ in halves]
    frequencies = [_frequency(taken.kept, float(tau) / repeats, edge) for taken, _ in halves]
    grid = _Grid(edge, max(*frequencies, *(_frequency(flag, 0, edge) for flag in flags)))
    sines = np.abs(np.sin(grid.step * np.arange(-grid.half, grid.half + 1)))
    core = sines <= CORE * reach
    inner = core[1:] | core[:-1]
    rounding = evolution.rounding + 8 * ROUNDING * (abs(float(tau)) + 20 * repeats)

    curves, strays, leaks, wrong_flag, leaking = [], [], [], 0.0, 0.0
    for (taken, other), flag in zip(halves, flags):
        curves.append(grid.sample(taken.kept, tau / repeats).power(repeats).times(grid.sample(flag, np.longdouble(0))))
        # By unitarity what the taken branch loses is what the other one, or the signal qubit, gains.
        entering, leaving, leaked = (grid.sample(p).largest for p in (other.entering, other.leaving, taken.leaked))
        lost = np.minimum(1, repeats * (leaked + rounding / repeats) ** 2)
        strays.append(entering * leaving)
        leaks.append(np.minimum(1, lost + (entering + leaving + 2 * rounding) ** 2))
        wrong_flag = max(wrong_flag, float((entering + leaving)[inner].max() ** 2))
        leaking = max(leaking, float(lost[inner].max()))
    scale = np.mean([curve.values[core].mean() for curve in curves])
    squares = []
    for curve, stray in zip(curves, strays):
        distances = np.abs(curve.values - scale)
        squares.append(np.minimum(2, np.maximum(distances[1:], distances[:-1]) + curve.margins + stray + rounding) ** 2)

    def outward(halved: list[Matrix]) -> Floats:
        mean = np.mean(halved, axis=0).astype(float)
        return np.maximum.accumulate(np.maximum(mean[grid.half :], mean[: grid.half][::-1]))

    deviations = np.sqrt(outward(squares))
    return Response(sines[grid.half + 1 :], deviations, outward(leaks), float(abs(scale)), wrong_flag, leaking)


def accepted_amplitude(evolution: Evolution, x: Floats) -> Matrix:
    """The amplitude itself, in double precision."""
    theta = np.arcsin(np.clip(x, -1, 1))

    def at(polynomial: Polynomial) -> Matrix:
        series = np.polyval(polynomial.coefficients[::-1].astype(complex), np.exp(1j * theta))
        return series * np.exp(1j * polynomial.lowest * theta)

    branches = [branch for half in _halves(evolution) for branch in half]
    return np.sum([at(b.leaving) * at(b.kept) ** evolution.repeats * at(b.entering) for b in branches], axis=0) / 2
