"""A synthetic timetable of courses in sections, small enough to check by eye. It has four weeks.

    L    MATH lecture   Mon/Wed 09:00-10:15              HALL   zq01x zq02x zq03x
    T1   MATH tutorial  Tue 09:00-09:50                  LAB    zq01x zq02x
    T2   MATH tutorial  Wed 10:20-11:10 weeks 1,3        LAB    zq03x
    W    ART, online    Wed 10:00-11:00 weeks 3-4        none   zq03x

So zq03x has two conflicts, which cost 5 each. zq01x would like ART too, which is full. LAB is closed on
Monday mornings in week 2.
"""

from dataclasses import replace
from datetime import time
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Course, Period, Room, Section, Student, Subpart
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole

MON_WED, CLOSED = "Mon/Wed 09:00-10:15", "Mon 09:00-12:00 weeks 2"
TUE, LATE, ODD = "Tue 09:00-09:50", "Wed 10:00-11:00 weeks 3-4", "Wed 10:20-11:10 weeks 1,3"
ANN, BOB, CY = "zq01x", "zq02x", "zq03x"


def _period(id_, days, start, duration, weeks=(1, 2, 3, 4)):
    return Period(id=id_, days=frozenset(days), weeks=frozenset(weeks), start=start, duration=duration)


def _section(id_, subpart, limit, **others):
    return Section(id=id_, produces=frozenset([subpart]), limit=limit, **others)


PROBLEM = Problem(
    title="Tiny sections (synthetic)",
    week_count=4,
    slots_per_day=288,
    periods=(
        _period(MON_WED, [0, 2], time(9), 75),
        _period(CLOSED, [0], time(9), 180, [2]),
        _period(TUE, [1], time(9), 50),
        _period(LATE, [2], time(10), 60, [3, 4]),
        _period(ODD, [2], time(10, 20), 50, [1, 3]),
    ),
    rooms=(Room(id="HALL", capacity=6), Room(id="LAB", capacity=2)),
    demands=(Course(id="MATH"), Course(id="ART")),
    products=tuple(
        Subpart(id=id_, satisfies=frozenset([course]))
        for id_, course in [("lecture", "MATH"), ("tutorial", "MATH"), ("online", "ART")]
    ),
    activities=(
        _section("L", "lecture", 4),
        _section("T1", "tutorial", 2),
        _section("T2", "tutorial", 3),
        _section("W", "online", 1, needs_room=False),
    ),
    students=(
        Student(id=ANN, requests=frozenset(["MATH"]), electives=frozenset(["ART"])),
        Student(id=BOB, requests=frozenset(["MATH"])),
        Student(id=CY, requests=frozenset(["MATH", "ART"])),
    ),
    constraints=(
        kinds.ExclusiveRoom(),
        kinds.ClosedRooms(rooms=frozenset(["LAB"]), periods=frozenset([CLOSED])),
        kinds.MeetRequests(among="required"),
        kinds.SectionLimits(),
        kinds.StudentConflicts(weight=Fraction(5)),
    ),
)
_PLACES = {
    "L": (MON_WED, "HALL", [ANN, BOB, CY]),
    "T1": (TUE, "LAB", [ANN, BOB]),
    "T2": (ODD, "LAB", [CY]),
    "W": (LATE, None, [CY]),
}


def changed(**places):
    """Each is a period, a room and the students."""
    placements = (placed_whole(PROBLEM.activity[id_], *each) for id_, each in (_PLACES | places).items())
    return Timetable(problem=PROBLEM, placements=tuple(placements))


def without(**ids):
    """The problem, less one entity of each of these collections."""
    kept = {name: tuple(e for e in getattr(PROBLEM, name) if e.id != id_) for name, id_ in ids.items()}
    return replace(PROBLEM, **kept)


TIMETABLE = changed()
SWAPPED = changed(T1=(TUE, "LAB", [ANN]), T2=(ODD, "LAB", [BOB, CY]))
"""With zq02x in the other tutorial."""
