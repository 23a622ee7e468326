"""Simulated annealing at one temperature."""

from enum import IntEnum

from horarium.solvers.engine import proposals
from horarium.solvers.engine.arrays import Integers, Search
from horarium.solvers.engine.chance import below, tolerated_rise
from horarium.solvers.engine.compiling import entry_point, spliced
from horarium.solvers.engine.moves import ANY_RISE, attempt, discard, keep_if_best


class MoveKind(IntEnum):
    SINGLE = 0
    SHOVE = 1
    KEMPE = 2
    SWAP = 3
    KICK = 4
    SWAP_PERIODS = 5
    CHANGE_ROOM = 6
    REROOM = 7


@entry_point
def anneal(search: Search, temperature: float, plan: Integers, lots: Integers) -> None:
    """Follow the plan: each row has a kind of move, how often to try it, and the most units it may shift.

    Each move starts from a unit drawn from the lots, where a unit may stand several times.
    """
    for row in range(len(plan)):
        for _ in range(plan[row, 1]):
            unit = lots[below(search.status, len(lots))]
            if search.periods.period[unit] == search.timing.period_count:
                continue
            limit = min(tolerated_rise(search.status, temperature), ANY_RISE)
            hoped_for = min(search.status.load_cost, search.loads.relief[unit])
            if not _propose(search, plan[row, 0], unit, limit + hoped_for, plan[row, 2]):
                discard(search)
            elif attempt(search, limit):
                keep_if_best(search)


@spliced
def _propose(search: Search, kind: int, unit: int, limit: int, longest: int) -> bool:
    if kind == MoveKind.SINGLE:
        return proposals.single(search, unit, limit)
    if kind == MoveKind.KEMPE:
        return proposals.kempe(search, unit, limit, longest)
    if kind == MoveKind.KICK:
        return proposals.kick(search, unit, limit, longest)
    if kind == MoveKind.SWAP:
        return proposals.swap(search, unit, limit, longest)
    if kind == MoveKind.SHOVE:
        return proposals.shove(search, unit, limit)
    if kind == MoveKind.SWAP_PERIODS:
        return proposals.swap_periods(search, unit, limit)
    if kind == MoveKind.CHANGE_ROOM:
        return proposals.change_room(search, unit)
    return proposals.reroom(search, search.periods.period[unit])
