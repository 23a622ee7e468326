"""A synthetic week of two days, on which to try one teaching constraint at a time."""

import datetime

from horarium.ontology.entities import Group, Lesson, Period, Room
from tests.ontology.constraints import objects

# There is no period at 13:00, so nothing runs on from 12:00 to 14:00.
PERIODS = tuple(
    Period(id=f"{name}{hour}", days=frozenset({day}), start=datetime.time(hour), duration=50)
    for day, name in enumerate(["mon", "tue"])
    for hour in (9, 10, 11, 12, 14, 15)
)
ROOMS = (
    Room(id="city", capacity=30, campus="City"),
    Room(id="lab", capacity=10, campus="City", features=frozenset({"benches"})),
    Room(id="park", capacity=30, campus="Park"),
    Room(id="online", capacity=999),
)
# x and y are the halves of g.
GROUPS = (
    Group(id="g", headcount=20),
    Group(id="x", headcount=10, part_of=frozenset("g")),
    Group(id="y", headcount=10, part_of=frozenset("g")),
    Group(id="h", headcount=5),
)
ODD, EVEN = frozenset({1, 3}), frozenset({2, 4})
WEEK = {"periods": PERIODS, "rooms": ROOMS, "groups": GROUPS}


def lesson(id_, groups="h", *, staff="", series="", length=1, **fields):
    """Each letter is a group, a member of staff or a product."""
    people = {"groups": frozenset(groups), "staff": frozenset(staff)}
    return Lesson(id=id_, produces=frozenset(series), period_count=length, **people, **fields)


def found(constraint, *places):
    return objects.found(constraint, *places, **WEEK)


def timetable(*places, **problem_fields):
    return objects.timetable(*places, **WEEK | problem_fields)
