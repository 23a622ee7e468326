"""Tables to a cycle of shifts, and to the people who work it."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from horarium.adapters import table, workbook
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.finding import Candidate, Tables, candidates, find_tables
from horarium.adapters.tables.settings import SETTINGS, read_settings
from horarium.adapters.tables.shifts.demand import read_shifts
from horarium.adapters.tables.shifts.grid import cells_of
from horarium.adapters.tables.shifts.rules import read_rules
from horarium.adapters.tables.shifts.schema import CYCLE, DEMAND, SHIFTS
from horarium.adapters.tables.staffing.absences import read_unavailable
from horarium.adapters.tables.staffing.people import read_staff
from horarium.adapters.tables.staffing.schema import STAFF
from horarium.adapters.text import Source, read_source
from horarium.errors import InputError
from horarium.ontology.cycles import MOST_WEEKS, cycle_problem, rules_that_fix, with_rules
from horarium.ontology.entities import Department, Period
from horarium.ontology.problem import Problem
from horarium.ontology.unrolling import Workforce


def is_cycle(found: list[Candidate]) -> bool:
    """A table of shifts beside enrolments or courses is only a stray one."""
    names = [each.name for each in found]
    has_others = any(name.casefold().startswith(("enrol", "exam", "course", "session")) for name in names)
    return any(map(SHIFTS.is_called, names)) and (any(map(DEMAND.is_called, names)) or not has_others)


def assemble_cycle(found: list[Candidate], path: Path) -> Problem:
    faults = Faults()
    tables = _tables(found, faults)
    if "demand" not in tables:
        fix = "Put one beside the shifts, with the columns shift, Mon, Tue and so on."
        raise InputError("there is no demand table", path=path, fix=fix)
    settings, shifts = _settings(tables), read_shifts(tables["shifts"], tables["demand"])
    staff = read_staff(tables.get("staff"), Register(Department, "department", None))
    weeks = settings.get("weeks") or len(staff.entities)
    problem = cycle_problem(settings.get("title") or path.resolve().stem, shifts, weeks)
    rules = list(read_rules(tables.get("rules") or (), problem))
    if weeks and "fixed" in tables:
        rules += rules_that_fix(problem, cells_of(tables["fixed"], problem))
    faults.raise_any()
    if not weeks:
        fix = "Add the setting 'weeks', or a staff table: the cycle then has a week for each person."
        raise InputError("nothing says how long the cycle is", path=path, fix=fix)
    if not problem.activities:
        fix = "Give each shift a row, with the columns shift, Mon, Tue and so on."
        raise InputError("no shift needs anyone", path=tables["demand"].sheet.place, fix=fix)
    return with_rules(problem, *rules)


def read_workforce(path: str | PathLike[str], periods: Sequence[Period]) -> Workforce:
    """From a folder or workbook with the tables staff and unavailable, or from a staff table alone."""
    file, faults = Path(path), Faults()
    source = Source(file, b"") if file.is_dir() else read_source(file)
    if file.is_dir() or workbook.recognises(source):
        tables = _tables(candidates(source), faults)
    else:
        sheet = table.read_sheet(source, STAFF.signature_score)
        tables = {"staff": Table(STAFF, sheet, faults)} if sheet else {}
    settings, departments = _settings(tables), Register(Department, "department", None)
    staff = read_staff(tables.get("staff"), departments)
    absences = read_unavailable(tables.get("unavailable"), staff, periods, settings.get("dates"))
    faults.raise_any()
    if "staff" not in tables or not staff.entities:
        fix = "Name a table with the columns staff and hours, or a folder or workbook that has one (--staff)."
        raise InputError("there is no table of staff", path=file, fix=fix)
    return Workforce(staff.entities, departments.entities, tuple(absences), settings.get("hours tolerance"))


def _tables(found: list[Candidate], faults: Faults) -> Tables:
    ours = {each.name for each in found if any(layout.is_called(each.name) for layout in CYCLE.layouts)}
    found = [each._replace(is_aside=False) if each.name in ours else each for each in found]
    tables = find_tables(found, CYCLE, faults)
    faults.raise_any()
    return tables


def _settings(tables: Tables) -> dict[str, Any]:
    known = {"title": str, "dates": SETTINGS["dates"], "weeks": _weeks, "hours tolerance": _hours}
    return read_settings(tables.get("settings"), known)


def _weeks(text: str) -> int:
    if not 1 <= (weeks := values.whole_number(text)) <= MOST_WEEKS:
        raise InputError(f"a cycle cannot have {weeks} weeks", fix=f"Write a number from 1 to {MOST_WEEKS}.")
    return weeks


def _hours(text: str) -> int:
    return values.minutes(text, "hours")
