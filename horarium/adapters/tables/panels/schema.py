"""The tables of panels and their columns."""

from horarium.adapters.tables.schema import DURATION, SETTINGS, Layout, Schema, id_names, title_names
from horarium.adapters.tables.staffing.schema import STAFF, UNAVAILABLE

_NOUNS = ("session", "sitting", "hearing", "viva", "interview")

SESSIONS = Layout(
    "sessions",
    {
        "session": (*id_names(*_NOUNS), "id", "code"),
        "date": ("first date", "first day", "start date", "from date", "day"),
        "last date": ("last day", "end date", "to date"),
        "start": ("start time", "starts", "time", "times", "from"),
        "end": ("end time", "ends", "finish", "until", "to"),
        "duration": DURATION,
        "roles": ("role", "team", "panel", "bench", "needs", "posts"),
        "title": (*title_names(*_NOUNS), "title", "case", "candidate"),
        "room": id_names("room", "courtroom", "venue"),
        "speciality": ("specialities", "specialty", "specialties", "specialism"),
        "kind": ("type", "session type", "category"),
        "keep off": ("conflicts", "conflict", "conflicts of interest", "conflict of interest", "exclude"),
    },
    required=("session", "date", "start"),
    other_names=(*_NOUNS, "panel"),
    signature=("session", "date", "roles"),
)

PANELS = Schema((SESSIONS, STAFF, UNAVAILABLE, SETTINGS), (SESSIONS,), (SESSIONS, STAFF), always_shown={})
