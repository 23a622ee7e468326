"""Pricing and making single changes to a timetable, each with the chain of moves that it needs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.engine import colouring, editing
from horarium.solvers.engine.arrays import NO_ROOM, Bookings, Integers
from horarium.solvers.engine.compiling import compile_for
from horarium.solvers.engine.moves import ANY_RISE
from horarium.solvers.lowering.lowered import Lowered


class Chain(NamedTuple):
    """New places that together break no hard constraint, and what they add to the cost."""

    placements: tuple[Placement, ...]
    price: Fraction


class Editor:
    def __init__(self, lowered: Lowered, timetable: Timetable, seed: np.random.SeedSequence) -> None:
        self._lowered, self._search = lowered, lowered.new_search(seed)
        colouring.load(self._search, *lowered.arrays(timetable))
        self._touched = np.zeros(len(lowered.sitting_number), np.int64)
        self._activities_of = defaultdict(list)
        for activity, unit in lowered.unit_of.items():
            self._activities_of[unit].append(activity)

    def timetable(self) -> Timetable:
        return self._lowered.timetable(self._search.periods.period, self._search.rooms.bookings)

    def other_periods(self, activity: str, dearest: Fraction) -> Iterator[Chain]:
        """A chain for each period that the activity can reach at no more than this price."""
        own = self._period_of(activity)
        periods = range(len(self._lowered.problem.periods))
        return self._chains(activity, [(period, NO_ROOM) for period in periods if period != own], dearest)

    def other_rooms(self, activity: str, dearest: Fraction) -> Iterator[Chain]:
        rooms = range(len(self._lowered.problem.rooms))
        return self._chains(activity, [(self._period_of(activity), room) for room in rooms], dearest)

    def make(self, placements: Sequence[Placement], dearest: Fraction) -> Fraction | None:
        """Make all the changes and return their price, or make none if they are barred or too dear."""
        before = self._cost
        units = np.unique([self._lowered.unit_of[placement.activity] for placement in placements])
        period_of, bookings = self._lowered.arrays(
            Timetable(problem=self._lowered.problem, placements=tuple(placements))
        )
        made = editing.move_to(self._search, units, period_of, bookings, self._limit(dearest))
        return Fraction(self._cost - before, self._lowered.scale) if made else None

    def _chains(self, activity: str, places: list[tuple[int, int]], dearest: Fraction) -> Iterator[Chain]:
        search, lowered = self._search, self._lowered
        if self._period_of(activity) == search.timing.period_count:
            return
        sitting = lowered.sitting_number[lowered.problem.arrangements.sittings[activity][0]]
        before, limit = self._cost, self._limit(dearest)
        period_of, bookings = search.periods.period.copy(), search.rooms.bookings.copy()
        for period, room in places:
            if count := editing.force(search, sitting, period, room, limit, self._touched):
                made_way = search.rooms.bookings["room"][0] != bookings["room"][0]
                units = np.union1d(self._touched[:count], search.seating.unit_of[made_way])
                placements = self._placements(units, search.periods.period, search.rooms.bookings)
                chain = Chain(placements, Fraction(self._cost - before, lowered.scale))
                editing.move_to(search, units, period_of, bookings, ANY_RISE)
                yield chain

    def _placements(self, units: Integers, period_of: Integers, bookings: Bookings) -> tuple[Placement, ...]:
        activities = (activity for unit in units.tolist() for activity in self._activities_of[unit])
        return tuple(self._lowered.placement(activity, period_of, bookings) for activity in activities)

    def _period_of(self, activity: str) -> int:
        return int(self._search.periods.period[self._lowered.unit_of[activity]])

    def _limit(self, price: Fraction) -> int:
        return min(ANY_RISE, int(price * self._lowered.scale // 1))

    @property
    def _cost(self) -> int:
        return int(self._search.status["cost"])


def prepare_editing(lowered: Lowered) -> None:
    """Compile or load its kernels now, so that this takes none of a search's time."""
    search = lowered.new_search(np.random.SeedSequence(0))
    compile_for(editing.force, search, 0, 0, 0, 0, search.best_period)
    compile_for(editing.move_to, search, search.best_period, search.best_period, search.best_bookings, 0)
