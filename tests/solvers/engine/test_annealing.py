"""Every move's delta, held against the reference evaluators on problems that mix all constraint kinds."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Room
from horarium.ontology.evaluation import check
from horarium.solvers.budget import Budget
from horarium.solvers.engine.annealing import MoveKind, anneal
from horarium.solvers.engine.arrays import PURSUED_BITS
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.worker import Worker
from tests.random_courses import random_courses
from tests.random_problems import random_problem
from tests.solvers.graphs import graph_problem

ROOMS = (Room(id="free", capacity=1), Room(id="dear", capacity=1))
ROOM_KINDS = {MoveKind.SHOVE, MoveKind.CHANGE_ROOM, MoveKind.REROOM, MoveKind.TRADE, MoveKind.GATHER}
CASES = [(random_problem, kind) for kind in MoveKind if kind != MoveKind.GATHER]
CASES += [(random_courses, kind) for kind in MoveKind]


def coloured(problem, seed):
    worker = Worker(Lowered(problem), np.random.SeedSequence(seed))
    worker.colour(Budget(iterations=0))
    return worker.lowered, worker.search


@pytest.mark.parametrize(("make", "kind"), CASES, ids=lambda each: getattr(each, "name", None))
def test_each_move_changes_the_cost_as_the_reference_does(make, kind):
    outcomes = Counter()
    for seed in range(40):
        problem = make(seed, rooms=kind in ROOM_KINDS or seed % 3 > 0)
        lowered, search = coloured(problem, seed)
        lots, last = np.arange(len(search.best_period)), None
        for step in range(60):
            # Hot steps accept whatever is allowed; cold ones exercise the taking back of a refused move.
            anneal(search, 1e12 if step % 3 else 0.0, np.array([[kind, 1, 99]]), lots)
            timetable = lowered.timetable(search.periods.period, search.rooms.bookings)
            outcomes[timetable != last] += 1
            if timetable != last:
                report, last = check(timetable), timetable
                pursued = [each.amount for rule in lowered.pursued for each in rule.violations(timetable)]
            assert report.hard == len(pursued), (seed, step)
            expected = report.soft * lowered.scale + (sum(pursued) << PURSUED_BITS)
            assert search.status["cost"] == expected, (seed, step)
            assert search.status["unplaced"] == len(report.unplaced)
    assert outcomes[True] > 50, "the first timetable of each seed counts 40: moves must add to that"


def test_a_unit_pays_for_its_own_rooms_and_no_estimate_counts_on_its_neighbours():
    rules = [kinds.RoomCapacity(), kinds.AvoidRooms(rooms=frozenset({"dear"}), weight=Fraction(7))]
    problem = replace(graph_problem(2, [(0,), (1,)], periods=1, constraints=rules), rooms=ROOMS)
    _, search = coloured(problem, 0)
    assert sorted(search.rooms.own_cost) == [0, 7]
    assert not search.rooms.cost_in.any()


@pytest.mark.parametrize("seed", range(20))
def test_a_cold_search_never_gets_worse_and_remembers_its_best(seed):
    lowered, search = coloured(random_problem(seed), seed)
    plan, lots = np.array([[kind, 50, 99] for kind in MoveKind]), np.arange(len(search.best_period))
    before = int(search.status["cost"])
    anneal(search, 0.0, plan, lots)
    cold = int(search.status["cost"])
    anneal(search, 1e6, plan, lots)

    assert search.status["best_cost"] <= cold <= before
    best = check(lowered.timetable(search.best_period, search.best_bookings))
    assert best.soft == lowered.running_cost(int(search.status["best_cost"]))
