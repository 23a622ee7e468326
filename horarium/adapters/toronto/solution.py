"""Toronto timetables: an exam and its period on each line."""

import re
from collections.abc import Iterator
from pathlib import Path

from horarium.adapters.ids import IdMatcher
from horarium.adapters.losses import refuse_assigned_people
from horarium.adapters.text import Line, Source, encode_lines, fields_of, is_one_field, quoted
from horarium.errors import UnsupportedError
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import imported
from horarium.ontology.timetable import Placement, Timetable
from horarium.wording import count, listing

UNPLACED = "-1"
_COST = re.compile(r"\d+(\.\d+)?")


def recognises(source: Source) -> bool:
    first = fields_of(source.lines[0].text.partition(";")[0])
    return len(first) == 2 and re.fullmatch(r"-1|\d+", first[1]) is not None


def suits(problem: Problem) -> bool:
    return not problem.rooms


def read(source: Source, problem: Problem) -> Timetable:
    exams = IdMatcher(problem.activity, "exam")
    line_of: dict[str, int] = {}
    placements = []
    for line, exam_field, period_field in _pairs(source):
        exam = exams.match(exam_field, line)
        if exam in line_of:
            cause = f"exam {exam} is already on line {line_of[exam]}"
            raise line.error(cause, "Keep one of the two, and check that the timetable is for this problem.")
        line_of[exam] = line.number
        if period_field != UNPLACED:
            placements.append(Placement(activity=exam, period=_period(line, period_field, problem)))
    if missing := [exam for exam in problem.activity if exam not in line_of]:
        raise source.lines[-1].error(
            f"the file ends without {count(len(missing), 'exam')} of the problem: {listing(missing)}",
            f"Copy it again if it was cut short. An unplaced exam is written with period {UNPLACED}.",
        )
    return imported(Timetable(problem=problem, placements=tuple(placements)), source.path.name)


def _pairs(source: Source) -> Iterator[tuple[Line, str, str]]:
    for line in source.lines:
        fields = line.fields
        # Some solvers end the file with its cost. It is not trusted: check works it out again.
        if line is source.lines[-1] and len(fields) % 2 and _COST.fullmatch(fields[-1]):
            fields.pop()
        if len(fields) % 2:
            fix = "Write an exam's id and its period on each line."
            raise line.error(f"{quoted(line.text)} is not an exam and its period", fix)
        for exam, period in zip(fields[::2], fields[1::2], strict=True):
            yield line, exam, period


def _period(line: Line, field: str, problem: Problem) -> str:
    number, periods = line.whole_number(field, "the period"), len(problem.periods)
    if number >= periods:
        fix = f"The problem's periods are numbered from 0 to {periods - 1}: check --periods."
        raise line.error(f"there is no period {number}", fix)
    return problem.periods[number].id


def check_holds(problem: Problem, path: Path) -> None:
    if unfit := [quoted(exam) for exam in problem.activity if not is_one_field(exam)]:
        raise UnsupportedError(
            f"{path}: a Toronto timetable cannot hold ids with blanks, commas, semicolons or quotes, "
            f"such as {listing(unfit, most=3)}. Write .csv, .ttl or .rdf."
        )


def encode(timetable: Timetable, path: Path) -> bytes:
    problem = timetable.problem
    check_holds(problem, path)
    refuse_assigned_people(timetable, path)
    numbers = {each.activity: problem.period_position[each.period] for each in timetable.placements}
    return encode_lines([f"{exam} {numbers.get(exam, UNPLACED)}" for exam in problem.activity])
