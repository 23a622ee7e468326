"""Values as literals. Each has one spelling on the way out, and is read by value however it is spelt."""

import datetime
import re
import typing
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from pyoxigraph import Literal, NamedNode

from horarium.ontology.vocabulary import HT, OWL, XSD, ontology_triples

Reader = tuple[Callable[[str], Any], str]
"""How a value is read, and what is expected where that fails."""

_DATE, _TIME, _DECIMAL, _INTEGER = (NamedNode(XSD + name) for name in ("date", "time", "decimal", "integer"))
_POSITIVE = NamedNode(XSD + "positiveInteger")
_RATIONAL = NamedNode(OWL + "rational")
_DECIMAL_PLACES = 18  # Oxigraph's decimals have no more.

# The exponent is kept short, because 1e999999999 is exact too, and would fill the memory.
_NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?)")
_ISO_DURATION = re.compile(r"P(?=.*\d)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:0+S)?)?")
_ISO_DATE = re.compile(r"(\d{4}-\d\d-\d\d)(T00:00:00(\.0+)?)?(Z|[+-]\d\d:\d\d)?")
_CLOCK = re.compile(r"(\d\d?):(\d\d(:\d\d(\.\d+)?)?)(Z|[+-]00:00)?")


def to_literal(value: object) -> Literal:
    if isinstance(value, str | bool):
        return Literal(value)
    if isinstance(value, int):
        return Literal(str(value), datatype=_INTEGER)
    if isinstance(value, Fraction):
        return _exact(value)
    if isinstance(value, datetime.datetime):
        return Literal(value.isoformat(), datatype=NamedNode(XSD + "dateTime"))
    if isinstance(value, datetime.date):
        return Literal(value.isoformat(), datatype=_DATE)
    if isinstance(value, datetime.time):
        return Literal(value.isoformat(), datatype=_TIME)
    raise TypeError(f"{value!r} has no RDF literal")


def from_literal(node: object, type_: Any, term: str) -> Any:
    """The value of a property. The ValueError's text is what was expected instead."""
    if typing.get_origin(type_) is typing.Literal:
        choices = typing.get_args(type_)
        if isinstance(node, Literal) and node.value.strip() in choices:
            return node.value.strip()
        raise ValueError("one of " + ", ".join(f'"{choice}"' for choice in choices))
    read, expected = _special_readers().get(term) or _READERS[type_]
    if not isinstance(node, Literal):
        raise ValueError(expected)
    try:
        return node.value if type_ is str else read(node.value.strip())
    except (ValueError, KeyError):
        raise ValueError(expected) from None


def respelt(node: Any, type_: Any, term: str) -> Any:
    """The value in our own spelling. A bad one becomes plain text, over which no library stumbles."""
    try:
        return to_literal(from_literal(node, type_, term))
    except ValueError:
        return Literal(node.value) if isinstance(node, Literal) else node


def _exact(value: Fraction) -> Literal:
    if value.denominator == 1:
        return to_literal(value.numerator)
    scaled = value * 10**_DECIMAL_PLACES
    if scaled.denominator == 1:
        return Literal(f"{Decimal(f'{scaled}e-{_DECIMAL_PLACES}'):f}".rstrip("0"), datatype=_DECIMAL)
    return Literal(str(value), datatype=_RATIONAL)


def _match(pattern: re.Pattern[str], text: str) -> re.Match[str]:
    if match := pattern.fullmatch(text):
        return match
    raise ValueError(text)


def _number(text: str) -> Fraction:
    number = Fraction(_match(_NUMBER, text)[0])
    if number < 0:
        raise ValueError(text)
    return number


def _whole_number(text: str) -> int:
    number = int(text) if text.isdecimal() else _number(text)
    if number.denominator != 1:
        raise ValueError(text)
    return number.numerator


def _counted_from_one(text: str) -> int:
    if number := _whole_number(text):
        return number
    raise ValueError(text)


def _minutes(text: str) -> int:
    if match := _ISO_DURATION.fullmatch(text):
        days, hours, minutes = (int(part or 0) for part in match.groups())
        return (days * 24 + hours) * 60 + minutes
    return _whole_number(text)


def _truth(text: str) -> bool:
    return {"true": True, "1": True, "false": False, "0": False}[text.lower()]


def _date(text: str) -> datetime.date:
    return datetime.date.fromisoformat(_match(_ISO_DATE, text)[1])


def _time(text: str) -> datetime.time:
    match = _match(_CLOCK, text)
    return datetime.time.fromisoformat(f"{match[1]:0>2}:{match[2]}")


@cache
def _special_readers() -> dict[str, Reader]:
    """For the terms that ask more than their Python type does."""
    positive = (each.subject for each in ontology_triples() if each.object == _POSITIVE)
    terms = (each.value.removeprefix(HT) for each in positive if isinstance(each, NamedNode))
    readers: dict[str, Reader] = dict.fromkeys(terms, (_counted_from_one, "a whole number, 1 or more"))
    return readers | {
        "duration": (_minutes, "a whole number of minutes, 0 or more"),
        "seed": (int, "a whole number"),
    }


_READERS: dict[type, Reader] = {
    str: (str, "text"),
    bool: (_truth, "true or false"),
    int: (_whole_number, "a whole number, 0 or more"),
    Fraction: (_number, "a number, 0 or more"),
    float: (lambda text: float(_number(text)), "a number, 0 or more"),
    datetime.datetime: (datetime.datetime.fromisoformat, "a date and a time such as 2027-01-31T09:00:00Z"),
    datetime.date: (_date, "a date such as 2027-01-31"),
    datetime.time: (_time, "a local time such as 09:00:00"),
}
