"""The load terms: counters that cost something for each unit of load above their limit."""

from typing import Any

from horarium.solvers.engine.arrays import HARD, NOBODY, Integers, Loads
from horarium.solvers.engine.compiling import inline, kernel


@kernel
def move_loads(loads: Loads, load: Integers, units: Integers, old: Integers, new: Integers) -> int:
    """Move the units' shares from their old periods to their new ones, and return what that costs."""
    delta = 0
    for unit in units:
        for index in range(loads.first_share[unit], loads.first_share[unit + 1]):
            counter, amount = loads.counters[loads.shares[index, 0]], loads.shares[index, 1]
            cells = loads.cells[loads.shares[index, 2]]
            growth = _add(load, counter, cells[old[unit]], -amount)
            growth += _add(load, counter, cells[new[unit]], amount)
            delta += counter.cost * _raise(load, counter.first_cell - 1, growth, counter.slack)
    return delta


@kernel
def load_in_the_way(
    loads: Loads, load: Integers, period_of: Integers, unit: int, period: int, pick: int
) -> int:
    """A unit that fills a hard counter which this one would overflow in the period, or NOBODY.

    Any number will do as the pick, which chooses among several.
    """
    for index in range(loads.first_share[unit], loads.first_share[unit + 1]):
        number, amount = loads.shares[index, 0], loads.shares[index, 1]
        counter = loads.counters[number]
        cells = loads.cells[loads.shares[index, 2]]
        for cell in range(cells[period, 0], cells[period, 1] if counter.cost >= HARD else 0):
            if load[counter.first_cell + cell] + amount > counter.limit:
                members = loads.members[loads.first_member[number] : loads.first_member[number + 1]]
                for offset in range(len(members)):
                    member = members[(pick + offset) % len(members)]
                    other: int = member[0]
                    taken = loads.cells[member[1], period_of[other]]
                    if taken[0] <= cell < taken[1]:
                        return other
    return NOBODY


@inline
def _add(load: Integers, counter: Any, cells: Integers, amount: int) -> int:
    growth = 0
    for cell in range(cells[0], cells[1]):
        growth += _raise(load, counter.first_cell + cell, amount, counter.limit)
    return growth


@inline
def _raise(load: Integers, cell: int, amount: int, limit: int) -> int:
    """Returns by how much the excess over the limit grows."""
    before = load[cell]
    load[cell] = before + amount
    return int(max(0, before + amount - limit) - max(0, before - limit))
