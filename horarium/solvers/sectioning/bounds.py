"""Lagrangian bounds: each student chooses alone, and pays a toll for each seat in place of competing."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from horarium.solvers.sectioning.branching import Floats
from horarium.solvers.sectioning.chooser import Chooser
from horarium.solvers.sectioning.offer import UNMET, Offer
from horarium.solvers.sectioning.tariff import Standing, Tariff

_NODES = 200_000
_ROUNDING = 1e-4
_IDLE_STEPS, _SHORTEST_STRIDE, _MOMENTUM = 8, 0.01, 0.7


class Relaxation:
    """Of a tariff, less what the earlier levels may cost under it.

    It starts from the best of a few guesses, which is often enough: one is that a seat in a contested section
    is worth just one request.
    """

    def __init__(self, offer: Offer, tariff: Tariff, contested: Sequence[int], allowance: int = 0) -> None:
        self._offer, self._chooser, self._allowance = offer, Chooser(offer, tariff), allowance
        self._alike = Counter(offer.applicants)
        self._example = {applicant: number for number, applicant in enumerate(offer.applicants)}
        self._held = {each: (UNMET,) * len(each.requests) for each in self._alike}
        self._room = np.array(np.minimum(offer.seats, offer.limit) if tariff.over else offer.seats, float)
        # Nobody pays more for a seat than it costs to go over the limit.
        self._highest_toll = tariff.over or math.inf
        self._direction, self._stride, self._idle = np.zeros(len(self._room)), 1.0, 0
        self.tries = 0
        guesses = np.unique(np.minimum(list(self._guesses(tariff, contested)), self._highest_toll), axis=0)
        trials = [(self._evaluate(each), each) for each in guesses]
        (self._value, self._excess), self._tolls = max(trials, key=lambda each: each[0][0])
        self._best = self._value

    @property
    def bound(self) -> int:
        return max(0, math.ceil(self._best - _ROUNDING))

    def ascend(self, target: int) -> bool:
        """One step of the subgradient method, towards a cost that is known. Whether more may help."""
        self._direction = self._excess + _MOMENTUM * self._direction
        self._direction[(self._tolls <= 0) & (self._direction < 0)] = 0
        self._direction[(self._tolls >= self._highest_toll) & (self._direction > 0)] = 0
        if not (length := float(self._direction @ self._direction)):
            return False
        step = self._stride * (target - self._value) / length
        self._tolls = np.clip(self._tolls + step * self._direction, 0, self._highest_toll)
        self._value, self._excess = self._evaluate(self._tolls)
        self._idle = 0 if self._value > self._best + _ROUNDING else self._idle + 1
        self._best = max(self._best, self._value)
        if self._idle == _IDLE_STEPS:
            self._stride, self._idle = self._stride / 2, 0
        return self._stride > _SHORTEST_STRIDE

    def _evaluate(self, tolls: Floats) -> tuple[float, Floats]:
        """The bound, and by how many each section is overfilled."""
        value, sizes = -float(tolls @ self._room) - self._allowance, [0] * len(tolls)
        for applicant, students in self._alike.items():
            choice = self._chooser.choose(self._example[applicant], self._held[applicant], tolls, _NODES)
            self._held[applicant] = choice.schedule
            value += students * choice.cost * choice.is_cheapest
            for section in self._offer.sections_in(choice.schedule):
                sizes[section] += students
        self.tries += len(self._alike)
        return value, np.array(sizes) - self._room

    def _guesses(self, tariff: Tariff, contested: Sequence[int]) -> Iterator[Floats]:
        by_course, is_contested = self._course_tolls(tariff), np.isin(np.arange(len(self._room)), contested)
        requests = {request for applicant in self._alike for request in applicant.requests}
        worths = {tariff.loss(each, self._offer) + tariff.incomplete for each in requests} - {0}
        for worth in 0, min(worths, default=0), max(worths, default=0):
            yield np.where(is_contested, float(worth), 0.0).astype(np.float64)
            yield np.maximum(by_course, is_contested * worth)

    def _course_tolls(self, tariff: Tariff) -> Floats:
        """A course with too few seats charges what the first student to be left out would pay."""
        offer, losses, tolls = self._offer, defaultdict(list), np.zeros(len(self._room))
        for request in (each for applicant in offer.applicants for each in applicant.requests):
            losses[request.course].append(tariff.loss(request, offer) + tariff.incomplete)
        for course, own in losses.items():
            forms = offer.master.problem.catalogue.configurations_of[offer.courses[course]].values()
            parts = ([offer.subparts[id_] for id_ in subparts] for subparts in forms)
            narrowest = [each for own in parts for each in min(own, key=lambda some: self._room[some].sum())]
            if (seats := int(self._room[narrowest].sum())) < len(own):
                tolls[narrowest] = sorted(own, reverse=True)[seats]
        return tolls


def relaxation(standing: Standing, level: int, contested: Sequence[int] = ()) -> Relaxation:
    """The level alone or, if that gives more, with the earlier ones weighed so that none is traded for it."""
    offer, own = standing.offer, standing.tariffs[level]
    choices = [Relaxation(offer, own, contested)]
    if level:
        weight = round(2 * max(own._replace(minute=own.minute * max(offer.minutes))))
        earlier = [sum(prices) for prices in zip(*standing.tariffs[:level], strict=True)]
        both = Tariff(*(price + weight * before for price, before in zip(own, earlier, strict=True)))
        choices.insert(0, Relaxation(offer, both, contested, weight * sum(standing.costs[:level])))
    return max(choices, key=lambda each: each.bound)
