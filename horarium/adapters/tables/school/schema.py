"""A school's tables and their columns."""

from dataclasses import replace

from horarium.adapters.tables import schema
from horarium.adapters.tables.schema import Layout, Schema, id_names, register, title_names

_COURSE_NOUNS = ("course", "subject", "module", "unit")
_COURSE = id_names(*_COURSE_NOUNS)

SECTIONS = Layout(
    "sections",
    {
        "course": _COURSE,
        "section": id_names("section", "sec", "class"),
        "title": (*title_names(*_COURSE_NOUNS), "title"),
        "part": ("subpart", "component", "type", "kind"),
        "parent": ("parent section", "goes with"),
        "meetings": ("meeting", "meeting times", "meets", "times", "time", "when", "schedule"),
        "days": ("day",),
        "start": ("start time", "starts", "begin", "begins", "from"),
        "end": ("end time", "ends", "finish", "until", "to"),
        "weeks": ("week",),
        "limit": ("capacity", "seats", "max", "maximum", "max size", "max students", "cap", "size", "places"),
        "room": id_names("room", "venue"),
        "teacher": (*id_names("teacher", "instructor", "lecturer"), "staff", "taught by"),
    },
    required=("course", "section"),
    other_names=("section", "master timetable", "master schedule"),
    signature=("course", "section"),
    one_of=("meetings", "days"),
    unlike=("student", "student id", "student number"),
)
REQUESTS = Layout(
    "requests",
    {
        "student": schema.ENROLMENTS.columns["student"],
        "course": (*_COURSE, "request", "requests", "selection", "selections"),
        "name": ("student name",),
        "kind": ("type", "request type", "required or elective", "required/elective", "priority"),
        "required": ("compulsory", "mandatory"),
        "elective": ("optional",),
    },
    required=("student", "course"),
    other_names=("request", "course request", "student request", "selection"),
    signature=("student", "course"),
)
TRAVEL = replace(
    schema.DISTANCES,
    name="travel",
    columns={**schema.DISTANCES.columns, "distance": ("minutes", "travel", "travel time")},
    other_names=("distance", "travel time"),
)
COURSES = register("courses", "course", _COURSE)

_MAIN = (SECTIONS, REQUESTS)
SCHOOL = Schema((*_MAIN, COURSES, schema.STUDENTS, TRAVEL, schema.SETTINGS), _MAIN, _MAIN, always_shown={})
