"""The tables and their columns, under the names that people give them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """What two spellings of a name have in common: 'Student_ID', 'student id' and 'Student ID (new)'."""
    return re.sub(r"\(.*\)|[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


def near_miss(name: str, keys: Iterable[str]) -> str | None:
    """The key, if any, that is too like the name to be anything but a slip."""
    return next(iter(get_close_matches(key(name), list(keys), n=1, cutoff=0.82)), None)


@dataclass(frozen=True)
class Layout:
    name: str
    columns: Mapping[str, Sequence[str]]
    """Each column's other names. Where a header has several of them, the earliest wins."""
    required: tuple[str, ...]
    other_names: tuple[str, ...] = ()
    signature: tuple[str, ...] = ()
    """The columns that give the table away in a file or sheet of any other name."""
    one_of: tuple[str, ...] = ()
    """Columns of which the signature needs one, too."""
    unlike: tuple[str, ...] = ()
    """Headings that show a table with the signature to be some other table."""

    @property
    def keys(self) -> set[str]:
        return {key(each) + end for each in (self.name, *self.other_names) for end in ("", "s")}

    def is_called(self, name: str) -> bool:
        return key(name) in self.keys

    def positions(self, header: Sequence[str]) -> dict[str, int]:
        keys = [key(name) for name in header]
        found: dict[str, int] = {}
        for column, others in self.columns.items():
            names = map(key, others if column in others else (column, *others))
            places = (keys.index(name) for name in names if name in keys)
            if (place := next((each for each in places if each not in found.values()), None)) is not None:
                found[column] = place
        return found

    def score(self, header: Sequence[str]) -> int:
        return len(self.positions(header))

    def signature_score(self, header: Sequence[str]) -> int:
        if not set(map(key, self.unlike)).isdisjoint(map(key, header)):
            return 0
        found = self.positions(header)
        has_one = not self.one_of or any(column in found for column in self.one_of)
        return len(found) if has_one and all(column in found for column in self.signature) else 0


@dataclass(frozen=True)
class Schema:
    """The tables of one sort of problem."""

    layouts: tuple[Layout, ...]
    by_columns: tuple[Layout, ...]
    """Those that are found under any name."""
    always_written: tuple[Layout, ...]
    always_shown: Mapping[str, tuple[str, ...]]
    """Columns that are written even when empty, because they are what people will want to fill in."""


def id_names(*nouns: str) -> tuple[str, ...]:
    """Beside "module code", a bare "module" is the title."""
    ends = (" id", " code", " number", " no", " ref", "", "s")
    return tuple(noun + end for noun in nouns for end in ends)


def title_names(*nouns: str) -> tuple[str, ...]:
    return (*(noun + end for noun in nouns for end in (" title", " name")), "name", "description", *nouns)


_EXAM_NOUNS = ("exam", "examination", "paper", "module", "course", "unit", "subject")
_EXAM = id_names(*_EXAM_NOUNS)
_STUDENT = id_names("student", "candidate", "matriculation", "matric", "registration", "roll")
DEPARTMENT = id_names("department", "dept", "school", "faculty")
# Candidates sit apart, so these are fewer than the seats for teaching beside them.
_EXAM_SEATS = ("exam capacity", "examination capacity", "exam seats", "exam desks")
DURATION = tuple(
    f"{noun} {unit}"
    for noun in ("duration", "length", "exam duration", "exam length", "duration in", "")
    for unit in ("", "minutes", "mins", "min", "hours", "hrs")
    if noun or unit
)

_PREREQUISITES = (
    *id_names("prerequisite", "prereq"),
    "prerequisite codes",
    "prerequisite courses",
    "requires",
)
CLOSENESS = ("same layer", "next layer", "own prerequisite", "other department")
"""The columns that only the rules on prerequisites use."""

ENROLMENTS = Layout(
    "enrolments",
    {
        "student": (*_STUDENT, "id"),
        "exam": (*_EXAM, "code"),
        # Here a bare "name" is the student's, and a bare "course" their degree.
        "title": (*(noun + end for noun in _EXAM_NOUNS for end in (" title", " name")), "module", "title"),
        "duration": DURATION,
        "department": ("exam department", "module department", "department", *DEPARTMENT),
        "status": ("enrolment status", "enrollment status", "registration status", "module status"),
    },
    required=("student", "exam"),
    other_names=("enrolment", "enrollment", "registration", "entries"),
    signature=("student", "exam"),
    unlike=("rule",),  # Rules have students and exams too.
)
EXAMS = Layout(
    "exams",
    {
        "exam": (*_EXAM, "code", "id"),
        "title": title_names(*_EXAM_NOUNS),
        "duration": DURATION,
        "department": (*DEPARTMENT, "department name"),
        "staff": ("examiner", "examiners", "lecturer", "lecturers"),
        "produces": (),
        "expected size": ("expected students", "expected candidates", "expected enrolment"),
        # Beside enrolments, these are more likely an old count than a wish for more seats.
        "size": ("students", "candidates", "number of students", "no of students", "headcount", "class size"),
        "prerequisites": _PREREQUISITES,
        "layer": (),
    },
    required=("exam",),
    other_names=_EXAM_NOUNS,
    signature=("exam", "duration"),
)
PREREQUISITES = Layout(
    "prerequisites",
    {"exam": EXAMS.columns["exam"], "prerequisites": _PREREQUISITES},
    required=("exam", "prerequisites"),
    other_names=("prerequisite", "prereq"),
    signature=("exam", "prerequisites"),
)
PERIODS = Layout(
    "periods",
    {
        "period": (*id_names("period", "slot", "timeslot"), "id"),
        "title": title_names("period"),
        "date": ("exam date", "period date", "start date"),
        "day": ("weekday", "day of week"),
        "start": ("start time", "starts", "time", "from", "begin", "begins"),
        "duration": DURATION,
        "end": ("end time", "ends", "finish", "finish time", "to", "until"),
        "days": (),
        "weeks": (),
    },
    required=(),
    other_names=("period", "slot", "timeslot", "session"),
    signature=("date", "start"),
)
ROOMS = Layout(
    "rooms",
    {
        "room": (*id_names("room", "venue", "hall"), "id", "code", "room name", "venue name", "name"),
        "title": title_names("room"),
        "capacity": (*_EXAM_SEATS, "capacity", "room capacity", "seats", "size", "places", "desks"),
        "building": ("building code", "building name", "block", "site", "campus"),
        "department": (*DEPARTMENT, "owner", "owned by"),
    },
    required=("room", "capacity"),
    other_names=("room", "venue", "hall"),
    signature=("room", "capacity"),
)
RULES = Layout(
    "rules",
    {
        "rule": ("constraint", "kind", "type"),
        "exams": ("exam", "modules", "applies to"),
        "other exams": ("other exam", "others", "then"),
        "when": ("dates", "date", "times", "time"),
        "rooms": ("room", "where"),
        "students": ("student",),
        "number": ("limit", "value"),
        "days": (),
        "periods": (),
        "weight": ("cost", "penalty", "priority"),
        "level": (),
        "title": ("name", "label"),
        "imposed by": ("asked by", "owner", *DEPARTMENT),
        **dict.fromkeys(CLOSENESS, ()),
    },
    required=("rule",),
    other_names=("rule", "constraint"),
    signature=("rule",),
)
WISHES = Layout(
    "wishes",
    {**RULES.columns, "rule": (*RULES.columns["rule"], "wish")},
    required=("rule",),
    other_names=("wish",),
    signature=("rule",),
)
DISTANCES = Layout(
    "distances",
    {"rooms": ("room", "from"), "other rooms": ("other room", "to"), "distance": ("length",)},
    required=("rooms", "distance"),
    other_names=("distance",),
)
SETTINGS = Layout("settings", {"setting": (), "value": ()}, required=("setting", "value"))


def register(name: str, noun: str, ids: Sequence[str], *more: str) -> Layout:
    """A table that gives the entities of a collection their titles and order."""
    columns = {noun: (*ids, "id", "code"), "title": title_names(noun)} | dict.fromkeys(more, ())
    return Layout(name, columns, required=(noun,), other_names=(noun,))


STUDENTS = register("students", "student", _STUDENT)
STAFF = register("staff", "staff", id_names("staff"))
DEPARTMENTS = register("departments", "department", DEPARTMENT)
DEMANDS = register("demands", "demand", (), "department")
PRODUCTS = register("products", "product", (), "satisfies")

_MAIN = (ENROLMENTS, EXAMS, PERIODS, ROOMS, RULES)
_REGISTERS = (STUDENTS, STAFF, DEPARTMENTS, DEMANDS, PRODUCTS)
LAYOUTS = (*_MAIN, WISHES, PREREQUISITES, DISTANCES, *_REGISTERS, SETTINGS)
SESSION = Schema(
    LAYOUTS,
    by_columns=_MAIN,
    always_written=_MAIN,
    always_shown={
        "exams": ("title", "duration", "department"),
        "periods": ("date", "start", "duration"),
        "rooms": ("building",),
        "rules": tuple(
            column for column in RULES.columns if column not in ("level", "imposed by", *CLOSENESS)
        ),
    },
)
