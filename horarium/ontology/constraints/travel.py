"""Time to get from one campus to another."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.diaries import DiaryConstraint
from horarium.ontology.constraints.pairs import Pair
from horarium.ontology.entities import Period, minutes_of_day
from horarium.wording import listing

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class Travel(DiaryConstraint):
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

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        problem, run_of = timetable.problem, timetable.run_of
        campus = {activity: problem.room[room].campus for activity, room in timetable.room_of.items()}
        for pair in self.pairs(problem):
            if self.separates(campus.get(pair.first, ""), campus.get(pair.second, "")):
                for first, second in permutations(pair[:2]):
                    if self.is_rushed(problem, run_of[first][-1], run_of[second][0]):
                        sentence = (
                            f"Time is too short for {listing(pair.people, most=3)} to get from {first} "
                            f"({campus[first]}) to {second} ({campus[second]}) in {run_of[second][0].label}."
                        )
                        yield Violation(sentence, (first, second), tuple(pair.people), len(pair.people))
