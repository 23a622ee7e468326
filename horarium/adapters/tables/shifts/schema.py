"""The tables of a cycle of shifts and their columns."""

from horarium.adapters.tables.schema import SETTINGS, Layout, Schema, id_names
from horarium.adapters.tables.staffing.schema import STAFF, UNAVAILABLE
from horarium.ontology.entities import WEEKDAYS
from horarium.ontology.workdays import day_name

_SHIFT = id_names("shift")


def day_columns(days: int = 7) -> dict[str, tuple[str, ...]]:
    spellings = [(name, name[:4], name[:5], name[:2]) for name in WEEKDAYS]
    return {day_name(day): spellings[day] if day < len(spellings) else () for day in range(days)}


def grid_layout(days: int = 7) -> Layout:
    columns = {"week": ("row", "line", "week number", "week no"), **day_columns(days)}
    others = ("fixed cell", "fixed shift")
    return Layout("fixed", columns, required=("week",), other_names=others, signature=("week", day_name(0)))


SHIFTS = Layout(
    "shifts",
    {
        "shift": (*_SHIFT, "id", "code", "name"),
        "title": ("name", "shift name", "description"),
        "start": ("start time", "starts", "begin", "begins", "from"),
        "end": ("end time", "ends", "finish", "until", "to"),
    },
    required=("shift",),
    other_names=("shift", "shift type"),
)
DEMAND = Layout(
    "demand",
    {
        "shift": _SHIFT,
        **day_columns(),
        "days": ("day", "weekday", "weekdays"),
        "people": ("staff", "needed", "headcount", "demand", "required"),
    },
    required=("shift",),
    other_names=("requirement", "workload", "cover"),
    signature=("shift",),
)
RULES = Layout(
    "rules",
    {
        "rule": ("constraint", "kind"),
        "shifts": ("shift", "first"),
        "least": ("min", "minimum", "shortest", "at least"),
        "most": ("max", "maximum", "longest", "at most", "limit"),
        "then": ("followed by", "next"),
        "days off": ("days off between", "days between"),
        "out of": ("of",),
        "weight": ("cost", "penalty"),
        "level": ("priority",),
        "title": ("name",),
    },
    required=("rule",),
    other_names=("rule", "constraint"),
)

CYCLE = Schema(
    (SHIFTS, DEMAND, RULES, grid_layout(), STAFF, UNAVAILABLE, SETTINGS),
    (),
    (SHIFTS, DEMAND),
    always_shown={},
)
