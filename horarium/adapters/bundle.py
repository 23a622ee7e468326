"""Files that were handed over together, with no word on which is which."""

from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from pathlib import Path

from horarium.adapters import csv_timetable, rdf_files, rdf_wishes, workbook
from horarium.adapters.departments import read_together
from horarium.adapters.reading import format_of, load, read_timetable
from horarium.adapters.tables import finding
from horarium.adapters.tables.panels.reading import is_panels
from horarium.adapters.tables.schema import ENROLMENTS, WISHES, key
from horarium.adapters.tables.school.reading import is_school
from horarium.adapters.tables.teaching.schema import COURSES
from horarium.adapters.text import Source, read_source
from horarium.errors import InputError, remark
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import listing


class Role(Enum):
    PROBLEM = auto()
    RDF_PROBLEM = auto()
    RESULT = auto()
    """A timetable that holds its own problem."""
    TIMETABLE = auto()
    TABLE = auto()
    WISHES = auto()
    OTHER = auto()


def load_bundle(
    folder: Path, *, periods: int | None = None, formulation: str | None = None
) -> Problem | Timetable:
    """One problem in any format, with perhaps its timetable and its departments' files."""
    paths = sorted(folder.iterdir())
    if len(paths) == 1:
        return load(paths[0], periods=periods, formulation=formulation)
    found = finding.candidates(Source(folder, b""))
    if is_school(found) or is_panels(found):
        return load(folder, periods=periods, formulation=formulation)
    files = defaultdict(list)
    for path in paths:
        if not _is_second_half(path, paths):
            files[_role(path, paths)].append(path)
    if any(map(_is_main_table, files[Role.TABLE])) or not _problems(files):
        # The folder's reader names the tables and workbooks that it passes over.
        sources = [folder]
        unread = [*files[Role.PROBLEM], *files[Role.RDF_PROBLEM], *files[Role.OTHER]]
        unread = [each for each in unread if each.suffix.lower() not in finding.ENDINGS]
    else:
        sources = _problems(files)
        files[Role.WISHES] += filter(_is_wishes_table, files[Role.TABLE])
        unread = [each for each in files[Role.TABLE] + files[Role.OTHER] if each not in files[Role.WISHES]]
    if unread:
        remark(f"Not read as part of the problem: {listing(each.name for each in unread)}.")
    problem = _with_departments([*sources, *files[Role.WISHES]], periods, formulation)
    timetables = [each for each in files[Role.TIMETABLE] + files[Role.RESULT] if each not in sources]
    return _with_timetable(problem, timetables or files[Role.RESULT])


def _problems(files: dict[Role, list[Path]]) -> list[Path]:
    """Beside the first, only departments' own problems in RDF can be joined to it."""
    if files[Role.PROBLEM][1:]:
        names = listing(each.name for each in files[Role.PROBLEM])
        raise InputError(f"{names} are each a problem", fix="Open one at a time.")
    return files[Role.PROBLEM] + files[Role.RDF_PROBLEM] or files[Role.RESULT][:1]


def _with_departments(paths: list[Path], periods: int | None, formulation: str | None) -> Problem:
    problem, contradictions = read_together(paths, periods=periods, formulation=formulation)
    for sentence in contradictions:
        remark(sentence)
    return problem


def _with_timetable(problem: Problem, paths: list[Path]) -> Problem | Timetable:
    if len(paths) == 1:
        return read_timetable(paths[0], problem)
    if paths:
        names = listing(each.name for each in paths)
        remark(f"No timetable was read, as there are several: {names}. Give the problem with only one.")
    return problem


def _is_second_half(path: Path, paths: Sequence[Path]) -> bool:
    is_students = path.suffix.lower() == ".stu"
    return is_students and any((each.stem, each.suffix.lower()) == (path.stem, ".crs") for each in paths)


def _role(path: Path, paths: Sequence[Path]) -> Role:
    is_tabular = path.suffix.lower() in finding.ENDINGS
    if is_tabular and _is_departments_file(path, paths):
        return Role.WISHES
    try:
        source = read_source(path)
        format_ = format_of(source)
        is_timetable = format_.load is None or csv_timetable.opens_workbook(source)
    except InputError:  # If it matters, whoever reads it says what is wrong.
        return Role.TABLE if is_tabular else Role.OTHER
    if is_tabular and finding.is_table_name(path.stem) and not _is_whole_workbook(source):
        return Role.TABLE
    if format_.load is rdf_files.load:
        return _role_of_rdf(source)
    if is_timetable:
        holds_placements = not is_tabular or workbook.recognises(source) or csv_timetable.recognises(source)
        return Role.TIMETABLE if holds_placements else Role.TABLE
    if workbook.recognises(source):
        return Role.PROBLEM if _is_whole_workbook(source) else Role.TABLE
    return Role.TABLE if is_tabular and finding.is_lone_table(source) else Role.PROBLEM


def _role_of_rdf(source: Source) -> Role:
    if not rdf_wishes.is_whole_problem(source):
        return Role.WISHES
    return Role.RESULT if isinstance(rdf_files.load(source), Timetable) else Role.RDF_PROBLEM


def _is_departments_file(path: Path, paths: Sequence[Path]) -> bool:
    """Such as ma-wishes.csv, but not exams-wishes.csv beside exams-enrolments.csv."""
    if WISHES.name not in key(path.stem) or finding.is_table_name(path.stem):
        return False
    prefix = path.stem.rpartition("-")[0]
    siblings = (each.stem.rpartition("-") for each in paths)
    return not any(stem == prefix != "" and _is_main_name(name) for stem, _, name in siblings)


def _is_whole_workbook(source: Source) -> bool:
    sheets = workbook.read_sheets(source) if workbook.recognises(source) else []
    return len(sheets) > 1 and any(_is_main_name(sheet.name) for sheet in sheets)


def _is_main_table(path: Path) -> bool:
    return _is_main_name(path.stem)


def _is_main_name(name: str) -> bool:
    return ENROLMENTS.is_called(name) or COURSES.is_called(name)


def _is_wishes_table(path: Path) -> bool:
    """Beside a whole problem, any table with a column of rules is a department's."""
    try:
        return bool(finding.wish_sheets(read_source(path), WISHES))
    except InputError:
        return False
