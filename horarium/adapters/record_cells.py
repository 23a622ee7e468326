"""A placement's record as cells of its row, such as `period=12 room=HALL seats=30`.

Each cell is text that starts with a word, so no spreadsheet respells it as a number or a date.
"""

import datetime
import re
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any
from urllib.parse import quote, unquote

from horarium.ontology.origins import (
    ORIGINS,
    Holder,
    ManualEdit,
    Origin,
    Place,
    Record,
    Seating,
    origin_fields,
)

COLUMNS = ("origin", "rooms_by", "decided", "former")

Pairs = list[tuple[str, str]]
Respelling = Callable[[str, str], str]
"""Given 'activity', 'period', 'room' or 'staff' and an id, the id as the problem spells it."""

_KEY = re.compile(r"(?:^|\s+)(\w+)=")
# What would end a value, part cells or be trimmed.
_UNSAFE = re.compile(r'[%=;|"\x00-\x1f\ufeff\u200b]|[^\S ]|^ | $|(?<= ) ')
_KINDS = {cls.kind: cls for cls in ORIGINS}


def cells_of(record: Record) -> dict[str, object]:
    decided = [("activity", record.decided.activity), *_place_pairs(record.decided)]
    return {
        "origin": _origin_text(record.origin),
        "rooms_by": record.rooms_by and _origin_text(record.rooms_by),
        "decided": _text(decided if record.sound else [*decided, ("sound", "no")]),
        "former": record.former and _text(_place_pairs(record.former)),
    }


def record_in(cell: Callable[[str], str], respelt: Respelling) -> Record | None:
    """From the cell of each column. None where they were cleared or typed over, which is a manual edit."""
    pairs = _pairs(cell("decided"))
    said = dict(pairs)
    try:
        activity = respelt("activity", said["activity"])
        former = _pairs(cell("former"))
        return Record(
            origin=_origin(cell("origin")),
            rooms_by=_origin(cell("rooms_by")) if cell("rooms_by") else None,
            decided=_place(activity, pairs, respelt),
            former=_place(activity, former, respelt) if former else None,
            sound="sound" not in said and _kind_of(cell("origin")) is not None,
        )
    except (KeyError, IndexError, ValueError):
        return None


def escaped(text: str) -> str:
    return _UNSAFE.sub(lambda match: quote(match[0]), text)


def _text(pairs: Iterable[tuple[str, object]]) -> str:
    return " ".join(f"{key}={escaped(str(value))}" for key, value in pairs)


def _pairs(cell: str) -> Pairs:
    _, *parts = _KEY.split(cell.strip())
    return [(key.casefold(), unquote(value)) for key, value in zip(parts[::2], parts[1::2], strict=True)]


def _origin_text(origin: Origin) -> str:
    values = ((name, getattr(origin, name)) for name in origin_fields(type(origin)))
    pairs = ((name, _spelt(value)) for name, value in values if value not in (None, ""))
    return f"{origin.kind} {_text(pairs)}".strip()


def _spelt(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.isoformat()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _kind_of(cell: str) -> type[Origin] | None:
    return _KINDS.get(_KEY.split(cell.strip())[0].casefold())


def _origin(cell: str) -> Origin:
    """Other words are a person's own note."""
    cls = _kind_of(cell)
    if cls is None:
        return ManualEdit(note=cell.strip())
    types = origin_fields(cls)
    return cls(**{name: _value(text, types[name]) for name, text in _pairs(cell)})


def _value(text: str, type_: type) -> Any:
    return datetime.datetime.fromisoformat(text) if type_ is datetime.datetime else type_(text)


def _place_pairs(place: Place) -> list[tuple[str, object]]:
    pairs: list[tuple[str, object]] = [("period", place.period)]
    for room, seats, extra_time in place.seatings:
        pairs += [("room", room), ("seats", seats), *([("extra_time", extra_time)] if extra_time else [])]
    for role, holders in groupby(place.holders, lambda each: each.role):
        pairs += [*([("role", role)] if role else []), *(("staff", each.member) for each in holders)]
    return pairs


def _place(activity: str, pairs: Pairs, respelt: Respelling) -> Place:
    seatings: list[Seating] = []
    role, holders = "", []
    for key, text in pairs:
        if key == "role":
            role = text
        elif key == "staff":
            holders.append(Holder(role, respelt("staff", text)))
        elif key == "room":
            seatings.append(Seating(respelt("room", text), 0))
        elif key == "seats":
            seatings[-1] = seatings[-1]._replace(seats=int(text))
        elif key == "extra_time":
            seatings[-1] = seatings[-1]._replace(extra_time=int(text))
    period = respelt("period", dict(pairs)["period"])
    return Place(activity, period, tuple(sorted(seatings)), tuple(sorted(holders)))
