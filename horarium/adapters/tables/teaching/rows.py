"""A problem of teaching as rows of a faculty's tables: a row for each meeting, with nothing left implied."""

import datetime
from collections.abc import Collection, Iterable, Iterator

from horarium.adapters.losses import Losses
from horarium.adapters.tables.rows import common_rows, named, period_cells, students_in_order
from horarium.adapters.tables.rule import Rule
from horarium.adapters.tables.rule_writing import Cells, cell, in_order, rule_rows
from horarium.adapters.tables.teaching.plans import ANY_KIND
from horarium.adapters.tables.teaching.resources import NONE
from horarium.adapters.tables.teaching.rulebook import RULES, WHOM
from horarium.adapters.tables.teaching.schema import KINDS
from horarium.adapters.tables.values import list_text
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Activity, Course, Demand, Lesson, Term
from horarium.ontology.prerequisites import has_network
from horarium.ontology.problem import Problem


def faculty_rows(problem: Problem, losses: Losses) -> dict[str, Iterable[Cells]]:
    if not all(isinstance(each, Lesson) for each in problem.activities):
        losses.labels.append("the kinds of the activities that are not classes")
    if not all(isinstance(each, Course) for each in problem.demands):
        losses.labels.append("the kinds of the demands that are not courses")
    if has_network(problem.activities):
        losses.meaning.append("the prerequisites and layers")
    demands = {each.id: each for each in problem.demands}
    courses = {each.id: [demands[id_] for id_ in each.satisfies] for each in problem.products}
    on_offer = {feature for room in problem.rooms for feature in room.features}
    return common_rows(problem) | {
        "courses": (named("course", each) | {"department": each.department} for each in problem.demands),
        "classes": (
            _class(each, [course for id_ in each.produces for course in courses[id_]], problem, on_offer)
            for each in problem.activities
        ),
        "series": (named("series", each) | {"courses": _ids(each.satisfies)} for each in problem.products),
        "groups": (
            named("group", each) | {"size": each.headcount, "part of": _ids(each.part_of)}
            for each in problem.groups
        ),
        "lecturers": (named("lecturer", each) for each in problem.staff),
        "rooms": (
            named("room", each)
            | {"seats": each.capacity, "features": _ids(each.features), "building": each.building}
            | {"campus": each.campus, "department": each.department}
            for each in problem.rooms
        ),
        "periods": map(period_cells, problem.periods),
        "terms": map(_term, problem.terms),
        "enrolments": (
            {"student": student, "class": id_}
            for student in students_in_order(problem)
            for id_ in problem.activities_of_student[student]
        ),
        "rules": rule_rows(problem, losses, RULES, _rule_cells),
    }


def _class(activity: Activity, courses: list[Demand], problem: Problem, on_offer: Collection[str]) -> Cells:
    counted = sum(problem.group[id_].headcount for id_ in activity.groups) + len(activity.attendees)
    return named("class", activity) | {
        "course": courses[0].id if len(courses) == 1 and _adds_nothing(courses[0], activity) else None,
        "kind": next((name for name, kind in KINDS.items() if type(activity) is kind), ANY_KIND),
        "department": activity.department,
        "groups": _ids(activity.groups),
        "size": None if activity.groups and activity.headcount == counted else activity.headcount,
        "lecturers": _ids(activity.staff),
        "length": activity.period_count if activity.period_count != 1 else None,
        "weeks": _weeks(activity.weeks, problem.terms),
        "features": _known_or_quoted(activity.features, on_offer),
        "series": _ids(activity.produces),
        "duration": None if activity.duration is None else f"{activity.duration} min",
    }


def _adds_nothing(course: Demand, activity: Activity) -> bool:
    """A blank cell would take the course's title or department."""
    return bool(activity.title or not course.title) and bool(activity.department or not course.department)


def _ids(ids: Iterable[str]) -> str:
    return list_text(sorted(ids))


def _known_or_quoted(names: Iterable[str], known: Collection[str]) -> str:
    return ", ".join(list_text([name], quote=name not in known) for name in sorted(names))


def _weeks(weeks: frozenset[int], terms: Collection[Term]) -> str:
    """A term may be called 1, which "week 1" cannot be taken for."""
    word = "week " if any(term.id.isdigit() or term.title.isdigit() for term in terms) else ""
    return ", ".join(word + _span(first, last) for first, last in _runs(weeks))


def _term(term: Term) -> Cells:
    runs = _runs(day.toordinal() for day in term.holidays)
    holidays = (_span(*map(datetime.date.fromordinal, run)) for run in runs)
    dates = {"first date": term.first_date, "last date": term.last_date}
    return named("term", term) | dates | {"holidays": ", ".join(holidays)}


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    held = set(numbers)
    firsts, lasts = (sorted(each for each in held if each + step not in held) for step in (-1, 1))
    return zip(firsts, lasts, strict=True)


def _span(first: object, last: object) -> str:
    return f"{first}" if first == last else f"{first} to {last}"


def _rule_cells(rule: Rule, constraint: Constraint, problem: Problem) -> Cells:
    own = {column: name for column, name in rule.columns.items() if hasattr(constraint, name)}
    cells = {
        column: cell(column, name, constraint, problem) for column, name in own.items() if column not in WHOM
    }
    if isinstance(constraint, kinds.ActivityConstraint):
        cells["classes"] = list_text(in_order(constraint.applies_to, problem.activity_position)) or "all"
    if isinstance(constraint, kinds.DiaryConstraint):
        cells |= _people(constraint)
    match constraint:
        case kinds.DailyHours(max_minutes=minutes):
            cells["number"] = f"{minutes} min" if minutes % 60 or minutes > 24 * 60 else minutes // 60
        case kinds.Gaps():
            cells["when"] = cells["when"] or NONE
        case kinds.Travel():
            cells["campuses"] = _known_or_quoted(constraint.campuses, {room.campus for room in problem.rooms})
    return cells | {"title": constraint.title or NONE}


def _people(constraint: kinds.DiaryConstraint) -> Cells:
    if constraint.for_groups or constraint.for_staff:
        return {"groups": _ids(constraint.for_groups), "lecturers": _ids(constraint.for_staff)}
    return {
        "groups": "all" * (constraint.whose != "staff"),
        "lecturers": "all" * (constraint.whose != "students"),
    }
