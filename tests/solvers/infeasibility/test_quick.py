from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.ontology.constraints import (
    ClosedRooms,
    Combined,
    DifferentPeriods,
    ExclusiveRoom,
    FitsPeriod,
    NoClash,
    NoGroupClash,
    NoStaffClash,
    OneAfterAnother,
    OnlyPeriods,
    OnlyRooms,
    Precedence,
    RoomCapacity,
    SamePeriod,
    SeatsPerPeriod,
    SplitLimit,
    Unavailable,
)
from horarium.solvers.infeasibility.quick import quick_reasons
from tests import tiny_week
from tests.ontology.constraints.objects import exam, timetable
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable


def contradictions(problem):
    return [each.sentence for each in quick_reasons(problem)]


def problem(exams, *constraints):
    return timetable(*((each, None) for each in exams), constraints=constraints).problem


def test_a_chain_of_ties_that_ends_in_a_clash_is_named():
    exams = exam("A", "x"), exam("B"), exam("C", "x")
    ties = [SamePeriod(applies_to=frozenset(pair)) for pair in ("AB", "BC")]
    assert contradictions(problem(exams, NoClash(), *ties)) == [
        "A and C must be in one period, but 'no clash' forbids it (both have x)."
    ]
    assert contradictions(problem(exams, NoClash(weight=Fraction(1)), *ties)) == []


def test_rules_that_leave_no_period_between_them_are_named():
    short = OnlyPeriods(periods=frozenset({"mon15"}))
    assert contradictions(problem([exam("A", duration=90), exam("B")], FitsPeriod(), short)) == [
        "No period is open to A, because of 'fits period' and 'only periods'."
    ]


@pytest.mark.parametrize(
    ("rule", "found"),
    [(SplitLimit(max_rooms=2), 0), (SplitLimit(), 1), (OnlyRooms(rooms=frozenset({"large"})), 1)],
)
def test_an_exam_too_large_for_the_rooms_it_may_take(rule, found):
    assert len(contradictions(problem([exam("A", "abcdefghijk")], RoomCapacity(), rule))) == found


def test_a_combined_paper_is_no_contradiction():
    assert contradictions(problem([exam("A", "x"), exam("B", "x")], NoClash(), Combined())) == []


def week(*rules, **fields):
    return replace(tiny_week.PROBLEM, constraints=(*tiny_week.PROBLEM.constraints, *rules), **fields)


def only(classes, *periods):
    return OnlyPeriods(applies_to=tiny_week.ids(classes), periods=frozenset(periods))


def test_a_class_fixed_in_the_second_half_of_a_fixed_double_is_named():
    double = only("MECH-A", "Mon 10:00", "Mon 11:00")
    (sentence,) = contradictions(week(double, only("ALG-L", "Mon 11:00")))
    assert sentence.startswith("ALG-L and MECH-A have no other time, and break 'no group clash'")
    assert contradictions(week(double, only("ALG-L", "Mon 09:00"))) == []


def test_fixed_classes_may_share_a_room_and_a_lecturer_only_in_different_weeks():
    lab = OnlyRooms(applies_to=tiny_week.ids("MECH-A MECH-B"), rooms=frozenset({"LAB"}))
    rules = only("MECH-A MECH-B", "Mon 10:00", "Mon 11:00"), lab
    assert contradictions(week(*rules)) == []
    weekly = tuple(replace(each, weeks=frozenset()) for each in tiny_week.PROBLEM.activities)
    lecturer, room = contradictions(week(*rules, activities=weekly))
    assert "both need L2" in lecturer
    assert "should not share room LAB" in room


def test_doubles_count_twice_against_the_periods_open_to_a_lecturer_in_one_week():
    away = Unavailable(for_staff=frozenset({"L2"}), periods=frozenset({"Tue 09:00"}))
    assert contradictions(week(away)) == []
    weekly = tuple(replace(each, weeks=frozenset()) for each in tiny_week.PROBLEM.activities)
    assert contradictions(week(away, activities=weekly)) == [
        "L2 needs 4 periods for MECH-A and MECH-B, but only 3 are open to them."
    ]


def test_a_group_has_the_classes_of_its_whole_too():
    assert contradictions(week(only("ALG-L MECH-A", "Tue 09:00", "Tue 10:00"))) == [
        "A needs 3 periods for ALG-L and MECH-A, but only 2 are open to them."
    ]


@pytest.mark.parametrize("make", [random_courses, random_problem])
@pytest.mark.parametrize("seed", range(15))
def test_nobody_is_said_to_be_overloaded_or_in_conflict_where_a_timetable_exists(make, seed):
    witness = random_timetable(make(seed), seed)
    known = witness.problem
    runs = {id_: run for id_, run in witness.run_of.items() if len(run) == known.activity[id_].period_count}
    clashes = NoClash(), NoGroupClash(), NoStaffClash()
    kept = set(runs) - {each.activities[0] for rule in clashes for each in rule.violations(witness)}
    rules = [replace(rule, applies_to=frozenset(kept)) for rule in clashes]
    rules += [each for each in known.constraints if isinstance(each, Combined | OneAfterAnother)]
    for number, (id_, run) in enumerate(runs.items()):
        periods = (*run, *known.periods[: number % 2])  # Every other one has a choice.
        rules.append(OnlyPeriods(applies_to=frozenset({id_}), periods=frozenset(each.id for each in periods)))
    soft = [replace(each, weight=Fraction(1)) if any(each.violations(witness)) else each for each in rules]
    found = contradictions(replace(known, constraints=tuple(soft)))
    assert not [each for each in found if "open to them" in each or "no other time" in each]


def test_a_class_longer_than_any_morning_is_named():
    long = replace(tiny_week.PROBLEM.activity["ETH"], period_count=5)
    assert contradictions(week(activities=(long,))) == [
        "No period is open to ETH, because of its length of 5 periods."
    ]


def before(first, second):
    return Precedence(applies_to=frozenset(first), successors=frozenset(second))


def test_a_circle_of_precedences_may_pass_through_a_tie():
    rules = before("A", "B"), SamePeriod(applies_to=frozenset("BC")), before("C", "A")
    assert contradictions(problem(map(exam, "ABC"), *rules)) == [
        "The rules on order run in a circle: A before B with C before A."
    ]


def test_a_chain_must_fit_the_five_periods_and_those_open_to_it():
    chain = [before(*pair) for pair in ("AB", "BC", "CD", "DE", "EF")]
    assert contradictions(problem(map(exam, "ABCDEF"), *chain)) == [
        "The order A before B before C before D before E before F takes 6 periods, but the problem has 5."
    ]
    assert contradictions(problem(map(exam, "ABC"), *chain[:2], only("C", "mon15"))) == []
    assert contradictions(problem(map(exam, "ABC"), *chain[:2], only("C", "mon11"))) == [
        "The order A before B before C does not fit the periods that are open to them."
    ]


def test_tied_exams_need_a_period_that_is_open_to_both():
    rules = SamePeriod(), only("A", "mon9", "mon11"), only("B", "mon15", "tue9")
    assert contradictions(problem(map(exam, "AB"), *rules)) == [
        "B and A must be in one period, but none is open to them all."
    ]


def test_a_clique_may_be_made_by_several_rules_and_no_one_person():
    exams = exam("A", "x"), exam("B", "xy"), exam("C", "y"), exam("D")
    rules = NoClash(), DifferentPeriods(applies_to=frozenset("AC")), only("A B C", "mon9", "mon11")
    (reason,) = quick_reasons(problem(exams, *rules, FitsPeriod()))
    assert (reason.activities, reason.rules) == (tuple("ABC"), rules)
    assert reason.sentence.endswith("so they need 3 periods, but only 2 are open to them.")


def test_seats_rooms_and_limits_are_counted_over_the_open_periods():
    exams = [exam(id_, [f"{id_}{n}" for n in range(5)]) for id_ in "ABCDE"]
    two, shut = (
        only("", "mon9", "mon11"),
        ClosedRooms(rooms=frozenset({"small"}), periods=frozenset({"mon9"})),
    )
    assert contradictions(problem(exams, RoomCapacity(), two)) == []
    (seats,) = contradictions(problem(exams, RoomCapacity(), two, shut))
    assert seats.endswith(
        "need 25 seats, but in the 2 periods open to them small and large can give only 23."
    )
    (rooms,) = contradictions(problem(exams, ExclusiveRoom(), two))
    assert "cannot share a room and need 5 bookings" in rooms
    (limit,) = contradictions(problem(exams, SeatsPerPeriod(limit=12), two))
    assert "come to 25 students, but 'seats per period' allows 24" in limit
