"""Constraints on the meetings and the rooms of any two of some activities. Each counts failing pairs."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, product
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.constraints.pairs import EachPair, Pair
from horarium.ontology.entities import ActivityId
from horarium.ontology.meetings import Meetings

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


class Held(NamedTuple):
    """When and where an activity is held."""

    when: Meetings
    room: str | None


def held(timetable: Timetable, activity: str) -> Held:
    return Held(timetable.meetings_of[activity], timetable.room_of.get(activity))


def can_attend_both(problem: Problem, first: Held, second: Held) -> bool:
    """The problem's distances are minutes of travel here. There is none to or from what has no room."""
    if not first.when.shares_day_with(second.when):
        return True
    travel = (
        problem.distance.get(frozenset([first.room, second.room]), 0) if first.room and second.room else 0
    )
    return first.when.gap(second.when) >= travel


@dataclass(frozen=True, kw_only=True)
class MeetingPairConstraint(EachPair, ActivityConstraint):
    """Judges pairs of activities by their days, weeks, clock times and rooms."""

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        return (Pair(first.id, second.id) for first, second in combinations(self.scope(problem), 2))

    @abstractmethod
    def holds(self, problem: Problem, first: Held, second: Held) -> bool: ...

    @abstractmethod
    def wish(self) -> str:
        """What the two are asked, to follow "should"."""

    def _judge(self, timetable: Timetable, pairs: Iterable[Pair]) -> Iterator[Violation]:
        for first, second, _ in pairs:
            if first not in timetable.period_of or second not in timetable.period_of:
                continue
            if not self.holds(timetable.problem, held(timetable, first), held(timetable, second)):
                one, other = (described(timetable, each) for each in (first, second))
                yield Violation(f"{one} and {other} should {self.wish()}.", (first, second))


def described(timetable: Timetable, activity: str) -> str:
    room = timetable.room_of.get(activity)
    return f"{activity} ({timetable.period_of[activity].label}{f', room {room}' if room else ''})"


@dataclass(frozen=True, kw_only=True)
class SameStart(MeetingPairConstraint):
    """The activities start at one time of day."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.start == second.when.start

    def wish(self) -> str:
        return "start at the same time of day"


@dataclass(frozen=True, kw_only=True)
class SameTime(MeetingPairConstraint):
    """By the clock, the shorter of two lies within the longer."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return (first.when.start - second.when.start) * (first.when.end - second.when.end) <= 0

    def wish(self) -> str:
        return "be at the same time of day"


@dataclass(frozen=True, kw_only=True)
class DifferentTime(MeetingPairConstraint):
    """No two overlap by the clock, whatever their days and weeks."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.gap(second.when) >= 0

    def wish(self) -> str:
        return "be at different times of day"


@dataclass(frozen=True, kw_only=True)
class SameDays(MeetingPairConstraint):
    """Of any two, one has all the days of the other."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.days <= second.when.days or second.when.days <= first.when.days

    def wish(self) -> str:
        return "be on the same days"


@dataclass(frozen=True, kw_only=True)
class DifferentDays(MeetingPairConstraint):
    """No two have a day of the week in common."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.days.isdisjoint(second.when.days)

    def wish(self) -> str:
        return "be on different days"


@dataclass(frozen=True, kw_only=True)
class SameWeeks(MeetingPairConstraint):
    """Of any two, one has all the weeks of the other."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.weeks <= second.when.weeks or second.when.weeks <= first.when.weeks

    def wish(self) -> str:
        return "be in the same weeks"


@dataclass(frozen=True, kw_only=True)
class DifferentWeeks(MeetingPairConstraint):
    """No two have a week in common."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.weeks.isdisjoint(second.when.weeks)

    def wish(self) -> str:
        return "be in different weeks"


@dataclass(frozen=True, kw_only=True)
class Overlap(MeetingPairConstraint):
    """Any two run at once, at least on one day of one week."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.when.is_within(0, second.when)

    def wish(self) -> str:
        return "overlap"


@dataclass(frozen=True, kw_only=True)
class CommonRoom(MeetingPairConstraint):
    """The activities are in one room, whenever they meet. Having no room counts as a room."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.room == second.room

    def wish(self) -> str:
        return "be in the same room"


@dataclass(frozen=True, kw_only=True)
class DifferentRooms(MeetingPairConstraint):
    """No two are in one room, whenever they meet. Having no room counts as a room."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return first.room != second.room

    def wish(self) -> str:
        return "be in different rooms"


@dataclass(frozen=True, kw_only=True)
class SameAttendees(MeetingPairConstraint):
    """One person can attend any two, with time to travel between their rooms."""

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return can_attend_both(problem, first, second)

    def wish(self) -> str:
        return "leave time to attend both"


@dataclass(frozen=True, kw_only=True)
class MeetsFirst(MeetingPairConstraint):
    """The first meeting of each of the activities ends before that of each of the successors starts."""

    successors: frozenset[ActivityId]

    def pairs(self, problem: Problem) -> Iterable[Pair]:
        ordered = product(self.scope(problem), problem.in_order(self.successors))
        return (Pair(first.id, second) for first, second in ordered if first.id != second)

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return (*_first_day(first.when), first.when.end) <= (*_first_day(second.when), second.when.start)

    def wish(self) -> str:
        return "first meet in that order"


@dataclass(frozen=True, kw_only=True)
class WorkDay(MeetingPairConstraint):
    """On a day that has two, at most max_minutes pass from the first start to the last end."""

    max_minutes: int

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        span = max(first.when.end, second.when.end) - min(first.when.start, second.when.start)
        return span <= self.max_minutes or not first.when.shares_day_with(second.when)

    def wish(self) -> str:
        return f"fit into {self.max_minutes} minutes when they are on one day"


@dataclass(frozen=True, kw_only=True)
class MinutesBetween(MeetingPairConstraint):
    """On a day that has two, at least so many minutes lie between them."""

    minutes: int

    def holds(self, problem: Problem, first: Held, second: Held) -> bool:
        return not first.when.is_within(self.minutes, second.when)

    def wish(self) -> str:
        return f"be {self.minutes} minutes apart when they are on one day"


def _first_day(when: Meetings) -> tuple[int, int]:
    return min(when.weeks, default=0), min(when.days)
