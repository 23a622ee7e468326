"""The tables of panels to a roster problem."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Faults
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.finding import Candidate, find_tables, is_table_name, looks_like
from horarium.adapters.tables.panels.schema import PANELS, SESSIONS
from horarium.adapters.tables.panels.sessions import Sessions
from horarium.adapters.tables.schema import ENROLMENTS
from horarium.adapters.tables.settings import SETTINGS, read_settings
from horarium.adapters.tables.staffing.absences import read_unavailable
from horarium.adapters.tables.staffing.people import read_staff
from horarium.adapters.tables.staffing.schema import STAFF
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department, StaffMember
from horarium.ontology.problem import Problem

_ADJUSTABLE = ("qualified", "specialist", "one group", "same team", "contracted hours", "fair shares")


def is_panels(found: list[Candidate]) -> bool:
    """An exams office may call its periods sessions, but it has other tables, and they have no roles."""
    others = [each for each in found if is_table_name(each.name) and not _is_ours(each.name)]
    named = [each for each in found if SESSIONS.is_called(each.name)]
    has_staff = any(STAFF.is_called(each.name) for each in found)
    if any(looks_like(SESSIONS, each) for each in named):
        return True
    unnamed = [each for each in found if not (each.is_aside or _is_ours(each.name))]
    if not has_staff or others or any(looks_like(ENROLMENTS, each) for each in unnamed):
        return False
    return bool(named) or any(looks_like(SESSIONS, each) for each in unnamed)


def assemble_panels(found: list[Candidate], path: Path) -> Problem:
    faults = Faults()
    found = [each._replace(is_aside=False) if _is_ours(each.name) else each for each in found]
    tables = find_tables(found, PANELS, faults)
    faults.raise_any()
    departments = Register(Department, "group", None)
    staff = read_staff(tables.get("staff"), departments)
    if not staff.entities:
        faults.raise_any()
        fix = "Put a table called staff beside the sessions, with the columns staff, group, skills and hours."
        raise InputError("there are no staff", path=path, fix=fix)
    known = {"title": str, "dates": SETTINGS["dates"], "weeks together": _weeks}
    settings = read_settings(tables.get("settings"), known | dict.fromkeys(_ADJUSTABLE, _weight))
    sessions = Sessions(tables["sessions"], staff, settings.get("dates"))
    # One date such as 25/03/2027 settles those of both tables.
    order = min(sessions.orders) if len(sessions.orders) == 1 else None
    absences = read_unavailable(tables.get("unavailable"), staff, sessions.periods, order)
    if settings.get("same team", "hard") == "hard":
        sessions.refuse_changing_teams()
    faults.raise_any()
    if not sessions.duties:
        raise InputError("there are no sessions", path=path, fix="Give the sessions table a row for each.")
    people = staff.entities if "share" in tables["staff"].positions else _shared_by_hours(staff.entities)
    rules = (_as_set(each, settings) for each in _rules(sessions, people, settings))
    excused = frozenset(each.id for each in staff.entities if not each.share)
    off = [kinds.KeepOff(title="excused from duties", for_staff=excused)] if excused else []
    return Problem(
        title=settings.get("title") or path.resolve().stem,
        activities=tuple(sessions.duties),
        periods=sessions.periods,
        rooms=sessions.rooms,
        products=tuple(sessions.products),
        staff=people,
        departments=departments.entities,
        constraints=(*(each for each in rules if each.weight != 0), *off, *sessions.conflicts, *absences),
    )


def _rules(
    sessions: Sessions, staff: Sequence[StaffMember], settings: Mapping[str, Any]
) -> Iterator[kinds.Constraint]:
    """Only those that the tables give a meaning to."""
    yield from (kinds.CoverSessions(), kinds.NoHalfTeams(), kinds.NoStaffClash())
    if any(post.skills for each in sessions.duties for post in each.posts):
        yield kinds.Qualified()
    if any(each.specialities for each in sessions.duties):
        yield kinds.Specialist()
    if len({each.department for each in staff} - {None}) > 1:
        yield kinds.OneGroup()
    if sessions.products:
        yield kinds.SameTeam()
    if any(each.weekly_minutes is not None for each in staff):
        yield kinds.ContractedHours(weeks_together=settings.get("weeks together", 1))
    yield kinds.FairShares(weight=Fraction(1), tolerance=1)


def _as_set(rule: kinds.Constraint, settings: Mapping[str, Any]) -> kinds.Constraint:
    if rule.name not in settings:
        return rule
    return replace(rule, weight=None if settings[rule.name] == "hard" else settings[rule.name])


def _shared_by_hours(staff: Sequence[StaffMember]) -> tuple[StaffMember, ...]:
    """The longest contract is a full load."""
    full = max(each.weekly_minutes or 0 for each in staff) or 1
    return tuple(
        each if each.weekly_minutes is None else replace(each, share=Fraction(each.weekly_minutes, full))
        for each in staff
    )


def _weight(text: str) -> Fraction | str:
    if text.casefold() in ("hard", "off"):
        return "hard" if text.casefold() == "hard" else Fraction(0)
    try:
        return values.fraction(text)
    except InputError:
        raise InputError(f"a rule cannot be {quoted(text)}", fix="Write hard, off or a weight.") from None


def _weeks(text: str) -> int:
    if not (weeks := values.whole_number(text)):
        raise InputError("hours cannot be added up over 0 weeks", fix="Write 1 or more.")
    return weeks


def _is_ours(name: str) -> bool:
    return any(layout.is_called(name) for layout in PANELS.layouts)
