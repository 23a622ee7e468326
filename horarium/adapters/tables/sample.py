"""The synthetic session that a new workbook is filled with."""

import datetime

from horarium.adapters.tables.rule_writing import Cells

_EXAMS = {
    "MA101": ("Calculus", "2:00"),
    "MA102": ("Linear Algebra", "2:00"),
    "MA201": ("Real Analysis", "3:00"),
    "MA202": ("Probability", "2:00"),
    "MA203": ("Numerical Methods", "1:30"),
    "PH101": ("Mechanics", "2:00"),
    "PH102": ("Laboratory Safety", "0:45"),
    "PH103": ("Measurement", "1:00"),
    "PH201": ("Electromagnetism", "3:00"),
    "PH202": ("Optics", "2:00"),
    "PH203": ("Numerical Methods for Physics", "1:30"),
    "HI101": ("The Ancient World", "2:00"),
    "HI102": ("Reading Sources I", "1:30"),
    "HI103": ("Reading Sources II", "1:30"),
    "HI201": ("Medieval Trade", "3:00"),
    "HI202": ("Revolutions", "2:00"),
    "HI203": ("Oral History", "1:00"),
}
# How many students sit each set of exams.
_COHORTS = (
    (40, "MA101 MA102 PH101"),
    (35, "MA101 PH101 PH102 PH103"),
    (15, "MA101 HI101"),
    (30, "HI101 HI102 HI103"),
    (20, "MA201 MA202 MA203"),
    (18, "PH201 PH202 PH203"),
    (22, "HI201 HI202 HI203"),
)
_ROOMS = (
    ("Great Hall", 70, "Main"),
    ("Seminar Room", 30, "Main"),
    ("Quiet Room", 6, "Main"),
    ("Lab 1", 25, "Science"),
    ("Lab 2", 25, "Science"),
    ("Gym", 60, "Sports"),
)
_DEPARTMENTS = {"MA": "Mathematics", "PH": "Physics", "HI": "History"}
_FIRST_DAY, _DAYS = datetime.date(2027, 1, 11), 12
_SITTINGS = (("09:00", "3:00"), ("14:00", "2:00"))
_SATURDAY = 5

RULES_IN_USE = (
    "only periods",
    "no weekends",
    "early",
    "combined",
    "before",
    "one after another",
    "days apart",
    "extra time",
    "avoid rooms",
    "only rooms",
    "closed rooms",
    "own room",
    "rooms an exam",
)
"""The rules whose examples start off the rules table."""


def tables() -> dict[str, list[Cells]]:
    choices = (exams.split() for size, exams in _COHORTS for _ in range(size))
    return {
        "enrolments": [
            {"student": f"{number:05}", "exam": exam}
            for number, exams in enumerate(choices, 1)
            for exam in exams
        ],
        "exams": [
            {"exam": code, "title": title, "duration": duration, "department": code[:2]}
            for code, (title, duration) in _EXAMS.items()
        ],
        "periods": _periods(),
        "rooms": [dict(zip(("room", "capacity", "building"), room, strict=True)) for room in _ROOMS],
        "departments": [{"department": code, "title": title} for code, title in _DEPARTMENTS.items()],
        "settings": [{"setting": "title", "value": "A synthetic January session"}],
    }


def _periods() -> list[Cells]:
    """Two on a weekday, one on a Saturday and none on a Sunday."""
    days = (_FIRST_DAY + datetime.timedelta(n) for n in range(_DAYS))
    return [
        {"date": day, "start": start, "duration": duration}
        for day in days
        if day.weekday() <= _SATURDAY
        for start, duration in _SITTINGS[: 1 if day.weekday() == _SATURDAY else None]
    ]
