"""Small helpers for sentences that people read."""

import datetime
from collections.abc import Iterable
from fractions import Fraction


def count(number: int, noun: str) -> str:
    """'1 student', '1,200 students', '2 activities'."""
    if number != 1:
        noun = plural(noun)
    return f"{number:,} {noun}"


def plural(noun: str) -> str:
    if noun.endswith("y") and noun[-2] not in "aeou":
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith("s") else "s")


def listing(names: Iterable[str], most: int = 8) -> str:
    """'a', 'a and b', 'a, b and c', or the first few and how many more."""
    shown = list(names)
    if len(shown) > most:
        shown = [*shown[:most], f"{len(shown) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def short_date(date: datetime.date) -> str:
    """'Mon 3 May'."""
    return f"{date:%a} {date.day} {date:%b}"


def plain_number(value: Fraction | int) -> int | float:
    """A cost for JSON or a table: whole where it is whole."""
    return int(value) if value.denominator == 1 else float(value)
