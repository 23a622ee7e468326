"""A problem to tables."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.adapters.losses import GRID, Losses
from horarium.adapters.table import Sheet
from horarium.adapters.tables.finding import holds_exams, of_sheets
from horarium.adapters.tables.reading import assemble
from horarium.adapters.tables.rows import session_rows
from horarium.adapters.tables.rule_writing import Cells
from horarium.adapters.tables.schema import SESSION, Layout, Schema
from horarium.adapters.tables.teaching.reading import suits_faculty
from horarium.adapters.tables.teaching.rows import faculty_rows
from horarium.adapters.tables.teaching.schema import FACULTY
from horarium.errors import InputError, collected_notes
from horarium.ontology.constraints import DiaryConstraint
from horarium.ontology.entities import Activity, Demand, Entity
from horarium.ontology.problem import Problem
from horarium.wording import count


def folder_files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    """An optional table that the folder already has is emptied, or it would be read with the new ones."""
    schema = _schema(problem)
    if schema is FACULTY and path.is_dir() and holds_exams(file.stem for file in path.glob("*.csv")):
        raise InputError("the folder holds an exam session's tables", path=path, fix="Name another folder.")
    files = {path / f"{name}.csv": rows for name, rows in _checked_sheets(problem, path, losses).items()}
    return {
        file: table.encode(rows)
        for file, rows in files.items()
        if _is_needed(schema, file.stem, rows) or file.exists()
    }


def workbook_files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    sheets = _checked_sheets(problem, path, losses)
    needed = {name: rows for name, rows in sheets.items() if _is_needed(_schema(problem), name, rows)}
    return {path: workbook.encode(workbook.build(needed, path))}


def grid(schema: Schema, layout: Layout, rows: Iterable[Cells]) -> workbook.Rows:
    """With a header, and without the columns that nothing uses."""
    rows = list(rows)
    shown = {*layout.required, *schema.always_shown.get(layout.name, ())}
    columns = [
        column
        for column in layout.columns
        if column in shown or any(row.get(column) not in (None, "") for row in rows)
    ]
    return [columns, *([row.get(column) for column in columns] for row in rows)]


def _schema(problem: Problem) -> Schema:
    return FACULTY if suits_faculty(problem) else SESSION


def _is_needed(schema: Schema, name: str, rows: workbook.Rows) -> bool:
    return len(rows) > 1 or any(layout.name == name for layout in schema.always_written)


def _checked_sheets(problem: Problem, path: Path, losses: Losses) -> dict[str, workbook.Rows]:
    """Wishes, fixed classes and the like are among the rules, so their own tables stay empty."""
    schema = _schema(problem)
    rows = (faculty_rows if schema is FACULTY else session_rows)(problem, losses)
    sheets = {layout.name: grid(schema, layout, rows.get(layout.name, ())) for layout in schema.layouts}
    if problem.other_triples:
        losses.labels.append(count(len(problem.other_triples), "other triple"))
    if not losses.meaning:
        losses.meaning += _differences(problem, sheets, path)
    return sheets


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
        with collected_notes():
            back = assemble(of_sheets(as_text), path, None)
    except InputError as error:
        yield f"what it could not read back ({error.cause})"
        return
    for name in (each.name for each in fields(problem) if each.compare):
        ours, theirs = getattr(problem, name), getattr(back, name)
        if not isinstance(ours, tuple):
            if name not in GRID and ours != theirs:
                yield f"the setting {name}"
        elif ours != theirs and list(map(_as_stated, ours)) != list(map(_as_stated, theirs)):
            yield f"the exact spelling or order of the {name}"


def _as_stated(thing: object) -> object:
    """Without what is lost knowingly or harmlessly: its kind, blanks round a title, an idle field."""
    if isinstance(thing, DiaryConstraint) and (thing.for_groups or thing.for_staff):
        return replace(thing, whose="students")
    for kind in Activity, Demand:
        if isinstance(thing, kind):
            thing = kind(**{each.name: getattr(thing, each.name) for each in fields(kind)})
    return replace(thing, title=thing.title.strip()) if isinstance(thing, Entity) else thing
