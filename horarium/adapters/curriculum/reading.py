"""A .ctt or .ectt file to a problem."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from horarium.adapters.curriculum import rules
from horarium.adapters.curriculum.formulations import DEFAULT, FORMULATIONS, Weights
from horarium.adapters.curriculum.rules import CourseData, DailyLimits
from horarium.adapters.curriculum.sections import Sections, curriculum_width
from horarium.adapters.ids import IdMatcher
from horarium.adapters.text import Line, Source, quoted
from horarium.errors import InputError
from horarium.ontology.entities import Course, Group, Lecture, Period, Product, Room, StaffMember
from horarium.ontology.problem import Problem
from horarium.wording import count, listing

# No real week comes near this, and a slip of the keyboard must not fill the memory.
_MOST_IN_A_WEEK = 1000
_COURSE = ("a course", "its teacher", "its number of lectures", "its least days", "its number of students")
_ROOM = ("a room", "its number of seats")
_UNKNOWN = "Correct the id, or list it in its own section."


def read(source: Source, periods: int | None = None) -> Problem:
    return read_as(source, DEFAULT)


def read_as(source: Source, formulation: str) -> Problem:
    sections = Sections(source)
    weights = _weights(formulation, source, sections.is_extended)
    days, slots = _week(sections)
    courses, rooms = _courses(sections), _rooms(sections)
    curricula = _join_curricula(sections, courses)
    _bar_periods(sections, courses, days, slots)
    if sections.is_extended:
        _bar_rooms(sections, courses, [room.id for room in rooms])
    limits = _daily_limits(sections, slots) if sections.is_extended else None
    teachers = dict.fromkeys(course.teacher for course in courses.values() if course.lectures)
    return Problem(
        title=sections.header("Name").text.strip(' \t,;"') or source.path.stem,
        activities=tuple(lecture for course in courses.values() for lecture in _lectures(course)),
        periods=tuple(
            Period(id=rules.period_id(day, slot), days=frozenset({day}))
            for day in range(days)
            for slot in range(slots)
        ),
        rooms=tuple(rooms),
        groups=tuple(Group(id=id_) for id_ in curricula),
        staff=tuple(StaffMember(id=id_) for id_ in teachers),
        demands=tuple(Course(id=id_) for id_ in courses),
        products=tuple(Product(id=id_, satisfies=frozenset({id_})) for id_ in courses),
        constraints=rules.constraints(list(courses.values()), limits, weights),
    )


def day_and_slot(line: Line, day: str, slot: str, lengths: Mapping[int, int]) -> tuple[int, int]:
    """Checked against the number of periods on each day."""
    number, place = line.whole_number(day, "the day"), line.whole_number(slot, "the period")
    if number not in lengths:
        raise line.error(f"there is no day {number}", f"Days are numbered from 0 to {len(lengths) - 1}.")
    if place >= lengths[number]:
        fix = f"The day's periods are numbered from 0 to {lengths[number] - 1}."
        raise line.error(f"there is no period {place}", fix)
    return number, place


def _weights(formulation: str, source: Source, is_extended: bool) -> Weights:
    name = formulation.strip().upper()
    if name not in FORMULATIONS:
        fix = f"The formulations are {listing(FORMULATIONS)}."
        raise InputError(f"there is no formulation {quoted(formulation)}", fix=fix)
    if FORMULATIONS[name].need_extended_data and not is_extended:
        plain = listing(each for each, weights in FORMULATIONS.items() if not weights.need_extended_data)
        cause = f"{name} needs the daily limits and other data that only an .ectt file has"
        raise source.error(cause, f"Give the instance's .ectt file. A .ctt file serves {plain}.")
    return FORMULATIONS[name]


def _week(sections: Sections) -> tuple[int, int]:
    days, slots = sections.number("Days", least=1), sections.number("Periods_per_day", least=1)
    if days * slots > _MOST_IN_A_WEEK:
        cause = f"{count(days, 'day')} of {count(slots, 'period')} are more than {_MOST_IN_A_WEEK:,} periods"
        raise sections.header("Days").error(cause, "Correct Days or Periods_per_day.")
    return days, slots


def _listed(rows: list[Line], noun: str) -> Iterator[Line]:
    """Rows that each start with an id of their own."""
    line_of: dict[str, int] = {}
    for line in rows:
        id_ = line.fields[0]
        if id_ in line_of:
            cause = f"{noun} {quoted(id_)} is already listed on line {line_of[id_]}"
            raise line.error(cause, "Remove or rename one of the two.")
        line_of[id_] = line.number
        yield line


def _courses(sections: Sections) -> dict[str, CourseData]:
    names = (*_COURSE, "its mark for double lectures") if sections.is_extended else _COURSE
    courses = {}
    for line in _listed(sections.rows("COURSES", "Courses", lambda _: len(names)), "course"):
        id_, teacher, *numbers = line.unpack(*names)
        lectures, days, students, *double = map(line.whole_number, numbers, names[2:])
        if lectures > _MOST_IN_A_WEEK:
            raise line.error(f"{lectures:,} lectures are more than any week holds", "Correct the number.")
        if double not in ([], [0], [1]):
            raise line.error(f"the mark for double lectures is {double[0]}", "Write 0 or 1.")
        courses[id_] = CourseData(
            id=id_,
            teacher=teacher,
            lectures=rules.lecture_ids(id_, lectures),
            min_days=days,
            students=students,
            double=any(double),
            stated_in=line.place,
        )
    return courses


def _rooms(sections: Sections) -> list[Room]:
    names = (*_ROOM, "its building's number") if sections.is_extended else _ROOM
    sections.number("Rooms", least=1)
    rooms = []
    for line in _listed(sections.rows("ROOMS", "Rooms", lambda _: len(names)), "room"):
        id_, *numbers = line.unpack(*names)
        capacity, *building = map(line.whole_number, numbers, names[1:])
        rooms.append(
            Room(id=id_, capacity=capacity, campus="".join(map(str, building)), stated_in=line.place)
        )
    # All in building 0 is how the format says that there are no buildings.
    are_apart = any(room.campus != "0" for room in rooms)
    return rooms if are_apart else [replace(room, campus="") for room in rooms]


def _join_curricula(sections: Sections, courses: Mapping[str, CourseData]) -> list[str]:
    """Tells each course its curricula, and gives all their ids."""
    known, curricula = IdMatcher(courses, "course"), []
    for line in _listed(sections.rows("CURRICULA", "Curricula", curriculum_width), "curriculum"):
        id_, *values = line.fields
        size, members = line.whole_number("".join(values[:1]), "its number of courses"), values[1:]
        if size != len(members):
            cause = f"curriculum {quoted(id_)} announces {count(size, 'course')}, but lists {len(members)}"
            raise line.error(cause, "Correct the count or the list.")
        for member in members:
            courses[known.match(member, line, _UNKNOWN)].curricula.add(id_)
        curricula.append(id_)
    return curricula


def _bar_periods(sections: Sections, courses: Mapping[str, CourseData], days: int, slots: int) -> None:
    known, lengths = IdMatcher(courses, "course"), dict.fromkeys(range(days), slots)
    counted_by = "UnavailabilityConstraints" if sections.is_extended else "Constraints"
    for line in sections.rows("UNAVAILABILITY_CONSTRAINTS", counted_by, lambda _: 3):
        course, day, slot = line.unpack("a course", "a day", "a period")
        period = rules.period_id(*day_and_slot(line, day, slot, lengths))
        courses[known.match(course, line, _UNKNOWN)].unavailable.add(period)


def _bar_rooms(sections: Sections, courses: Mapping[str, CourseData], rooms: Collection[str]) -> None:
    known_courses, known_rooms = IdMatcher(courses, "course"), IdMatcher(set(rooms), "room")
    for line in sections.rows("ROOM_CONSTRAINTS", "RoomConstraints", lambda _: 2):
        course, room = line.unpack("a course", "a room")
        unsuitable = courses[known_courses.match(course, line, _UNKNOWN)].unsuitable
        unsuitable.add(known_rooms.match(room, line, _UNKNOWN))


def _daily_limits(sections: Sections, slots: int) -> DailyLimits | None:
    line = sections.header("Min_Max_Daily_Lectures")
    least, most = line.whole_numbers("the least lectures a day", "the most lectures a day")
    if least > most:
        raise line.error(f"the least lectures a day, {least}, exceed the most, {most}", "Swap the two.")
    return None if (least, most) == (0, slots) else DailyLimits(least, most)


def _lectures(course: CourseData) -> Iterator[Lecture]:
    for id_ in course.lectures:
        yield Lecture(
            id=id_,
            staff=frozenset({course.teacher}),
            produces=frozenset({course.id}),
            groups=frozenset(course.curricula),
            headcount=course.students,
            stated_in=course.stated_in,
        )
