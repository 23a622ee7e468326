"""Raising the weights of the pursued rules that stay broken."""

from fractions import Fraction

import numpy as np
import pytest

from horarium.ontology import constraints as kinds
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.pursuit import VIOLATION, Breakout, breaks_pursued
from horarium.solvers.worker import Worker
from tests.ontology.constraints.week import lesson, timetable

BASIC = kinds.NoGroupClash(), kinds.ExclusiveRoom(), kinds.SplitLimit()


def worker_on(rule):
    """Group h goes from one campus to the other in two periods in a row. Group x has one class."""
    a, b, c = (lesson(id_, group, headcount=5) for id_, group in ("Ah", "Bh", "Cx"))
    places = (a, "mon9", "city"), (b, "mon10", "park"), (c, "tue9", "city")
    start = timetable(*places, constraints=(*BASIC, rule))
    worker = Worker(Lowered(start.problem), np.random.SeedSequence(0))
    worker.start_from(*worker.lowered.arrays(start))
    return worker


@pytest.mark.parametrize("rule", [kinds.Travel(), kinds.LongRuns(limit=1)])
def test_only_the_culprits_weigh_more_and_only_in_the_breakout(rule):
    worker = worker_on(rule)
    breakout = Breakout(worker.search)

    def weight(search):
        return search.patterns.entries["people"].sum() + search.seating.ties.journeys["weight"].sum()

    before = weight(worker.search)
    assert set(breakout.raise_weights()) == {worker.lowered.unit_of[id_] for id_ in "AB"}
    assert (weight(worker.search), weight(breakout.search)) == (before, before + 2)


@pytest.mark.parametrize("rule", [kinds.Travel(), kinds.LongRuns(limit=1)])
def test_a_breakout_mends_the_rule_and_leaves_a_true_cost(rule):
    worker = worker_on(rule)
    assert breaks_pursued(worker.search)
    worker._break_out(Budget(None, 10_000), 10_000)

    assert worker.standing == (0, 0)
    assert not list(rule.violations(worker.timetable()))


def test_a_soft_cost_that_spills_into_the_pursued_bits_breaks_nothing():
    search = worker_on(kinds.Travel(weight=Fraction(1))).search
    search.status["cost"] += VIOLATION
    assert not breaks_pursued(search)
