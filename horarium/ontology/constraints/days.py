"""Constraints on which periods of a day someone is busy in."""

from __future__ import annotations

from abc import abstractmethod
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.calendar import long_breaks
from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.diaries import DiaryConstraint
from horarium.ontology.constraints.local import Focus, Gauge, Parts, Sees
from horarium.ontology.entities import Period, PeriodId
from horarium.wording import count, listing

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Placement, Timetable

_MINUTES_IF_UNSTATED = 60


class Week(NamedTuple):
    """The activities that some people have in one kind of week."""

    activities: tuple[str, ...]
    people: list[str]
    among: tuple[str, ...]
    """All their activities, if they have other kinds of week too."""


@dataclass(frozen=True, kw_only=True)
class WeekConstraint(DiaryConstraint):
    """Judges each day on which someone has anything, once for each kind of week that they have."""

    sees = Sees.PERIOD

    @abstractmethod
    def for_week(self, problem: Problem, activities: Sequence[str]) -> DayConstraint:
        """The rule for each day of someone who has these activities."""

    def weeks(self, problem: Problem) -> Iterator[Week]:
        for activities, people in self.diaries(problem).items():
            weeks = problem.attendance.by_week(activities)
            for held in weeks:
                yield Week(held, people, activities if len(weeks) > 1 else ())

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        return self._judge(timetable, self.weeks(timetable.problem))

    def reach(self, problem: Problem) -> Collection[str]:
        return self._parts(problem).activities

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        return self._judge(draft, self._parts(draft.problem).of(focus.activities))

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, calendar = rest.problem, rest.problem.calendar
        # For each rule and choice of the activities: on each day, how many people are busy in which places.
        alike: dict[tuple[DayConstraint, frozenset[str]], list[Counter[frozenset[int]]]]
        alike = defaultdict(lambda: [Counter() for _ in calendar.days])
        for week in self._parts(problem).of(activities):
            held = _held(rest, week.activities)
            own = frozenset(week.activities).intersection(activities)
            for number, people in enumerate(alike[self.for_week(problem, week.activities), own]):
                people[frozenset(held.get(number, ()))] += len(week.people)

        def added(placements: Iterable[Placement]) -> int:
            moved, total = rest.holding(placements), 0
            for (rule, own), days in alike.items():
                for number, taken in _held(moved, own).items():
                    known = problem.remembered((rule, number), partial(_Amounts, rule, calendar.days[number]))
                    for busy, people in days[number].items():
                        total += people * (known[busy.union(taken)] - known[busy])
            return total

        return added

    def _parts(self, problem: Problem) -> Parts[Week]:
        return problem.remembered(
            ("parts", self), lambda: Parts(self.weeks(problem), lambda week: week.activities)
        )

    def _judge(self, timetable: Timetable, kinds_of_week: Iterable[Week]) -> Iterator[Violation]:
        from horarium.ontology.lessons import Weeks  # It imports the problem, which imports this package.

        problem, calendar = timetable.problem, timetable.problem.calendar
        in_words = cache(problem.remembered(Weeks, lambda: Weeks(problem.terms)).in_words)
        for activities, people, among in kinds_of_week:
            rule = self.for_week(problem, activities)
            for number, taken in sorted(_held(timetable, activities).items()):
                day, busy = calendar.days[number], sorted(taken)
                if amount := rule.amount(day, busy):
                    who = f"{listing(people, most=3)} {'has' if len(people) == 1 else 'have'}"
                    weeks = among and in_words(problem.attendance.weeks_with_just(activities, among))
                    when = day[0].day_name + (f" in {weeks}" if weeks else "")
                    sentence = f"{who} {rule.describe(day, busy)} on {when}."
                    ids = tuple(dict.fromkeys(each for place in busy for each in taken[place]))
                    yield Violation(sentence, ids, tuple(people), amount * len(people))


@dataclass(frozen=True, kw_only=True)
class DayConstraint(WeekConstraint):
    """Judges a day by its own periods alone."""

    def for_week(self, problem: Problem, activities: Sequence[str]) -> DayConstraint:
        return self

    @abstractmethod
    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        """How badly a day breaks it, given the places in the day, in order, of the periods that are taken."""

    @abstractmethod
    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        """What is wrong, to follow "has"."""

    def likeness(self, day: Sequence[Period]) -> Hashable:
        """All that its amounts depend on in a day."""
        return len(day)


@dataclass(frozen=True, kw_only=True)
class DailyLoad(DayConstraint):
    """A day that has anything has from min_periods to max_periods. Counts each period outside that."""

    min_periods: int = 0
    max_periods: int | None = None

    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        too_many = 0 if self.max_periods is None else len(busy) - self.max_periods
        return max(0, too_many, self.min_periods - len(busy))

    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        if len(busy) < self.min_periods:
            return f"only {count(len(busy), 'period')}, short of {self.min_periods},"
        return f"{count(len(busy), 'period')}, over the limit of {self.max_periods},"


@dataclass(frozen=True, kw_only=True)
class EvenLoad(WeekConstraint):
    """A day that has anything is within the tolerance of an equal share of the person's week.

    The share is rounded down and up. Counts each period outside that.
    """

    tolerance: int = 0

    def for_week(self, problem: Problem, activities: Sequence[str]) -> DayConstraint:
        load, days = sum(problem.activity[id_].period_count for id_ in activities), len(problem.calendar.days)
        least, most = load // days - self.tolerance, -(-load // days) + self.tolerance
        return DailyLoad(min_periods=max(0, least), max_periods=most)


@dataclass(frozen=True, kw_only=True)
class DailyHours(DayConstraint):
    """The periods taken in a day add up to at most max_minutes. Counts each hour more, or part of one."""

    max_minutes: int

    def likeness(self, day: Sequence[Period]) -> Hashable:
        return tuple(period.duration for period in day)

    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        return max(0, -((self.max_minutes - _minutes(day, busy)) // 60))

    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        return f"{_minutes(day, busy) / 60:.3g} hours, over the limit of {self.max_minutes / 60:.3g},"


@dataclass(frozen=True, kw_only=True)
class Gaps(DayConstraint):
    """At most so many periods between a day's first and last are free. Counts each one more.

    One free period among these periods is a lunch break, and no gap.
    """

    limit: int = 0
    periods: frozenset[PeriodId] = frozenset()

    def likeness(self, day: Sequence[Period]) -> Hashable:
        return tuple(period.id in self.periods for period in day)

    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        free = [day[place] for place in range(busy[0], busy[-1]) if place not in busy]
        return max(0, len(free) - any(period.id in self.periods for period in free) - self.limit)

    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        return f"{count(self.amount(day, busy) + self.limit, 'free period')} between classes"


@dataclass(frozen=True, kw_only=True)
class Isolated(DayConstraint):
    """Each period that is taken is next to another. Counts each that is not."""

    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        return _runs(busy).count(1)

    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        return f"{count(self.amount(day, busy), 'period')} with nothing before or after"


@dataclass(frozen=True, kw_only=True)
class LongRuns(DayConstraint):
    """At most so many periods are taken with no free period or long break. Counts each one more."""

    limit: int

    def likeness(self, day: Sequence[Period]) -> Hashable:
        return len(day), long_breaks(day)

    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        return sum(max(0, length - self.limit) for length in _unbroken_runs(day, busy))

    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        return f"{count(max(_unbroken_runs(day, busy)), 'period')} in a row"


@dataclass(frozen=True, kw_only=True)
class LunchBreak(DayConstraint):
    """Each day, min_periods in a row of these periods are free, or all if it has fewer. Counts each day."""

    periods: frozenset[PeriodId]
    min_periods: int = 1

    def likeness(self, day: Sequence[Period]) -> Hashable:
        return tuple(period.id in self.periods for period in day)

    def amount(self, day: Sequence[Period], busy: Sequence[int]) -> int:
        window = [place for place, period in enumerate(day) if period.id in self.periods]
        longest = max(_runs([place for place in window if place not in busy]), default=0)
        return int(longest < min(self.min_periods, max(_runs(window), default=0)))

    def describe(self, day: Sequence[Period], busy: Sequence[int]) -> str:
        return "no lunch break"


class _Amounts(dict[frozenset[int], int]):
    """A rule's amounts on one day, by the places that are taken. A day with nothing is not judged."""

    def __init__(self, rule: DayConstraint, day: Sequence[Period]) -> None:
        super().__init__({frozenset(): 0})
        self._rule, self._day = rule, day

    def __missing__(self, busy: frozenset[int]) -> int:
        return self.setdefault(busy, self._rule.amount(self._day, sorted(busy)))


def _held(timetable: Timetable, activities: Iterable[str]) -> dict[int, dict[int, list[str]]]:
    """The activities in each place of each day."""
    held: dict[int, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    for activity in activities:
        for period in timetable.run_of.get(activity, ()):
            number, place = timetable.problem.calendar.place[period.id]
            held[number][place].append(activity)
    return held


def _minutes(day: Sequence[Period], busy: Sequence[int]) -> int:
    return sum(day[place].duration or _MINUTES_IF_UNSTATED for place in busy)


def _unbroken_runs(day: Sequence[Period], busy: Sequence[int]) -> list[int]:
    breaks = long_breaks(day)
    return _runs([place + bisect(breaks, place) for place in busy])


def _runs(places: Sequence[int]) -> list[int]:
    """The length of each run of neighbours."""
    return [len(list(run)) for _, run in groupby(place - index for index, place in enumerate(places))]
