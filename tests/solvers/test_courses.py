"""Small weekly problems whose best answers are known."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from horarium import UnsupportedError, solve
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Group, Period, Room
from horarium.ontology.problem import Problem
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.worker import Worker
from tests.ontology.constraints.week import EVEN, ODD, PERIODS, WEEK, lesson
from tests.random_courses import random_courses

TEACHING = kinds.NoGroupClash(), kinds.ExclusiveRoom(), kinds.SplitLimit(), kinds.RoomCapacity()
ONE_ROOM = (Room(id="only", capacity=30),)


def solved(lessons, *rules, iterations=20_000, **fields):
    problem = Problem(activities=tuple(lessons), constraints=TEACHING + rules, **WEEK | fields)
    return solve(problem, iterations=iterations, workers=1)


def test_doubles_and_fortnightly_classes_fill_one_room_exactly():
    lessons = [lesson(f"D{n}", "", length=2) for n in range(3)] + [lesson("T", "", length=3)]
    lessons += [lesson(f"F{n}", "", weeks=[ODD, EVEN][n % 2]) for n in range(6)]
    assert solved(lessons, rooms=ONE_ROOM).report.feasible


def test_classes_move_on_to_other_rooms_to_free_the_one_that_a_newcomer_needs():
    rooms = tuple(Room(id=str(n), capacity=9) for n in range(6))
    lessons = [lesson(str(n), "") for n in range(6)]
    own = [
        kinds.OnlyRooms(applies_to=frozenset(str(n)), rooms=frozenset({str(n), str(n + 1)})) for n in range(5)
    ]
    own.append(kinds.OnlyRooms(applies_to=frozenset("5"), rooms=frozenset("0")))
    result = solved(lessons, *own, rooms=rooms, periods=PERIODS[:1], iterations=0)
    assert result.timetable.room_of == {str(n): str((n + 1) % 6) for n in range(6)}


def test_hard_rules_that_a_lone_class_would_break_are_met():
    rules = kinds.Gaps(), kinds.DailyLoad(min_periods=3, max_periods=3), kinds.RoomStability()
    late = kinds.AvoidPeriods(periods=frozenset({"mon10", "tue10", "mon15"}), weight=Fraction(1))
    report = solved([lesson(str(n), series="m") for n in range(6)], *rules, late).report
    assert (report.feasible, report.soft) == (True, 0)


def test_what_cannot_keep_a_hard_day_rule_is_left_out():
    report = solved([lesson(str(n)) for n in range(5)], kinds.DailyLoad(max_periods=2)).report
    assert (report.hard, len(report.unplaced)) == (0, 1)


def test_the_class_that_is_left_out_is_the_one_in_the_way():
    fixed = [
        kinds.OnlyPeriods(applies_to=frozenset({each.id}), periods=frozenset({each.id}))
        for each in PERIODS[:6]
    ]
    lunch = kinds.LunchBreak(periods=frozenset({"mon11"}))
    assert solved([lesson(each.id) for each in PERIODS[:6]], *fixed, lunch).report.unplaced == ("mon11",)


def test_colouring_alone_meets_the_hard_day_rules():
    rules = *TEACHING, kinds.DailyLoad(min_periods=4), kinds.Gaps()
    problem = Problem(activities=tuple(lesson(str(n)) for n in range(4)), constraints=rules, **WEEK)
    assert solve(problem, method="colour", iterations=20_000, workers=1).report.feasible


def test_a_hard_day_rule_on_hundreds_of_groups_does_not_bar_their_first_class():
    groups = tuple(Group(id=str(n)) for n in range(600))
    lessons = [lesson(name, [each.id for each in groups]) for name in "AB"]
    assert solved(lessons, kinds.DailyLoad(min_periods=2), groups=groups).report.feasible


def test_a_class_that_fits_no_room_does_not_hold_up_the_rest():
    lessons = lesson("A"), lesson("B", features=frozenset({"kiln"}))
    problem = Problem(activities=lessons, constraints=(*TEACHING, kinds.RoomFeatures()), **WEEK)
    worker = Worker(Lowered(problem), np.random.SeedSequence(0))
    worker.colour(Budget(iterations=10**9))
    assert worker.standing[0] == 1
    assert worker.search.status["step"] < 10


def test_a_level_that_cannot_cost_anything_has_no_turn():
    rules = kinds.Gaps(weight=Fraction(1)), kinds.Travel(weight=Fraction(1), level=2)
    problem = Problem(activities=(lesson("A"), lesson("B")), constraints=rules, **WEEK | {"rooms": ONE_ROOM})
    assert len(Lowered(problem).level_masks) == 1


@pytest.mark.parametrize("kept", ["mornings", "lunch break"])
def test_the_lower_level_gives_way_whatever_its_weight(kept):
    mornings = frozenset(period.id for period in PERIODS if period.start.hour <= 12)
    rules = [
        kinds.OnlyPeriods(title="mornings", periods=mornings),
        kinds.LunchBreak(periods=frozenset({"mon12", "tue12"})),
    ]
    ranked = [
        replace(rule, weight=Fraction(1 if rule.name == kept else 500), level=1 if rule.name == kept else 2)
        for rule in rules
    ]
    report = solved([lesson(str(n)) for n in range(8)], *ranked).report
    broken = {each.name: len(each.violations) for each in report.criteria if each.violations}
    assert broken == {rule.name: 2 for rule in rules if rule.name != kept}


@pytest.mark.parametrize("seed", range(30))
def test_an_answer_never_breaks_a_hard_rule(seed):
    assert solve(random_courses(seed, rooms=seed % 5 > 0), iterations=2000, workers=1).report.hard == 0


def test_two_lessons_of_a_series_are_alike_unless_their_rules_differ():
    lessons = tuple(lesson(name, series="m") for name in "ABC")
    rule = kinds.AvoidPeriods(applies_to=frozenset("C"), periods=frozenset({"mon9"}))
    lowered = Lowered(Problem(activities=(*lessons, lesson("D")), constraints=(rule,), **WEEK))
    assert lowered.timing.likeness.tolist() == [0, 0, 2, 3]


def test_shared_rooms_beside_doubles_are_refused_by_name():
    problem = Problem(activities=(lesson("D", length=2),), constraints=(kinds.RoomCapacity(),), **WEEK)
    with pytest.raises(UnsupportedError, match="'room capacity' where activities take several periods"):
        solve(problem, iterations=1)


def test_day_rules_on_very_long_days_are_refused_by_name():
    periods = tuple(Period(id=str(n), days=frozenset({0})) for n in range(21))
    with pytest.raises(UnsupportedError, match="'gaps' on days of over 20 periods"):
        solved([lesson("A")], kinds.Gaps(), periods=periods)
