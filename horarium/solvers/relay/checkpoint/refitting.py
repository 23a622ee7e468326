"""Fitting a saved search to the budget and the workers that it has now."""

import math

from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered
from horarium.solvers.relay.course import leg_count
from horarium.solvers.relay.legs import Replica
from horarium.solvers.relay.population import grown
from horarium.solvers.relay.state import State


def spent(state: State, budget: Budget) -> float:
    """The share of it. A state counts both seconds and moves, so the budget may be of either."""
    used, allowed = (
        (state.seconds, budget.seconds)
        if budget.iterations is None
        else (state.moves_each, budget.iterations)
    )
    return min(1.0, used / allowed) if allowed else 1.0


def is_finished(state: State, lowered: AnyLowered, budget: Budget, method: str) -> bool:
    levels_done = state.level + bool(state.course and state.course.done == state.course.legs)
    is_done = method != "anneal" or levels_done == len(lowered.level_masks)
    return state.laps > 0 and (is_done or spent(state, budget) >= 1)


def for_budget(state: State, lowered: AnyLowered, old: Budget, new: Budget, method: str) -> State:
    was, now = spent(state, old), spent(state, new)
    is_same = (old.seconds, old.iterations) == (new.seconds, new.iterations)
    if is_same or not state.laps or now >= 1:
        return state
    if is_finished(state, lowered, old, method):
        # It may have ended before it spent any of its moves.
        return _afresh(state, lowered) if now <= was else state
    # Where more is left than the whole of the old budget, a new cooling beats a drawn-out end of the old.
    return _afresh(state, lowered) if (1 - now) * was > now else _stretched(state, lowered, new)


def for_workers(state: State, workers: int) -> State:
    """With as many replicas for each."""
    if not state.course or not state.population:
        return state
    size = workers * math.ceil(len(state.population) / workers)
    return state._replace(population=grown(state.population, size))


def _afresh(state: State, lowered: AnyLowered) -> State:
    """From its best timetable, and from colouring if that is not yet feasible."""
    laps = state.laps if lowered.is_feasible(state.best.standing) else 0
    population = (Replica(state.best, state.best.standing[1]),)
    return state._replace(population=population, laps=laps, level=0, course=None)


def _stretched(state: State, lowered: AnyLowered, budget: Budget) -> State:
    """At the same temperature, with the rest of the cooling spread over the level's share of what is left."""
    course, used = state.course, spent(state, budget)
    if not course or course.done == course.legs:
        return state
    cooled, left = course.done / course.legs, (1 - used) / (len(lowered.level_masks) - state.level)
    span = left / (1 - cooled)
    moves = state.moves * span / used if used else 0
    legs = leg_count(lowered, moves / len(state.population), budget, span)
    course = course._replace(opens=used + left - span, closes=used + left, legs=legs, done=int(cooled * legs))
    return state._replace(course=course)
