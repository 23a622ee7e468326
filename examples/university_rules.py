"""The campuses, calendar and rules of the synthetic university."""

from examples.planted_week import MOST_PERIODS_A_DAY
from horarium.adapters.synthetic.catalogue import SUBJECTS
from horarium.adapters.tables.rule_writing import Cells

CAMPUS = dict(zip(SUBJECTS, ["North"] * 4 + ["Park"] * 3 + ["City"] * 5, strict=True))
LABORATORY = {
    "COMP": ("computers", 2),
    "ENGR": ("workshop", 3),
    "PHYS": ("workshop", 2),
    "CHEM": ("wet benches", 3),
    "BIOL": ("wet benches", 3),
    "PSYC": ("computers", 2),
    "ECON": ("computers", 2),
}
"""What a department's practicals need, and their length. Triples are fortnightly."""

_TERMS = (
    ("Semester 1", "2027-02-08", "2027-05-07", "2027-03-22 to 2027-03-26"),
    ("Quarter 1", "2027-02-08", "2027-03-19", ""),
    ("Quarter 2", "2027-03-29", "2027-05-07", ""),
    ("Semester 2", "2027-07-19", "2027-10-15", "2027-08-30 to 2027-09-03"),
    ("Quarter 3", "2027-07-19", "2027-08-27", ""),
    ("Quarter 4", "2027-09-06", "2027-10-15", ""),
)
_OWN_CAMPUS: list[Cells] = [
    {
        "rule": "only rooms",
        "classes": f"department {code}",
        "rooms": f"campus {campus}",
        "title": "own campus",
    }
    for code, campus in CAMPUS.items()
]
_HARD: list[Cells] = [
    {"rule": "avoid times", "when": "Wed after 15:00"},
    {"rule": "lunch break", "when": "12:00-14:00"},
    {"rule": "travel time", "number": 30},
    {"rule": "periods a day", "groups": "all", "lecturers": "all", "number": MOST_PERIODS_A_DAY},
    {"rule": "spread over the week"},
    *_OWN_CAMPUS,
]
_WEIGHTED: list[Cells] = [
    {"rule": "hours a day", "number": 5, "weight": 5},
    {"rule": "lecture before practical", "weight": 50},
    {"rule": "gaps", "number": 1, "weight": 1, "level": 2},
    {"rule": "preferred times", "classes": "lectures", "when": "09:00-16:00", "weight": 30, "level": 2},
    {"rule": "even load", "number": 1, "weight": 1, "level": 3},
    {"rule": "same room all week", "weight": 20, "level": 3},
]

TABLES: dict[str, list[Cells]] = {
    "departments": [{"department": code, "title": title} for code, (title, _) in SUBJECTS.items()],
    "terms": [dict(zip(("term", "first date", "last date", "holidays"), row, strict=True)) for row in _TERMS],
    "periods": [
        {"days": days, "start": "08:00", "end": end, "every": 60, "duration": 50}
        for days, end in (("Mon-Thu", "18:00"), ("Fri", "16:00"))
    ],
    "rules": _HARD + _WEIGHTED,
}
