from dataclasses import replace
from fractions import Fraction

import pytest

from horarium import solve
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period
from horarium.ontology.problem import Problem
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.building import built
from horarium.solvers.methods.construct import Construct
from horarium.solvers.methods.groupings import groupings_of
from tests import pahang_rooms
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import new_run, spread_problem

# 0 has the most rivals, 4 and 5 share the most students, and 6 has the most students.
STARS = graph_problem(7, [(0, 1), (0, 2), (0, 3), *[(4, 5)] * 4, (5, 1), *[(6,)] * 9], periods=3)
# Each of 0, 2, 4, 6 clashes with all of 1, 3, 5, 7 but its own neighbour.
CROWN = graph_problem(8, [(a, b) for a in range(0, 8, 2) for b in range(1, 8, 2) if b != a + 1], periods=2)


def in_pahang(students):
    rules = kinds.RoomCapacity(), kinds.OneBuilding(), kinds.SplitDistance(weight=Fraction(1))
    return Problem(
        activities=(Exam(id="E", headcount=students),),
        periods=(Period(id="0"),),
        rooms=pahang_rooms.ROOMS,
        distances=pahang_rooms.DISTANCES,
        constraints=(*rules, kinds.SplitLimit(weight=Fraction(1))),
    )


@pytest.mark.parametrize(
    ("order", "first"),
    [
        ("degree", [0, 1, 5]),
        ("weighted-degree", [5, 4, 0]),
        ("enrolment", [6, 5]),
        ("degree+enrolment", [0, 5]),
    ],
)
def test_each_order_puts_its_own_exams_first(order, first):
    assert Construct(order=order).recipe(Lowered(STARS)).order.tolist()[: len(first)] == first


def test_saturation_colours_a_crown_in_two_where_a_fixed_order_cannot():
    def unplaced(order):
        run = new_run(CROWN)
        return built(run, Construct(order=order).recipe(run.lowered)._replace(draws=False))[0].status[
            "unplaced"
        ]

    assert unplaced("saturation") == unplaced("degree+saturation") == 0 < unplaced("degree")


def test_a_longer_candidate_list_gives_cheaper_timetables():
    def total(candidates):
        method = f"construct:candidates={candidates}"
        return sum(
            solve(spread_problem(), seed=seed, workers=1, method=method).report.soft for seed in range(8)
        )

    assert total(1) > total(2) > total(0)


def test_without_repair_what_the_pass_misses_stays_out():
    problem, method = spread_problem(40, periods=6, density=0.3), "construct:order=enrolment"
    left = [
        len(solve(problem, iterations=10**5, method=each).report.unplaced)
        for each in (method, f"{method},repair=no")
    ]
    assert left[0] < left[1]


def test_groupings_stay_in_a_building_and_come_largest_first():
    groupings = groupings_of(Lowered(in_pahang(200)), 4)
    # The 15 sets of the four rooms in W, and X's one room.
    assert len(groupings.seats) == 16
    assert groupings.seats.tolist()[:4] == [262, 222, 222, 182]
    assert len(groupings_of(Lowered(in_pahang(200)), 2).seats) == 11


@pytest.mark.parametrize(
    ("students", "rooms", "cost"),
    [(45, {"X04"}, 0), (125, {"W28", "W29"}, 2), (175, {"W26", "W28"}, 3), (200, {"W26", "W28", "W29"}, 8)],
)
def test_an_exam_gets_the_cheapest_grouping_that_seats_it(students, rooms, cost):
    result = solve(in_pahang(students), method="construct", workers=1)
    assert {each.room for each in result.timetable.placements[0].bookings} == rooms
    assert result.report.soft == cost


def test_an_exam_too_large_for_any_grouping_is_seated_by_the_engine():
    problem = in_pahang(300)
    problem = replace(problem, constraints=(kinds.RoomCapacity(),))
    assert solve(problem, method="construct:repair=no", workers=1).report.feasible
