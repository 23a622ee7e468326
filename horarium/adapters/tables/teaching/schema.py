"""A faculty's tables and their columns."""

from dataclasses import replace

from horarium.adapters.tables import schema
from horarium.adapters.tables.schema import DEPARTMENT, Layout, Schema, id_names, register, title_names
from horarium.ontology.entities import Lecture, Lesson, Practical, Tutorial

KINDS: dict[str, type[Lesson]] = {"lecture": Lecture, "tutorial": Tutorial, "practical": Practical}
KIND_WORDS = {
    "lecture": ("lecture", "lec"),
    "tutorial": ("tutorial", "tut", "seminar"),
    "practical": ("practical", "prac", "lab", "laboratory"),
}

_COURSE_NOUNS = ("course", "module", "subject", "unit")
_COURSE = id_names(*_COURSE_NOUNS)
_STUDENT = tuple(name for name in schema.ENROLMENTS.columns["student"] if not name.endswith("s"))
_GROUPS = ("group", "student groups", "student group", "cohorts", "cohort")
_LECTURERS = ("lecturer", "staff", "teachers", "teacher", "instructors", "instructor", "taught by")
_SIZE = ("students", "number of students", "no of students", "headcount", "class size", "group size")
_FEATURES = ("feature", "room features", "features needed", "needs", "equipment", "facilities", "room type")
_WEEKS = ("week", "teaching weeks")
_TERMS = ("terms", "semester", "semesters", "quarter", "quarters")
_ROOMS = ("room", "venue", "venues", "where")
_TUTORS = {"lecture": (), "tutorial": ("tutors", "tutor"), "practical": ("demonstrators", "demonstrator")}


def _kind_columns(kind: str) -> dict[str, tuple[str, ...]]:
    """How many a week, and what differs from the rest of the course."""
    words = KIND_WORDS[kind]
    counts = ("{}s", "{}s a week", "{}s per week", "{}s/week", "weekly {}s", "number of {}s", "no of {}s")
    details = {"length": ("lengths",), "groups": _GROUPS, "lecturers": _LECTURERS, "weeks": _WEEKS}
    columns = {f"{kind}s": tuple(form.format(word) for word in words for form in counts)}
    for detail, others in (details | {"term": _TERMS, "features": _FEATURES}).items():
        names = tuple(f"{word} {name}" for word in words for name in (detail, *others))
        columns[f"{kind} {detail}"] = (*names, *(_TUTORS[kind] if detail == "lecturers" else ()))
    return columns


COURSES = Layout(
    "courses",
    {
        "course": (*_COURSE, "code", "id"),
        "title": title_names(*_COURSE_NOUNS),
        "department": (*DEPARTMENT, "department name"),
        "groups": _GROUPS,
        "size": _SIZE,
        "lecturers": _LECTURERS,
        "term": _TERMS,
        "weeks": _WEEKS,
        "features": _FEATURES,
        **{column: names for kind in KINDS for column, names in _kind_columns(kind).items()},
    },
    required=("course",),
    other_names=_COURSE_NOUNS,
    signature=("course",),
    one_of=tuple(f"{kind}s" for kind in KINDS),
    unlike=("student", "student id", "student number", "exam", "exam code", "exam duration"),
)
CLASSES = Layout(
    "classes",
    {
        "class": ("class id", "event", "lesson", "id"),
        "course": _COURSE,
        "kind": ("type", "class type", "kind of class"),
        "title": ("name",),
        "department": DEPARTMENT,
        "groups": _GROUPS,
        "size": _SIZE,
        "lecturers": (*_LECTURERS, "tutors", "tutor"),
        "a week": ("per week", "times a week", "meetings", "count"),
        "length": ("periods",),
        "term": _TERMS,
        "weeks": _WEEKS,
        "features": _FEATURES,
        "series": (),
        "duration": (),
    },
    required=(),
    other_names=("class", "lesson"),
    signature=("course", "kind"),
    unlike=("rule", "student", "student id", "when", "day", "start"),
)
GROUPS = Layout(
    "groups",
    {
        "group": (*id_names("group", "student group", "cohort"), "id", "code"),
        "title": title_names("group"),
        "size": _SIZE,
        "part of": ("parent", "parents", "parent group", "belongs to", "subgroup of", "member of"),
    },
    required=("group",),
    other_names=("group", "student group", "cohort"),
    signature=("group", "size"),
    unlike=("course", "rule"),
)
ROOMS = replace(
    schema.ROOMS,
    columns={
        "room": schema.ROOMS.columns["room"],
        "title": title_names("room"),
        "seats": ("teaching capacity", "capacity", "room capacity", "size", "places"),
        "features": (*_FEATURES, "type"),
        "building": ("building code", "building name", "block"),
        "campus": ("site",),
        "department": schema.ROOMS.columns["department"],
    },
    required=("room", "seats"),
    signature=("room", "seats"),
)
PERIODS = replace(
    schema.PERIODS,
    columns={
        "period": schema.PERIODS.columns["period"],
        "title": title_names("period"),
        "date": (),
        "days": ("day", "weekday", "weekdays", "day of week"),
        "start": schema.PERIODS.columns["start"],
        "end": schema.PERIODS.columns["end"],
        "every": (),
        "duration": schema.DURATION,
        "weeks": (),
    },
    other_names=("period", "slot", "timeslot", "week", "time"),
    signature=("days", "start"),
    unlike=("course", "class", "rule", "room", "rooms", "groups", *_GROUPS, "lecturers", *_LECTURERS),
)
TERMS = Layout(
    "terms",
    {
        "term": (*id_names("term", "semester", "quarter"), "id", "name"),
        "title": title_names("term"),
        "first date": ("start", "start date", "starts", "from", "first day", "begins"),
        "last date": ("end", "end date", "ends", "to", "until", "last day"),
        "holidays": ("holiday", "breaks", "no teaching"),
        "weeks": (),
    },
    required=("term",),
    other_names=("term", "semester", "term date"),
    signature=("term", "first date", "last date"),
)
ENROLMENTS = replace(
    schema.ENROLMENTS,
    columns={
        "student": _STUDENT,
        "course": (*_COURSE, "code"),
        "class": (),
        "status": schema.ENROLMENTS.columns["status"],
    },
    required=("student",),
    other_names=(*schema.ENROLMENTS.other_names, "choice"),
    signature=("student", "course"),
)
RULES = Layout(
    "rules",
    {
        "rule": ("constraint",),
        "classes": ("class", "applies to", *_COURSE),
        "kind": ("kinds", "kind of class", "class type"),
        "groups": _GROUPS,
        "lecturers": _LECTURERS,
        "other classes": ("other class", "other courses", "others", "then"),
        "when": ("times", "time", "period", "periods"),
        "day": ("days", "weekday"),
        "start": ("start time", "from"),
        "end": ("end time", "to", "until"),
        "term": _TERMS,
        "weeks": _WEEKS,
        "rooms": _ROOMS,
        "campuses": ("campus",),
        "number": ("limit", "value", "at most"),
        "at least": ("minimum",),
        "weight": ("cost", "penalty"),
        "level": ("priority", "priority level"),
        "title": ("name", "label", "reason"),
        "imposed by": schema.RULES.columns["imposed by"],
    },
    required=("rule",),
    other_names=("rule", "constraint"),
    signature=("rule",),
)
WISHES = replace(schema.WISHES, columns={**RULES.columns, "rule": ("constraint", "wish")})


def _of_one_rule(name: str, *other_names: str) -> Layout:
    """A rules table whose name is the rule."""
    unused = ("rule", "other classes", "campuses", "number", "at least", "imposed by")
    return Layout(
        name, {each: RULES.columns[each] for each in RULES.columns if each not in unused}, (), other_names
    )


FIXED = _of_one_rule("fixed", "fixed class", "fixed classes", "fixed time", "pre-assignment")
UNAVAILABLE = _of_one_rule("unavailable", "unavailability", "unavailabilities", "not available")
LECTURERS = replace(
    register("lecturers", "lecturer", id_names("lecturer", "staff", "teacher")),
    other_names=("lecturer", "staff", "teacher"),
)
SERIES = register("series", "series", (), "courses")

_BY_COLUMNS = (COURSES, CLASSES, GROUPS, ROOMS, TERMS, PERIODS, ENROLMENTS, RULES)
_SHARED = (schema.DISTANCES, schema.STUDENTS, schema.DEPARTMENTS, schema.SETTINGS)
FACULTY = Schema(
    (*_BY_COLUMNS, FIXED, UNAVAILABLE, WISHES, LECTURERS, SERIES, *_SHARED),
    by_columns=_BY_COLUMNS,
    always_written=(COURSES, CLASSES, PERIODS, ROOMS, RULES),
    always_shown={
        "courses": ("title", "department", "lectures", "tutorials", "practicals"),
        "classes": ("course", "kind", "groups", "lecturers"),
        "periods": ("days", "start"),
        "enrolments": ("course",),
        "fixed": ("classes", "when", "rooms"),
        "unavailable": ("groups", "lecturers", "when", "rooms"),
        "rooms": ("features", "campus"),
        "rules": (
            *("classes", "groups", "lecturers", "other classes", "when", "rooms", "campuses"),
            *("number", "at least", "weight", "level", "title"),
        ),
    },
)
