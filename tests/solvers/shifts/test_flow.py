from dataclasses import replace

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.cycles import Shift, cycle_problem, rules_that_fix, with_rules
from horarium.ontology.workdays import Cell
from horarium.solvers.budget import Budget
from horarium.solvers.rosters.seats import timetable_of
from horarium.solvers.shifts.flow import opening_cycle
from tests.cycles import EXAMPLE


def opening(problem, seed=0):
    return horarium.check(timetable_of(problem, opening_cycle(problem, Budget(None, 20_000_000), seed)))


@pytest.mark.parametrize("seed", range(2))
def test_the_flow_alone_keeps_every_kind_of_rule_and_the_fixed_cells(seed):
    assert opening(horarium.read(EXAMPLE), seed).feasible


def test_weeks_that_would_each_repeat_themselves_are_joined():
    problem = cycle_problem("synthetic", [Shift(each, [3] * 5 + [0, 0]) for each in "DN"], 6)
    nights = frozenset(each for each in problem.activity if each.endswith("N"))

    assert opening(with_rules(problem, kinds.RestRuns(applies_to=nights, longest=16))).feasible


def test_too_few_weeks_leave_only_demand_unmet():
    problem = cycle_problem("synthetic", [Shift("D", [2] * 7)], 2)

    report = opening(with_rules(problem, kinds.WorkRuns(longest=6)))

    assert {each.name: len(each.violations) for each in report.criteria if each.violations}.keys() == {
        "demand met"
    }
    assert sum(each.amount for each in report.criteria[0].violations) == 2  # Two runs of six days in 14.


def test_a_soft_rule_that_cannot_hold_gives_way():
    problem = cycle_problem("synthetic", [Shift("D", [1] * 6 + [0])], 2)

    report = opening(with_rules(problem, replace(kinds.WholeWeekends(), weight=3)))

    assert (report.feasible, report.soft) == (True, 3)


def test_the_walk_is_rerouted_to_meet_scattered_cells():
    problem = cycle_problem("synthetic", [Shift(each, [10] * 5 + [0, 0]) for each in "DN"], 20)
    cells = {Cell(f"week {n + 1}", 2): "DN"[n // 3 % 2] for n in range(18)}

    assert opening(with_rules(problem, *rules_that_fix(problem, cells))).feasible
