"""ITC2007 exam and post-enrolment timetables: a period and a room on each line, in the activities' order."""

from pathlib import Path

from horarium.adapters import one_room
from horarium.adapters.curriculum import solution as curriculum_solution
from horarium.adapters.text import Line, Source, encode_lines
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import imported
from horarium.ontology.timetable import Placement, Timetable
from horarium.wording import count

UNPLACED = "-1"


def recognises(source: Source) -> bool:
    first = source.lines[0].fields
    return len(first) == 2 and all(field.isdigit() or field == UNPLACED for field in first)


def suits(problem: Problem) -> bool:
    return bool(problem.rooms) and not curriculum_solution.suits(problem)


def read(source: Source, problem: Problem) -> Timetable:
    lines, activities, noun = source.lines, problem.activities, one_room.noun(problem)
    placements = [_placement(line, each, problem) for line, each in zip(lines, activities, strict=False)]
    if len(lines) != len(activities):
        raise lines[min(len(lines) - 1, len(activities))].error(
            f"the timetable has {count(len(lines), 'line')} for the problem's {count(len(activities), noun)}",
            "Check that it is for this problem and was not cut short. "
            f"An unplaced {noun} is written {UNPLACED}{_separator(problem)}{UNPLACED}.",
        )
    return imported(Timetable(problem=problem, placements=tuple(filter(None, placements))), source.path.name)


def _placement(line: Line, activity: Activity, problem: Problem) -> Placement | None:
    if line.fields == [UNPLACED, UNPLACED]:
        return None
    period, room = line.whole_numbers("a period", "a room")
    for noun, number, known in ("period", period, problem.periods), ("room", room, problem.rooms):
        if number >= len(known):
            fix = f"This problem's {noun}s are numbered from 0 to {len(known) - 1}."
            raise line.error(f"there is no {noun} {number}", fix)
    return one_room.placement(activity, problem.periods[period], problem.rooms[room].id)


def encode(timetable: Timetable, path: Path) -> bytes:
    problem, separator = timetable.problem, _separator(timetable.problem)
    places = {
        id_: f"{problem.period_position[timetable.period_of[id_].id]}{separator}{problem.room_position[room]}"
        for id_, room in one_room.rooms(timetable, path).items()
    }
    return encode_lines([places.get(id_, f"{UNPLACED}{separator}{UNPLACED}") for id_ in problem.activity])


def _separator(problem: Problem) -> str:
    """The one that each track's validator expects."""
    return " " if problem.is_teaching else ", "
