"""Curriculum-based timetables: a course, a room, a day and a period on each line, one for each lecture."""

from pathlib import Path

from horarium.adapters import one_room
from horarium.adapters.curriculum.courses import lectures_of, uneven_courses
from horarium.adapters.curriculum.reading import day_and_slot
from horarium.adapters.ids import IdMatcher
from horarium.adapters.text import Line, Source, encode_lines, is_one_field, is_whole_number, quoted
from horarium.errors import UnsupportedError
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import imported
from horarium.ontology.timetable import Timetable
from horarium.wording import count, listing


def recognises(source: Source) -> bool:
    first = source.lines[0].fields
    return len(first) == 4 and all(map(is_whole_number, first[2:]))


def suits(problem: Problem) -> bool:
    are_in_courses = all(len(activity.produces) == 1 for activity in problem.activities)
    return bool(problem.rooms) and problem.is_teaching and are_in_courses


def read(source: Source, problem: Problem) -> Timetable:
    """A course's lines go to its lectures in order. Those left over are unplaced."""
    lectures, days = lectures_of(problem), problem.calendar.days
    waiting = {course: iter(own) for course, own in lectures.items()}
    courses, rooms = IdMatcher(lectures, "course"), IdMatcher(problem.room, "room")
    lengths, placements = dict(enumerate(map(len, days))), []
    for line in source.lines:
        course_field, room_field, *time = line.unpack("a course", "a room", "a day", "a period")
        course, room = courses.match(course_field, line), _room(rooms, room_field, line, problem)
        day, slot = day_and_slot(line, time[0], time[1], lengths)
        lecture = next(waiting[course], None)
        if lecture is None:
            cause = f"course {course} has {count(len(lectures[course]), 'lecture')}, and this is one more"
            raise line.error(cause, "Remove a line, and check that the timetable is for this problem.")
        placements.append(one_room.placement(lecture, days[day][slot], room))
    return imported(Timetable(problem=problem, placements=tuple(placements)), source.path.name)


def _room(rooms: IdMatcher, field: str, line: Line, problem: Problem) -> str:
    for other in f"r{field}", field.removeprefix("r"):
        if other != field and other in problem.room:
            fix = f"Some copies of the instances put an r before room names: this one has {quoted(other)}."
            return rooms.match(field, line, fix)
    return rooms.match(field, line)


def check_holds(problem: Problem, path: Path) -> None:
    one_room.check_holds(problem, path)
    _check_names(problem, path)


def _check_names(problem: Problem, path: Path) -> None:
    if uneven := list(uneven_courses(problem)):
        reason = f"cannot tell a course's classes apart, and those of {listing(uneven, most=3)} differ"
    elif unfit := [quoted(id_) for id_ in (*lectures_of(problem), *problem.room) if not is_one_field(id_)]:
        reason = f"cannot hold ids with blanks, commas, semicolons or quotes, such as {listing(unfit, 3)}"
    else:
        return
    raise UnsupportedError(f"{path}: a curriculum-based timetable {reason}. Write .csv, .ttl or .rdf.")


def encode(timetable: Timetable, path: Path) -> bytes:
    problem, lines = timetable.problem, []
    _check_names(problem, path)
    if not timetable.placements:
        raise UnsupportedError(
            f"{path}: no lecture is placed, so the file would be empty. Write .csv, .ttl or .rdf."
        )
    for id_, room in one_room.rooms(timetable, path).items():
        [course] = problem.activity[id_].produces
        day, slot = problem.calendar.place[timetable.period_of[id_].id]
        lines.append(f"{course} {room} {day} {slot}")
    return encode_lines(lines)
