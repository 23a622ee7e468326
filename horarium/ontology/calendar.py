"""The periods of a problem, counted in days."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from horarium.ontology.entities import Period, minutes_of_day

_LONGEST_BREAK_IN_A_CLASS = 30
"""In minutes."""


class Place(NamedTuple):
    """Where a period stands in Calendar.days."""

    day: int
    slot: int


class Calendar:
    """Days count from the first, free days included. A period with no date or weekday is a day of its own."""

    def __init__(self, periods: Sequence[Period]) -> None:
        numbers = [_day_number(period, position) for position, period in enumerate(periods)]
        first = min(numbers, default=0)
        self.day = {period.id: number - first for period, number in zip(periods, numbers, strict=True)}
        self.day_count = max(self.day.values(), default=0) + 1
        self.days = [tuple(day) for _, day in groupby(periods, lambda each: (self.day[each.id], each.weeks))]
        """The periods of each day that has any."""
        self.place = {
            period.id: Place(number, slot)
            for number, day in enumerate(self.days)
            for slot, period in enumerate(day)
        }

        fullest_day, free_days = max(Counter(numbers).values(), default=0), 0
        self.position_with_free_days = dict.fromkeys(self.day, 0)
        """Positions in which a day without periods takes as many places as the fullest day."""
        self.minutes_to_next: dict[str, int] = {}
        """From the start of a period to that of the next one on its day."""
        for position, (earlier, period) in enumerate(pairwise(periods), start=1):
            free_days += max(0, self.days_between(earlier, period) - 1)
            self.position_with_free_days[period.id] = position + free_days * fullest_day
            if earlier.start and period.start and earlier.shares_day_with(period):
                self.minutes_to_next[earlier.id] = minutes_of_day(period.start) - minutes_of_day(
                    earlier.start
                )

    def run(self, start: Period, length: int) -> tuple[Period, ...]:
        """So many periods in a row from this one, or fewer if the day ends or a long break comes first."""
        number, slot = self.place[start.id]
        run = self.days[number][slot : slot + length]
        return run[: min(long_breaks(run), default=length)]

    def days_between(self, first: Period, second: Period) -> int:
        return abs(self.day[first.id] - self.day[second.id])

    def windows(self, period: Period, days: int) -> range:
        """The first day of each run of so many days, within the calendar, that holds the period."""
        day = self.day[period.id]
        return range(max(0, day - days + 1), min(day, max(0, self.day_count - days)) + 1)


def long_breaks(periods: Sequence[Period]) -> tuple[int, ...]:
    """The places, among these periods of a day, of those that follow a break too long for a class to span."""
    return tuple(
        place
        for place, (before, after) in enumerate(pairwise(periods), start=1)
        if before.start and before.duration and after.start
        if minutes_of_day(after.start) - minutes_of_day(before.start) - before.duration
        > _LONGEST_BREAK_IN_A_CLASS
    )


def _day_number(period: Period, position: int) -> int:
    return period.date.toordinal() if period.date else min(period.days, default=position)
