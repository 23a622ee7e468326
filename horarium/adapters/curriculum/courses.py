"""A problem's activities as the format's courses, each with lectures that cannot be told apart."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace

from horarium.adapters.curriculum.rules import CourseData
from horarium.adapters.teaching import barred_periods
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem

_NO_TEACHER = "nobody"


def lectures_of(problem: Problem) -> dict[str, list[Activity]]:
    """Of each product."""
    lectures: dict[str, list[Activity]] = {product.id: [] for product in problem.products}
    for activity in problem.activities:
        for product in activity.produces:
            lectures[product].append(activity)
    return lectures


def uneven_courses(problem: Problem) -> Iterator[str]:
    """Those whose lectures differ, in themselves or in the rules that name them."""
    named_by = defaultdict(list)
    for number, rule in enumerate(problem.constraints):
        for role in "applies_to", "successors":
            for activity in getattr(rule, role, ()):
                named_by[activity].append((number, role))

    def likeness(activity: Activity) -> Hashable:
        return replace(activity, id="", title=""), *named_by[activity.id]

    return (id_ for id_, lectures in lectures_of(problem).items() if len(set(map(likeness, lectures))) > 1)


def course_data(problem: Problem, *, extended: bool) -> list[CourseData]:
    """Each course as its first lecture has it."""
    barred = barred_periods(problem)
    courses, led_by = [], {}
    for id_, lectures in lectures_of(problem).items():
        ids = [lecture.id for lecture in lectures]
        course = CourseData(id=id_, teacher=_NO_TEACHER, lectures=ids, min_days=0, students=0)
        courses.append(course)
        for first in lectures[:1]:
            course.teacher, course.students = min(first.staff, default=_NO_TEACHER), first.size
            course.curricula = set(problem.attendance.undivided(first.groups))
            course.unavailable = barred[first.id]
            led_by[first.id] = course
    for rule in problem.constraints:
        if isinstance(rule, kinds.SpreadOverDays) or (
            extended and isinstance(rule, kinds.ActivityConstraint)
        ):
            for first in (each for each in rule.scope(problem) if each.id in led_by):
                _note_rule(problem, rule, first, led_by[first.id])
    return courses


def _note_rule(problem: Problem, rule: kinds.Constraint, first: Activity, course: CourseData) -> None:
    if isinstance(rule, kinds.SpreadOverDays):
        days = rule.days_wanted(problem, len(course.lectures)) if rule.min_days is None else rule.min_days
        course.min_days = max(course.min_days, days)
    elif isinstance(rule, kinds.RoomConstraint):
        course.unsuitable |= {room.id for room in problem.rooms if rule.amount(first, room)}
    elif isinstance(rule, kinds.BackToBack):
        course.double = True
