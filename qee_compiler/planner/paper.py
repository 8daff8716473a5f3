"""Planning the paper's Algorithm 1: a flat pointer, the uncentred p, and one block-encoding of all of H⊗p."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from qee_compiler.errors import InputError
from qee_compiler.limits import check_size
from qee_compiler.model.hamiltonian import LETTERS, Hamiltonian
from qee_compiler.numerics.window import Window
from qee_compiler.planner.pauli_encodings import pauli_encodings
from qee_compiler.planner.plan import Encoding, Plan
from qee_compiler.planner.prices import Prices
from qee_compiler.planner.problem import Problem, no_encoding
from qee_compiler.planner.request import Request
from qee_compiler.planner.schedule import schedule
from qee_compiler.planner.selection import cheapest, relative_cost, undominated, width
from qee_compiler.storage.cache import Cache

_SHARES = {"hamiltonian": 0.4, "segment": 0.4, "fourier": 0.1, "state": 0.08}
_ERROR_PRICE = 0.002  # the pointer's size is fixed, so an error within its share is all but free


class _Design(NamedTuple):
    encoding: Encoding
    cost: float
    qubits: int


def coupling(h: Hamiltonian, pointer: int) -> Hamiltonian:
    """H⊗p for p = Σ_j 2^j (I − Z_j)/2, without H's identity term: (1 + r)·|P| terms on the system and the pointer."""
    check_size(len(h.codes) * (pointer + 1), h.qubits + pointer)
    strings = np.vstack([np.zeros(pointer), LETTERS.index("Z") * np.eye(pointer)]).astype(np.uint8)
    weights = np.append((2.0**pointer - 1) / 2, -(2.0 ** np.arange(pointer)) / 2)
    codes = np.hstack([np.repeat(h.codes, pointer + 1, axis=0), np.tile(strings, (len(h.codes), 1))])
    return Hamiltonian.from_terms(codes, np.kron(h.coefficients, weights))


class PaperPlanner:
    """Plans for one problem and request, at any limit on the qubits.

    An oracle has no terms to multiply out, so it is tensored with the pointer's encoding as in the paper's Theorem 1.
    """

    def __init__(self, problem: Problem, request: Request, cache: Cache) -> None:
        self.problem, self.cache = problem, cache
        if request.epsilon is None:
            assert request.pointer_qubits is not None and request.time is not None
            self.pointer, self.time, self.offset = int(request.pointer_qubits), float(request.time), 0.0
            # The distribution is off by a + leak in total variation, which is how a window amplitude of ½ counts.
            self.window_amplitude, room, self.budget = 0.5, request.delta, {}
        else:
            whole = replace(problem, bounds=(-problem.one_norm, problem.one_norm))
            self.offset, high = whole.energies(request.epsilon, request.energy_range)
            bins = math.ceil(3 / (2 * request.delta)) + 1
            self.time = 2 * math.pi / (high - self.offset)
            self.pointer = math.ceil(math.log2(bins * (high - self.offset) / request.epsilon))
            self.window_amplitude = math.sqrt(1 / (2 * (bins - 1)))
            room, self.budget = math.sqrt(request.delta) - self.window_amplitude, {"window": self.window_amplitude}
        self.budget |= {name: share * room for name, share in _SHARES.items()}
        if not 1e-100 < problem.one_norm * self.time * 2**self.pointer < 1e13:
            raise InputError(
                "the paper's evolution time is out of range here", "Raise --epsilon or use --method tuned."
            )

        self.scale = 1.0 if problem.hamiltonian else 2.0**self.pointer / 2  # the norm of a separately encoded p
        most_error = self.budget["hamiltonian"] / (self.time * self.scale)
        prices = Prices(request.measured, request.optimize == "depth", _ERROR_PRICE / most_error, most_error, 60)
        if problem.hamiltonian is None:
            encodings = problem.encodings(replace(prices, most_error=min(most_error, 0.2 * problem.one_norm)))
        else:
            coupled = coupling(problem.hamiltonian, self.pointer)
            prices = replace(prices, most_error=min(most_error, 0.2 * coupled.one_norm))
            encodings = [
                replace(
                    encoding,
                    two_query=True,
                    t_count=2 * encoding.t_count,
                    ancillas=encoding.ancillas + 1,
                    checks=encoding.checks + 1,
                )
                for encoding in pauli_encodings(coupled, (-coupled.one_norm, coupled.one_norm), prices)
            ]
        if not encodings:
            raise no_encoding()
        fixed = problem.qubits + self.pointer + 1
        self.designs = [_Design(e, relative_cost(e, prices), fixed + width(e)) for e in undominated(encodings, prices)]

    def plan(self, limit: int | None) -> Plan:
        """The cheapest plan forecast to fit `limit` qubits, or else the narrowest."""
        if limit is None and "window" not in self.budget:
            limit = 0  # a pointer given outright is for an example, which has to fit a simulator
        encoding, coupled = cheapest(self.designs, limit).encoding, self.problem.hamiltonian is not None
        # The coupled encoding holds H⊗p and the pointer's own holds −p, hence the sign.
        tau = self.time * self.scale * encoding.subnormalization * (-1 if coupled else 1)
        steps = schedule(tau, None, self.budget["segment"], 0, self.window_amplitude, self.cache)
        budget = self.budget | {"hamiltonian": encoding.error * self.time * self.scale}
        ramp = self.time * (self.offset - self.problem.offset)
        step = 2 * math.pi / (self.time * 2**self.pointer)
        flat = Window(self.pointer, np.ones(1))
        return Plan(self.problem.qubits, encoding, coupled, flat, self.time, steps, ramp, self.offset, step, budget)
