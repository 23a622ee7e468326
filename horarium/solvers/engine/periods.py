"""The period terms: their delta for a move, and their upkeep."""

from horarium.solvers.engine.arrays import HARD, NOBODY, Move, Periods, Timing
from horarium.solvers.engine.compiling import inline
from horarium.solvers.engine.intrinsics import add_difference


@inline
def period_delta(timing: Timing, periods: Periods, move: Move, shifted: int) -> int:
    delta = 0
    for index in range(shifted):
        unit = move.units[index]
        if timing.period_cost[unit, move.target[unit]] >= HARD:
            return HARD
        delta += periods.cost_at[unit, move.target[unit]] - periods.cost_at[unit, periods.period[unit]]
    if shifted > 1:
        for index in range(shifted):
            delta += _joint_correction(timing, periods, move, move.units[index])
    return delta


@inline
def _joint_correction(timing: Timing, periods: Periods, move: Move, unit: int) -> int:
    """cost_at assumes that the other end of a link stays put. This mends that for ends that move too."""
    old, new = periods.period[unit], move.target[unit]
    correction = 0
    for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
        link = timing.links[index]
        if link.unit > unit:
            break
        other_old, other_new = periods.period[link.unit], move.target[link.unit]
        if other_old != other_new:
            table = timing.tables[link.table]
            both = table[new, other_new] + table[old, other_old]
            correction += link.weight * (both - table[new, other_old] - table[old, other_new])
    return correction


@inline
def set_period(timing: Timing, periods: Periods, unit: int, new: int) -> None:
    old = periods.period[unit]
    if old < timing.period_count:
        _free_slot(timing, periods, unit, old)
    if new < timing.period_count:
        _take_slot(timing, periods, unit, new)
    periods.period[unit] = new
    for index in range(timing.first_link[unit], timing.first_link[unit + 1]):
        link = timing.links[index]
        table = timing.tables[link.table]
        add_difference(periods.cost_at[link.unit], link.weight, table[new], table[old])


@inline
def _free_slot(timing: Timing, periods: Periods, unit: int, period: int) -> None:
    _flip_rival_bits(timing, periods, unit, period)
    periods.occupant[period, periods.slot[unit]] = NOBODY
    while periods.slots[period] > 0 and periods.occupant[period, periods.slots[period] - 1] == NOBODY:
        periods.slots[period] -= 1


@inline
def _take_slot(timing: Timing, periods: Periods, unit: int, period: int) -> None:
    slot = 0
    while periods.occupant[period, slot] != NOBODY:
        slot += 1
    periods.occupant[period, slot] = unit
    periods.slot[unit] = slot
    periods.slots[period] = max(periods.slots[period], slot + 1)
    _flip_rival_bits(timing, periods, unit, period)


@inline
def _flip_rival_bits(timing: Timing, periods: Periods, unit: int, period: int) -> None:
    words, bit = periods.rival_slots[periods.slot[unit] >> 6], 1 << (periods.slot[unit] & 63)
    for index in range(timing.first_rival[unit], timing.first_rival[unit + 1]):
        words[timing.rivals[index], period] ^= bit


@inline
def words_in(periods: Periods, period: int) -> int:
    words: int = (periods.slots[period] + 63) >> 6
    return words
