"""Small synthetic problems with departments and wishes."""

from dataclasses import replace
from fractions import Fraction

from horarium.adapters.synthetic.session import session
from horarium.agents.generating import with_random_wishes
from horarium.agents.negotiate import negotiate
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department, Exam, Period, Reference, Room, Student
from horarium.ontology.problem import Problem

CAMPUS = with_random_wishes(session(exams=48, students=200), seed=1)


def talk(problem=CAMPUS, protocol="mediated", **options):
    return negotiate(
        problem, protocol=protocol, **{"iterations": 40_000, "rounds": 8, "credits": 5000} | options
    )


def wish(department, kind, exams, weight=1, **arguments):
    imposer = Reference("departments", department)
    return kind(applies_to=frozenset(exams.split()), weight=Fraction(weight), imposed_by=imposer, **arguments)


def small(sizes, *constraints, periods=1, rooms=(), shared=()):
    """Exam A1 is department A's. Each pair in shared has one more student, in common."""
    attendees = {id_: {f"{id_}-{n}" for n in range(size)} for id_, size in sizes.items()}
    for pair in shared:
        for id_ in pair.split():
            attendees[id_].add(pair)
    return Problem(
        activities=tuple(
            Exam(id=id_, department=id_[0], attendees=frozenset(own)) for id_, own in attendees.items()
        ),
        students=tuple(Student(id=id_) for id_ in sorted(set().union(*attendees.values()))),
        departments=tuple(Department(id=id_) for id_ in dict.fromkeys(id_[0] for id_ in sizes)),
        periods=tuple(Period(id=str(n)) for n in range(periods)),
        rooms=rooms,
        constraints=(kinds.NoClash(), kinds.RoomCapacity(), kinds.SplitLimit(), *constraints),
    )


def rivals_for_the_hall(sizes, owner=None):
    """A1 and B1 both want the hall, which holds either but not both."""
    rooms = Room(id="hall", capacity=12, department=owner), Room(id="annex", capacity=12)
    wishes = [wish(id_[0], kinds.OnlyRooms, id_, rooms=frozenset({"hall"})) for id_ in sizes]
    return small(sizes, *wishes, rooms=rooms)


def in_the_hall(negotiation):
    return list(negotiation.timetable.occupants["0", "hall"])


def with_weights_times(problem, department, factor):
    imposer = Reference("departments", department)
    constraints = (
        replace(each, weight=each.weight * factor) if each.imposed_by == imposer and not each.hard else each
        for each in problem.constraints
    )
    return replace(problem, constraints=tuple(constraints))
