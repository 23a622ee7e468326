import datetime
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, product

import pytest

from horarium import InputError, UnsupportedError, check, read, solve
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Period, Room
from horarium.ontology.timetable import Placement, Timetable
from tests import tiny_session
from tests.public_data import DATA, needs_data
from tests.random_problems import random_problem
from tests.solvers.graphs import graph_problem

SPREAD = [kinds.Proximity(min_gap=gap, max_gap=gap, weight=Fraction(4, gap)) for gap in (1, 2, 3)]
WHEEL = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2)]


def test_it_reaches_the_optimum_that_brute_force_finds():
    problem = graph_problem(5, WHEEL, periods=4, constraints=SPREAD)
    reports = [
        check(
            Timetable(
                problem=problem,
                placements=tuple(Placement(activity=str(n), period=p) for n, p in enumerate(periods)),
            )
        )
        for periods in product("0123", repeat=5)
    ]
    assert solve(problem, iterations=20_000).report.soft == min(
        each.soft for each in reports if each.feasible
    )


def test_annealing_improves_on_colouring_alone():
    problems = [random_problem(seed, rooms=False) for seed in range(5)]
    coloured = sum(solve(each, iterations=5000, method="colour").report.soft for each in problems)
    assert sum(solve(each, iterations=5000).report.soft for each in problems) < coloured


@pytest.mark.parametrize("workers", [1, 3])
def test_one_seed_gives_one_timetable(workers):
    problem = random_problem(3)
    first, again, other = (solve(problem, iterations=3000, seed=seed, workers=workers) for seed in (1, 1, 2))
    assert first.timetable == again.timetable != other.timetable


def test_what_cannot_be_placed_is_left_out_and_nothing_clashes():
    report = solve(graph_problem(5, combinations(range(5), 2), periods=3), iterations=1000).report
    assert (report.hard, len(report.unplaced)) == (0, 2)


def test_of_two_that_must_coincide_but_clash_one_is_placed():
    together = kinds.SamePeriod(applies_to=frozenset("01"))
    report = solve(graph_problem(3, [(0, 1)], periods=2, constraints=[together]), iterations=1000).report
    assert (report.hard, len(report.unplaced)) == (0, 1)


def test_an_exam_that_fits_no_room_costs_no_other_its_place():
    rules = [kinds.RoomCapacity(), kinds.SplitLimit()]
    problem = graph_problem(4, [(0, 1), (0, 2), (0, 3)], periods=2, constraints=rules)
    problem = replace(problem, rooms=(Room(id="small", capacity=2),))
    assert solve(problem, iterations=1000).report.unplaced == ("0",)


def test_a_higher_level_outweighs_any_weight_below_it():
    wishes = [
        kinds.AvoidPeriods(periods=frozenset("0"), weight=Fraction(1, 3), level=1),
        kinds.AvoidPeriods(periods=frozenset("1"), weight=Fraction(1000), level=2),
    ]
    timetable = solve(graph_problem(3, [], periods=2, constraints=wishes), iterations=1000).timetable
    assert {placement.period for placement in timetable.placements} == {"1"}


def test_it_starts_from_the_timetable_given():
    problem = graph_problem(5, WHEEL, periods=9, constraints=SPREAD)
    start = Timetable(
        problem=problem, placements=tuple(Placement(activity=str(n), period=str(n)) for n in range(5))
    )
    assert solve(problem, iterations=0, start=start, improve=True).timetable == start


def test_ctrl_c_returns_the_best_so_far():
    def interrupt(progress):
        if progress.phase == "annealing":
            raise KeyboardInterrupt

    result = solve(graph_problem(5, WHEEL, periods=3, constraints=SPREAD), time=600, progress=interrupt)
    assert result.interrupted
    assert result.report.feasible


@pytest.mark.parametrize(("exams", "periods"), [(0, 3), (1, 1), (2, 1)])
def test_the_smallest_problems(exams, periods):
    assert solve(graph_problem(exams, [], periods=periods, constraints=SPREAD), iterations=10).report.feasible


def test_a_kind_that_the_engine_does_not_know_is_refused_by_name():
    @dataclass(frozen=True, kw_only=True)
    class FullMoon(kinds.Constraint):
        def violations(self, timetable):
            return iter(())

    with pytest.raises(UnsupportedError, match="full moon"):
        solve(graph_problem(1, [], periods=1, constraints=[FullMoon()]), iterations=1)


def test_overlapping_periods_clash_and_their_rooms_are_refused_by_name():
    day = datetime.date(2027, 1, 4)
    periods = tuple(Period(id=str(h), date=day, start=datetime.time(h), duration=180) for h in (9, 11))
    problem = replace(
        graph_problem(2, [(0, 1)], periods=2, constraints=[kinds.RoomCapacity()]), periods=periods
    )
    assert len(solve(problem, iterations=10).report.unplaced) == 1
    with pytest.raises(UnsupportedError, match="room capacity"):
        solve(replace(problem, rooms=(Room(id="hall", capacity=9),)), iterations=10)


@pytest.mark.parametrize(
    "options", [{"time": 1, "iterations": 1}, {"time": -1}, {"workers": 0}, {"method": "guess"}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        solve(graph_problem(1, [], periods=1), **options)


@needs_data
def test_the_tightest_public_instance_becomes_feasible():
    problem = read(DATA / "itc2007-exam" / "exam_comp_set4.exam")
    assert solve(problem, iterations=10**7, method="colour").report.feasible


@pytest.mark.parametrize("lure", [None, "LAW"])
def test_a_pinned_split_keeps_the_room_that_it_could_do_without(lure):
    # MECH pays for a seat in B1, and would fit in the hall. LAW is drawn to that very room and period.
    old = tiny_session.TIMETABLE
    only = {"applies_to": frozenset({"LAW"}), "weight": Fraction(9)}
    drawn = (
        kinds.OnlyRooms(rooms=frozenset({"B1"}), **only),
        kinds.OnlyPeriods(periods=frozenset({"tue"}), **only),
        kinds.ExclusiveRoom(applies_to=frozenset({"LAW"})),
    )
    activities = (
        replace(a, attendees=frozenset({"ed"})) if a.id == lure else a for a in old.problem.activities
    )
    rules = old.problem.constraints + drawn * bool(lure)
    problem = replace(old.problem, activities=tuple(activities), constraints=rules)

    result = solve(problem, start=old, improve=True, pins=["MECH"], iterations=5000, workers=1)

    assert result.report.feasible
    assert result.timetable.placement_of["MECH"].place == old.placement_of["MECH"].place
