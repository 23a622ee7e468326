"""Constraints on a series: the activities that produce the same thing, such as a course's lectures."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation, attendees_of
from horarium.ontology.constraints.local import Focus, Parts, Sees
from horarium.ontology.entities import PeriodId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class SeriesConstraint(ActivityConstraint):
    """Judges each series alone. Activities that it names and that produce nothing are one series."""

    def series(self, problem: Problem) -> list[list[str]]:
        members = defaultdict(list)
        for activity in self.scope(problem):
            if activity.produces or self.applies_to:
                members[activity.produces].append(activity.id)
        return [each for each in members.values() if len(each) > 1]

    @abstractmethod
    def amount(self, timetable: Timetable, placed: Sequence[str], size: int) -> int:
        """How badly the placed ones of a series of this size break it."""

    @abstractmethod
    def describe(self, timetable: Timetable, placed: Sequence[str], size: int) -> str:
        """What is wrong, to follow their ids."""

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        return self._judge(timetable, self.series(timetable.problem))

    def reach(self, problem: Problem) -> Collection[str]:
        return self._parts(problem).activities

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        return self._judge(draft, self._parts(draft.problem).of(focus.activities))

    def _parts(self, problem: Problem) -> Parts[list[str]]:
        return problem.remembered(("parts", self), lambda: Parts(self.series(problem), iter))

    def _judge(self, timetable: Timetable, all_series: Iterable[list[str]]) -> Iterator[Violation]:
        for series in all_series:
            placed = tuple(each for each in series if each in timetable.period_of)
            if amount := self.amount(timetable, placed, len(series)):
                sentence = f"{listing(placed)} {self.describe(timetable, placed, len(series))}."
                yield Violation(sentence, placed, attendees_of(timetable.problem, *placed), amount)


@dataclass(frozen=True, kw_only=True)
class SpreadOverDays(SeriesConstraint):
    """A series takes min_days days, or else all the days that it can. Counts each day short."""

    min_days: int | None = None

    sees = Sees.PERIOD
    only_grows = True

    def days_wanted(self, problem: Problem, size: int) -> int:
        return min(size, len(problem.calendar.days) if self.min_days is None else self.min_days)

    def amount(self, timetable: Timetable, placed: Sequence[str], size: int) -> int:
        within_reach = len(_by_day(timetable, placed)) + size - len(placed)
        return max(0, self.days_wanted(timetable.problem, size) - within_reach)

    def describe(self, timetable: Timetable, placed: Sequence[str], size: int) -> str:
        days = count(len(_by_day(timetable, placed)), "day")
        return f"are on {days}, and should be spread over {self.days_wanted(timetable.problem, size)}"


@dataclass(frozen=True, kw_only=True)
class MixedTimes(SeriesConstraint):
    """Half of a series starts in these periods, such as mornings, and half outside. Counts each one more."""

    periods: frozenset[PeriodId]

    sees = Sees.PERIOD
    only_grows = True

    def half(self, size: int) -> int:
        return (size + 1) // 2

    def amount(self, timetable: Timetable, placed: Sequence[str], size: int) -> int:
        within = sum(timetable.period_of[each].id in self.periods for each in placed)
        return max(0, within - self.half(size), len(placed) - within - self.half(size))

    def describe(self, timetable: Timetable, placed: Sequence[str], size: int) -> str:
        return "lean to one part of the day"


@dataclass(frozen=True, kw_only=True)
class RoomStability(SeriesConstraint):
    """A series keeps to one room. Counts each room more."""

    sees = Sees.ROOMS
    only_grows = True

    def amount(self, timetable: Timetable, placed: Sequence[str], size: int) -> int:
        return max(0, len(_rooms(timetable, placed)) - 1)

    def describe(self, timetable: Timetable, placed: Sequence[str], size: int) -> str:
        return f"should keep to one room, not {listing(_rooms(timetable, placed))}"


@dataclass(frozen=True, kw_only=True)
class BackToBack(SeriesConstraint):
    """Where a series has several on a day, each is next to another in its room. Counts each that is not."""

    def amount(self, timetable: Timetable, placed: Sequence[str], size: int) -> int:
        seated = [each for each in placed if each in timetable.room_of]
        return sum(
            not any(_adjoin(timetable, one, other) or _adjoin(timetable, other, one) for other in day)
            for day in _by_day(timetable, seated)
            if len(day) > 1
            for one in day
        )

    def describe(self, timetable: Timetable, placed: Sequence[str], size: int) -> str:
        return "should be back to back in one room when they are on one day"


def _by_day(timetable: Timetable, placed: Sequence[str]) -> list[list[str]]:
    days = defaultdict(list)
    for activity in placed:
        days[timetable.problem.calendar.place[timetable.period_of[activity].id].day].append(activity)
    return list(days.values())


def _rooms(timetable: Timetable, placed: Sequence[str]) -> list[str]:
    return sorted({timetable.room_of[each] for each in placed if each in timetable.room_of})


def _adjoin(timetable: Timetable, first: str, second: str) -> bool:
    position = timetable.problem.period_position
    end = timetable.run_of[first][-1]
    follows = position[timetable.period_of[second].id] == position[end.id] + 1
    return follows and timetable.room_of.get(first) == timetable.room_of.get(second)
