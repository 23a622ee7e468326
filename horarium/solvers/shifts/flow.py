"""A first cycle, from how often it takes each arc of the rules' automaton.

A model with a variable for each cell stalls on long cycles, whose weeks can be shuffled in so many ways. This
one does not grow with the cycle. Any connected flow that meets the demand can be walked as an Euler cycle.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping

from ortools.sat.python import cp_model

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.solvers.budget import Budget
from horarium.solvers.exact import running
from horarium.solvers.rosters.seats import Roster, Seat, duties_of
from horarium.solvers.shifts.automaton import Arc, State, arcs_of

_MOVES_A_WORK_UNIT, _FEWEST_MOVES = 1_000_000, 1000
_MOST_CELLS_WALKED = 200_000

Flow = Mapping[Arc, int]


def opening_cycle(problem: Problem, budget: Budget, seed: int) -> Roster | None:
    """One that keeps all the rules on patterns, or the hard ones, or those with the least demand unmet."""
    if not problem.staff or any(len(each.posts) != 1 or each.staff for each in duties_of(problem)):
        return None
    every = [
        each for each in problem.constraints if isinstance(each, kinds.PatternConstraint) and each.weight != 0
    ]
    hard = [each for each in every if each.hard]
    attempts = [(every, True)] * (every != hard) + [(hard, True), (hard, False)]
    for place, (rules, meets_demand) in enumerate(attempts):
        share = budget.rest().slice(0, 0.75 if rules is hard or place else 0.4)
        if flow := _connected_flow(problem, arcs_of(problem, rules), meets_demand, share, seed):
            return _nearest_to_fixed_cells(problem, flow, random.Random(seed))
    return None


def _connected_flow(
    problem: Problem, arcs: list[Arc], meets_demand: bool, budget: Budget, seed: int
) -> Flow | None:
    cp, weeks = cp_model.CpModel(), len(problem.staff)
    times = {arc: cp.new_int_var(0, weeks, "") for arc in arcs}
    balance: dict[State, list[cp_model.LinearExprT]] = defaultdict(list)
    for arc, variable in times.items():
        balance[arc.tail].append(-variable)
        balance[arc.head].append(variable)
    for terms in balance.values():
        cp.add(sum(terms) == 0)
    cp.add(sum(times[each] for each in arcs if each.tail.day == 0) == weeks)
    for duty in duties_of(problem):
        held, needed = sum(times[each] for each in arcs if each.duty == duty.id), duty.posts[0].headcount
        cp.add(held == needed if meets_demand else held <= needed)
    if not meets_demand:
        cp.minimize(sum(times[each] for each in arcs if each.duty is None))
    spent = 0
    while budget.used(spent) < 1:
        # One worker, so that a seed gives the same cycle at each of the five steps.
        verdict, solver = running.run(cp, budget.rest(spent), seed, 1)
        spent += _FEWEST_MOVES + int(solver.deterministic_time * _MOVES_A_WORK_UNIT)
        if verdict not in ("optimal", "feasible"):
            break
        flow = {arc: taken for arc in arcs if (taken := solver.value(times[arc]))}
        if len(islands := list(_islands(flow))) == 1:
            return flow
        for island in islands:
            _join(cp, times, island)
    return None


def _islands(flow: Flow) -> Iterator[set[State]]:
    seen: set[State] = set()
    for arc in flow:
        if arc.tail not in seen:
            island = {each.tail for each in _euler_walk(flow, arc.tail, random.Random(0))}
            seen |= island
            yield island


def _join(cp: cp_model.CpModel, times: Mapping[Arc, cp_model.IntVar], island: set[State]) -> None:
    """The flow avoids these states, or keeps to them, or leaves them for others."""
    inside = sum(each for arc, each in times.items() if arc.tail in island)
    outside = sum(each for arc, each in times.items() if arc.tail not in island)
    leaving = sum(each for arc, each in times.items() if arc.tail in island and arc.head not in island)
    ways = [cp.new_bool_var("") for _ in range(3)]
    for way, holds in zip(ways, (inside == 0, outside == 0, leaving >= 1), strict=True):
        cp.add(holds).only_enforce_if(way)
    cp.add_bool_or(ways)


def _euler_walk(flow: Flow, start: State, chance: random.Random) -> list[Arc]:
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


def _nearest_to_fixed_cells(problem: Problem, flow: Flow, chance: random.Random) -> Roster:
    """Of some walks, each turned to start at any of its weeks."""
    week, weeks = problem.days_per_week, len(problem.staff)
    row_of = {each.id: row for row, each in enumerate(problem.staff)}
    wishes = [
        (row_of[member.id], duty.id, isinstance(rule, kinds.PutOn))
        for rule in problem.constraints
        if isinstance(rule, kinds.PutOn | kinds.KeepOff) and rule.weight != 0
        for member in rule.people(problem)
        for duty in rule.duties(problem)
    ]
    start = next(each.tail for each in flow if each.tail.day == 0)
    best: list[list[str | None]] = []
    fewest = len(wishes) + 1
    for _ in range(max(1, _MOST_CELLS_WALKED // (weeks * (week + len(wishes))))):
        walk = [each.duty for each in _euler_walk(flow, start, chance)]
        rows = [walk[first : first + week] for first in range(0, len(walk), week)]
        for turned in (rows[first:] + rows[:first] for first in range(weeks)):
            if (missed := sum((duty in turned[row]) != is_on for row, duty, is_on in wishes)) < fewest:
                best, fewest = turned, missed
        if not fewest:
            break
    role = {each.id: each.posts[0].role for each in duties_of(problem)}
    held = zip(problem.staff, best, strict=True)
    return frozenset(Seat(member.id, duty, role[duty]) for member, row in held for duty in row if duty)
