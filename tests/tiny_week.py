"""A synthetic week of teaching, small enough to work every expected answer out by hand.

           Mon 09:00    Mon 10:00 and 11:00                          Mon 14:00            Tue 09:00
    HALL   ALG-L                                                     ETH (weeks 1 to 3)
    LAB                 MECH-A (odd weeks), MECH-B (even weeks)
    SEM    closed                                                                         ALG-T

Periods last 50 minutes, and Tue 10:00 is free. A and B are the halves of the group Y1.
ALG-L is for Y1 and Y2, and ALG-T for Y2. Student zq01x takes ALG-L and ETH, and zq02x takes ETH.

The six teaching weeks begin on 15 and 22 March and on 5, 12, 19 and 26 April 2027. Britain's clocks go
forward on 28 March, the week after that is a recess, and Monday 19 April is a holiday.
"""

import datetime
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import (
    Course,
    Department,
    Group,
    Lecture,
    Lesson,
    Period,
    Practical,
    Product,
    Room,
    StaffMember,
    Student,
    Term,
    Tutorial,
)
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from tests.tiny_session import placement

DASH = "\N{EN DASH}"


def ids(words):
    return frozenset(words.split())


def march(day):
    return datetime.date(2027, 3, day)


def april(day):
    return datetime.date(2027, 4, day)


def _practical(half, staff, weeks):
    return Practical(
        id=f"MECH-{half}",
        produces=ids("MECH"),
        groups=ids(half),
        staff=ids(staff),
        period_count=2,
        weeks=frozenset(weeks),
    )


SPRING = Term(
    id="Spring",
    first_date=march(15),
    last_date=april(30),
    holidays=frozenset([march(29), march(30), march(31), april(1), april(2), april(19)]),
)
PROBLEM = Problem(
    title="Tiny week (synthetic)",
    activities=(
        Lecture(
            id="ALG-L", produces=ids("ALG"), groups=ids("Y1 Y2"), staff=ids("L1"), attendees=ids("zq01x")
        ),
        Tutorial(id="ALG-T", produces=ids("ALG"), groups=ids("Y2"), staff=ids("L1")),
        _practical("A", "L2 L3", {1, 3, 5}),
        _practical("B", "L2", {2, 4, 6}),
        Lesson(
            id="ETH",
            title="Ethics",
            department="PHYS",
            attendees=ids("zq01x zq02x"),
            weeks=frozenset({1, 2, 3}),
        ),
    ),
    periods=tuple(
        Period(id=f"{name} {hour:02}:00", days=frozenset({day}), start=datetime.time(hour), duration=50)
        for day, (name, hours) in enumerate([("Mon", (9, 10, 11, 14)), ("Tue", (9, 10))])
        for hour in hours
    ),
    terms=(SPRING,),
    rooms=(
        Room(id="HALL", title="Main Hall", capacity=60, building="North", campus="City"),
        Room(id="LAB", capacity=25),
        Room(id="SEM", capacity=10),
    ),
    students=(Student(id="zq01x"), Student(id="zq02x")),
    groups=(
        Group(id="Y1", title="Year 1", headcount=40),
        Group(id="A", headcount=20, part_of=ids("Y1")),
        Group(id="B", headcount=20, part_of=ids("Y1")),
        Group(id="Y2", headcount=10),
    ),
    staff=tuple(StaffMember(id=f"L{n}", title=f"Lecturer {n}") for n in (1, 2, 3, 4)),
    departments=(Department(id="MATH"), Department(id="PHYS")),
    demands=(
        Course(id="ALG", title="Algebra", department="MATH"),
        Course(id="MECH", title="Mechanics", department="PHYS"),
    ),
    products=tuple(Product(id=id_, satisfies=ids(id_)) for id_ in ("ALG", "MECH")),
    constraints=(
        kinds.NoClash(),
        kinds.NoGroupClash(),
        kinds.NoStaffClash(),
        kinds.RoomCapacity(),
        kinds.ExclusiveRoom(),
        kinds.SplitLimit(),
        kinds.ClosedRooms(rooms=ids("SEM"), periods=frozenset({"Mon 09:00"})),
    ),
)
TIMETABLE = Timetable(
    problem=PROBLEM,
    placements=(
        placement("ALG-L", "Mon 09:00", HALL=51),
        placement("ALG-T", "Tue 09:00", SEM=10),
        placement("MECH-A", "Mon 10:00", LAB=20),
        placement("MECH-B", "Mon 10:00", LAB=20),
        placement("ETH", "Mon 14:00", HALL=2),
    ),
)


def changed(*placements, without="", **fields):
    """With these placements for their classes, some unplaced, and these fields in its problem."""
    merged = TIMETABLE.placement_of | {each.activity: each for each in placements}
    kept = tuple(each for id_, each in merged.items() if id_ not in ids(without))
    return Timetable(problem=replace(PROBLEM, **fields), placements=kept)


NUMBERED = changed(
    terms=(), periods=tuple(replace(each, start=None, duration=None) for each in PROBLEM.periods)
)
"""As the competitions' formats have it: no dates and no clock."""
