"""The order in which a flow's arcs are taken, which is free but for the cells that are fixed."""

import random
from collections import defaultdict
from collections.abc import Mapping, Sequence

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.ontology.workdays import duties_by_day
from horarium.solvers.budget import Budget
from horarium.solvers.shifts.automaton import Arc, State
from horarium.solvers.shifts.rerouting import Rerouting, Wishes, misses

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
    """Turned to start at the best week, and then rerouted if it still misses a fixed cell."""
    wishes = _wishes(problem)
    walk = euler_walk(flow, next(each.tail for each in flow if each.tail.day == 0), chance)
    turns = (walk[start:] + walk[:start] for start in range(0, len(walk), problem.days_per_week))
    best = min(turns, key=lambda turn: sum(misses(wishes, place, turn[place].duty) for place in wishes))
    return Rerouting(arcs, best, wishes, chance).run(budget)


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
