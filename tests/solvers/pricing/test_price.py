import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Reference, Student
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.pricing.estimates import Estimate
from horarium.solvers.pricing.items import activity_items, rule_items, without
from horarium.solvers.pricing.price import price
from horarium.solvers.pricing.trials import Trials
from horarium.solvers.solve import solve
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable

QUICK = {"iterations": 2000, "seeds": 2}
SPREAD = kinds.Proximity(title="two in a row", max_gap=1, weight=Fraction(1))


def ids(words):
    return frozenset(words.split())


def session(periods, *rules, **exams):
    students = sorted({student for each in exams.values() for student in each.split()})
    return Problem(
        activities=tuple(Exam(id=id_, attendees=ids(sitters)) for id_, sitters in exams.items()),
        students=tuple(Student(id=each) for each in students),
        periods=tuple(Period(id=str(number)) for number in range(periods)),
        constraints=(kinds.NoClash(), *rules),
    )


def placed(problem, **periods):
    placements = (Placement(activity=id_, period=str(period)) for id_, period in periods.items())
    return Timetable(problem=problem, placements=tuple(placements))


def optimum(problem):
    """By brute force: its cost, and a timetable that has it."""
    everything = product(range(len(problem.periods)), repeat=len(problem.activities))
    timetables = (placed(problem, **dict(zip(problem.activity, each, strict=True))) for each in everything)
    reports = ((check(each), each) for each in timetables)
    return min(((report.soft, each) for report, each in reports if report.feasible), key=lambda each: each[0])


def only(subject, demand, **settings):
    (found,) = price(subject, [demand], **QUICK | settings).prices
    return found


@pytest.mark.parametrize("seed", range(3))
def test_re_solving_finds_the_difference_of_two_optima(seed):
    rng = random.Random(seed)
    exams = {id_: " ".join(rng.sample("stuvwx", rng.randint(2, 4))) for id_ in "ABCD"}
    rules = [
        SPREAD,
        kinds.OnlyPeriods(title="pin", applies_to=ids("A"), periods=ids(rng.choice("12"))),
        kinds.Early(title="wish", applies_to=ids("B C"), weight=Fraction(3, 2)),
    ]
    problem = session(4, *rules, **exams)
    cost, best = optimum(problem)
    reduced = {
        "D": session(4, *rules, **{id_: exams[id_] for id_ in "ABC"}),
        "pin": session(4, rules[0], rules[2], **exams),
        "wish": session(4, *rules[:2], **exams),
    }
    exact = [cost - optimum(each)[0] for each in reduced.values()]
    for method in "neighbourhood", "full":
        found = price(best, list(reduced), method=method, **QUICK).prices
        assert [each.levels[0].total.price for each in found] == exact
    # From an optimum, removal alone can only miss some of the gain.
    removed = price(best, list(reduced), method="removal").prices
    assert all(0 <= each.levels[0].total.price <= most for each, most in zip(removed, exact, strict=True))


def test_mere_improvement_of_a_poor_timetable_is_billed_to_nobody():
    idle = kinds.AvoidPeriods(title="idle", applies_to=ids("A"), periods=ids("1"))
    poor = placed(session(3, SPREAD, idle, A="s t", B="s t"), A=0, B=1)
    assert check(poor).soft == 2
    assert only(poor, "idle").levels[0].total == Estimate((0, 0), (0, 0))


def test_a_wish_has_its_own_breaches_apart_from_its_cost_to_others():
    # A gets the middle period, next to B's two students. C cannot have it too, and breaks the wish.
    wish = kinds.OnlyPeriods(title="middle", applies_to=ids("A C"), periods=ids("1"), weight=Fraction(10))
    pin = kinds.OnlyPeriods(applies_to=ids("C"), periods=ids("0"))
    timetable = placed(session(3, SPREAD, wish, pin, A="s t", B="s t", C="u"), A=1, B=0, C=0)
    (level,) = only(timetable, "middle").levels
    assert (level.total.price, level.own, level.by_constraint) == (12, 10, {"two in a row": 2})
    (level,) = only(timetable, "middle", method="removal").levels
    assert (level.total.price, level.own, level.others.price) == (10, 10, 0)


def test_levels_are_priced_apart():
    early = kinds.Early(applies_to=ids("B"), weight=Fraction(5), level=2)
    pin = kinds.OnlyPeriods(title="pin", applies_to=ids("A"), periods=ids("1"))
    found = only(session(3, SPREAD, early, pin, A="s", B="s"), "pin")
    assert [(each.level, each.total.price) for each in found.levels] == [(1, 1), (2, 0)]


@pytest.mark.parametrize("method", ["neighbourhood", "full"])
def test_a_rule_that_keeps_an_exam_out_says_which(method):
    closed = kinds.AvoidPeriods(title="closed", applies_to=ids("B"), periods=ids("0 1"))
    found = only(placed(session(2, closed, A="s", B="s"), A=0), "closed", method=method)
    assert (found.lets_in, found.unplaced.price) == (("B",), 1)


def test_an_exam_leaves_the_one_that_it_must_coincide_with():
    tie = kinds.SamePeriod(applies_to=ids("A B"))
    late = kinds.OnlyPeriods(applies_to=ids("A"), periods=ids("2"))
    problem = session(3, tie, late, kinds.Early(applies_to=ids("B"), weight=Fraction(1)), A="s", B="t")
    found = only(placed(problem, A=2, B=2), "A")
    assert (found.levels[0].total.price, found.unplaced.price) == (2, 0)


def test_removal_widens_no_rule_to_all_and_promotes_no_exam_to_the_largest():
    front = kinds.FrontLoad(largest=1, last_periods=2, weight=Fraction(7))
    own = kinds.AvoidPeriods(applies_to=ids("A"), periods=ids("0 1"), weight=Fraction(1))
    timetable = placed(session(2, front, own, A="s t", B="u"), A=0, B=1)
    assert only(timetable, "A", method="removal").levels[0].total == Estimate((8,), (0,))


def test_the_only_exam_can_be_priced():
    problem = session(1, kinds.AvoidPeriods(periods=ids("0"), weight=Fraction(3)), A="s")
    assert [only(problem, "A", method=each).levels[0].total.price for each in ("neighbourhood", "full")] == [
        3,
        3,
    ]


def test_noise_is_the_confidence_interval_of_a_difference_of_means():
    # Both samples have variance 1, so the standard error is the root of 2/3. Student's t(4) is 2.776.
    noisy = Estimate(*(tuple(map(Fraction, each)) for each in ((11, 12, 13), (9, 10, 11))))
    assert (noisy.price, noisy.noise, noisy.is_clear) == (2, pytest.approx(2.2666, abs=1e-3), False)
    assert noisy._replace(without_it=tuple(map(Fraction, (8, 9, 10)))).is_clear


def test_the_ranking_finds_the_one_dear_rule_among_many_idle_ones():
    idle = [kinds.AvoidPeriods(applies_to=ids(f"X{n}"), periods=ids("0")) for n in range(12)]
    dear = kinds.OnlyPeriods(applies_to=ids("A"), periods=ids("1"), imposed_by=Reference("staff", "t1"))
    exams = {f"X{n}": f"x{n}" for n in range(12)} | {"A": "s t u", "B": "s t u"}
    pricing = price(session(3, SPREAD, *idle, dear, **exams), top=2, **QUICK)
    found = [(each.item.key, each.levels[0].total.price) for each in pricing.prices]
    assert (found, pricing.screened) == ([("A", 3), ("B", 3), ("rule:15", 3)], 27)


def test_size_is_found_to_drive_a_cost_for_each_student():
    exams = {f"X{n}": " ".join(f"{n}-{each}" for each in range(n + 1)) for n in range(20)}
    problem = session(1, kinds.StudentsAvoidPeriods(periods=ids("0"), weight=Fraction(1)), **exams)
    pricing = price(placed(problem, **dict.fromkeys(exams, 0)), method="removal", top=1)
    assert pricing.drivers == [("students", pytest.approx(1), True)]
    assert [each.item.key for each in pricing.prices] == ["X19"]


def test_ctrl_c_keeps_the_prices_so_far(monkeypatch):
    removal = Trials.removal

    def until_b(trials, item):
        if item.key == "B":
            raise KeyboardInterrupt
        return removal(trials, item)

    monkeypatch.setattr(Trials, "removal", until_b)
    pricing = price(placed(session(2, SPREAD, A="s", B="s"), A=0, B=1), ["A", "B"], method="removal")
    assert [each.item.key for each in pricing.prices] == ["A"]
    assert ([each.key for each in pricing.unpriced], pricing.interrupted) == (["B"], True)


@pytest.mark.parametrize("make", [random_problem, random_courses])
@pytest.mark.parametrize("seed", range(2))
def test_any_kind_of_problem_is_priced_repeatably(make, seed):
    timetable = solve(make(seed), iterations=2000, workers=1).timetable
    demands = [timetable.problem.activities[0].id, rule_items(timetable.problem)[-1]]
    first, second = (price(timetable, demands, iterations=400, seeds=2).prices for _ in range(2))
    assert first == second
    assert all(each.hard.with_it == each.hard.without_it == (0, 0) for each in first)


@pytest.mark.parametrize("seed", range(6))
def test_removal_costs_what_leaving_the_exam_unplaced_saves(seed):
    # These three kinds judge an exam by another's mere existence, placed or not.
    problem = random_problem(seed)
    by_existence = kinds.SpreadOut | kinds.OneAfterAnother | kinds.Combined
    problem = replace(
        problem, constraints=tuple(c for c in problem.constraints if not isinstance(c, by_existence))
    )
    timetable = random_timetable(problem, seed)
    for item in activity_items(problem):
        kept = tuple(each for each in timetable.placements if each.activity != item.key)
        struck = check(Timetable(problem=without(problem, item), placements=kept))
        unplaced = check(replace(timetable, placements=kept))
        assert (struck.hard, struck.soft) == (unplaced.hard, unplaced.soft)


@pytest.mark.parametrize("settings", [{"method": "guess"}, {"seeds": 1}, {"time": 1, "iterations": 1}])
def test_bad_settings_are_refused(settings):
    with pytest.raises(InputError):
        price(session(1, A="s"), **settings)


def test_general_aims_are_not_ranked_though_they_name_their_activities():
    aim = kinds.AvoidPeriods(applies_to=ids("A B C"), periods=ids("0"), weight=Fraction(1))
    wish = replace(aim, imposed_by=Reference("staff", "t1"))
    timetable = placed(session(1, aim, wish, A="s", B="t", C="u", D="v"), A=0, B=0, C=0, D=0)
    assert [each.item.key for each in price(timetable, method="removal").prices] == ["A", "B", "C", "rule:3"]
