"""A problem to a .ctt or an .ectt file."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from horarium.adapters import losses as loss
from horarium.adapters.curriculum import rules
from horarium.adapters.curriculum.courses import course_data, lectures_of
from horarium.adapters.curriculum.formulations import DEFAULT, FORMULATIONS
from horarium.adapters.curriculum.rules import CourseData, DailyLimits
from horarium.adapters.equivalence import Meaning
from horarium.adapters.losses import Losses
from horarium.adapters.text import encode_lines, fields_of, is_one_field, is_whole_number, quoted
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Lecture
from horarium.ontology.problem import Problem
from horarium.wording import listing

_KEPT = {
    "activities": ["staff", "produces", "groups", "headcount"],
    "periods": ["days"],
    "groups": [],
    "staff": [],
    "demands": [],
    "products": ["satisfies"],
}


def files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    extended = _is_extended(path)
    _note_unmet_needs(problem, losses)
    if losses.meaning:
        return {}
    courses = course_data(problem, extended=extended)
    limits = _daily_limits(problem) if extended else None
    _, lost = _nearest_formulation(problem, courses, limits, extended)
    losses.meaning += lost.meaning
    losses.labels += [*_lost_labels(problem, courses, extended), *lost.labels]
    return {path: encode_lines(list(_lines(problem, courses, limits, extended)))}


def formulation_of(problem: Problem, path: Path) -> str:
    """The one to read the problem's file with, which the file itself cannot say."""
    extended = _is_extended(path)
    courses = course_data(problem, extended=extended)
    return _nearest_formulation(problem, courses, _daily_limits(problem), extended)[0]


def _is_extended(path: Path) -> bool:
    return path.suffix.lower() == ".ectt"


def _nearest_formulation(
    problem: Problem, courses: Sequence[CourseData], limits: DailyLimits | None, extended: bool
) -> tuple[str, Losses]:
    stated, lost = Meaning(problem, problem.constraints), {}
    for name in dict.fromkeys([DEFAULT, *FORMULATIONS]):
        if extended or not FORMULATIONS[name].need_extended_data:
            lost[name] = stated.lost_in(
                Meaning(problem, rules.constraints(courses, limits, FORMULATIONS[name]))
            )
            if not lost[name].meaning:
                break
    return min(lost.items(), key=lambda item: len(set(item[1].meaning)))


def _note_unmet_needs(problem: Problem, losses: Losses) -> None:
    losses.meaning += [*loss.lost_overlaps(problem), *loss.lost_levels(problem), *loss.lost_times(problem)]
    if problem.activities_of_student:
        losses.meaning.append("the named students")
    if not problem.rooms:
        losses.lack("there is at least one room")
    if len(set(map(len, problem.calendar.days))) != 1:
        losses.lack("every day has the same number of periods")
    if odd := [each.id for each in problem.activities if len(each.produces) != 1 or len(each.staff) != 1]:
        losses.lack(f"a lecture has one course and one teacher, unlike {listing(odd, most=3)}")
    people = {id_: {(e.staff, e.groups, e.size) for e in own} for id_, own in lectures_of(problem).items()}
    if odd := [id_ for id_, each in people.items() if len(each) > 1]:
        losses.lack(f"a course's lectures have the same teacher and students, unlike {listing(odd, most=3)}")
    ids = (each.id for each in (*problem.products, *problem.rooms, *problem.groups, *problem.staff))
    if odd := [quoted(id_) for id_ in ids if not is_one_field(id_) or re.search(r":|(?i:^end\.$)", id_)]:
        losses.lack(f"an id is one word, with no colon, unlike {listing(odd, most=3)}")
    travels = any(isinstance(each, kinds.Travel) and each.weight != 0 for each in problem.constraints)
    if travels and len({bool(room.campus) for room in problem.rooms}) > 1:
        losses.lack("every room is in a building, if any is")


def _daily_limits(problem: Problem) -> DailyLimits | None:
    slots = len(problem.calendar.days[0])
    for rule in problem.constraints:
        if isinstance(rule, kinds.DailyLoad) and rule.min_periods <= (rule.max_periods or slots):
            return DailyLimits(rule.min_periods, rule.max_periods or slots)
    return None


def _buildings(problem: Problem) -> dict[str, str]:
    """The campuses themselves where they are plain numbers, and else their positions."""
    campuses = dict.fromkeys(room.campus for room in problem.rooms)
    are_numbers = all(is_whole_number(each) and str(int(each)) == each for each in campuses)
    return {each: each if are_numbers else str(position) for position, each in enumerate(campuses)}


def _lost_labels(problem: Problem, courses: Sequence[CourseData], extended: bool) -> Iterator[str]:
    places = problem.calendar.place
    lectures = (id_ for each in courses for id_ in rules.lecture_ids(each.id, len(each.lectures)))
    yield from loss.lost_ids("activities", problem.activities, lectures)
    yield from loss.lost_ids("periods", problem.periods, (rules.period_id(*each) for each in places.values()))
    yield from loss.lost_ids("demands", problem.demands, (each.id for each in courses))
    yield from loss.lost_weekdays(problem)
    if len(problem.activities_of_staff) < len(problem.staff):
        yield "the staff who have no lectures"
    if extended and any(campus and campus != number for campus, number in _buildings(problem).items()):
        yield "the campuses' names"
    kept = _KEPT | {"rooms": ["capacity", "campus"] if extended else ["capacity"]}
    yield from loss.lost_labels(problem, kept, Lecture)


def _lines(
    problem: Problem, courses: Sequence[CourseData], limits: DailyLimits | None, extended: bool
) -> Iterator[str]:
    days, sections = problem.calendar.days, _sections(problem, courses, extended)
    yield f"Name: {'_'.join(fields_of(problem.title.replace(':', ' '))) or 'unnamed'}"
    yield from (f"Courses: {len(courses)}", f"Rooms: {len(problem.rooms)}", f"Days: {len(days)}")
    yield from (f"Periods_per_day: {len(days[0])}", f"Curricula: {len(sections['CURRICULA'])}")
    if extended:
        least, most = limits or (0, len(days[0]))
        yield f"Min_Max_Daily_Lectures: {least} {most}"
        yield f"UnavailabilityConstraints: {len(sections['UNAVAILABILITY_CONSTRAINTS'])}"
        yield f"RoomConstraints: {len(sections['ROOM_CONSTRAINTS'])}"
    else:
        yield f"Constraints: {len(sections['UNAVAILABILITY_CONSTRAINTS'])}"
    for name, rows in sections.items():
        yield from ("", f"{name}:", *(" ".join(map(str, row)) for row in rows))
    yield from ("", "END.")


def _sections(
    problem: Problem, courses: Sequence[CourseData], extended: bool
) -> dict[str, Sequence[Sequence[object]]]:
    place, buildings, members = problem.calendar.place, _buildings(problem), defaultdict(list)
    for course in courses:
        for curriculum in course.curricula:
            members[curriculum].append(course.id)
    curricula = [id_ for id_, parts in problem.attendance.smallest_parts.items() if id_ in parts]
    last = None if extended else -1  # Only an .ectt file has the last value of a course and of a room.
    sections: dict[str, Sequence[Sequence[object]]] = {
        "COURSES": [
            (each.id, each.teacher, len(each.lectures), each.min_days, each.students, int(each.double))[:last]
            for each in courses
        ],
        "ROOMS": [(room.id, room.capacity, buildings[room.campus])[:last] for room in problem.rooms],
        "CURRICULA": [(id_, len(members[id_]), *members[id_]) for id_ in curricula],
        "UNAVAILABILITY_CONSTRAINTS": [
            (each.id, *time) for each in courses for time in sorted(place[id_] for id_ in each.unavailable)
        ],
    }
    if extended:
        rooms = problem.room
        sections["ROOM_CONSTRAINTS"] = [(c.id, id_) for c in courses for id_ in rooms if id_ in c.unsuitable]
    return sections
