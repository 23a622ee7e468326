"""Holds the roster model against the reference evaluators."""

import random

from horarium.solvers.exact.running import run
from horarium.solvers.rosters.lowering import build_model
from horarium.solvers.rosters.model import Binding
from horarium.solvers.rosters.seats import open_seats
from horarium.solvers.rosters.tiers import HARD, Tiers


def any_roster(problem, chance, fullness=0.7):
    """It keeps only the rules that hold unstated, and those that close a seat."""
    needs = {(duty.id, post.role): post.headcount for duty in problem.activities for post in duty.posts}
    seats, roster = open_seats(problem), {}
    for seat in chance.sample(seats, len(seats)):
        if needs[seat[1:]] and seat[:2] not in roster and chance.random() < fullness:
            needs[seat[1:]] -= 1
            roster[seat[:2]] = seat
    return frozenset(roster.values())


def assert_model_agrees(problem, seed, roster=None):
    """With some seats as constants and the rest as pinned variables, each tier's least cost is true."""
    chance, tiers = random.Random(seed), Tiers(problem)
    roster = any_roster(problem, chance) if roster is None else roster
    free, costs = (
        [each for each in open_seats(problem) if chance.random() < 0.7],
        tiers.standing(roster).costs,
    )
    for binding in Binding.NONE, Binding.ALL:
        model = build_model(tiers, free, roster.difference(free), binding)
        for seat in free:
            model.cp.add(model.seats[seat] == (seat in roster))
        model.cp.minimize(sum(model.cost(tier) for tier in tiers.all))
        verdict, solver = run(model.cp, 20, 0, 1)
        if binding is Binding.ALL and costs[HARD]:
            assert verdict == "infeasible"
        else:
            assert {tier: solver.value(model.cost(tier)) for tier in tiers.all} == costs
