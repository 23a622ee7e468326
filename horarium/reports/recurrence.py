"""A class's dates as a weekly rule and the exceptions to it."""

import datetime
import math
from collections.abc import Sequence
from typing import NamedTuple

_DAY_CODES = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")


class Recurrence(NamedTuple):
    """From the first date to the last, on the days of every so many weeks, but for those skipped."""

    interval: int
    days: list[str]
    skipped: list[datetime.date]


def recurrence(dates: Sequence[datetime.date]) -> Recurrence:
    """Of dates in order. Alternate weeks make a fortnightly rule, unless a recess puts them out of step."""
    monday = dates[0] - datetime.timedelta(dates[0].weekday())
    weeks = [(date - monday).days // 7 for date in dates]
    interval, days = math.gcd(*weeks) or 1, sorted({date.weekday() for date in dates})
    ruled = {
        monday + datetime.timedelta(weeks=week, days=day)
        for week in range(0, weeks[-1] + 1, interval)
        for day in days
    }
    skipped = sorted(date for date in ruled.difference(dates) if dates[0] < date < dates[-1])
    return Recurrence(interval, [_DAY_CODES[day] for day in days], skipped)
