"""An exam session as rows of its tables, and the rows that a faculty's tables have too."""

from collections.abc import Iterable, Iterator

from horarium.adapters.ids import loosely
from horarium.adapters.losses import Losses
from horarium.adapters.tables import dates
from horarium.adapters.tables.enrolments import unwrapped
from horarium.adapters.tables.rule_writing import Cells, exam_cells, in_order, rule_rows
from horarium.adapters.tables.rulebook import RULES
from horarium.adapters.tables.values import NO_DURATION, duration_text, list_text
from horarium.ontology.entities import Activity, Course, Entity, Exam, Period
from horarium.ontology.problem import Problem


def session_rows(problem: Problem, losses: Losses) -> dict[str, Iterable[Cells]]:
    losses.meaning += _only_for_teaching(problem)
    if not all(isinstance(activity, Exam) for activity in problem.activities):
        losses.labels.append("the kinds of the activities that are not exams")
    if any(isinstance(demand, Course) for demand in problem.demands):
        losses.labels.append("the kinds of the demands that are courses")
    is_timed = any(each.duration is not None for each in problem.activities)
    return common_rows(problem) | {
        "enrolments": (
            {"student": student, "exam": exam}
            for student in students_in_order(problem)
            for exam in problem.activities_of_student[student]
        ),
        "exams": (_exam(each, is_timed) for each in problem.activities),
        "periods": map(period_cells, problem.periods),
        "rooms": (
            named("room", each)
            | {"capacity": each.capacity, "building": each.building, "department": each.department}
            for each in problem.rooms
        ),
        "rules": rule_rows(problem, losses, RULES, exam_cells),
        "staff": (named("staff", each) for each in problem.staff),
        "demands": (named("demand", each) | {"department": each.department} for each in problem.demands),
        "products": (
            named("product", each) | {"satisfies": list_text(sorted(each.satisfies))}
            for each in problem.products
        ),
    }


def common_rows(problem: Problem) -> dict[str, Iterable[Cells]]:
    # Students are read in the order of their enrolments, so most problems need no list of them.
    has_details = any(each.title or each.id not in problem.activities_of_student for each in problem.students)
    has_details = has_details or _are_mistakable([each.id for each in problem.students])
    settings = {"title": problem.title, "overlaps": "ignore" if problem.ignores_overlaps else ""}
    return {
        "distances": (
            {"rooms": list_text(in_order(each.rooms, problem.room_position)), "distance": each.length}
            for each in problem.distances
        ),
        "students": (named("student", each) for each in problem.students if has_details),
        "departments": (named("department", each) for each in problem.departments),
        "settings": ({"setting": name, "value": value} for name, value in settings.items() if value),
    }


def students_in_order(problem: Problem) -> list[str]:
    position = {student.id: place for place, student in enumerate(problem.students)}
    return in_order(problem.activities_of_student, position)


def named(noun: str, entity: Entity) -> Cells:
    return {noun: entity.id, "title": entity.title}


def period_cells(period: Period) -> Cells:
    return named("period", period) | {
        "date": period.date,
        "start": period.start and period.start.isoformat("seconds" if period.start.second else "minutes"),
        "duration": duration_text(period.duration),
        "days": list_text(dates.WEEKDAYS[day % 7].title() for day in sorted(period.days)),
        "weeks": list_text(map(str, sorted(period.weeks))),
    }


def _only_for_teaching(problem: Problem) -> Iterator[str]:
    activities, rooms = problem.activities, problem.rooms
    used = {
        "the groups": problem.groups,
        "the terms": problem.terms,
        "the exams' lengths in periods": any(each.period_count != 1 for each in activities),
        "the exams' weeks": any(each.weeks for each in activities),
        "the features that exams need": any(each.features for each in activities),
        "the rooms' features": any(each.features for each in rooms),
        "the rooms' campuses": any(each.campus for each in rooms),
    }
    return (name for name, is_used in used.items() if is_used)


def _are_mistakable(ids: list[str]) -> bool:
    """Ids such as 7 beside 007 are taken as they stand only from a table of their own."""
    return len(set(map(loosely, ids))) < len(ids) or any(unwrapped(id_) != id_ for id_ in ids)


def _exam(exam: Activity, others_are_timed: bool) -> Cells:
    return named("exam", exam) | {
        "duration": duration_text(exam.duration) or (NO_DURATION if others_are_timed else ""),
        "department": exam.department,
        "staff": list_text(sorted(exam.staff)),
        "produces": list_text(sorted(exam.produces)),
        "expected size": exam.headcount,
        "prerequisites": list_text(sorted(exam.prerequisites)),
        "layer": exam.layer,
    }
