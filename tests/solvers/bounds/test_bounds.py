from fractions import Fraction

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Room, Student
from horarium.solvers.analysis.conflicts import Conflicts
from horarium.solvers.bounds.alone import ImpossibleError
from horarium.solvers.bounds.bounds import Bounds
from horarium.solvers.budget import Budget
from tests.brute_force import feasible_timetables, tiny_problem
from tests.public_data import DATA, needs_data

AMPLE = 600


def optimum(bound, timetables):
    return min(
        sum(each.cost for each in report.criteria if each.name in bound.criteria) for _, report in timetables
    )


@pytest.mark.parametrize("seed", range(16))
def test_no_bound_exceeds_the_optimum_and_each_exact_one_meets_it(seed):
    problem = tiny_problem(seed)
    timetables, bounds = feasible_timetables(problem), Bounds(Conflicts(problem), may_search=False)
    if not timetables:
        with pytest.raises(ImpossibleError):
            bounds.improve(Budget(AMPLE), None)
        return
    bounds.improve(Budget(AMPLE), None)

    assert {name for each in bounds.found for name in each.criteria} == {
        each.name for each in problem.constraints if each.weight
    }
    for bound in bounds.found:
        assert bound.lower <= optimum(bound, timetables)
        assert bound.method == "cliques" or bound.lower == bound.reached == optimum(bound, timetables)


@pytest.mark.parametrize(
    ("rule", "optimum"),
    [
        (kinds.AvoidRooms(rooms=frozenset({"hall"}), weight=Fraction()), 1),
        (kinds.ClosedRooms(rooms=frozenset({"hall"}), periods=frozenset("0"), weight=Fraction(1)), 1 + 2),
    ],
)
def test_seating_extra_time_with_the_others_does_not_beat_the_bound(rule, optimum):
    problem = horarium.Problem(
        activities=(Exam(id="A", attendees=frozenset("xy")), Exam(id="B", attendees=frozenset("z"))),
        students=tuple(Student(id=each) for each in "xyz"),
        periods=(Period(id="0"),),
        rooms=(Room(id="hall", capacity=9),),
        constraints=(kinds.ExtraTime(students=frozenset("x"), percent=25, weight=Fraction(1)), rule),
    )
    bounds = Bounds(Conflicts(problem), may_search=False)
    bounds.improve(Budget(AMPLE), None)
    ((_, report),) = feasible_timetables(problem)

    assert sum(each.lower for each in bounds.found) <= report.soft == optimum


def test_with_no_time_every_bound_is_zero():
    bounds = Bounds(Conflicts(tiny_problem(0)), may_search=False)
    bounds.improve(Budget(0), None)

    assert {each.lower for each in bounds.found} == {0}


@needs_data
def test_published_costs_are_not_below_the_bounds():
    problem = horarium.read(DATA / "itc2007-exam" / "exam_comp_set6.exam")
    bounds = Bounds(Conflicts(problem), may_search=False)
    bounds.improve(Budget(1), None)

    assert 0 < sum(each.lower for each in bounds.found) <= 25_740
