"""Getting every class placed. Hard rules may be broken on the way, at weights that adapt."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.arrays import Integers
from horarium.solvers.meetings.kernels import mending, review
from horarium.solvers.meetings.kernels.arrays import BROKEN, FORBIDDEN, MOVING, NONE, Plan

_UNIT = 2 * MOVING
"""The first weight of a hard rule, and each increase."""
_NOISE = _UNIT / 40
_STEPS_A_ROUND, _KEPT_A_ROUND = 2000, 0.9
_FIRST_PATIENCE, _GROWTH = 10, 1.2
"""Rounds without a gain before it starts afresh. A knot that outlasts those seldom loosens later."""
_MOST_IDLE_STARTS = 25

Places = tuple[Integers, Integers]


class Placer:
    def __init__(self, plan: Plan, demand: NDArray[np.float64], random: np.random.Generator) -> None:
        self._plan, self._demand, self._random = plan, demand, random
        self.choices = np.diff(plan.classes["first_option"]) * np.diff(plan.classes["first_room"])
        self._faults = np.zeros(len(plan.spots), np.int64)

    @property
    def places(self) -> Places:
        spots = self._plan.spots
        return np.where(spots["days"], spots["option"], NONE).astype(np.int64), spots["room"].astype(np.int64)

    @property
    def waiting(self) -> Integers:
        """The unplaced classes that have somewhere to go, those with the fewest places first."""
        waiting = self._random.permutation(
            np.flatnonzero((self._plan.spots["days"] == 0) & (self.choices > 0))
        )
        return waiting[np.argsort(self.choices[waiting], kind="stable")]

    def load(self, options: Integers, rooms: Integers) -> None:
        """Without the classes that break a hard rule, which from now on no move may do."""
        mending.load(self._plan, options, rooms)
        review.reweigh(self._plan, 0.0, BROKEN)
        while self._count_faults():
            is_free = (self._plan.classes["is_fixed"][:-1] == 0) & (self._faults > 0)
            options, rooms = self.places
            # Of two that are equally at fault, the one that fewer students need, or with more places.
            options[np.lexsort((self.choices, -self._demand, self._faults, is_free))[-1]] = NONE
            mending.load(self._plan, options, rooms)

    def place(self, go_on: Callable[[int], bool]) -> None:
        """Until all are placed, it gets nowhere, or it is told to stop when it reports the steps it took."""
        start = best = self.places
        least, patience, idle = self._loss, float(_FIRST_PATIENCE), 0
        while least[0] and idle < _MOST_IDLE_STARTS:
            mending.load(self._plan, *start)
            may_go_on = self._attempt(go_on, patience)
            self.load(*self.places)
            mending.mend(self._plan, self.waiting, BROKEN // 2, 0, 0, 0.0)
            patience, idle = patience * _GROWTH, idle + 1
            if self._loss < least:
                best, least, idle = self.places, self._loss, 0
            if not may_go_on:
                break
        self.load(*best)

    @property
    def _loss(self) -> tuple[int, float]:
        waiting = np.sort(self.waiting)
        return len(waiting), float(self._demand[waiting].sum())

    def _attempt(self, go_on: Callable[[int], bool], patience: float) -> bool:
        """It ends where the fewest classes broke a rule. Returns whether there is budget left."""
        review.reweigh(self._plan, 0.0, _UNIT)
        best, fewest, idle, may_go_on = self.places, len(self.choices) + 1, 0, True
        steps = min(_STEPS_A_ROUND, 10 * len(self.choices))
        while fewest and idle < patience and may_go_on:
            may_go_on = go_on(mending.mend(self._plan, self.waiting, FORBIDDEN - 1, steps, _UNIT, _NOISE))
            review.reweigh(self._plan, _KEPT_A_ROUND, _UNIT)
            idle += 1
            if (broken := self._count_faults()) < fewest:
                best, fewest, idle = self.places, broken, 0
        mending.load(self._plan, *best)
        return may_go_on

    def _count_faults(self) -> int:
        mending.count_faults(self._plan, self._faults)
        return int(np.count_nonzero(self._faults))
