"""A wish and what came of it, in a department's own terms: titles, dates and rooms."""

from collections.abc import Collection
from dataclasses import replace
from itertools import groupby

from horarium.agents.wishes import activities_of, aspect_of, is_synthetic
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Activity, Entity, Lesson, Period
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import count, listing, short_date

_MOST_NAMED = 3


def title_of(entity: Entity) -> str:
    return entity.title or entity.id


def department_title(department: str, problem: Problem) -> str:
    return next((title_of(each) for each in problem.departments if each.id == department), department)


def name_of(activity: Activity) -> str:
    """A course's classes have its title, and only their ids tell them apart."""
    return activity.id if isinstance(activity, Lesson) else title_of(activity)


def asked(wish: kinds.ActivityConstraint, problem: Problem) -> str:
    """Its title if the department gave it one, and otherwise what it asks."""
    return wish.title if wish.title and not is_synthetic(wish) else in_words(wish, problem)


def in_words(wish: kinds.ActivityConstraint, problem: Problem, most: int = _MOST_NAMED) -> str:
    """What it asks, naming at most so many activities, times or rooms."""
    names = _named(wish.applies_to, problem, most)
    if isinstance(wish, kinds.AvoidPeriods | kinds.OnlyPeriods):
        word = "" if isinstance(wish, kinds.OnlyPeriods) else "not "
        return f"{names} {word}{_preposition(problem.periods[0])} {_stretches(wish.periods, problem, most)}"
    if isinstance(wish, kinds.AvoidRooms):
        word = "in" if isinstance(wish, kinds.OnlyRooms) else "not in"
        rooms = [each.title or f"room {each.id}" for each in problem.rooms if each.id in wish.rooms]
        return f"{names} {word} {_any_of(rooms, most)}"
    if type(wish) is kinds.Precedence:
        return f"{names} before {_named(wish.successors, problem, most)}"
    if isinstance(wish, kinds.DaysBetween):
        return f"{names} at least {count(wish.min_days, 'day')} apart"
    return f"{replace(wish, title='').name} for {names}"


def got(wish: kinds.ActivityConstraint, timetable: Timetable) -> str:
    """Where the activities are that break the wish or, if none does, those that it is about."""
    broken = {id_ for violation in wish.violations(timetable) for id_ in violation.activities}
    about = activities_of(wish)
    if not broken and len(about) > _MOST_NAMED:
        return f"all {count(len(about), activity_noun(timetable.problem))}"
    with_rooms = aspect_of(wish) == "room"
    places = [_place(id_, timetable, with_rooms) for id_ in timetable.problem.in_order(broken or about)]
    if len(about) == 1 and asked(wish, timetable.problem) != wish.title:
        # The wish has just named its one activity.
        return places[0].removeprefix(_named(about, timetable.problem)).strip()
    return listing(places, _MOST_NAMED)


def _place(activity: str, timetable: Timetable, with_rooms: bool) -> str:
    problem, placement = timetable.problem, timetable.placement_of.get(activity)
    if placement is None:
        return f"{_named([activity], problem)} unplaced"
    period = problem.period[placement.period]
    rooms = listing(problem.room[each.room].title or f"room {each.room}" for each in placement.bookings)
    where = f" in {rooms}" if with_rooms and rooms else ""
    return f"{_named([activity], problem)}{where} {_preposition(period)} {_time(period)}"


def _named(ids: Collection[str], problem: Problem, most: int = _MOST_NAMED) -> str:
    if len(ids) > most:
        return count(len(ids), activity_noun(problem))
    return listing((name_of(problem.activity[id_]) for id_ in problem.in_order(ids)), most)


def _stretches(ids: Collection[str], problem: Problem, most: int) -> str:
    runs = [list(run) for inside, run in groupby(problem.periods, lambda each: each.id in ids) if inside]
    return _any_of([_time(run[0]) + (f" to {_time(run[-1])}" if run[1:] else "") for run in runs], most)


def _any_of(names: list[str], most: int) -> str:
    rest = [f"{len(names) - most} more"] if len(names) > most else []
    return " or ".join(names[:most] + rest)


def _preposition(period: Period) -> str:
    return "on" if period.date or (period.days and period.start) else "in"


def _time(period: Period) -> str:
    if period.date is None and period.days and period.start:
        return period.title or f"{period.day_name} {period.start:%H:%M}"
    if period.date is None:
        return period.title or f"period {period.id}"
    return short_date(period.date) + (f" {period.start:%H:%M}" if period.start else "")
