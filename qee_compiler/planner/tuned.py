"""Planning the tuned method: forecast every design that fits, then work out the cheapest exactly.

Every error but the window's costs only a logarithm. So each gets the allowance at which a further saving in its own
gates would cost as much in queries, through the narrower window, and the window has the rest of √δ.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from qee_compiler.errors import InputError
from qee_compiler.numerics.polynomials import flag_degree
from qee_compiler.numerics.window import Window, narrowest_window
from qee_compiler.planner.plan import Encoding, Plan
from qee_compiler.planner.prices import GADGET_DEPTH, T_PER_NAT, Prices
from qee_compiler.planner.problem import Problem, no_encoding
from qee_compiler.planner.request import Request
from qee_compiler.planner.schedule import outline, rotation_precision, schedule
from qee_compiler.planner.selection import cheapest, undominated
from qee_compiler.storage.cache import Cache

_SLOPE = 0.55  # how much the bandwidth grows when the window's failure probability falls by a factor e
_LEAST_SHARE, _MOST_SHARE = 0.001, 0.04  # of √δ, for one source of error
_HAMILTONIAN_SHARE = 0.07
_SAFETY = 0.997  # of √δ, for the window's sampled grid offsets
_MOST_READOUTS = 220  # within ε of an eigenvalue; a finer grid gains under 0.3 %
_MOST_SHAPED = 16
_NARROWEST_BAND = 0.05


@dataclass(frozen=True)
class _Design:
    """One set of choices. A `trim` of j leaves 2^−j of the pointer's range unused at each end, which bounds |x|."""

    encoding: Encoding
    padding: int
    trim: int
    directed: bool
    cost: float = math.inf
    qubits: int = 0

    @property
    def fill(self) -> float:
        return 1 - 2.0 ** (1 - self.trim) if self.trim else 1.0

    @property
    def reach(self) -> float:
        return self.fill * self.encoding.norm / self.encoding.subnormalization

    @property
    def edge(self) -> float | None:
        return math.asin(max(_NARROWEST_BAND, self.reach)) if self.directed else None


class TunedPlanner:
    """Plans for one problem and request, at any limit on the qubits."""

    def __init__(self, problem: Problem, request: Request, cache: Cache) -> None:
        assert request.epsilon is not None
        self.problem, self.cache, self.epsilon = problem, cache, float(problem.tolerance or request.epsilon)
        self.low, self.high = problem.energies(self.epsilon, request.energy_range)
        self.room = _SAFETY * math.sqrt(request.delta)
        self.nominal = 0.9 * self.room
        windows = _smooth_windows(self.nominal**2, min(_MOST_READOUTS, 16 + problem.one_norm / self.epsilon / 3))
        self.bandwidths = [bandwidth for _, bandwidth in windows]
        window, bandwidth = windows[-1]
        self.amplitude_price = 2 * _SLOPE / (max(1.0, bandwidth) * self.nominal)
        self.sensitivity = 2 * bandwidth * window.spread / self.epsilon
        prices = Prices(request.measured, request.optimize == "depth")
        self.prices = replace(
            prices,
            error=self.amplitude_price * self.sensitivity,
            most_error=min(_HAMILTONIAN_SHARE * self.room / self.sensitivity, 0.2 * problem.one_norm),
            rest=self._pointer_cost(prices, self._pointer_qubits(bandwidth, 0)) + 0.3 * prices.rotation(1e-5),
        )
        encodings = undominated(problem.encodings(self.prices), self.prices)
        if not encodings:
            raise no_encoding()
        # Deep trims save rotations at the price of queries, which only a short evolution can spare.
        deepest = 3 if problem.one_norm < 1000 * self.epsilon else 5
        shapes = [(0, False), *((trim, True) for trim in (0, *range(deepest, 10)))]
        designs = (
            _Design(encoding, padding, trim, directed)
            for encoding in encodings
            for padding in range(len(self.bandwidths))
            for trim, directed in shapes
        )
        self.designs = [
            self._priced(design)
            for design in designs
            if not design.directed or 0.7 * bool(design.trim) <= design.reach < 0.999
        ]

    def offers(self) -> list[tuple[int, float]]:
        """The forecast qubits and cost of each design."""
        return [(design.qubits, design.cost) for design in self.designs]

    def plan(self, limit: int | None) -> Plan:
        """The cheapest plan forecast to fit `limit` qubits, or else the narrowest."""
        design = cheapest(self.designs, limit)
        budget = self._budget(design)
        # The best padding depends unevenly on the window's true share, so price the neighbours with their windows.
        paddings = {max(0, design.padding - 1), design.padding, min(len(self.bandwidths) - 1, design.padding + 1)}
        designs = [replace(design, padding=padding) for padding in sorted(paddings)]
        windows = [self._window(candidate, budget) for candidate in designs]
        designs = [self._priced(candidate, found) for candidate, found in zip(designs, windows)]
        design = cheapest(designs, design.qubits + 1 if limit is None else limit)
        window, bandwidth, amplitude = windows[designs.index(design)]
        return self._finish(design, window, bandwidth, {"window": amplitude, **budget})

    def _finish(self, design: _Design, window: Window, bandwidth: float, budget: dict[str, float]) -> Plan:
        encoding = design.encoding
        time = 2 * bandwidth / (self.epsilon * 2**window.qubits)
        period = 2 * math.pi / time
        offset = (self.low + self.high - period) / 2
        budget["hamiltonian"] = encoding.error * 2 * bandwidth * window.spread / self.epsilon
        tau = encoding.subnormalization * bandwidth / self.epsilon
        steps = schedule(tau, design.edge, budget["segment"], budget.get("flag", 0), budget["window"], self.cache)
        step = period / 2 ** (window.qubits + window.padding)
        ramp = time * (offset - encoding.offset)
        return Plan(self.problem.qubits, encoding, False, window, time, steps, ramp, offset, step, budget, design.cost)

    def _pointer_qubits(self, bandwidth: float, least: int) -> int:
        """Enough that the readout's period, πεN/c, covers the energies."""
        return max(1, least, math.ceil(math.log2(bandwidth * (self.high - self.low) / (math.pi * self.epsilon))))

    @staticmethod
    def _pointer_cost(prices: Prices, pointer: int) -> float:
        return prices.pick(4 * pointer, 2 * GADGET_DEPTH * pointer)

    def _step_cost(self, design: _Design, pointer: int) -> float:
        prices, encoding = self.prices, design.encoding
        tensor = self._pointer_cost(prices, pointer) * (1 if design.directed else 2 + (not prices.measured))
        own = prices.pick(encoding.t_count, encoding.depth)
        return (max(own, tensor) if prices.depth else own + tensor) + prices.reflection(encoding.checks + 1)

    def _sizes(self, design: _Design) -> tuple[float, int, int]:
        """The nominal bandwidth and pointer size, and how many qubits the window is best shaped on."""
        bandwidth = self.bandwidths[design.padding] / design.fill
        pointer = self._pointer_qubits(bandwidth, design.trim)
        queries = bandwidth * design.encoding.subnormalization / self.epsilon + 10
        total = queries * self._step_cost(design, pointer)
        least = max(design.trim, math.ceil(math.log2(max(2.0, 2 * bandwidth))))
        while self._staircase(least) > 0.1 and least < _MOST_SHAPED:
            least += 1
        shaped = min(
            range(least, min(_MOST_SHAPED, max(8, least + 2)) + 1),  # more gain under 1 %, and take long to build
            key=lambda bits: total * self._staircase(bits) + 2**bits * self.prices.rotation(1e-4) / 2,
        )
        return bandwidth, pointer, min(shaped, pointer)

    def _staircase(self, shaped: int) -> float:
        """The relative growth of the bandwidth when the window has only 2^shaped steps."""
        return _SLOPE / (6 * 4**shaped * self.nominal**2)

    def _budget(self, design: _Design) -> dict[str, float]:
        bandwidth, pointer, shaped = self._sizes(design)
        tau = bandwidth * design.encoding.subnormalization / self.epsilon
        guess = 0.01 * self.room
        forecast = outline(tau, design.edge, guess, guess, self.nominal)
        step, nat = self._step_cost(design, pointer), self.prices.pick(T_PER_NAT, 2.5 * T_PER_NAT)
        savings = {  # what each source of error saves when its allowance grows by a factor e
            "segment": forecast.repeats * forecast.rotations * nat + forecast.spare_steps * step / 15,
            "pointer": 2**shaped * nat / 2,
            "fourier": _fourier_rotations(pointer, design.padding) * nat,
            "state": self.problem.state_rotations * nat,
        }
        if design.edge is not None:
            savings["flag"] = 2 * (flag_degree(design.edge, 1e-9) - flag_degree(design.edge, 1e-9 * math.e)) * step
        price = self.amplitude_price * forecast.steps * step * self.room
        shares = {name: min(_MOST_SHARE, max(_LEAST_SHARE, saving / price)) for name, saving in savings.items()}
        budget = {name: share * self.room for name, share in shares.items()}
        return budget | {"state": min(budget["state"], self.problem.state_allowance)}

    def _window(self, design: _Design, budget: dict[str, float]) -> tuple[Window, float, float]:
        """The window, its bandwidth, and the root of its failure probability."""
        bandwidth, pointer, shaped = self._sizes(design)
        all_shaped = shaped == pointer
        pointer, sensitivity = self._pointer_qubits(0.9 * bandwidth, design.trim), 1.05 * self.sensitivity
        while True:
            amplitude = self.room - sum(budget.values()) - sensitivity * design.encoding.error
            bits = min(pointer, _MOST_SHAPED if all_shaped else shaped)
            found = narrowest_window(amplitude**2, pointer, bits, design.padding, design.fill)
            if found is None and bits < min(pointer, _MOST_SHAPED):
                shaped += 1
            elif found is None and pointer >= _MOST_SHAPED:
                raise InputError("no window reaches this failure probability", "Raise --delta.")
            elif found is None or self._pointer_qubits(found[1], 0) > pointer:
                pointer += 1
            elif (reached := 2 * found[1] * found[0].spread / self.epsilon) > sensitivity:
                sensitivity = 1.03 * reached
            else:
                return *found, amplitude

    def _priced(self, design: _Design, solved: tuple[Window, float, float] | None = None) -> _Design:
        encoding, prices, budget = design.encoding, self.prices, self._budget(design)
        bandwidth, pointer, shaped = self._sizes(design)
        if solved is None:
            spent = sum(budget.values()) + self.sensitivity * encoding.error - (self.room - self.nominal)
            bandwidth *= 1 + self.amplitude_price * spent + self._staircase(shaped) * (shaped < pointer)
            pointer = self._pointer_qubits(bandwidth, design.trim)
        else:
            bandwidth, pointer = solved[1], solved[0].qubits
        tau = bandwidth * encoding.subnormalization / self.epsilon
        forecast = outline(tau, design.edge, budget["segment"], budget.get("flag", 0), self.nominal)
        precision = rotation_precision(0.65 * budget["segment"], forecast.repeats, forecast.rotations)
        fourier = _fourier_rotations(pointer, design.padding)
        cost = (
            forecast.steps * self._step_cost(design, pointer)
            + forecast.repeats * forecast.rotations * prices.rotation(precision)
            + forecast.flag_steps * prices.rotation(0.01 * self.room)
            + 2**shaped / 2 * prices.rotation(budget["pointer"] / 2 ** (shaped / 2))
            + fourier * prices.rotation(budget["fourier"] / fourier)
        )
        tally = forecast.repeats.bit_length() if forecast.repeats > 1 else 0
        signal = 1 + design.directed + tally
        work = max(encoding.work, max(1, encoding.checks) + max(0, tally - 1))
        qubits = self.problem.qubits + 2 * pointer + 1 + design.padding + signal + encoding.ancillas + work
        return replace(design, cost=cost, qubits=qubits)


def _smooth_windows(failure: float, most_readouts: float) -> list[tuple[Window, float]]:
    """A window and its bandwidth for each padding that puts at most so many readouts within ε."""
    windows = []
    for padding in range(9):
        found = narrowest_window(failure, 6, 6, padding)
        assert found is not None
        windows.append(found)
        if 2 * found[1] / math.pi * 2 ** (padding + 1) > most_readouts:
            break
    return windows


def _fourier_rotations(pointer: int, padding: int) -> int:
    return sum(max(1, min(12, later)) for later in range(padding, padding + pointer))
