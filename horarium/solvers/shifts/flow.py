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
from horarium.solvers.shifts.walks import Flow, euler_walk, walk_near_fixed_cells

_MOVES_A_WORK_UNIT, _FEWEST_MOVES = 1_000_000, 1000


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
        arcs = arcs_of(problem, rules)
        if flow := _connected_flow(problem, arcs, meets_demand, share, seed):
            walk = walk_near_fixed_cells(problem, arcs, flow, budget.rest(), random.Random(seed))
            return _roster(problem, walk)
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
            island = {each.tail for each in euler_walk(flow, arc.tail, random.Random(0))}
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


def _roster(problem: Problem, walk: list[Arc]) -> Roster:
    """Without anyone beyond a post's headcount, whom the search would not count as a fault."""
    seats = []
    for duty in duties_of(problem):
        post = duty.posts[0]
        rows = [place // problem.days_per_week for place, arc in enumerate(walk) if arc.duty == duty.id]
        seats += [Seat(problem.staff[row].id, duty.id, post.role) for row in rows[: post.headcount]]
    return frozenset(seats)
