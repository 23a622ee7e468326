"""Which file or sheet is which table."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from horarium.adapters import csv_timetable, table, workbook
from horarium.adapters.table import HeaderScore, Sheet
from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.schema import (
    ENROLMENTS,
    EXAMS,
    PREREQUISITES,
    RULES,
    SESSION,
    SETTINGS,
    WISHES,
    Layout,
    Schema,
    key,
    near_miss,
)
from horarium.adapters.tables.teaching.schema import CLASSES, COURSES, FACULTY
from horarium.adapters.text import Source, quoted, read_source
from horarium.errors import InputError, Location, remark
from horarium.wording import listing

Tables = dict[str, Table]

GUIDE = "rules explained"
"""The sheet of a new workbook that looks like a rules table and is not one."""
_PROSE = ("readme", key(GUIDE))
ENDINGS = (".csv", ".tsv", ".txt", ".xlsx")
_EXAM_TABLES = ("exam", "exams", "examination", "examinations", "paper", "papers")


class Candidate(NamedTuple):
    name: str
    place: Location
    read: Callable[[HeaderScore], Sheet | None]
    """Its rows from the header on, if it has such a header."""
    is_aside: bool = False
    """In a folder's workbook, and never read as a table. It is only named among what was passed over."""


def is_folder(source: Source) -> bool:
    return source.path.is_dir()


def is_enrolments(source: Source) -> bool:
    return table.find_header(source, ENROLMENTS.signature_score) is not None


def is_lone_table(source: Source) -> bool:
    """Whether a CSV file is a problem by itself."""
    return _is_courses(source) or _is_network(source) or is_enrolments(source)


def is_table_name(name: str) -> bool:
    return any(layout.is_called(name) for layout in (*SESSION.layouts, *FACULTY.layouts))


def candidates(source: Source) -> list[Candidate]:
    if is_folder(source):
        own = (
            p for p in _table_files(source.path) if is_table_name(p.stem) or p.resolve() not in source.apart
        )
        found = [each for path in own for each in _in_folder(path)]
        found = _without_prefix(_in_reach(found)) + [each for each in found if each.is_aside]
        return [each for each in found if each.name.casefold() != GUIDE]
    if workbook.recognises(source) or not is_lone_table(source):
        return of_sheets(workbook.read_sheets(source))
    layout = COURSES if _is_courses(source) else EXAMS if _is_network(source) else ENROLMENTS
    return [Candidate(layout.name, Location(str(source.path)), partial(table.read_sheet, source))]


def of_sheets(sheets: Iterable[Sheet]) -> list[Candidate]:
    return [
        Candidate(sheet.name, sheet.place, sheet.from_header)
        for sheet in sheets
        if sheet.records and sheet.name.casefold() != GUIDE
    ]


def holds_exams(names: Iterable[str]) -> bool:
    return any(key(name) in _EXAM_TABLES for name in names)


def schema_of(found: list[Candidate]) -> Schema:
    """An exams office has courses too, but does not say how many lectures they have."""
    found = _in_reach(found)
    if holds_exams(each.name for each in found):
        return SESSION
    named = [each for each in found if COURSES.is_called(each.name) or CLASSES.is_called(each.name)]
    unnamed = [each for each in found if not is_table_name(each.name)]
    if any(looks_like(COURSES, each) for each in named + unnamed) or any(map(_sets_lectures, found)):
        return FACULTY
    if any(CLASSES.is_called(each.name) and looks_like(CLASSES, each) for each in named):
        return FACULTY
    may_be_exams = not named or any(ENROLMENTS.is_called(each.name) for each in found)
    may_be_exams = may_be_exams or any(map(_looks_like_network, found))
    return SESSION if may_be_exams or any(looks_like(ENROLMENTS, each) for each in unnamed) else FACULTY


def with_network_as_exams(everything: list[Candidate]) -> list[Candidate]:
    """Where nothing else lists the exams, a table of them and their prerequisites does, under any name."""
    found = _in_reach(everything)
    if any(EXAMS.is_called(each.name) or ENROLMENTS.is_called(each.name) for each in found):
        return everything
    unnamed = [each for each in found if PREREQUISITES.is_called(each.name) or not is_table_name(each.name)]
    networks = [each for each in unnamed if _looks_like_network(each)]
    others = [each for each in unnamed if each not in networks]
    if any(looks_like(layout, each) for layout in (ENROLMENTS, EXAMS) for each in others):
        return everything
    return [each._replace(name=EXAMS.name) if each in networks else each for each in everything]


def find_tables(everything: list[Candidate], schema: Schema, faults: Faults) -> Tables:
    """By name, or failing that by their columns."""
    found, unread, absent = _in_reach(everything), everything, []
    unnamed = [each for each in found if not any(layout.is_called(each.name) for layout in schema.layouts)]
    tables = {}
    for layout in schema.layouts:
        named = [each for each in found if layout.is_called(each.name)]
        chosen = [each for each in named if key(each.name) == layout.name] or named
        if chosen and layout in schema.by_columns:
            chosen = chosen + [each for each in unnamed if _is_copy(layout, each)]
        if not chosen and layout in schema.by_columns:
            chosen = [each for each in unnamed if looks_like(layout, each)]
            unnamed = [each for each in unnamed if each not in chosen]
        unread = [each for each in unread if each not in chosen]
        try:
            if chosen:
                tables[layout.name] = Table(layout, _only_sheet(layout, chosen), faults)
            else:
                absent.append(layout)
        except InputError as error:
            faults.add(error)
    _pass_over([each for each in unread if not _is_misnamed(each, absent, faults)])
    return tables


def wish_sheets(source: Source, layout: Layout) -> list[Sheet]:
    """Of a department's own file: the sheets called wishes or rules, or else any with their columns."""
    score = layout.signature_score
    if workbook.recognises(source):
        found = of_sheets(workbook.read_sheets(source))
        named = [each for each in found if layout.is_called(each.name) or RULES.is_called(each.name)]
        sheets = [each.read(score) for each in named or found]
        if any(sheets):
            used = [each for each, sheet in zip(named or found, sheets, strict=True) if sheet]
            _pass_over([each for each in found if each not in used])
    else:
        sheets = [table.read_sheet(source, score)]
    if not any(sheets):
        _, scope, *_ = layout.columns
        fix = f"Name the problem first, then tables with the columns rule, {scope}, when, rooms and weight."
        raise source.error("this holds no wishes, as it has no column 'rule'", fix)
    return [sheet for sheet in sheets if sheet]


def _in_reach(found: list[Candidate]) -> list[Candidate]:
    return [each for each in found if not each.is_aside]


def _is_misnamed(candidate: Candidate, absent: list[Layout], faults: Faults) -> bool:
    """A misspelt "unavailable" would silently leave everyone free."""
    meant = {name: layout.name for layout in absent for name in layout.keys}
    close = near_miss(candidate.name, meant)
    # A department's own file, such as ma-wishes.csv, may lie beside the tables.
    is_exempt = is_table_name(candidate.name) or WISHES.name in key(candidate.name)
    if close is None or is_exempt or _is_timetable(candidate):
        return False
    fix = f"Did you mean {meant[close]!r}? If not, give it a name less like that."
    faults.add(InputError(f"no table is called {quoted(candidate.name)}", path=candidate.place, fix=fix))
    return True


def _pass_over(unread: list[Candidate]) -> None:
    places = [each.place for each in unread if key(each.name) not in _PROSE and not _is_timetable(each)]
    if places:
        remark(
            f"Not read as part of the problem: {'; '.join(map(str, places))}. A table is found by its name."
        )


def _is_timetable(candidate: Candidate) -> bool:
    with suppress(InputError):
        return candidate.read(csv_timetable.header_score) is not None
    return False


def _only_sheet(layout: Layout, chosen: list[Candidate]) -> Sheet:
    first, *others = chosen
    if others:
        places = listing(str(each.place) for each in others)
        cause = f"this and {places} could each be the {layout.name} table"
        raise InputError(
            cause, path=first.place, fix=f"Keep one, or join their rows in one called {layout.name}."
        )
    sheet = first.read(layout.score)
    if sheet is None:
        columns = listing(layout.required or layout.columns, most=5)
        fix = f"Start it with a row that names its columns: {columns}."
        raise InputError(f"the {layout.name} table has no header", path=first.place, fix=fix)
    return sheet


def _without_prefix(found: list[Candidate]) -> list[Candidate]:
    """LibreOffice saves the sheets of exams.xlsx as exams-enrolments.csv, exams-rules.csv and so on."""
    splits = [each.name.rpartition("-") for each in found]
    prefixes = {stem + dash for stem, dash, name in splits if ENROLMENTS.is_called(name)}
    if not prefixes and not any(is_table_name(each.name) for each in found):
        prefixes = {stem + dash for stem, dash, name in splits if COURSES.is_called(name)}
    if not prefixes and not any(is_table_name(each.name) for each in found):
        prefixes = {stem + dash for stem, dash, name in splits if EXAMS.is_called(name)}
    if len(prefixes) != 1:
        return found
    (prefix,) = prefixes
    return [each._replace(name=each.name.removeprefix(prefix)) for each in found]


def _is_copy(layout: Layout, candidate: Candidate) -> bool:
    """Such as "enrolments - Copy", which may be the newer one, or the other half."""
    return key(candidate.name).startswith(layout.name) and looks_like(layout, candidate)


def looks_like(layout: Layout, candidate: Candidate) -> bool:
    with suppress(InputError):  # A stray file that cannot be read is no table.
        sheet = candidate.read(layout.signature_score)
        return sheet is not None and not csv_timetable.header_score(sheet.records[0][1])
    return False


def _is_courses(source: Source) -> bool:
    return table.find_header(source, COURSES.signature_score) is not None


def _is_network(source: Source) -> bool:
    return table.find_header(source, _network_score) is not None


def _looks_like_network(candidate: Candidate) -> bool:
    with suppress(InputError):
        return candidate.read(_network_score) is not None and looks_like(PREREQUISITES, candidate)
    return False


def _network_score(header: Sequence[str]) -> int:
    """An export of enrolments may list prerequisites too. A column "students" is a count, and not that."""
    if ENROLMENTS.signature_score(header):
        students = key(header[ENROLMENTS.positions(header)["student"]])
        if students not in ("students", "candidates"):
            return 0
    return PREREQUISITES.signature_score(header)


def _sets_lectures(candidate: Candidate) -> bool:
    with suppress(InputError):  # It is reported when the table is read.
        sheet = candidate.read(SETTINGS.score) if SETTINGS.is_called(candidate.name) else None
        return sheet is not None and any(key(cells[0]) == "lectures" for _, cells in sheet.records)
    return False


def _table_files(folder: Path) -> list[Path]:
    """Without the hidden and lock files that operating systems and office programs leave."""
    files = (path for path in sorted(folder.iterdir()) if path.is_file() and path.suffix.lower() in ENDINGS)
    return [path for path in files if not path.name.startswith((".", "~"))]


def _in_folder(path: Path) -> list[Candidate]:
    place = Location(str(path))
    if path.suffix.lower() != ".xlsx":
        return [Candidate(path.stem, place, lambda score: table.read_sheet(read_source(path), score))]
    # One table may have been saved as a workbook. No table is taken from other workbooks, such as results.
    if not is_table_name(path.stem):
        return [Candidate(path.stem, place, partial(_any_sheet, path), is_aside=True)]
    sheets = of_sheets(workbook.read_sheets(read_source(path)))
    others = [each._replace(is_aside=True) for each in sheets[1:]]
    return [each._replace(name=path.stem) for each in sheets[:1]] + others


def _any_sheet(path: Path, score: HeaderScore) -> Sheet | None:
    sheets = workbook.read_sheets(read_source(path))
    return next(filter(None, (sheet.from_header(score) for sheet in sheets)), None)
