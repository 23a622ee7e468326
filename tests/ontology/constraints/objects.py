"""A few synthetic objects on which to try one constraint at a time."""

import datetime

from horarium.ontology.entities import Exam, Period, Room
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable


def period(id_, day, hour, duration=120):
    return Period(id=id_, date=datetime.date(2027, 1, day), start=datetime.time(hour), duration=duration)


# Only tue9 and tue10 overlap. mon11 starts just as mon9 ends.
PERIODS = (
    period("mon9", 11, 9),
    period("mon11", 11, 11),
    period("mon15", 11, 15, duration=60),
    period("tue9", 12, 9),
    period("tue10", 12, 10),
)
ROOMS = Room(id="small", capacity=3), Room(id="large", capacity=10)


def exam(id_, students="", *, staff="", duration=60):
    """Each letter is a person."""
    return Exam(id=id_, attendees=frozenset(students), staff=frozenset(staff), duration=duration)


def timetable(*places, periods=PERIODS, rooms=ROOMS, **problem_fields):
    """Each place is an exam, its period or None, and then its rooms: a name, a (name, seats) or a booking."""
    exams = tuple(place[0] for place in places)
    problem = Problem(activities=exams, periods=periods, rooms=rooms, **problem_fields)
    placements = tuple(
        Placement(activity=each.id, period=when, assignments=tuple(_booking(each, room) for room in where))
        for each, when, *where in places
        if when
    )
    return Timetable(problem=problem, placements=placements)


def found(constraint, *places, **problem_fields):
    """The amount of each violation, by the letters of its exams."""
    violations = list(constraint.violations(timetable(*places, **problem_fields)))
    amounts = {"".join(violation.activities): violation.amount for violation in violations}
    assert len(amounts) == len(violations), "a violation is reported twice"
    return amounts


def _booking(activity, room):
    if isinstance(room, Booking):
        return room
    name, seats = (room, activity.size) if isinstance(room, str) else room
    return Booking(room=name, seats=seats)
