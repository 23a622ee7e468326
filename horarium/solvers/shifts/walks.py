"""The order in which a flow's arcs are taken, which is free but for the cells that are fixed."""

import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from operator import itemgetter

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.ontology.workdays import duties_by_day
from horarium.solvers.budget import Budget
from horarium.solvers.shifts.automaton import Arc, State
from horarium.solvers.shifts.rerouting import MOVES_A_STRETCH, Rerouting, Wishes, misses

_WALKS_A_TRY, _STRETCHES_A_CELL, _WEEKS_A_TRY = 20, 10, 8

Flow = Mapping[Arc, int]


def euler_walk(flow: Flow, start: State, chance: random.Random) -> list[Arc]:
    """Hierholzer's, through all that can be reached."""
    exits: dict[State, list[Arc]] = defaultdict(list)
    for arc, taken in flow.items():
        exits[arc.tail] += [arc] * taken
    for own in exits.values():
        chance.shuffle(own)
    path: list[Arc] = []
    walk: list[Arc] = []
    while (left := exits[path[-1].head if path else start]) or path:
        if left:
            path.append(left.pop())
        else:
            walk.append(path.pop())
    return walk[::-1]


def walk_near_fixed_cells(
    problem: Problem, arcs: Sequence[Arc], flow: Flow, budget: Budget, chance: random.Random
) -> list[Arc]:
    """The nearest of some walks, rerouted. A rerouting that sticks is begun again from other walks."""
    wishes, week, size = _wishes(problem), problem.days_per_week, sum(flow.values())
    start = next(each.tail for each in flow if each.tail.day == 0)
    # A short cycle gets few tries, as the general search is quick on it.
    stretches, tries, spent = _STRETCHES_A_CELL * size, [], 0
    while True:
        turns = []
        for _ in range(_WALKS_A_TRY):
            walk = euler_walk(flow, start, chance)
            for turn in (walk[first:] + walk[:first] for first in range(0, size, week)):
                if not (missed := sum(misses(wishes, place, turn[place].duty) for place in wishes)):
                    return turn
                turns.append((missed, turn))
        nearest = min(turns, key=itemgetter(0))[1]
        tries.append(Rerouting(arcs, nearest, wishes, chance).run(stretches, budget.rest(spent)))
        spent += stretches * MOVES_A_STRETCH
        faults, best = min(tries, key=itemgetter(0))
        if not faults or len(tries) * _WEEKS_A_TRY >= len(problem.staff) or budget.used(spent) >= 1:
            return best


def _wishes(problem: Problem) -> Wishes:
    row_of = {each.id: row for row, each in enumerate(problem.staff)}
    wishes = defaultdict(list)
    for rule in problem.constraints:
        if isinstance(rule, kinds.PutOn | kinds.KeepOff) and rule.weight != 0:
            for member in rule.people(problem):
                for day, duties in duties_by_day(problem).items():
                    for duty in filter(rule.covers, duties):
                        place = row_of[member.id] * problem.days_per_week + day
                        wishes[place].append((duty, isinstance(rule, kinds.PutOn)))
    return wishes
