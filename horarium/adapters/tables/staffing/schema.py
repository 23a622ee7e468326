"""The tables of staff and their columns."""

from dataclasses import replace

from horarium.adapters.tables.schema import DEPARTMENT, Layout, id_names

PERSON = id_names(
    *("staff", "staff member", "person", "employee", "payroll", "member", "worker"),
    *("invigilator", "proctor", "lecturer", "magistrate", "judge"),
)

STAFF = Layout(
    "staff",
    {
        # Without ids, people go by their names.
        "staff": (*PERSON, "id", "code", "name", "full name", "staff name"),
        "title": ("name", "full name", "staff name", "employee name", *PERSON, "title"),
        "department": (*DEPARTMENT, *id_names("group", "team")),
        "skills": ("skill", "qualifications", "qualification", "qualified as", "roles", "role"),
        "specialities": ("speciality", "specialties", "specialty", "specialisms", "specialism"),
        "hours": (
            *("contracted hours", "contract hours", "contract", "weekly hours"),
            *("hours a week", "hours per week", "contracted hours a week", "contracted hours per week"),
        ),
        "share": ("load", "share of load", "share of a full load", "workload", "fte"),
    },
    required=("staff",),
    other_names=("people", "personnel", "employee", "invigilator", "magistrate"),
    signature=("staff",),
)
UNAVAILABLE = Layout(
    "unavailable",
    {
        "staff": (*PERSON, "who", "id", "name"),
        "date": ("dates", "when", "from", "from date", "first date", "first day", "start date"),
        "last date": ("to", "until", "to date", "last day", "end date"),
        "days": ("day", "weekday", "weekdays", "day of week"),
        "start": ("start time", "from time", "starts", "time", "times"),
        "end": ("end time", "to time", "ends", "finish"),
        "weight": ("cost", "penalty"),
        "reason": ("why", "note", "notes", "comment"),
    },
    required=("staff",),
    other_names=("unavailability", "availability exception", "absence", "leave", "away"),
    signature=("staff",),
    one_of=("date", "days"),
)


def with_columns(layout: Layout, columns: dict[str, tuple[str, ...]]) -> Layout:
    """For a sort of roster whose table has more. These have first call on a heading."""
    return replace(layout, columns={**columns, **layout.columns, **columns})
