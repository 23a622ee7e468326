"""A problem to tables."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.adapters.ids import loosely
from horarium.adapters.losses import Losses
from horarium.adapters.table import Sheet
from horarium.adapters.tables import dates
from horarium.adapters.tables.enrolments import unwrapped
from horarium.adapters.tables.finding import of_sheets
from horarium.adapters.tables.reading import assemble
from horarium.adapters.tables.rule_writing import Cells, in_order, rule_rows
from horarium.adapters.tables.schema import LAYOUTS, MAIN_LAYOUTS, Layout
from horarium.adapters.tables.values import NO_DURATION, duration_text, list_text
from horarium.errors import InputError
from horarium.ontology.entities import Activity, Entity, Exam, Period
from horarium.ontology.problem import Problem
from horarium.wording import count

# Shown even when empty, because they are what people will want to fill in.
_ALWAYS_SHOWN = {
    "exams": ("title", "duration", "department"),
    "periods": ("date", "start", "duration"),
    "rooms": ("building",),
    "rules": (
        "exams",
        "other exams",
        "when",
        "rooms",
        "students",
        "number",
        "days",
        "periods",
        "weight",
        "title",
    ),
}


def folder_files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    """An optional table that the folder already has is emptied, or it would be read with the new ones."""
    files = {path / f"{name}.csv": rows for name, rows in _checked_sheets(problem, path, losses).items()}
    return {
        file: table.encode(rows)
        for file, rows in files.items()
        if is_needed(file.stem, rows) or file.exists()
    }


def workbook_files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    needed = {
        name: rows for name, rows in _checked_sheets(problem, path, losses).items() if is_needed(name, rows)
    }
    return {path: workbook.encode(workbook.build(needed, path))}


def is_needed(name: str, rows: workbook.Rows) -> bool:
    return len(rows) > 1 or any(layout.name == name for layout in MAIN_LAYOUTS)


def grid(layout: Layout, rows: Iterable[Cells]) -> workbook.Rows:
    """With a header, and without the columns that nothing uses."""
    rows = list(rows)
    shown = {*layout.required, *_ALWAYS_SHOWN.get(layout.name, ())}
    columns = [
        column
        for column in layout.columns
        if column in shown or any(row.get(column) not in (None, "") for row in rows)
    ]
    return [columns, *([row.get(column) for column in columns] for row in rows)]


def _checked_sheets(problem: Problem, path: Path, losses: Losses) -> dict[str, workbook.Rows]:
    rows = _rows(problem) | {"rules": rule_rows(problem, losses)}
    sheets = {layout.name: grid(layout, rows[layout.name]) for layout in LAYOUTS}
    if not all(isinstance(activity, Exam) for activity in problem.activities):
        losses.labels.append("the kinds of the activities that are not exams")
    if problem.other_triples:
        losses.labels.append(count(len(problem.other_triples), "other triple"))
    if not losses.meaning:
        losses.meaning += _differences(problem, sheets, path)
    return sheets


def _rows(problem: Problem) -> dict[str, Iterable[Cells]]:
    position = {student.id: place for place, student in enumerate(problem.students)}
    enrolments: list[Cells] = [
        {"student": student, "exam": exam}
        for student in in_order(problem.activities_of_student, position)
        for exam in problem.activities_of_student[student]
    ]
    # Students are read in the order of their enrolments, so most problems need no list of them.
    has_details = any(each.title or each.id not in problem.activities_of_student for each in problem.students)
    has_details = has_details or _are_mistakable([each.id for each in problem.students])
    is_timed = any(each.duration is not None for each in problem.activities)
    settings = {"title": problem.title, "overlaps": "ignore" if problem.ignores_overlaps else ""}
    return {
        "enrolments": enrolments,
        "exams": (_exam(each, is_timed) for each in problem.activities),
        "periods": map(_period, problem.periods),
        "rooms": (
            _named("room", each)
            | {"capacity": each.capacity, "building": each.building, "department": each.department}
            for each in problem.rooms
        ),
        "wishes": (),  # They are among the rules.
        "distances": (
            {"rooms": list_text(in_order(each.rooms, problem.room_position)), "distance": each.length}
            for each in problem.distances
        ),
        "students": (_named("student", each) for each in problem.students if has_details),
        "staff": (_named("staff", each) for each in problem.staff),
        "departments": (_named("department", each) for each in problem.departments),
        "demands": (_named("demand", each) | {"department": each.department} for each in problem.demands),
        "products": (
            _named("product", each) | {"satisfies": list_text(sorted(each.satisfies))}
            for each in problem.products
        ),
        "settings": ({"setting": name, "value": value} for name, value in settings.items() if value),
    }


def _are_mistakable(ids: list[str]) -> bool:
    """Ids such as 7 beside 007 are taken as they stand only from a table of their own."""
    return len(set(map(loosely, ids))) < len(ids) or any(unwrapped(id_) != id_ for id_ in ids)


def _named(noun: str, entity: Entity) -> Cells:
    return {noun: entity.id, "title": entity.title}


def _exam(exam: Activity, others_are_timed: bool) -> Cells:
    return _named("exam", exam) | {
        "duration": duration_text(exam.duration) or (NO_DURATION if others_are_timed else ""),
        "department": exam.department,
        "staff": list_text(sorted(exam.staff)),
        "produces": list_text(sorted(exam.produces)),
    }


def _period(period: Period) -> Cells:
    return _named("period", period) | {
        "date": period.date,
        "start": period.start and period.start.isoformat("seconds" if period.start.second else "minutes"),
        "duration": duration_text(period.duration),
        "days": list_text(dates.WEEKDAYS[day].title() for day in sorted(period.days)),
        "weeks": list_text(map(str, sorted(period.weeks))),
    }


def _differences(problem: Problem, sheets: dict[str, workbook.Rows], path: Path) -> Iterator[str]:
    """Tolerant reading would change such oddities as ids with blanks round them, so they are refused."""
    as_text = (
        Sheet(
            path,
            name,
            [(n, ["" if cell is None else str(cell) for cell in row]) for n, row in enumerate(rows, 1)],
        )
        for name, rows in sheets.items()
    )
    try:
        back = assemble(of_sheets(as_text), path, None)
    except InputError as error:
        yield f"what it could not read back ({error.cause})"
        return
    for name in (each.name for each in fields(problem) if each.compare):
        ours, theirs = getattr(problem, name), getattr(back, name)
        if ours != theirs and list(map(_as_stated, ours)) != list(map(_as_stated, theirs)):
            yield f"the exact spelling or order of the {name}"


def _as_stated(thing: object) -> object:
    """Without what is lost knowingly or harmlessly: an activity's kind, and blanks round a title."""
    if isinstance(thing, Activity):
        thing = Exam(**{each.name: getattr(thing, each.name) for each in fields(Exam)})
    return replace(thing, title=thing.title.strip()) if isinstance(thing, Entity) else thing
