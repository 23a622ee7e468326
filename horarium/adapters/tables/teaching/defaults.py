"""What holds for teaching where the rules table does not say otherwise."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from horarium.adapters.tables import dates
from horarium.adapters.tables.teaching.rulebook import LUNCH
from horarium.adapters.tables.when import WeeklyWhen
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem

_MOST_HOURS = 6


def teaching_defaults(problem: Problem, level: int) -> Iterator[tuple[str, Constraint]]:
    """Those that can matter to this problem, each with the name of its rule."""
    yield from _hard(problem)
    for rule, weight, constraint in _weighted(problem):
        yield rule, replace(constraint, weight=Fraction(weight), level=level)


def periods_if_any(problem: Problem, when: str) -> frozenset[str]:
    try:
        return WeeklyWhen(problem, dates.ORDERS).periods(when)
    except InputError:
        return frozenset()


def _hard(problem: Problem) -> Iterator[tuple[str, Constraint]]:
    if problem.activities_of_group:
        yield "no group clashes", kinds.NoGroupClash(title="no group clashes")
    if problem.activities_of_staff:
        yield "no lecturer clashes", kinds.NoStaffClash(title="no lecturer clashes")
    if problem.activities_of_student:
        yield "no student clashes", kinds.NoClash(title="no student clashes")
    if any(each.duration is not None for each in problem.activities):
        yield "fit periods", kinds.FitsPeriod(title="classes fit their periods")
    if problem.rooms:
        yield "own room", kinds.ExclusiveRoom(title="one class in a room")
        yield "rooms a class", kinds.SplitLimit(title="one room for a class")
        yield "fit rooms", kinds.RoomCapacity(title="classes fit their rooms")
        if any(each.features for each in problem.activities):
            yield "room features", kinds.RoomFeatures(title="rooms have the features needed")


def _weighted(problem: Problem) -> Iterator[tuple[str, int, Constraint]]:
    lunch = periods_if_any(problem, LUNCH)
    if len({room.campus for room in problem.rooms} - {""}) > 1:
        yield "travel time", 20, kinds.Travel(title="a free period to change campus", whose="everyone")
    if _has_choice_of_lunch(problem, lunch):
        yield "lunch break", 10, kinds.LunchBreak(title="a lunch break", whose="everyone", periods=lunch)
    yield "spread over the week", 10, kinds.SpreadOverDays(title="classes spread over the week")
    if problem.activities_of_group or problem.activities_of_student:
        title = f"students have at most {_MOST_HOURS} hours a day"
        yield "hours a day", 5, kinds.DailyHours(title=title, max_minutes=60 * _MOST_HOURS)
    if problem.activities_of_group:
        groups = frozenset(problem.group) if problem.activities_of_student else frozenset()
        yield "gaps", 1, kinds.Gaps(title="no gaps in a group's day", periods=lunch, for_groups=groups)
    if problem.rooms:
        yield "same room all week", 1, kinds.RoomStability(title="the same room all week")


def _has_choice_of_lunch(problem: Problem, lunch: frozenset[str]) -> bool:
    """Not if the week has a break of its own then, or its days end before lunch does."""
    for day in problem.calendar.days:
        pairs = [pair for pair in pairwise(day) if any(period.id in lunch for period in pair)]
        if any(len(problem.calendar.run(first, 2)) < 2 for first, _ in pairs):
            return False
    return any(
        day[-1].id not in lunch and sum(each.id in lunch for each in day) > 1 for day in problem.calendar.days
    )
