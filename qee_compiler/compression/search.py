"""Climbing a ladder of shapes until a fit meets its aim, at the least forecast T count."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from itertools import repeat

import numpy as np

from qee_compiler.compression.assessment import Assessment, Assessor
from qee_compiler.compression.descent import Descent, Shape, advance, started
from qee_compiler.compression.finishing import rounded
from qee_compiler.compression.objective import Objective, Parameters
from qee_compiler.compression.references import find_references
from qee_compiler.model.molecule import Molecule
from qee_compiler.model.quadratic import Quadratic
from qee_compiler.model.sector import Sector
from qee_compiler.model.squares import Squares
from qee_compiler.planner.squares.layouts import rough_t_count

USUAL_AIM = 6e-4  # in hartrees, for which the constants below were found
_USUAL_ORBITALS, _USUAL_SCALE = 20, 0.75
_THRIFT, _WORD_ERROR = 0.008, 1.5e-3
_GROWTH = 1.3  # of the squares, from one rung to the next
_LOWEST_RUNG, _MOST_TRIES = -2, 7
_STEPS = 12_000
_STRETCH = 2e10  # floating-point operations between two looks at the progress


@dataclass(frozen=True)
class Settings:
    aim: float
    shape: Shape | None = None
    seed: int = 0
    steps: int | None = None
    seconds: float | None = None
    starts: int = 1
    executor: Executor | None = None
    progress: Callable[[str, int, int], None] | None = None


@dataclass(frozen=True, eq=False)
class Fit:
    """`squares` has its floor corrected. `cost` is the forecast T count of a ground energy times its accuracy."""

    rung: int
    descent: Descent
    squares: Squares
    residual: float
    assessment: Assessment
    cost: float


class Search:
    """A rung sets the shape, the thrift and the words' precision. Higher ones are closer and dearer."""

    def __init__(self, molecule: Molecule, sector: Sector, settings: Settings) -> None:
        self.settings, self.electrons, self.started = settings, sector.electrons, time.monotonic()
        self._show("searching for low determinants", 0, 1)
        self.form = Quadratic.of(molecule.integrals).traceless(sector.electrons)
        self.references = find_references(molecule.integrals, sector, settings.seed)
        self.objective = Objective(self.form, self.references)
        self.assess = Assessor(molecule.integrals, self.references, settings.aim)
        self.fits: list[Fit] = []
        self.running: tuple[int, Descent] | None = None
        self._show("searching for low determinants", 1, 1)

    def _show(self, label: str, done: int, total: int) -> None:
        if self.settings.progress:
            self.settings.progress(label, done, total)

    def _closeness(self, rung: int) -> float:
        """A fit's energy error goes about as the square of its residual, which grows with the orbitals."""
        size = max(1, self.form.orbitals / _USUAL_ORBITALS) * self.objective.scale / _USUAL_SCALE
        return float(_GROWTH**rung * (USUAL_AIM / self.settings.aim * size) ** 0.25)

    def _shape(self, rung: int) -> Shape:
        size, closeness = self.form.orbitals, self._closeness(rung)
        width = min(2 * round((3.6 * math.sqrt(size) - 1) / 2), size + size % 2) + 1  # an odd one wastes no mode
        squares = min(1.05 * size**1.39 * closeness, size * (size + 1) / 2 * closeness)
        bases = max(1, round(2.1 * size**0.4 * closeness))
        return self.settings.shape or Shape(bases, width, max(1, round(squares / bases)))

    def best(self) -> Fit:
        """The cheapest that meets the aim, or else the nearest to it."""
        met = [fit for fit in self.fits if fit.assessment.meets(self.settings.aim)]
        if met:
            return min(met, key=lambda fit: fit.cost)
        return min(self.fits, key=lambda fit: (fit.assessment.error, fit.assessment.spread))

    def run(self, resumed: tuple[int, Descent] | None) -> None:
        rung, aim = resumed[0] if resumed else 0, self.settings.aim
        earlier = resumed[1].at if resumed else None
        unfinished = resumed[1] if resumed and resumed[1].done < resumed[1].steps else None
        if unfinished and self.settings.shape not in (None, unfinished.shape):
            unfinished = None
        for _ in range(_MOST_TRIES):
            descent = self._descend(rung, [unfinished] if unfinished else self._starts(rung, earlier))
            found = self.finish(rung, descent, thorough=True).assessment
            earlier, unfinished = descent.at, None
            # A step down is worth trying only where there is room for the error to double.
            rung += -1 if found.meets(aim / 2) else 0 if found.meets(aim) else 1
            tried = rung in {fit.rung for fit in self.fits}
            unsolved = found.error == math.inf and found._replace(error=0).meets(aim)
            if tried or unsolved or rung < _LOWEST_RUNG or self.settings.shape or self._seconds_left() <= 0:
                return

    def _seconds_left(self) -> float:
        return (self.settings.seconds or math.inf) - (time.monotonic() - self.started)

    def _starts(self, rung: int, earlier: Parameters | None) -> list[Descent]:
        settings, shape, thrift = self.settings, self._shape(rung), _THRIFT / self._closeness(rung) ** 2
        points = [
            started(self.objective, shape, settings.seed + n, None if n else earlier) for n in range(settings.starts)
        ]
        steps = settings.steps or (_STEPS if self.form.orbitals > 12 else _STEPS // 3)
        if settings.seconds and not settings.steps:
            before = time.monotonic()
            advance(self.objective, Descent(points[0], thrift, steps), 10)
            pace = (time.monotonic() - before) / 11 * (1 if settings.executor else settings.starts)
            affordable = max(100, int(0.7 * self._seconds_left() / pace))
            steps = affordable if settings.shape else min(steps, affordable)
        return [Descent(point, thrift, steps) for point in points]

    def _descend(self, rung: int, descents: list[Descent]) -> Descent:
        shape, total = descents[0].shape, descents[0].steps
        stretch = int(np.clip(_STRETCH / (2 * shape.bases * shape.squares * self.form.two_body.size), 20, 500))
        each = self.settings.executor.map if self.settings.executor and len(descents) > 1 else map
        while True:
            best = min(descents, key=lambda descent: descent.score.loss if descent.score else math.inf)
            self.running = (rung, best) if best.done else None
            self._show(f"fitting the shape {shape}", best.done, total)
            if best.done >= total:
                return best
            descents = list(each(advance, repeat(self.objective), descents, repeat(stretch)))

    def finish(self, rung: int, descent: Descent, thorough: bool) -> Fit:
        """Unless it is `thorough`, or where determinants already show a miss, no correlated solver runs."""
        self._show("estimating the error", 0, 1)
        error = min(1e-2, max(2e-4, _WORD_ERROR / self._closeness(rung) ** 2))
        squares = rounded(self.form, self.electrons, self.references.density, descent.at, self.objective.scale, error)
        form = squares.operator().traceless(self.electrons)
        found = self.assess.quickly(integrals := form.integrals())
        hopeless = found.spread > 8 * self.settings.aim and not self.assess.full and not self.settings.shape
        if thorough and not (hopeless and len(self.fits) < _MOST_TRIES - 1 and self._seconds_left() > 0):
            found = self.assess(integrals)
        squares = replace(squares, floor=-found.change)
        gap = max(self.references.energy - squares.floor, 0.0) + self.settings.aim
        step = rough_t_count(squares.orbitals, squares.bases, squares.width, len(squares.counts), error)
        residual = float(np.linalg.norm(self.form.two_body - form.two_body))
        self.fits.append(Fit(rung, descent, squares, residual, found, 5.4 * math.sqrt(squares.norm * gap) * step))
        self.running = None
        self._show("estimating the error", 1, 1)
        return self.fits[-1]
