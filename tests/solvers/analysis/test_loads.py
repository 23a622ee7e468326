from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Group, Lecture, Period, Room, StaffMember
from horarium.ontology.problem import Problem
from horarium.solvers.analysis.loads import loads
from horarium.solvers.lowering.weights import hard_terms

PERIODS = tuple(Period(id=str(n), days=frozenset({0})) for n in range(5))
ROOMS = (Room(id="hall", capacity=100), Room(id="annexe", capacity=20))


def figures(problem):
    return {
        (each.kind, *each.names): (each.needed, each.available, each.periods_needed)
        for each in loads(hard_terms(problem))
    }


def test_seats_are_counted_for_all_rooms_and_for_those_that_some_exam_is_confined_to():
    problem = Problem(
        activities=tuple(Exam(id=str(n), headcount=size) for n, size in enumerate([90, 80, 70, 10])),
        periods=PERIODS,
        rooms=ROOMS,
        constraints=(
            kinds.RoomCapacity(),
            kinds.SplitLimit(),
            kinds.ClosedRooms(rooms=frozenset({"hall"}), periods=frozenset("0")),
            kinds.SeatsPerPeriod(title="invigilators", limit=110),
        ),
    )

    assert figures(problem) == {
        ("rooms", "hall"): (240, 400, 3),
        ("rooms", "hall", "annexe"): (250, 500, 3),
        ("limit", "invigilators"): (250, 550, 3),
    }


def test_people_and_private_rooms_are_taken_in_their_busiest_week():
    shared = {"staff": frozenset({"lecturer"}), "groups": frozenset({"year"})}
    problem = Problem(
        activities=(
            Lecture(id="odd", period_count=2, weeks=frozenset({1}), **shared),
            Lecture(id="even", weeks=frozenset({2}), **shared),
            Lecture(id="weekly", staff=frozenset({"lecturer"})),
        ),
        periods=PERIODS,
        rooms=ROOMS,
        staff=(StaffMember(id="lecturer"),),
        groups=(Group(id="year", headcount=10),),
        constraints=(
            kinds.NoStaffClash(),
            kinds.NoGroupClash(),
            kinds.ExclusiveRoom(),
            kinds.SplitLimit(),
            kinds.Unavailable(for_staff=frozenset({"lecturer"}), periods=frozenset("4")),
        ),
    )

    assert figures(problem) == {
        ("staff", "lecturer"): (3, 4, 3),
        ("groups", "year"): (2, 4, 2),
        ("rooms", "hall", "annexe"): (3, 10, 2),
    }
