"""ITC2007 exam timetables: a period and a room on each line, in the order of the exams."""

from pathlib import Path

from horarium.adapters.losses import covers_all
from horarium.adapters.text import Line, Source, encode_lines
from horarium.errors import UnsupportedError
from horarium.ontology.constraints import SplitLimit
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.wording import count, listing

UNPLACED = "-1"


def recognises(source: Source) -> bool:
    first = source.lines[0].fields
    return len(first) == 2 and all(field.isdigit() or field == UNPLACED for field in first)


def suits(problem: Problem) -> bool:
    return bool(problem.rooms)


def read(source: Source, problem: Problem) -> Timetable:
    lines, exams = source.lines, problem.activities
    placements = [_placement(line, exam, problem) for line, exam in zip(lines, exams, strict=False)]
    if len(lines) != len(exams):
        raise lines[min(len(lines) - 1, len(exams))].error(
            f"the timetable has {count(len(lines), 'line')} for the problem's {count(len(exams), 'exam')}",
            "Check that it is for this problem and was not cut short. "
            f"An unplaced exam is written {UNPLACED}, {UNPLACED}.",
        )
    return Timetable(problem=problem, placements=tuple(filter(None, placements)))


def _placement(line: Line, exam: Activity, problem: Problem) -> Placement | None:
    if line.fields == [UNPLACED, UNPLACED]:
        return None
    period, room = line.whole_numbers("a period", "a room")
    for noun, number, known in ("period", period, problem.periods), ("room", room, problem.rooms):
        if number >= len(known):
            fix = f"This problem's {noun}s are numbered from 0 to {len(known) - 1}."
            raise line.error(f"there is no {noun} {number}", fix)
    booking = Booking(room=problem.rooms[room].id, seats=exam.size)
    return Placement(activity=exam.id, period=problem.periods[period].id, assignments=(booking,))


def never_splits(problem: Problem) -> bool:
    return len(problem.rooms) == 1 or any(
        type(each) is SplitLimit and each.hard and each.max_rooms == 1 and covers_all(each, problem)
        for each in problem.constraints
    )


def check_holds(problem: Problem, path: Path) -> None:
    if not never_splits(problem):
        raise _refusal(path, "this problem lets exams be split over rooms")


def encode(timetable: Timetable, path: Path) -> bytes:
    problem = timetable.problem
    unfit = [
        placement.activity
        for placement in timetable.placements
        if [booking.seats for booking in placement.bookings] != [problem.activity[placement.activity].size]
    ]
    if unfit:
        raise _refusal(path, f"it would lose the seating of {listing(unfit)}")
    places = {
        each.activity: f"{problem.period_position[each.period]}, {problem.room_position[booking.room]}"
        for each in timetable.placements
        for booking in each.bookings
    }
    return encode_lines([places.get(exam, f"{UNPLACED}, {UNPLACED}") for exam in problem.activity])


def _refusal(path: Path, reason: str) -> UnsupportedError:
    return UnsupportedError(
        f"{path}: an ITC2007 timetable seats each exam whole in one room, and {reason}. "
        "Write .csv, .ttl or .rdf."
    )
