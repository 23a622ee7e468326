"""Where placements come from. Each class and field mirrors a term of provenance.ttl or negotiation.ttl.

Nothing here names a user, a computer or a folder, and only an edit has a time, so a run's files repeat.
"""

import datetime
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar, NamedTuple, get_args

from horarium.wording import count, listing


@dataclass(frozen=True, kw_only=True)
class Origin:
    """Something that happened, and decided placements."""

    kind: ClassVar[str]
    iri: str | None = field(default=None, compare=False, repr=False)

    @property
    def details(self) -> list[str]:
        return []

    def __str__(self) -> str:
        details = ", ".join(filter(None, self.details))
        return f"{self.kind} ({details})" if details else self.kind


@dataclass(frozen=True, kw_only=True)
class SolverRun(Origin):
    """The seconds or iterations are its budget, not what it took."""

    kind = "solver run"
    method: str = ""
    seed: int | None = None
    seconds: float | None = None
    iterations: int | None = None
    workers: int | None = None

    def __post_init__(self) -> None:
        # So that 30 and 30.0, or a budget before and after a trip through a file, give one spelling.
        if self.seconds is not None:
            object.__setattr__(self, "seconds", round(float(self.seconds), 6))

    @property
    def details(self) -> list[str]:
        return [
            self.method,
            "" if self.seed is None else f"seed {self.seed}",
            "" if self.seconds is None else f"{self.seconds:g} s",
            "" if self.iterations is None else count(self.iterations, "iteration"),
            "" if self.workers is None else count(self.workers, "worker"),
        ]


@dataclass(frozen=True, kw_only=True)
class Negotiation(Origin):
    kind = "negotiation"
    protocol: str = ""
    seed: int | None = None

    @property
    def details(self) -> list[str]:
        return [self.protocol, "" if self.seed is None else f"seed {self.seed}"]


@dataclass(frozen=True, kw_only=True)
class ManualEdit(Origin):
    """One that was found in a file, and not reported by an editor, has neither a time nor a note."""

    kind = "manual edit"
    time: datetime.datetime | None = None
    note: str = ""

    @property
    def details(self) -> list[str]:
        return [f"{self.time:%Y-%m-%d %H:%M %Z}".strip() if self.time else "", self.note]


@dataclass(frozen=True, kw_only=True)
class Pin(Origin):
    """A hard rule left the activity one period. The row is the rule's, if it came from a table."""

    kind = "pin"
    row: str = ""

    @property
    def details(self) -> list[str]:
        return [self.row]


@dataclass(frozen=True, kw_only=True)
class Import(Origin):
    """A timetable was read from a file that does not say who made it."""

    kind = "import"
    file: str = ""

    def __str__(self) -> str:
        return f"imported from {self.file or 'a file'}"


ORIGINS: tuple[type[Origin], ...] = (SolverRun, Negotiation, ManualEdit, Pin, Import)


def origin_fields(cls: type[Origin]) -> dict[str, Any]:
    """What files hold of an origin: the name and the type of each field."""
    return {each.name: (*get_args(each.type), each.type)[0] for each in fields(cls) if each.compare}


class Seating(NamedTuple):
    room: str
    seats: int
    extra_time: int = 0


class Holder(NamedTuple):
    role: str
    member: str

    def __str__(self) -> str:
        return f"{self.member} as {self.role}" if self.role else self.member


class Place(NamedTuple):
    """What was decided, by ids that the problem may no longer have. The seatings and holders are sorted."""

    activity: str
    period: str
    seatings: tuple[Seating, ...] = ()
    holders: tuple[Holder, ...] = ()

    @property
    def rooms(self) -> list[str]:
        return list(dict.fromkeys(each.room for each in self.seatings))

    @property
    def seats_in_words(self) -> str:
        return listing(f"{each.seats:,} in {each.room}" for each in self.seatings) or "no room"


@dataclass(frozen=True, kw_only=True)
class Record:
    """A placement's origin, and what that decided: a placement that differs from it was changed by hand."""

    origin: Origin
    decided: Place
    rooms_by: Origin | None = None
    """Who chose the rooms, where a pin settled only the period."""
    former: Place | None = None
    """Where a manual edit took the activity from, if that is known."""
    sound: bool = True
    """Whether it has been seen to break no hard rule. If it breaks one later, something else has changed."""
