"""Tables to a problem."""

from dataclasses import replace
from pathlib import Path

from horarium.adapters.ids import did_you_mean, folded
from horarium.adapters.tables import dates
from horarium.adapters.tables.cells import Faults, Table
from horarium.adapters.tables.entities import read_entities
from horarium.adapters.tables.finding import Candidate, candidates, find_tables, wish_sheets
from horarium.adapters.tables.periods import date_orders, read_periods
from horarium.adapters.tables.rule_reading import read_rules, read_wishes
from horarium.adapters.tables.schema import WISHES
from horarium.adapters.text import Source, quoted
from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Period
from horarium.ontology.problem import Problem

# The values that each setting takes. None allows any text.
SETTINGS = {"title": None, "dates": sorted(dates.ORDERS), "overlaps": ["count", "ignore"]}


def read(source: Source, periods: int | None) -> Problem:
    return assemble(candidates(source), source.path, periods)


def assemble(found: list[Candidate], path: Path, period_count: int | None) -> Problem:
    faults = Faults()
    tables = find_tables(found, faults)
    if "enrolments" not in tables:
        faults.raise_any()
        fix = "Name a folder or workbook that has one, with the columns student and exam."
        raise InputError("this holds no problem, as there is no enrolments table", path=path, fix=fix)
    settings = _settings(tables.get("settings"))
    orders = {settings["dates"]} if "dates" in settings else date_orders(tables.get("periods"))
    periods = read_periods(tables["periods"], orders) if "periods" in tables else ()
    # Numbered from 0, as a Toronto problem's are.
    periods = periods or tuple(Period(id=str(n)) for n in range(period_count or 0))
    if not periods:
        fix = "Give --periods N, or name a folder or workbook that has a periods table."
        faults.add(InputError("there are no periods", path=path, fix=fix))
    problem = replace(
        read_entities(tables),
        title=settings.get("title") or path.resolve().stem,
        periods=periods,
        ignores_overlaps=settings.get("overlaps") == "ignore",
    )
    constraints = read_rules(tables.get("rules") or (), problem, orders)
    wishes = read_wishes(tables.get("wishes") or (), problem, orders)
    faults.raise_any()
    return replace(problem, constraints=(*constraints, *wishes))


def read_department_file(source: Source, problem: Problem) -> list[Constraint]:
    """The wishes in a CSV file or workbook. Rows that name no department are those of the file's name."""
    faults, wishes = Faults(), []
    for sheet in wish_sheets(source):
        wishes += read_wishes(Table(WISHES, sheet, faults), problem, date_orders(None), source.path)
    faults.raise_any()
    return wishes


def _settings(table: Table | None) -> dict[str, str]:
    settings = {}
    for row in table or ():
        name, value = folded(row.text("setting")), row.text("value")
        if name not in SETTINGS:
            fix = f"{did_you_mean(name, SETTINGS)}The settings are {', '.join(SETTINGS)}."
            row.fault("setting", f"there is no setting {quoted(name)}", fix)
        elif (choices := SETTINGS[name]) is None:
            settings[name] = value
        elif folded(value) in choices:
            settings[name] = folded(value)
        elif value:
            row.fault("value", f"{name} cannot be {quoted(value)}", f"Write {' or '.join(choices)}.")
    return settings
