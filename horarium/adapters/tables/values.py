"""Numbers, lengths of time and lists, as people type them. The caller gives an error its place."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple, TypeVar

from horarium.adapters.tables import dates
from horarium.adapters.tables.cells import TableErrors
from horarium.adapters.text import is_whole_number, quoted
from horarium.errors import InputError

T = TypeVar("T")

NO_DURATION = "none"

_DECIMAL = r"\d{1,9}(?:[.,]\d{1,18})?"
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[,. '\u00a0\u202f]\d{3})+")
_HOURS, _MINUTES = "(?:hours?|hrs?|h)", "(?:minutes?|mins?|m)"
_WITH_UNITS = re.compile(rf"(?:pt)?(?:({_DECIMAL}) ?{_HOURS})? ?(?:({_DECIMAL}) ?{_MINUTES}?)?")
# No exam takes so few minutes, so a bare number up to this may well mean hours.
_MOST_BARE_HOURS = 12
_ITEM = re.compile(r'\s*(?:"((?:[^"]|"")*)"\s*(?=[,;\n]|$)|([^,;\n]+))')


class Item(NamedTuple):
    """One entry of a list. In quotes it is an id and nothing else."""

    text: str
    is_quoted: bool = False


def _plain_number(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text) if text.isdecimal() else text
    # How a spreadsheet may save a narrow column.
    return str(Fraction(plain)) if re.fullmatch(r"\d(?:\.\d{1,15})?E[+-]0?\d", plain) else plain


def whole_number(text: str) -> int:
    plain = _plain_number(text)
    digits = re.sub(r"\D", "", plain) if _THOUSANDS.fullmatch(plain) else re.sub(r"[.,]0{1,2}$", "", plain)
    if not is_whole_number(digits):
        raise InputError(f"{quoted(text)} is not a whole number", fix="Write one such as 0, 1 or 120.")
    return int(digits)


def fraction(text: str) -> Fraction:
    text = _plain_number(text)
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        fix = f"Write {text.replace(',', '')} or {text.replace(',', '.')}."
        raise InputError(f"the comma in {text} may mark thousands or decimals", fix=fix)
    if not re.fullmatch(r"\d{1,18}(?:[.,]\d{1,18}|/0*[1-9]\d{0,17})?", text, re.ASCII):
        fix = "Write a number such as 10 or 2.5, or hard, or off."
        raise InputError(f"{quoted(text)} is not a weight", fix=fix)
    return Fraction(text.replace(",", "."))


def duration(text: str, heading: str = "") -> int | None:
    """A zero is what an export puts for a missing value, unless it is spelt out as convert does."""
    if text.casefold() == NO_DURATION:
        return None
    length = minutes(text, heading)
    if not length and text != duration_text(0):
        fix = f"Give the real one, or write {NO_DURATION}, or {duration_text(0)} if that is meant."
        raise InputError("the duration is zero", fix=fix)
    return length


def minutes(text: str, heading: str = "") -> int:
    """From 90, 1:30, 1.5h or 1h 30m. The column's heading may say what a bare number counts."""
    plain = " ".join(_plain_number(text).casefold().split()).removesuffix(".")
    if clock := re.fullmatch(rf"([01]?\d|2[0-3]):([0-5]\d)(?::00)? ?{_HOURS}?", plain):
        return 60 * int(clock[1]) + int(clock[2])
    if re.fullmatch(_DECIMAL, plain):
        plain += _bare_unit(plain, heading.casefold())
    if (parts := _WITH_UNITS.fullmatch(plain)) and any(parts.groups()):
        _check_decimal_hours(text, parts[1] or "")
        hours, rest = (Fraction((part or "0").replace(",", ".")) for part in parts.groups())
        if rest.denominator == 1:
            return round(60 * hours + rest)
    raise InputError(f"{quoted(text)} is not a duration", fix="Write it like 90, 1:30 or 1.5h.")


def _check_decimal_hours(text: str, hours: str) -> None:
    """People write 1.30 for an hour and a half, and hardly ever for 78 minutes."""
    if clock := re.fullmatch(r"(\d+)[.,](05|1[05]|20|3[05]|4[05]|55)", hours):
        exact = round(60 * Fraction(hours.replace(",", ".")))
        cause = f"the duration {quoted(text)} may be {clock[1]}:{clock[2]} or {exact} minutes"
        raise InputError(cause, fix=f"Write {clock[1]}:{clock[2]} or {exact} min.")


def _bare_unit(number: str, heading: str) -> str:
    size = float(number.replace(",", "."))
    in_hours = re.search(r"hour|hrs|\bhh?\b", heading)
    in_minutes = re.search(r"min|\bmm\b", heading)
    if in_minutes and not in_hours:
        return "min"
    if in_hours and not in_minutes:
        if size > 24:
            cause = f"the column's heading makes the duration {number} hours"
            raise InputError(cause, fix=f"Write {number} min, or {number}h if that is meant.")
        return "h"
    if 0 < size <= _MOST_BARE_HOURS:
        fix = f"Write {number}h or {number} min, or head the column 'duration (hours)'."
        raise InputError(f"the duration {number} may be hours or minutes", fix=fix)
    return "min"


def duration_text(length: int | None) -> str:
    if length is None:
        return ""
    return f"{length // 60}:{length % 60:02}" if 0 < length < 24 * 60 else f"{length} min"


def items(text: str) -> list[Item]:
    """The entries between commas, semicolons or line breaks."""
    return [
        Item(match[2].strip()) if match[1] is None else Item(match[1].replace('""', '"'), True)
        for match in _ITEM.finditer(text)
        if match[1] is not None or match[2].strip()
    ]


def weekdays(text: str) -> frozenset[int]:
    return frozenset(each_of(items(text), lambda item: dates.weekdays(item.text)))


def list_text(ids: Iterable[str], quote: bool = False) -> str:
    return ", ".join(
        '"{}"'.format(id_.replace('"', '""')) if quote or re.search('[,;\n"]', id_) else id_ for id_ in ids
    )


def each_of(entries: Iterable[Item], parse: Callable[[Item], Iterable[T]]) -> list[T]:
    """All that the entries stand for. Every bad entry is reported, not just the first."""
    found: list[T] = []
    errors: list[InputError] = []
    for entry in entries:
        try:
            found += parse(entry)
        except InputError as error:
            errors += error.errors if isinstance(error, TableErrors) else [error]
    if errors:
        raise TableErrors(errors)
    return found
