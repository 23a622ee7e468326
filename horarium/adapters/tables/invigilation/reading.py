"""The tables of invigilators, with the exams that they are to watch, to a roster problem."""

from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from functools import partial
from pathlib import Path

from horarium.adapters import table, workbook
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Faults
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.finding import Candidate, candidates, find_tables, is_table_name, of_sheets
from horarium.adapters.tables.invigilation.people import own_duties, with_roles
from horarium.adapters.tables.invigilation.schema import INVIGILATION, INVIGILATORS
from horarium.adapters.tables.settings import SETTINGS, read_settings
from horarium.adapters.tables.staffing.absences import absences_in, read_unavailable
from horarium.adapters.tables.staffing.people import read_staff
from horarium.adapters.tables.staffing.schema import UNAVAILABLE
from horarium.adapters.text import Source, read_source
from horarium.errors import InputError, Location, remark
from horarium.ontology.entities import Department
from horarium.ontology.invigilation.policy import Policy
from horarium.ontology.invigilation.rules import with_posts_and_rules
from horarium.ontology.invigilation.session import Session
from horarium.ontology.problem import Problem

_POLICY = {each.name.replace("_", " "): each.name for each in fields(Policy)}


def read_invigilators(path: Path, session: Session, options: Mapping[str, int]) -> Problem:
    """The options are fields of Policy, and count before the settings table."""
    faults = Faults()
    tables = find_tables(_candidates(path), INVIGILATION, faults)
    if "staff" not in tables:
        faults.raise_any()
        fix = "Name a CSV file, or a folder or workbook that has one, with a column 'staff' or 'name'."
        raise InputError("there is no staff table", path=path, fix=fix)
    known: dict[str, Callable[[str], object]] = {name: SETTINGS[name] for name in ("title", "dates")}
    known |= {name: partial(_setting, field) for name, field in _POLICY.items()}
    settings = read_settings(tables.get("settings"), known)
    departments = Register(Department, "department", None)
    staff = read_staff(tables["staff"], departments)
    people = with_roles(staff.entities, tables["staff"])
    absences = [*tables.get("unavailable", ()), *absences_in(tables["staff"], "unavailable")]
    away = read_unavailable(absences, staff, session.problem.periods, settings.get("dates"))
    own = own_duties(people, tables["staff"], session)
    faults.raise_any()
    if not people:
        raise InputError("the staff table lists nobody", path=path, fix="Give each person a row.")
    problem = replace(
        session.problem,
        title=settings.get("title") or session.problem.title,
        staff=people,
        departments=departments.entities,
        # A wish to be free is weighed with the other comforts, after fairness.
        constraints=tuple(each if each.hard else replace(each, level=2) for each in away),
    )
    stated = {field: settings[name] for name, field in _POLICY.items() if name in settings}
    return with_posts_and_rules(problem, Policy(**stated | dict(options)), own)


def _candidates(path: Path) -> list[Candidate]:
    if path.is_dir():
        return _ours(candidates(Source(path, b"")))
    source = read_source(path)
    if workbook.recognises(source):
        sheets = of_sheets(workbook.read_sheets(source))
        return _ours(sheets) if sheets[1:] else [each._replace(name=INVIGILATORS.name) for each in sheets]
    if beside := [each for each in sorted(path.parent.glob("*.csv")) if UNAVAILABLE.is_called(each.stem)]:
        remark(f"{beside[0]} is not read. To have it read, name the folder in place of {path.name}.")
    return [Candidate(INVIGILATORS.name, Location(str(path)), partial(table.read_sheet, source))]


def _ours(found: list[Candidate]) -> list[Candidate]:
    """The exams' own tables may lie beside them, and periods with ids and dates look much like absences."""
    ours = [each for each in found if any(layout.is_called(each.name) for layout in INVIGILATION.layouts)]
    others = [each for each in found if each not in ours and not is_table_name(each.name)]
    return [each._replace(is_aside=False) for each in ours] + others


def _setting(field: str, text: str) -> int:
    number = values.whole_number(text)
    Policy(**{field: number})  # So that a number out of range is reported with its cell.
    return number
