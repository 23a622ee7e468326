"""What readers are told of a class. Tables, queries and publications all take it from here."""

import datetime
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from horarium.ontology.entities import (
    WEEKDAYS,
    Activity,
    Demand,
    Exam,
    Lesson,
    Period,
    Section,
    Term,
    minutes_of_day,
)
from horarium.ontology.problem import Problem

DASH = "\N{EN DASH}"
_YEAR = range(1, 53)
"""The weeks of a problem without terms."""
_MOST_NAMES = 200
"""A spreadsheet's cell cannot hold thousands."""


def is_weekly(problem: Problem) -> bool:
    """Whether it is teaching that repeats on days of the week."""
    repeats = bool(problem.periods) and all(each.days and not each.date for each in problem.periods)
    return repeats and not any(isinstance(each, Exam) for each in problem.activities)


def is_of_classes(problem: Problem) -> bool:
    """Whether readers are told of classes, not exams. Sections are classes even where they have dates."""
    return problem.has_sections or (is_weekly(problem) and not problem.has_duties)


def kind_of(activity: Activity) -> str:
    """'Lecture', 'Tutorial' or 'Practical', or '' where the problem does not say."""
    is_told = isinstance(activity, Lesson) and type(activity) not in (Lesson, Section)
    return type(activity).__name__ if is_told else ""


def courses_of(problem: Problem) -> dict[str, list[Demand]]:
    """For each activity, the demands that its products satisfy."""
    demand = {each.id: each for each in problem.demands}
    satisfied = {product.id: product.satisfies for product in problem.products}
    return {
        activity.id: [
            demand[id_] for id_ in sorted({id_ for each in activity.produces for id_ in satisfied[each]})
        ]
        for activity in problem.activities
    }


def title_of(activity: Activity, courses: Sequence[Demand]) -> str:
    return activity.title or joined(course.title for course in courses if course.title)


def joined(names: Iterable[str]) -> str:
    shown = list(names)
    more = [f"and {len(shown) - _MOST_NAMES:,} more"] if len(shown) > _MOST_NAMES else []
    return ", ".join(shown[:_MOST_NAMES] + more)


def minutes_of(activity: Activity, run: Sequence[Period]) -> int | None:
    """From its start to its end, with the breaks between its periods. With no duration it fills them."""
    left, begun = activity.duration, 0
    for period, following in pairwise(run):
        if left and left <= (period.duration or left):
            break
        if period.start and following.start:
            begun += minutes_of_day(following.start) - minutes_of_day(period.start)
        else:
            begun += period.duration or 0
        left = left and left - (period.duration or 0)
    last = left or (run[-1].duration if run else None)
    return begun + last if last else None


def end_of(start: datetime.time | None, minutes: int | None) -> datetime.time | None:
    if start is None or minutes is None:
        return None
    return (datetime.datetime.combine(datetime.date.min, start) + datetime.timedelta(minutes=minutes)).time()


def weekday_named(text: str) -> int | None:
    """0 for 'Monday', 'mon' or 'Mo.'."""
    word = text.strip().rstrip(".").capitalize()
    return next((day for day, name in enumerate(WEEKDAYS) if len(word) > 1 and name.startswith(word)), None)


def weekdays_named(text: str) -> frozenset[int]:
    """{0, 2} for 'Monday/Wednesday' or 'Mon, Wed'. None at all unless each word is a day."""
    days = [weekday_named(word) for word in re.split(r"[/,;+\s]+", text.strip())]
    return frozenset() if None in days else frozenset(day for day in days if day is not None)


def weeks_of(activity: Activity, period: Period | None) -> frozenset[int]:
    """Those that both it and its period have. None means every week."""
    of_period = period.weeks if period else frozenset()
    return (activity.weeks & of_period) or activity.weeks or of_period


class Weeks:
    """The teaching weeks of some terms, counted from 1, or so many weeks where a problem says."""

    def __init__(self, terms: Sequence[Term], week_count: int | None = None) -> None:
        self.terms = tuple(terms)
        self.mondays = Problem(terms=self.terms).teaching_weeks
        number = {monday: week for week, monday in enumerate(self.mondays, start=1)}
        self.of_term = {term.id: frozenset(number[monday] for monday in term.mondays) for term in terms}
        self._all = frozenset(range(1, (week_count or len(self.mondays)) + 1))
        self._term_with = {self.of_term[term.id]: term.title or term.id for term in reversed(terms)}
        self._halves = {
            frozenset(week for week in self._all or _YEAR if week % 2 == rest): f"{name} weeks"
            for rest, name in enumerate(["even", "odd"])
        }

    def in_words(self, weeks: frozenset[int]) -> str:
        """Such as 'odd weeks', 'Spring' or 'weeks 3-9'. Nothing is said of what is held every week."""
        weeks = (weeks & self._all) or weeks
        if not weeks or weeks == self._all:
            return ""
        if weeks in self._halves and len(weeks) > 1:
            return self._halves[weeks]
        return self._term_with.get(weeks) or weeks_in_words(weeks)


def weeks_in_words(weeks: Iterable[int]) -> str:
    ordered = sorted(weeks)
    first, last = ordered[0], ordered[-1]
    if len(ordered) > 2 and ordered == list(range(first, last + 1, 2)):
        return f"{'odd' if first % 2 else 'even'} weeks {first}{DASH}{last}"
    return f"week {first}" if first == last else f"weeks {', '.join(_ranges(ordered))}"


def _ranges(ordered: list[int]) -> Iterator[str]:
    for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        first, *others = (week for _, week in run)
        yield f"{first}{DASH}{others[-1]}" if others else str(first)
