"""The rules that stand for several constraints. Each takes the fields that its row gives."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from horarium.adapters.tables.selecting import grouped
from horarium.adapters.tables.teaching.selecting import classes_of_courses
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Lecture, Lesson
from horarium.ontology.problem import Problem
from horarium.wording import count, listing

Ids = frozenset[str]
_NONE: Ids = frozenset()


def fixed(
    problem: Problem, *, applies_to: Ids = _NONE, periods: Ids = _NONE, rooms: Ids = _NONE, **labels: Any
) -> Iterator[Constraint]:
    if not periods and not rooms:
        raise InputError("the class is fixed to nothing", fix="Give it a time, a room or both.")
    if periods:
        ids = problem.in_order(applies_to or problem.activity)
        _check_enough(problem, ids, periods)
        for length, alike in grouped((str(problem.activity[id_].period_count), id_) for id_ in ids).items():
            runs = _runs(problem, periods, int(length), alike[0])
            yield kinds.OnlyPeriods(applies_to=frozenset(alike), periods=periods | runs, **labels)
    if rooms:
        yield kinds.OnlyRooms(applies_to=applies_to, rooms=rooms, **labels)


def _check_enough(problem: Problem, ids: list[str], periods: Ids) -> None:
    meetings = Counter(series for id_ in ids for series in problem.activity[id_].produces)
    for series, number in meetings.items():
        if number > len(periods):
            own = [id_ for id_ in ids if series in problem.activity[id_].produces]
            cause = f"{listing(own)} cannot all be in {count(len(periods), 'period')}"
            raise InputError(cause, fix=f"List a time for each, or name one class, such as {own[0]}.")


def _runs(problem: Problem, starts: Ids, length: int, example: str) -> Ids:
    """A period that an earlier start runs on into is no start of its own."""
    taken: set[str] = set()
    named = [period for period in problem.periods if period.id in starts]
    for start in named:
        if start.id not in taken and len(run := problem.calendar.run(start, length)) == length:
            taken.update(period.id for period in run)
    if not taken:
        cause = f"{example} needs {length} periods in a row, and there are fewer from {named[0].label}"
        raise InputError(cause, fix="Give it an earlier time.")
    return frozenset(taken)


def unavailable(
    problem: Problem, *, periods: Ids, rooms: Ids = _NONE, applies_to: Ids = _NONE, **others: Any
) -> Iterator[Constraint]:
    people = {name: others.pop(name) for name in ("whose", "for_groups", "for_staff") if name in others}
    if not people and not rooms and not applies_to:
        raise InputError("nobody is named as unavailable", fix="Fill in lecturers, groups or rooms.")
    if rooms and applies_to:
        fix = "Clear classes, kind, term and weeks, or use the rule 'avoid rooms'."
        raise InputError("a room can only be closed to all classes, in every week", fix=fix)
    if applies_to and not people:
        yield kinds.AvoidPeriods(applies_to=applies_to, periods=periods, **others)
    if people:
        yield kinds.Unavailable(applies_to=applies_to, periods=periods, **people, **others)
    if rooms:
        yield kinds.ClosedRooms(rooms=rooms, periods=periods, **others)


def lectures_before(
    kind: type[Lesson], problem: Problem, *, applies_to: Ids = _NONE, limit: int = 1, **labels: Any
) -> list[Constraint]:
    """Course by course. A series' lectures are alike, so the first of them may as well be those that lead."""
    series: Counter[Ids] = Counter()
    leading = set()
    for each in problem.activities:
        if isinstance(each, Lecture):
            series[each.produces] += 1
            leading.update([each.id] if series[each.produces] <= limit else [])
    leaders: dict[Ids, set[str]] = defaultdict(set)
    for ids in classes_of_courses(problem).values():
        named = applies_to.intersection(ids) if applies_to else ids
        later = [id_ for id_ in named if isinstance(problem.activity[id_], kind)]
        for lecture in (id_ for id_ in ids if id_ in leading):
            if own := frozenset(id_ for id_ in later if _concern_each_other(problem, lecture, id_)):
                leaders[own].add(lecture)
    if applies_to and not leaders:
        cause = f"none of these classes is a {kind.__name__.lower()} of a course that has lectures"
        raise InputError(cause, fix="Name the whole course, or delete the row.")
    return [
        kinds.Precedence(applies_to=frozenset(first), successors=own, **labels)
        for own, first in leaders.items()
    ]


def _concern_each_other(problem: Problem, first: str, second: str) -> bool:
    """Not if they are for other groups, or in other weeks."""
    one, other = (problem.attendance.undivided(problem.activity[id_].groups) for id_ in (first, second))
    return problem.attendance.meet(first, second) and not (one and other and one.isdisjoint(other))
