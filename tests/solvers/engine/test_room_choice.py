from fractions import Fraction

import pytest

from horarium import solve
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Room
from horarium.ontology.problem import Problem
from tests.pahang_rooms import DISTANCES, GROUPINGS, ROOMS


def one_period(sizes, rooms, *constraints, distances=()):
    exams = tuple(
        Exam(id=id_, attendees=frozenset(f"{id_}{n}" for n in range(size))) for id_, size in sizes.items()
    )
    rules = kinds.RoomCapacity(), *constraints
    return Problem(
        activities=exams, periods=(Period(id="0"),), rooms=rooms, distances=distances, constraints=rules
    )


@pytest.mark.parametrize("size", [40, 47, 92, 93, 130, 131, 133, 170, 171, 182, 183, 222, 223, 262, 263])
def test_an_exam_gets_the_cheapest_of_the_pahang_groupings_that_seats_it(size):
    paid = kinds.SplitLimit(weight=Fraction(1)), kinds.SplitDistance(weight=Fraction(1))
    problem = one_period({"A": size}, ROOMS, kinds.OneBuilding(), *paid, distances=DISTANCES)
    costs = [distance + split for seats, distance, split in GROUPINGS.values() if seats >= size]

    report = solve(problem, iterations=0, method="colour").report

    assert (report.feasible, report.soft) == (bool(costs), min(costs, default=0))


def test_a_group_gets_a_room_that_holds_all_of_it():
    rooms = Room(id="snug", capacity=6), Room(id="hall", capacity=12)
    group = frozenset("AB")
    problem = one_period({"A": 6, "B": 5}, rooms, kinds.SamePeriod(), kinds.SameRoom(applies_to=group))
    timetable = solve(problem, iterations=0).timetable
    assert timetable.occupants == {("0", "hall"): {"A": 6, "B": 5}}


def test_students_with_extra_time_sit_apart():
    rooms = Room(id="hall", capacity=20), Room(id="side", capacity=20)
    rule = kinds.ExtraTime(students=frozenset({"A0", "B0"}), percent=25, rooms=frozenset({"side"}))
    timetable = solve(one_period({"A": 6, "B": 5}, rooms, rule), iterations=0).timetable
    assert timetable.occupants == {("0", "hall"): {"A": 5, "B": 4}, ("0", "side"): {"A": 1, "B": 1}}


def test_exams_whose_students_all_have_extra_time_do_not_overfill_a_room():
    rule = kinds.ExtraTime(students=frozenset({"A0", "A1", "B0", "B1"}), percent=25)
    rules = rule, kinds.ExclusiveRoom(), kinds.SplitLimit()
    report = solve(one_period({"A": 2, "B": 2}, (Room(id="side", capacity=3),), *rules), iterations=0).report
    assert (report.hard, len(report.unplaced)) == (0, 1)


def test_a_split_leaves_the_only_room_of_a_smaller_sitting_alone():
    # The ordinary 12 would fit tightest in the hall and the quiet room.
    rooms = Room(id="hall", capacity=10), Room(id="quiet", capacity=3), Room(id="annex", capacity=8)
    rule = kinds.ExtraTime(students=frozenset({"A0"}), percent=25, rooms=frozenset({"quiet"}))
    assert solve(one_period({"A": 13}, rooms, rule), iterations=0).report.feasible
