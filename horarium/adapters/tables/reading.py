"""Tables to a problem, or a school's to a master timetable."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.entities import read_entities
from horarium.adapters.tables.finding import (
    Candidate,
    Tables,
    candidates,
    find_tables,
    schema_of,
    wish_sheets,
    with_network_as_exams,
)
from horarium.adapters.tables.panels.reading import assemble_panels, is_panels
from horarium.adapters.tables.periods import date_orders, read_periods
from horarium.adapters.tables.prerequisites import Network
from horarium.adapters.tables.rule_reading import RowReader, read_rules, read_wishes
from horarium.adapters.tables.schema import SESSION, WISHES
from horarium.adapters.tables.school.reading import assemble_school, is_school
from horarium.adapters.tables.settings import read_settings
from horarium.adapters.tables.shifts.reading import assemble_cycle, is_cycle
from horarium.adapters.tables.teaching import schema as teaching
from horarium.adapters.tables.teaching.reading import assemble_faculty, suits_faculty
from horarium.adapters.tables.teaching.rule_reading import TeachingReader
from horarium.adapters.text import Source, read_source
from horarium.errors import InputError, NoPeriodsError, remark
from horarium.ontology.constraints import ClosenessConstraint, Constraint
from horarium.ontology.entities import Period
from horarium.ontology.prerequisites import has_network
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import listing


def read(source: Source, periods: int | None) -> Problem | Timetable:
    found = candidates(source)
    if is_cycle(found):
        return assemble_cycle(found, source.path)
    if is_panels(found):
        return assemble_panels(found, source.path)
    return assemble_school(found, source.path) if is_school(found) else assemble(found, source.path, periods)


def read_faculty(path: str | PathLike[str], lectures: int | None = None) -> Problem:
    """As teaching, even if there are only enrolments. A course that does not say has so many lectures."""
    file = Path(path)
    source = Source(file, b"") if file.is_dir() else read_source(file)
    return assemble_faculty(candidates(source), file, lectures)


def assemble(found: list[Candidate], path: Path, period_count: int | None) -> Problem:
    if schema_of(found) is teaching.FACULTY:
        return assemble_faculty(found, path)
    faults = Faults()
    tables = find_tables(with_network_as_exams(found), SESSION, faults)
    if "enrolments" not in tables and not _has_prerequisites(tables):
        faults.raise_any()
        fix = (
            "Name a folder or workbook that has one, with the columns student and exam. "
            "Before enrolment, give the exams table a column prerequisites. "
            "For teaching, it needs a courses table, with the columns course and lectures."
        )
        raise InputError("this holds no problem, as there is no enrolments table", path=path, fix=fix)
    settings = read_settings(tables.get("settings"))
    orders = {settings["dates"]} if "dates" in settings else date_orders(tables.get("periods"))
    periods = read_periods(tables["periods"], orders) if "periods" in tables else ()
    # Numbered from 0, as a Toronto problem's are.
    periods = periods or tuple(Period(id=str(n)) for n in range(period_count or 0))
    if not periods:
        fix = "Give --periods N, or name a folder or workbook that has a periods table."
        faults.add(NoPeriodsError("there are no periods", path=path, fix=fix))
    problem = replace(
        read_entities(tables),
        title=settings.get("title") or path.resolve().stem,
        periods=periods,
        ignores_overlaps=settings.get("overlaps") == "ignore",
    )
    network = Network(tables, problem)
    reader = RowReader(network.problem, orders)
    constraints = read_rules(tables.get("rules") or (), reader)
    wishes = read_wishes(tables.get("wishes") or (), reader)
    problem = network.settled((*constraints, *wishes), faults)
    faults.raise_any()
    problem = replace(problem, constraints=(*constraints, *wishes))
    if not problem.activities_of_student and _has_prerequisites(tables):
        _note_what_is_unknown(problem)
    return problem


def _has_prerequisites(tables: Tables) -> bool:
    columns = tables["exams"].positions.keys() if "exams" in tables else set()
    return bool(columns & {"prerequisites", "layer"}) or ("exams" in tables and "prerequisites" in tables)


def _note_what_is_unknown(problem: Problem) -> None:
    has_rule = any(isinstance(each, ClosenessConstraint) for each in problem.constraints)
    if problem.activities and not has_rule and not has_network(problem.activities):
        remark("No exam has students or prerequisites. To keep all apart, add a rule 'prerequisite spread'.")
    if problem.rooms and (unsized := [each.id for each in problem.activities if each.headcount is None]):
        remark(f"No seats are kept for {listing(unsized, 5)}. Fill in the column 'expected size'.")


def read_department_file(source: Source, problem: Problem) -> list[Constraint]:
    """The wishes in a CSV file or workbook. Rows that name no department are those of the file's name."""
    layout, reader = (teaching.WISHES, TeachingReader) if suits_faculty(problem) else (WISHES, RowReader)
    faults, wishes = Faults(), []
    for sheet in wish_sheets(source, layout):
        wishes += read_wishes(Table(layout, sheet, faults), reader(problem, date_orders(None)), source.path)
    faults.raise_any()
    return wishes
