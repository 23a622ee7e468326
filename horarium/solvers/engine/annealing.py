"""Simulated annealing at one temperature."""

from enum import IntEnum

from horarium.solvers.engine import proposals
from horarium.solvers.engine.arrays import Integers, Search
from horarium.solvers.engine.chance import below, tolerated_rise
from horarium.solvers.engine.compiling import entry_point, inline, spliced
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
    TRADE = 8
    GATHER = 9


@entry_point
def anneal(search: Search, temperature: float, plan: Integers, lots: Integers) -> None:
    """Follow the plan: each row has a kind of move, how often to try it, and the most units it may shift.

    Each move starts from a unit drawn from the lots, where a unit may stand several times. One that
    leaves the cost at or under status.ceiling is made at any temperature.
    """
    # Proposals cannot estimate patterns and ties, so where there are any they only look out for hard costs.
    unforeseen = ANY_RISE // 2 if search.patterns.in_use or search.seating.ties.in_use else 0
    for row in range(len(plan)):
        for _ in range(plan[row, 1]):
            unit = lots[below(search.status, len(lots))]
            if search.periods.period[unit] == search.timing.period_count:
                continue
            head_room = search.status.ceiling - search.status.cost
            limit = min(max(tolerated_rise(search.status, temperature), head_room), ANY_RISE)
            hoped_for = min(search.status.load_cost, search.loads.relief[unit]) + unforeseen
            if not _propose(search, plan[row, 0], unit, limit + hoped_for, plan[row, 2]) or _is_idle(search):
                discard(search)
            elif attempt(search, limit):
                keep_if_best(search)


@spliced
def _propose(search: Search, kind: int, unit: int, limit: int, longest: int) -> bool:
    if kind == MoveKind.SINGLE:
        return proposals.single(search, unit, limit)
    if kind == MoveKind.KEMPE or kind == MoveKind.TRADE:
        return proposals.kempe(search, unit, limit, longest, kind == MoveKind.TRADE)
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
    if kind == MoveKind.GATHER and search.seating.ties.in_use:
        return proposals.gather(search, unit)
    return proposals.reroom(search, search.periods.period[unit])


@inline
def _is_idle(search: Search) -> bool:
    """Whether the move only exchanges two units that are alike."""
    if search.status.shifted != 2:
        return False
    one, other = search.move.units[0], search.move.units[1]
    alike = search.timing.likeness[one] == search.timing.likeness[other]
    return bool(alike and search.move.target[other] == search.periods.period[one])
