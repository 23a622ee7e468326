"""The load terms: counters that cost something for each unit of load above their limit."""

from horarium.solvers.engine.arrays import HARD, NOBODY, Integers, Loads
from horarium.solvers.engine.compiling import inline, kernel


@kernel
def move_loads(loads: Loads, load: Integers, units: Integers, old: Integers, new: Integers) -> int:
    """Move the units' shares from their old periods to their new ones, and return what that costs."""
    delta = 0
    for unit in units:
        for index in range(loads.first_share[unit], loads.first_share[unit + 1]):
            counter, amount = loads.shares[index, 0], loads.shares[index, 1]
            excess = _add(loads, load, counter, old[unit], -amount) + _add(
                loads, load, counter, new[unit], amount
            )
            delta += excess * loads.counters[counter].cost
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
        cells = loads.cells[counter.cell_map]
        for cell in range(cells[period, 0], cells[period, 1] if counter.cost >= HARD else 0):
            if load[counter.first_cell + cell] + amount > counter.limit:
                members = loads.members[loads.first_member[number] : loads.first_member[number + 1]]
                for offset in range(len(members)):
                    other: int = members[(pick + offset) % len(members)]
                    if cells[period_of[other], 0] <= cell < cells[period_of[other], 1]:
                        return other
    return NOBODY


@inline
def _add(loads: Loads, load: Integers, number: int, period: int, amount: int) -> int:
    """Returns by how much the excess over the limit grows."""
    counter, growth = loads.counters[number], 0
    for cell in range(loads.cells[counter.cell_map, period, 0], loads.cells[counter.cell_map, period, 1]):
        before = load[counter.first_cell + cell]
        load[counter.first_cell + cell] = before + amount
        growth += max(0, before + amount - counter.limit) - max(0, before - counter.limit)
    return growth
