"""The staff table."""

import re
from fractions import Fraction

from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Department, StaffMember
from horarium.spelling import folded

_HOURS_IN_A_WEEK = 168
_LARGEST_SHARE = 5


def read_staff(table: Table | None, departments: Register[Department]) -> Register[StaffMember]:
    def details(row: Row) -> dict[str, object]:
        stated = row.get("share", lambda text: share(text, row.table.heading("share")))
        return {
            "department": row.get("department", departments.id),
            "skills": row.get("skills", words) or frozenset(),
            "specialities": row.get("specialities", words) or frozenset(),
            "weekly_minutes": row.get("hours", weekly_minutes),
            "share": Fraction(1) if stated is None else stated,
        }

    return Register(StaffMember, "staff", table, details)


def words(text: str) -> frozenset[str]:
    """Skills or specialities, folded so that "Chief" in one table is "chief" in another."""
    return frozenset(folded(item.text) for item in values.items(text))


def weekly_minutes(text: str) -> int:
    """From 37.5, 37:30 or 37.5 h."""
    plain = re.sub(r"\s*(?:hours?|hrs?|h)$", "", text.casefold())
    clock = re.fullmatch(r"(\d{1,3}):([0-5]\d)(?::00)?", plain)
    hours = int(clock[1]) + Fraction(int(clock[2]), 60) if clock else _number(plain)
    if hours is None or hours > _HOURS_IN_A_WEEK:
        raise InputError(
            f"{quoted(text)} is not a number of hours a week", fix="Write it like 37.5 or 37:30."
        )
    return round(60 * hours)


def share(text: str, heading: str = "") -> Fraction:
    """From 0.5, 1/2 or 50%."""
    number = _number(text.removesuffix("%").strip())
    if number is not None and ("%" in text or "%" in heading):
        number /= 100
    if number is None or number > _LARGEST_SHARE:
        fix = "Write 1 for a full load, 0.5 or 50% for half of one, or 0 for none."
        raise InputError(f"{quoted(text)} is not a share of a full load", fix=fix)
    return number


def _number(text: str) -> Fraction | None:
    """A spreadsheet saves a third as 0.333333333333333."""
    try:
        return values.fraction(re.sub(r"^(?=[.,])", "0", text)).limit_denominator(1000)
    except InputError:
        return None
