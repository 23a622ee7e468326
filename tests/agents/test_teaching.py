"""Negotiation over weekly classes: doubles, odd and even weeks, groups and rooms that are too small."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import horarium
from horarium.agents.briefing import activities_by_department, shared_part
from horarium.agents.claims import as_constraints, staying
from horarium.agents.decisions import Cause, replay
from horarium.agents.generating import with_found_departments, with_random_wishes
from horarium.agents.messages import Case, Objection
from horarium.agents.model import Conditions, NegotiationModel
from horarium.agents.protocols import PROTOCOLS
from horarium.agents.valuation import Valuation
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department, Room
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from tests.agents.campus import talk, wish
from tests.ontology.constraints.week import EVEN, GROUPS, ODD, PERIODS, lesson
from tests.random_courses import random_courses
from tests.random_problems import random_timetable
from tests.tiny_session import placement

EXAMPLES = Path(__file__).parents[2] / "examples"
every_protocol = pytest.mark.parametrize("protocol", PROTOCOLS)


def week(lessons, *rules, periods=PERIODS, seats=30):
    """With one room. Class A1 is department A's, and X1 is nobody's."""
    return Problem(
        activities=tuple(replace(each, department=each.id[0].strip("X") or None) for each in lessons),
        departments=(Department(id="A"), Department(id="B")),
        groups=GROUPS,
        periods=periods,
        rooms=(Room(id="only", capacity=seats),),
        constraints=(kinds.NoGroupClash(), kinds.ExclusiveRoom(), kinds.SplitLimit(), *rules),
    )


def placed(problem, **starts):
    placements = (placement(id_, at, only=problem.activity[id_].size) for id_, at in starts.items())
    return Timetable(problem=problem, placements=tuple(placements))


def only(department, classes, *periods):
    return wish(department, kinds.OnlyPeriods, classes, periods=frozenset(periods))


def test_a_room_refuses_a_class_in_a_double_s_second_period_unless_their_weeks_differ():
    lessons = lesson("A1", "x", length=2, weeks=ODD), lesson("B1", "y"), lesson("B2", "y", weeks=EVEN)
    problem = week(lessons, kinds.RoomCapacity())
    solver = NegotiationModel(problem, Fraction(1), 0, Conditions()).solver
    assert not solver.commit(placed(problem, A1="mon9", B1="mon10"), Cause("draft"))
    assert solver.commit(placed(problem, A1="mon9", B1="mon11", B2="mon10"), Cause("draft"))


@pytest.mark.parametrize(("weight", "granted"), [(None, False), (Fraction(1), True)])
def test_a_room_takes_too_large_a_class_only_where_seats_are_weighted(weight, granted):
    problem = week([lesson("A1", "g")], kinds.RoomCapacity(weight=weight), seats=19)
    solver = NegotiationModel(problem, Fraction(1), 0, Conditions()).solver
    assert solver.commit(placed(problem, A1="mon9"), Cause("draft")) == granted


@every_protocol
def test_one_room_is_filled_exactly_and_never_overbooked_on_the_way(protocol):
    # Three doubles, two singles and four pairs of fortnightly classes make twelve periods in every week.
    lessons = [lesson(f"{'AB'[n % 2]}{n}", "", length=2 if n < 3 else 1, headcount=20) for n in range(5)]
    lessons += [lesson(f"{'AB'[n % 2]}f{n}", "", weeks=[ODD, EVEN][n % 2], headcount=20) for n in range(8)]
    wishes = only("A", "A0", "mon9", "mon10"), only("B", "B3", "mon10"), only("B", "Bf1", "mon9")
    problem = week(lessons, kinds.RoomCapacity(), *wishes)
    model = NegotiationModel(problem, Fraction(100), 1, Conditions(loss=0.2, lateness=0.3))
    model.open(PROTOCOLS[protocol], Budget(iterations=20_000), 6)
    while model.running:
        model.step()
        taken = Counter(
            (period, number)
            for period, classes in model.rooms[0].calendar.items()
            for id_ in classes
            for number in (1, 2)
            if problem.activity[id_].runs_in(number)
        )
        assert set(taken.values()) <= {1}
    assert len(taken) == 2 * len(PERIODS)


@pytest.mark.parametrize(
    ("protocol", "hour"), [("mediated", "mon10"), ("central", "mon10"), ("market", "mon9")]
)
def test_the_larger_department_s_double_wins_the_hour_that_both_want(protocol, hour):
    lessons = lesson("A1", "g", length=2), lesson("B1", "x")
    problem = week(lessons, only("A", "A1", "mon9", "mon10"), only("B", "B1", hour), periods=PERIODS[:5])
    winner, loser = talk(problem, protocol).departments
    assert (winner.cost, loser.cost) == (0, loser.credits)
    assert loser.wishes[0].lost_to == ("A",)
    assert (winner.students, loser.students) == (20, 10)


def test_classes_of_no_department_go_round_the_commitments_of_first_come():
    ranked = [
        kinds.OnlyPeriods(applies_to=frozenset({"X1"}), periods=frozenset({"mon9"}), weight=Fraction(1)),
        kinds.Gaps(weight=Fraction(1), level=2),
        kinds.DailyLoad(max_periods=4),
    ]
    result = talk(week([lesson("A1"), lesson("X1")], only("A", "A1", "mon9"), *ranked), "first-come")
    assert result.report.feasible
    assert result.timetable.period_of["A1"].id == "mon9"


def test_an_objection_is_to_where_a_double_starts_and_staying_is_in_all_its_periods():
    problem = week([lesson("A1", length=2)])
    case = Case((Objection("A1", "period", "mon10", Fraction(5)),), ())
    objections = list(as_constraints(case, {("A1", "period"): {"mon10"}}, Fraction(0), problem))
    stay = list(staying(placed(problem, A1="mon9"), Fraction(1)))

    def cost(rules, start):
        return horarium.check(placed(replace(problem, constraints=tuple(rules)), A1=start)).soft

    assert [cost(objections, each) for each in ("mon9", "mon10")] == [0, 5]
    assert [cost(stay, each) for each in ("mon9", "mon10")] == [0, 1]


def test_a_wish_on_a_lecturer_s_times_is_worth_only_that_lecturer_s_classes():
    away = wish("A", kinds.Unavailable, "", for_staff=frozenset("l"), periods=frozenset({"mon9"}))
    (department,) = talk(week([lesson("A1", staff="l"), lesson("A2")], away), "central").departments
    assert department.wishes[0].wish.applies_to == {"A1"}
    assert department.wishes[0].wish.weight == department.credits


def test_a_wish_on_whole_days_is_refused_by_name():
    with pytest.raises(horarium.UnsupportedError, match="'gaps' of A cannot be negotiated"):
        talk(week([lesson("A1")], wish("A", kinds.Gaps, "")))


@pytest.mark.parametrize("seed", range(12))
def test_a_valuation_agrees_with_the_reference(seed):
    problem = random_courses(seed)
    timetable = random_timetable(problem, seed)
    sorts = kinds.PeriodConstraint, kinds.PairConstraint, kinds.RoomConstraint
    wishes = [each for each in problem.constraints if isinstance(each, sorts) and not each.hard]
    assert wishes
    for each in wishes:
        amount = sum(violation.amount for violation in each.violations(timetable))
        assert Valuation(each, problem).cost(problem.activity, timetable.placement_of) == each.weight * amount


@every_protocol
@pytest.mark.parametrize("seed", range(4))
def test_no_hard_rule_of_any_kind_is_ever_broken(protocol, seed):
    problem = with_random_wishes(random_courses(seed), seed)
    result = talk(problem, protocol, iterations=2000, rounds=4, credits=100)
    assert result.report.hard == 0
    assert result.timetable.placements


@every_protocol
def test_the_faculty_ends_feasible_at_the_reference_s_costs(protocol):
    problem = horarium.read(EXAMPLES / "faculty")
    result = talk(problem, protocol, rounds=4, credits=200)
    in_credits = tuple(each.wish for department in result.departments for each in department.wishes)
    whole = replace(problem, constraints=(*shared_part(problem).constraints, *in_credits))
    report = horarium.check(replace(result.timetable, problem=whole))
    assert (report.feasible, report.soft) == (True, result.total)
    assert replay(result.timetable.problem, result.decisions) == result.timetable


def test_found_departments_keep_a_course_s_classes_together():
    problem = horarium.read(EXAMPLES / "electives")
    departments = activities_by_department(with_found_departments(problem, 3)).values()
    courses = [{id_.split("-")[0] for id_ in own} for own in departments]
    assert (len(courses), sum(map(len, courses))) == (3, 15)
    with pytest.raises(horarium.InputError, match="15 courses cannot make 16 departments"):
        with_found_departments(problem, 16)
