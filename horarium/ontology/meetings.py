"""When a placed activity meets: on which days of which weeks, and between which minutes."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from horarium.ontology.entities import Activity, Period, minutes_of_day

if TYPE_CHECKING:
    from horarium.ontology.problem import Problem


class Meetings(NamedTuple):
    days: frozenset[int]
    weeks: frozenset[int]
    start: int
    end: int
    """The first minute that is free again."""

    @property
    def minutes(self) -> int:
        """Of all the meetings together."""
        return len(self.days) * len(self.weeks) * (self.end - self.start)

    def day_numbers(self, problem: Problem) -> list[int]:
        """Counted from the first day of week 1."""
        return sorted((week - 1) * problem.days_per_week + day for week in self.weeks for day in self.days)

    def shares_day_with(self, other: Meetings) -> bool:
        return not self.days.isdisjoint(other.days) and not self.weeks.isdisjoint(other.weeks)

    def gap(self, other: Meetings) -> int:
        """The minutes between the two by the clock. It is negative if they overlap."""
        return max(self.start - other.end, other.start - self.end)

    def is_within(self, minutes: int, other: Meetings) -> bool:
        """Whether on some day less than so many minutes lie between the two."""
        return self.gap(other) < minutes and self.shares_day_with(other)


def meetings_of(problem: Problem, period: Period, activity: Activity | None = None) -> Meetings:
    """Those of the period itself, or of an activity that starts in it.

    A dated period is one weekday of one week. Periods without clock times follow each other minute by minute.
    """
    run = problem.calendar.run(period, activity.period_count) if activity else (period,)
    if period.date or not period.days:
        first_weekday = min((each.date for each in problem.periods if each.date), default=None)
        offset = first_weekday.weekday() if first_weekday else 0
        week, day = divmod(problem.calendar.day[period.id] + offset, 7)
        days, weeks = frozenset([day]), frozenset([week + 1])
    else:
        days, weeks = period.days, period.weeks or problem.weeks
    if activity and activity.weeks:
        weeks &= activity.weeks
    return Meetings(days, weeks, _start(problem, period), _start(problem, run[-1]) + _length(run[-1]))


def _start(problem: Problem, period: Period) -> int:
    return problem.calendar.place[period.id].slot if period.start is None else minutes_of_day(period.start)


def _length(period: Period) -> int:
    return 1 if period.start is None else period.duration or 1
