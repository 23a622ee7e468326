"""Time to get from one campus to another."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.diaries import DiaryConstraint
from horarium.ontology.constraints.local import Gauge
from horarium.ontology.constraints.pairs import EachPair, Pair
from horarium.ontology.entities import Period, minutes_of_day
from horarium.wording import listing

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Placement, Timetable


@dataclass(frozen=True, kw_only=True)
class Travel(EachPair, DiaryConstraint):
    """People have so many minutes to go between these campuses, or any two.

    Without minutes they need a free period or a long break. Counts each person for each pair of activities.
    A room with no campus is near everything.
    """

    minutes: int | None = None
    campuses: frozenset[str] = frozenset()

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        diaries = self.diaries(problem).items()
        return problem.attendance.shared((each, own) for own, people in diaries for each in people).values()

    def separates(self, first: str, second: str) -> bool:
        is_named = not self.campuses or {first, second} <= self.campuses
        return bool(first and second) and first != second and is_named

    def is_rushed(self, problem: Problem, last: Period, following: Period) -> bool:
        """From the end of the one to the start of the other."""
        one, other = problem.calendar.place[last.id], problem.calendar.place[following.id]
        if one.day != other.day or one.slot >= other.slot:
            return False
        if self.minutes is None or last.start is None or following.start is None:
            return problem.calendar.run(last, 2)[-1] == following
        end = minutes_of_day(last.start) + (last.duration or 0)
        return minutes_of_day(following.start) - end < self.minutes

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, pairs = rest.problem, self._parts(rest.problem).of(activities)
        known: dict[tuple[tuple[str, str, str], ...], int] = {}  # The rooms of a campus are all alike.

        def added(placements: Iterable[Placement]) -> int:
            where = tuple((each.activity, each.period, _campus(problem, each)) for each in placements)
            if where not in known:
                known[where] = sum(each.amount for each in self._judge(rest.changed(placements), pairs))
            return known[where]

        return added

    def _judge(self, timetable: Timetable, pairs: Iterable[Pair]) -> Iterator[Violation]:
        problem, run_of, room_of = timetable.problem, timetable.run_of, timetable.room_of
        for pair in pairs:
            campus = {each: problem.room[room_of[each]].campus for each in pair[:2] if each in room_of}
            if self.separates(campus.get(pair.first, ""), campus.get(pair.second, "")):
                for first, second in permutations(pair[:2]):
                    if self.is_rushed(problem, run_of[first][-1], run_of[second][0]):
                        sentence = (
                            f"Time is too short for {listing(pair.people, most=3)} to get from {first} "
                            f"({campus[first]}) to {second} ({campus[second]}) in {run_of[second][0].label}."
                        )
                        yield Violation(sentence, (first, second), tuple(pair.people), len(pair.people))


def _campus(problem: Problem, placement: Placement) -> str:
    return next((problem.room[each.room].campus for each in placement.bookings if not each.extra_time), "")
