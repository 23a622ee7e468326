"""A synthetic timetable small enough to work every expected answer out by hand.

           Mon 09:00-12:00         Mon 14:00-16:00    Tue 09:00-12:00           Wed 09:00-12:00
    HALL   ALG (3) and LAW (1)                        MECH (2 of its 3)
    B1                             STAT (2)           MECH (1 of its 3)
    IDLE

OPT is unplaced. Student "ann" sits ALG and STAT on Monday, MECH on Tuesday, and OPT.
"""

import datetime
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Demand, Department, Exam, Period, Room, Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable

MONDAY, TUESDAY, WEDNESDAY = (datetime.date(2027, 5, day) for day in (10, 11, 12))
NINE, TWO = datetime.time(9), datetime.time(14)


def exam(id_, title, department, students):
    return Exam(
        id=id_, title=title, department=department, duration=120, attendees=frozenset(students.split())
    )


def placement(activity, period, **seats):
    bookings = tuple(Booking(room=room, seats=taken) for room, taken in seats.items())
    return Placement(activity=activity, period=period, assignments=bookings)


PROBLEM = Problem(
    title="Tiny (synthetic)",
    activities=(
        exam("STAT", "Statistics", "MATH", "ann bo"),
        exam("ALG", "Algebra", "MATH", "ann bo cy"),
        exam("MECH", "Mechanics", "PHYS", "ann cy di"),
        exam("OPT", "Optics", "PHYS", "ann"),
        exam("LAW", "Civil Service from 1900", None, "di"),
    ),
    periods=(
        Period(id="mon-am", date=MONDAY, start=NINE, duration=180),
        Period(id="mon-pm", date=MONDAY, start=TWO, duration=120),
        Period(id="tue", date=TUESDAY, start=NINE, duration=180),
        Period(id="wed", date=WEDNESDAY, start=NINE, duration=180),
    ),
    rooms=(
        Room(id="HALL", title="Main Hall", capacity=5, building="North"),
        Room(id="B1", capacity=2),
        Room(id="IDLE", capacity=1),
    ),
    students=tuple(Student(id=id_) for id_ in ("ann", "bo", "cy", "di", "ed")),
    departments=(Department(id="MATH"), Department(id="PHYS")),
    demands=(Demand(id="marks", department="PHYS"),),
    constraints=(
        kinds.NoClash(),
        kinds.RoomCapacity(),
        kinds.Proximity(title="two in a day", days_apart=0, weight=Fraction(10)),
        kinds.AvoidRooms(title="small room", rooms=frozenset({"B1"}), weight=Fraction(1, 2)),
    ),
)

TIMETABLE = Timetable(
    problem=PROBLEM,
    placements=(
        placement("ALG", "mon-am", HALL=3),
        placement("LAW", "mon-am", HALL=1),
        placement("STAT", "mon-pm", B1=2),
        placement("MECH", "tue", HALL=2, B1=1),
    ),
)
