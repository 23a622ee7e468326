"""A degraded ceiling that follows a trajectory to a target, by changing one weight at a time.

Costs do not fall along a straight line as a search cools: large exams settle long before small ones. Weights
that held them to one would be far too heavy at the end. So each descent takes the way that the one before it
went, and bends it to end at the target.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.budget import Budget
from horarium.solvers.methods.run import Run
from horarium.solvers.schedule import Cooling
from horarium.solvers.trade_offs.helm import Helm
from horarium.solvers.trade_offs.scales import Point
from horarium.solvers.trade_offs.voyage import Job, Voyage, annealer
from horarium.solvers.worker import Worker

Costs = NDArray[np.float64]

_TRIAL, _DESCENTS, _LANDING = 0.1, (0.25, 0.53), 0.12
"""Shares of the budget."""
_CEILING_UNTIL, _STEERING_UNTIL, _LANDING_FROM = 0.6, 0.85, 0.7
"""Fractions of a descent. Annealing finishes it, and at the very end nothing answers to a weight."""
_LEEWAY = 0.2
"""How far from a criterion's present cost the ceiling may expect it to be after a step."""
_OVERSHOOT = 0.15
"""Of the fall from the trial's cost to a target. A landing can give slack back, but seldom closes a gap."""
_AIM = 0.997
"""Of a target, so that a near miss falls on the right side."""


class Trajectory:
    def __init__(self, voyage: Voyage, targets: Sequence[float], start: Point) -> None:
        self.voyage, self.scales, self.targets = voyage, voyage.scales, np.array(targets)
        self.grains = np.array(self.scales.grains)
        self.helm = Helm(len(targets), is_relative=not self.scales.has_rest)
        self.here = self.best = start
        self._left = 1 + len(voyage.lower) / 2
        """Of the budget. Each level below gets half of what this one has."""

    def follow(self) -> None:
        """It leaves the best timetable that it met in `best`."""
        steps = self.voyage.steps()
        way = self._descend(_TRIAL, steps)
        aims = np.maximum(self.targets - _OVERSHOOT * np.maximum(way[-1, :-1] - self.targets, 0), 0)
        for share in _DESCENTS:
            way = self._descend(share, steps, self._bent(way, aims))
        landings = max(2, steps // 3)
        self.helm.resume(self.helm.factors)
        for _ in range(landings):
            errors = self._errors(self.targets)
            # While a target is missed, no turn is spent on easing the others.
            is_missed = any(self.here.costs > self.targets) and not self.helm.is_relative
            self.helm.correct([max(each, 0) for each in errors] if is_missed else errors)
            self._go(_LANDING / landings, annealer([self.scales.mask], _LANDING_FROM), to_best=True)
        if self.voyage.lower:
            self.here = self.best
            self._go(self._left, annealer(self.voyage.lower), to_best=True)

    def rank(self, point: Point) -> tuple[tuple[int, int], float, float, float, int]:
        """Meet the targets, then lower the criteria that have none, then go on past the targets."""
        ratios = (np.array(point.costs) + self.grains) / (self.targets + self.grains)
        return point.pressing, np.maximum(ratios - 1, 0).sum(), point.rest, ratios.max(), point.below

    def _descend(self, share: float, steps: int, course: Costs | None = None) -> Costs:
        """From hot to cold. A way or a course has a row for each step: each criterion, and then the rest."""
        cooling, way, weights = self.voyage.cooling(self.here, self.helm.factors), [], []
        for step in range(steps):
            job = _cooler(self.scales.mask, cooling, step / steps, (step + 1) / steps)
            if course is not None and step < _CEILING_UNTIL * steps:
                job = _lowerer(self.scales.mask, *map(self._ceiling, course[[max(0, step - 1), step]]))
            self._go(share / steps, job, to_best=step == steps - 1)
            way.append([*self.here.costs, self.here.rest])
            if course is not None and step < _STEERING_UNTIL * steps:
                self.helm.correct(self._errors(course[step, :-1]))
            weights.append(list(self.helm.factors))
        self.helm.resume(np.exp(np.log(weights[steps // 3 :]).mean(axis=0)).tolist())
        return np.array(way)

    def _bent(self, way: Costs, targets: Costs) -> Costs:
        """A criterion that must fall does so in proportion. One that may rise has that much to spare."""
        costs, end, aims = way[:, :-1] + self.grains, way[-1, :-1] + self.grains, targets + self.grains
        if self.helm.is_relative:
            # The same proportions, as far short of the target or past it as the search can get.
            aims *= np.exp(np.log(end / aims).mean())
        bent = np.minimum(costs * aims / end, costs + np.maximum(aims - end, 0))
        return np.column_stack([np.maximum(bent - self.grains, 0), way[:, -1]])

    def _ceiling(self, waypoint: Costs) -> float:
        """Its cost under the present weights. One criterion far off course must not freeze the others."""
        now = np.array(self.here.costs)
        costs = np.clip(waypoint[:-1], (1 - _LEEWAY) * now, (1 + _LEEWAY) * now + self.grains)
        return float((costs @ self.helm.factors + waypoint[-1]) * self.scales.unit)

    def _errors(self, waypoint: Costs) -> list[float]:
        ratios = (np.array(self.here.costs) + self.grains) / (_AIM * waypoint + self.grains)
        return [float(each) for each in np.log(ratios)]

    def _go(self, share: float, job: Job, to_best: bool) -> None:
        part, self._left = min(1.0, share / self._left), self._left - share
        self.here = self.voyage.leg(self.here, self.helm.factors, part, job, to_best)
        self.best = min(self.best, self.here, key=self.rank)


def _lowerer(mask: int, top: float, bottom: float) -> Job:
    above = -(mask + (mask & -mask))

    def lower(worker: Worker, budget: Budget) -> None:
        run = Run(worker, budget)
        while not run.is_over:
            settled = int(worker.search.status["cost"]) & above
            run.walk(ceiling=(settled + min(mask, top + (bottom - top) * run.used)) / run.scale)

    return lower


def _cooler(mask: int, cooling: Cooling | None, first: float, last: float) -> Job:
    """The temperatures stay those of the descent's first weights, or a heavier weight would only heat it."""

    def cool(worker: Worker, budget: Budget) -> None:
        if now := worker.plan(mask):
            held = cooling or now
            worker.cool(budget, now._replace(hot=held.hot, cold=held.cold), first, last)

    return cool
