from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Room
from horarium.ontology.problem import Problem
from horarium.ontology.restriction import restricted
from horarium.solvers.analysis.conflicts import Conflicts, edge_count
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.lowering.lowered import Lowered
from tests.brute_force import feasible_timetables, tiny_problem
from tests.public_data import DATA, expected_rows, needs_data
from tests.random_courses import random_courses
from tests.random_problems import random_problem

PUBLISHED = {
    "itc2007-exam/exam_comp_set1.exam": (9287, 10308, 49),
    "itc2007-exam/exam_comp_set2.exam": (4421, 4466, 15),
    "itc2007-exam/exam_comp_set3.exam": (11410, 13887, 21),
    "itc2007-exam/exam_comp_set4.exam": (5568, 5792, 18),
    "itc2007-exam/exam_comp_set5.exam": (4500, 4890, 13),
    "itc2007-exam/exam_comp_set6.exam": (1795, 2293, 13),
    "itc2007-exam/exam_comp_set7.exam": (11595, 12102, 16),
    "itc2007-exam/exam_comp_set8.exam": (8120, 9213, 48),
}


def hall_and_annexe(*rules):
    sizes = {"big": 80, "large": 70, "small": 20, "tiny": 15}
    return Problem(
        activities=tuple(Exam(id=id_, headcount=size) for id_, size in sizes.items()),
        periods=tuple(Period(id=str(n)) for n in range(4)),
        rooms=(Room(id="hall", capacity=100), Room(id="annexe", capacity=20)),
        constraints=(kinds.RoomCapacity(), *rules),
    )


def pairs_of(problem):
    ids = list(problem.activity)
    return {(ids[a], ids[b]) for a, b in np.argwhere(np.triu(Conflicts(problem).general))}


def breaks_a_conflict(timetable, graph):
    period = np.array([timetable.problem.period_position[each.period] for each in timetable.placements])
    return (graph & (period == period[:, np.newaxis])).any()


def test_two_that_need_the_one_hall_conflict_and_the_search_knows_it():
    problem = hall_and_annexe(kinds.SplitLimit())

    assert pairs_of(problem) == {("big", "large")}
    assert Lowered(problem).timing.rivals.tolist() == [1, 0]


def test_a_conflict_passes_to_what_must_coincide():
    tie, order = (
        frozenset({"small", "tiny"}),
        {"applies_to": frozenset({"big"}), "successors": frozenset({"tiny"})},
    )

    assert pairs_of(hall_and_annexe(kinds.SamePeriod(applies_to=tie), kinds.Precedence(**order))) == {
        ("big", "large"),
        ("big", "small"),
        ("big", "tiny"),
    }


def test_a_limit_on_every_period_parts_those_that_exceed_it_together():
    assert pairs_of(hall_and_annexe(kinds.SeatsPerPeriod(limit=95))) == {("big", "large"), ("big", "small")}
    assert pairs_of(hall_and_annexe(kinds.SeatsPerPeriod(limit=95, periods=frozenset("0")))) == {
        ("big", "large")
    }


@pytest.mark.parametrize("seed", range(16))
def test_no_feasible_timetable_breaks_a_deduced_conflict(seed):
    graph = Conflicts(tiny_problem(seed)).general

    assert not any(breaks_a_conflict(each, graph) for each, _ in feasible_timetables(tiny_problem(seed)))


@pytest.mark.parametrize("make", [random_problem, random_courses])
@pytest.mark.parametrize("seed", range(10))
def test_the_exact_model_cannot_put_a_hidden_pair_together(make, seed):
    problem = make(seed)
    rooms = tuple(replace(each, capacity=each.capacity // 2) for each in problem.rooms)
    # A part of the problem would lose the rules on whole series, and what follows from them.
    rules = tuple(each for each in problem.constraints if not isinstance(each, kinds.SeriesConstraint))
    problem = replace(problem, rooms=rooms, constraints=rules)
    conflicts, ids = Conflicts(problem), np.array(list(problem.activity))
    hidden = conflicts.general & ~conflicts.by_ties
    for pair in [each for each in combinations(range(len(ids)), 2) if hidden[each]][:3]:
        part = restricted(problem, ids[np.isin(conflicts.unit_of, conflicts.unit_of[list(pair)])].tolist())
        together = kinds.SamePeriod(applies_to=frozenset(ids[list(pair)].tolist()))

        assert (
            ExactModel(replace(part, constraints=(*part.constraints, together))).solve(60).verdict
            == "infeasible"
        )


def published_timetables():
    """The feasible ones, by their problem. Toronto has no rooms or ties, so nothing is deduced there."""
    found = defaultdict(list)
    for row in expected_rows("itc2007-exam", "itc2007-ctt", "itc2007-pe"):
        if row["hard"] == "0":
            found[row["problem"]].append(row["timetable"])
    return found


@pytest.mark.parametrize("name", [*published_timetables()])
def test_no_published_timetable_breaks_a_deduced_conflict_and_the_counts_are_as_published(name):
    problem = horarium.read(DATA / name)
    conflicts = Conflicts(problem)
    for path in published_timetables()[name]:
        timetable = horarium.read_timetable(DATA / path, problem)
        placed = [problem.activity_position[each.activity] for each in timetable.placements]

        assert not breaks_a_conflict(timetable, conflicts.general[np.ix_(placed, placed)]), path
    if name in PUBLISHED:
        counts = edge_count(conflicts.by_people), edge_count(conflicts.general), len(conflicts.largest_clique)

        assert counts == PUBLISHED[name]


@needs_data
def test_every_set_with_published_counts_is_among_those():
    assert PUBLISHED.keys() <= published_timetables().keys()
