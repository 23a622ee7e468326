from fractions import Fraction

from horarium.ontology.constraints import AvoidPeriods, NoClash, Proximity
from horarium.ontology.evaluation import check
from tests.ontology.constraints.objects import exam, timetable

A, B = exam("A", "xy"), exam("B", "xy")


def report(constraints, *places):
    return check(timetable(*places, rooms=(), constraints=tuple(constraints)))


def avoid(period, weight, **fields):
    return AvoidPeriods(periods=frozenset({period}), weight=Fraction(weight), **fields)


def test_soft_costs_are_exact_and_leave_a_timetable_feasible():
    result = report([NoClash(), Proximity(weight=Fraction(1, 3))], (A, "mon9"), (B, "mon11"))
    assert (result.feasible, result.hard, result.soft) == (True, 0, Fraction(2, 3))


def test_a_hard_violation_counts_once_and_costs_nothing():
    result = report([NoClash()], (A, "mon9"), (B, "mon9"))
    assert (result.feasible, result.hard, result.soft) == (False, 1, 0)


def test_a_weight_of_zero_is_soft():
    assert report([avoid("mon9", 0)], (A, "mon9")).feasible


def test_constraints_of_one_name_and_level_are_added_up():
    constraints = [
        avoid("mon9", 2),
        avoid("mon11", 5),
        avoid("mon9", 1, level=2),
        avoid("tue9", 9, title="T"),
    ]
    result = report(constraints, (A, "mon9"), (B, "mon11"))

    assert [(each.name, each.level, each.cost) for each in result.criteria] == [
        ("avoid periods", 1, 7),
        ("avoid periods", 2, 1),
        ("T", 1, 0),
    ]
    assert result.soft == 8


def test_an_unplaced_activity_breaks_nothing_but_is_infeasible():
    result = report([NoClash()], (A, "mon9"), (B, None))
    assert (result.feasible, result.hard, result.unplaced) == (False, 0, ("B",))


def test_where_there_are_rooms_everyone_needs_a_seat():
    places = (A, "mon9"), (B, "mon11", ("small", 1)), (exam("C", "xy"), "tue9", ("small", 1), ("large", 1))
    [criterion] = check(timetable(*places)).criteria

    assert criterion.hard
    assert [violation.sentence for violation in criterion.violations] == [
        "A has no room for its 2 students.",
        "B has 1 seat for its 2 students.",
    ]
