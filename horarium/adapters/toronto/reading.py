"""Toronto files to a problem."""

from collections import defaultdict
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from horarium.adapters.text import Line, Source, is_whole_number, read_source
from horarium.errors import NoPeriodsError
from horarium.ontology.constraints import Constraint, NoClash, Proximity
from horarium.ontology.entities import Exam, Period, Student
from horarium.ontology.problem import Problem
from horarium.wording import count

ENDINGS = (".crs", ".stu")
WEIGHT_OF_GAP = {1: 16, 2: 8, 3: 4, 4: 2, 5: 1}


class _Listed(NamedTuple):
    """An exam as the .crs file states it."""

    id: str
    size: int
    line: Line


def recognises(source: Source) -> bool:
    """An exam list and a timetable are both pairs of numbers, so the names have to settle it."""
    fields = source.lines[0].fields
    if not all(map(is_whole_number, fields)) or source.ending in (".sol", ".sln"):
        return False
    return source.ending in ENDINGS or _is_renamed_exam_list(source)


def _is_renamed_exam_list(source: Source) -> bool:
    stands_in = _beside(source.path, ".stu").exists() and not _beside(source.path, ".crs").exists()
    return stands_in and len(source.lines[0].fields) == 2


def read(source: Source, periods: int | None) -> Problem:
    if source.ending == ".stu":
        crs, stu = _partner(source, ".crs", "exams"), source
    else:
        crs, stu = source, _partner(source, ".stu", "students")
    listed = _listed_exams(crs)
    attendees = _attendees(stu, listed, crs.path.name)
    for number, exam in listed.items():
        _check_size(exam, len(attendees[number]), stu)
    return Problem(
        title=crs.path.stem,
        activities=tuple(Exam(id=exam.id, attendees=frozenset(attendees[n])) for n, exam in listed.items()),
        students=tuple(Student(id=str(n)) for n in range(1, len(stu.lines) + 1)),
        periods=_periods(source, periods),
        constraints=_constraints(),
    )


def _beside(path: Path, ending: str) -> Path:
    spellings = [path.with_suffix(each) for each in (ending, ending.upper(), ending.title())]
    return next((each for each in spellings if each.exists()), spellings[0])


def _partner(source: Source, ending: str, contents: str) -> Source:
    path = _beside(source.path, ending)
    if not path.exists():
        raise source.error(
            f"{path.name}, which lists the {contents}, is missing",
            "Keep a Toronto problem's .crs and .stu files in one folder, under one name.",
        )
    return read_source(path)


def _listed_exams(crs: Source) -> dict[int, _Listed]:
    listed: dict[int, _Listed] = {}
    for line in crs.lines:
        number, size = line.whole_numbers("an exam's number", "its count of students")
        if number in listed:
            cause = f"exam {line.fields[0]} is already listed on line {listed[number].line.number}"
            raise line.error(cause, "Remove or renumber one of the two.")
        listed[number] = _Listed(line.fields[0], size, line)
    return listed


def _attendees(stu: Source, listed: dict[int, _Listed], crs_name: str) -> dict[int, set[str]]:
    attendees = defaultdict(set)
    for position, line in enumerate(stu.lines, 1):
        student = str(position)
        for field in line.fields:
            number = line.whole_number(field, "an exam's number")
            if number not in listed:
                fix = "Correct the number, or check that neither file was cut short."
                raise line.error(f"exam {field} is not in {crs_name}", fix)
            attendees[number].add(student)
    return attendees


def _check_size(exam: _Listed, found: int, stu: Source) -> None:
    if found != exam.size:
        cut_short = f", or copy {stu.path.name} again if it was cut short" if found < exam.size else ""
        raise exam.line.error(
            f"exam {exam.id} should have {count(exam.size, 'student')}, but {stu.path.name} has {found:,}",
            f"Correct the count{cut_short}.",
        )


def _periods(source: Source, periods: int | None) -> tuple[Period, ...]:
    if periods is None:
        cause = "Toronto files do not say how many periods there are"
        raise NoPeriodsError(cause, path=source.path, fix="Give --periods N.")
    if periods < 1:
        raise source.error(f"no exam fits into {periods} periods", "Give --periods N with N at least 1.")
    return tuple(Period(id=str(n)) for n in range(periods))


def _constraints() -> tuple[Constraint, ...]:
    spread = (
        Proximity(title=f"{count(gap, 'period')} apart", min_gap=gap, max_gap=gap, weight=Fraction(weight))
        for gap, weight in WEIGHT_OF_GAP.items()
    )
    return NoClash(), *spread
