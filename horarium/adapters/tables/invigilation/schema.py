"""The tables of invigilators and their columns."""

from horarium.adapters.tables.schema import SETTINGS, Schema
from horarium.adapters.tables.staffing.schema import STAFF, UNAVAILABLE, with_columns

INVIGILATORS = with_columns(
    STAFF,
    {
        "chief": ("chief invigilator", "can be chief", "is chief", "senior invigilator"),
        "own papers": (
            *("own paper", "own exams", "own exam", "papers", "paper", "exams", "exam"),
            *("modules", "module", "courses", "course", "teaches"),
        ),
        "unavailable": ("unavailability", "unavailable dates", "not available", "away"),
        "responsibilities": ("other responsibilities", "other responsibility", "responsibility"),
    },
)
INVIGILATION = Schema((UNAVAILABLE, INVIGILATORS, SETTINGS), (UNAVAILABLE, INVIGILATORS), (), always_shown={})
