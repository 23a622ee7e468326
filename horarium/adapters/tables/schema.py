"""The tables and their columns, under the names that people give them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """What two spellings of a name have in common: 'Student_ID', 'student id' and 'Student ID (new)'."""
    return re.sub(r"\(.*\)|[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


@dataclass(frozen=True)
class Layout:
    name: str
    columns: Mapping[str, Sequence[str]]
    """Each column's other names. Where a header has several of them, the earliest wins."""
    required: tuple[str, ...]
    other_names: tuple[str, ...] = ()
    signature: tuple[str, ...] = ()
    """The columns that give the table away in a file or sheet of any other name."""

    def is_called(self, name: str) -> bool:
        return key(name) in {key(each) + end for each in (self.name, *self.other_names) for end in ("", "s")}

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


def _ids(*nouns: str) -> tuple[str, ...]:
    """Beside "module code", a bare "module" is the title."""
    ends = (" id", " code", " number", " no", " ref", "", "s")
    return tuple(noun + end for noun in nouns for end in ends)


def _titles(*nouns: str) -> tuple[str, ...]:
    return (*(noun + end for noun in nouns for end in (" title", " name")), "name", "description", *nouns)


_EXAM_NOUNS = ("exam", "examination", "paper", "module", "course", "unit", "subject")
_EXAM = _ids(*_EXAM_NOUNS)
_STUDENT = _ids("student", "candidate", "matriculation", "matric", "registration", "roll")
_DEPARTMENT = _ids("department", "dept", "school", "faculty")
# Candidates sit apart, so these are fewer than the seats for teaching beside them.
_EXAM_SEATS = ("exam capacity", "examination capacity", "exam seats", "exam desks")
_DURATION = tuple(
    f"{noun} {unit}"
    for noun in ("duration", "length", "exam duration", "exam length", "duration in", "")
    for unit in ("", "minutes", "mins", "min", "hours", "hrs")
    if noun or unit
)

ENROLMENTS = Layout(
    "enrolments",
    {
        "student": (*_STUDENT, "id"),
        "exam": (*_EXAM, "code"),
        # Here a bare "name" is the student's, and a bare "course" their degree.
        "title": (*(noun + end for noun in _EXAM_NOUNS for end in (" title", " name")), "module", "title"),
        "duration": _DURATION,
        "department": ("exam department", "module department", "department", *_DEPARTMENT),
        "status": ("enrolment status", "enrollment status", "registration status", "module status"),
    },
    required=("student", "exam"),
    other_names=("enrolment", "enrollment", "registration", "entries"),
    signature=("student", "exam"),
)
EXAMS = Layout(
    "exams",
    {
        "exam": (*_EXAM, "code", "id"),
        "title": _titles(*_EXAM_NOUNS),
        "duration": _DURATION,
        "department": (*_DEPARTMENT, "department name"),
        "staff": ("examiner", "examiners", "lecturer", "lecturers"),
        "produces": (),
    },
    required=("exam",),
    other_names=_EXAM_NOUNS,
    signature=("exam", "duration"),
)
PERIODS = Layout(
    "periods",
    {
        "period": (*_ids("period", "slot", "timeslot"), "id"),
        "title": _titles("period"),
        "date": ("exam date", "period date", "start date"),
        "day": ("weekday", "day of week"),
        "start": ("start time", "starts", "time", "from", "begin", "begins"),
        "duration": _DURATION,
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
        "room": (*_ids("room", "venue", "hall"), "id", "code", "room name", "venue name", "name"),
        "title": _titles("room"),
        "capacity": (*_EXAM_SEATS, "capacity", "room capacity", "seats", "size", "places", "desks"),
        "building": ("building code", "building name", "block", "site", "campus"),
        "department": (*_DEPARTMENT, "owner", "owned by"),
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
        "imposed by": ("asked by", "owner", *_DEPARTMENT),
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


def _register(name: str, noun: str, ids: Sequence[str], *more: str) -> Layout:
    """A table that gives the entities of a collection their titles and order."""
    columns = {noun: (*ids, "id", "code"), "title": _titles(noun)} | dict.fromkeys(more, ())
    return Layout(name, columns, required=(noun,), other_names=(noun,))


STUDENTS = _register("students", "student", _STUDENT)
STAFF = _register("staff", "staff", _ids("staff"))
DEPARTMENTS = _register("departments", "department", _DEPARTMENT)
DEMANDS = _register("demands", "demand", (), "department")
PRODUCTS = _register("products", "product", (), "satisfies")

MAIN_LAYOUTS = (ENROLMENTS, EXAMS, PERIODS, ROOMS, RULES)
LAYOUTS = (*MAIN_LAYOUTS, WISHES, DISTANCES, STUDENTS, STAFF, DEPARTMENTS, DEMANDS, PRODUCTS, SETTINGS)
