"""The rules on prerequisites, solved."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import pytest

import horarium
from horarium.agents.valuation import Valuation
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period
from horarium.ontology.problem import Problem
from horarium.ontology.restriction import restricted
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.lowering.weights import summed_terms
from horarium.solvers.pricing.items import activity_items, without
from tests.networks import EXAMPLE, closeness, random_network
from tests.random_problems import random_timetable

# The paper has eight subjects, two days of two periods, and two subjects in each period. Its network and
# weights are not legible in our copy, so these prerequisites are synthetic.
NEEDS = {"S1": [], "S2": ["S1"], "S3": [], "S4": ["S3"], "S5": [], "S6": ["S5"], "S7": [], "S8": []}
DISTANCE, TWO_A_PERIOD = kinds.PrerequisiteDistance(weight=Fraction(1)), kinds.ActivitiesPerPeriod(limit=2)
EIGHT = Problem(
    activities=tuple(Exam(id=id_, prerequisites=frozenset(own)) for id_, own in NEEDS.items()),
    periods=tuple(Period(id=str(n), days=frozenset({n // 2})) for n in range(4)),
    constraints=(DISTANCE, TWO_A_PERIOD),
)


def solved(problem):
    return horarium.solve(problem, iterations=100_000, workers=1)


def weight(one, other):
    """Worked out apart from the rule. With two layers, a subject is in the second if it needs anything."""
    if one in NEEDS[other] or other in NEEDS[one]:
        return 1
    return 10 if bool(NEEDS[one]) == bool(NEEDS[other]) else 3


def test_the_least_cost_of_eight_subjects_is_the_papers_greatest_weighted_distance():
    pairs = [(i, j, weight(one, other)) for (i, one), (j, other) in combinations(enumerate(NEEDS), 2)]

    def objective(x):
        return sum(w * abs(x[i] - x[j]) for i, j, w in pairs)

    best = max(objective(x) for x in product(range(4), repeat=8) if max(map(x.count, range(4))) == 2)
    result = solved(EIGHT)

    assert result.report.feasible
    assert objective([int(result.timetable.period_of[id_].id) for id_ in NEEDS]) == best
    assert result.report.soft == 3 * sum(w for _, _, w in pairs) - best
    assert ExactModel(EIGHT, [DISTANCE]).solve(60).bound == result.report.soft


def test_without_a_limit_the_distance_piles_up_at_the_ends_and_the_spread_does_not():
    def loads(rule):
        return Counter(
            each.period for each in solved(replace(EIGHT, constraints=(rule,))).timetable.placements
        )

    assert loads(DISTANCE).keys() == {"0", "3"}
    assert loads(kinds.PrerequisiteSpread(weight=Fraction(1))) == dict.fromkeys("0123", 2)


def test_by_default_no_layer_of_a_department_has_two_exams_in_a_day():
    problem = horarium.read(EXAMPLE)
    result = solved(problem)
    day = {id_: period.date for id_, period in result.timetable.period_of.items()}

    assert result.report.feasible
    assert len({(each.department, problem.layer[each.id], day[each.id]) for each in problem.activities}) == 21
    assert len(set(day.values())) == 8


@pytest.mark.parametrize("seed", range(8))
def test_the_terms_and_a_departments_valuation_cost_what_the_reference_does(seed):
    problem = random_network(seed)
    timetable = random_timetable(problem, seed)
    at = {problem.activity_position[a]: problem.period_position[p.id] for a, p in timetable.period_of.items()}
    for rule in problem.constraints[-2:]:
        terms, scale = summed_terms(problem, [rule])
        links = ((*row, table) for pairs, table in terms.layers for row in pairs.tolist())
        lowered = sum(times * int(table[at[a], at[b]]) for a, b, times, table in links if a in at and b in at)
        reference = rule.weight * sum(each.amount for each in rule.violations(timetable))

        assert Fraction(lowered, scale) == reference
        assert Valuation(rule, problem).cost(problem.activity, timetable.placement_of) == reference


def test_pricing_an_exam_leaves_the_others_in_their_layers():
    first = activity_items(EIGHT)[0]
    assert without(EIGHT, first).layer["S2"] == 2
    assert closeness(without(EIGHT, first)) == closeness(restricted(EIGHT, NEEDS.keys() - {"S1"}))


@pytest.mark.parametrize("seed", range(4))
def test_a_gauge_adds_what_the_reference_does(seed):
    problem = random_network(seed)
    whole = random_timetable(problem, seed)
    moved, others = whole.placements[:3], whole.placements[3:]
    rest = replace(whole, placements=others)
    for rule in problem.constraints[-2:]:
        with_them, without_them = (sum(v.amount for v in rule.violations(each)) for each in (whole, rest))
        assert rule.gauge(rest, {each.activity for each in moved})(moved) == with_them - without_them
