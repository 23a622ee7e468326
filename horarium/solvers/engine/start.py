"""The arrays of a search with nothing placed yet."""

from math import prod

import numpy as np

from horarium.solvers.engine.arrays import (
    HARD,
    NO_ROOM,
    NOBODY,
    STATUS,
    Integers,
    Move,
    Periods,
    Rooms,
    Search,
    Seating,
    Timing,
)
from horarium.solvers.engine.colouring import FOREVER, Memory

_CACHE_LINE = 8


def new_search(timing: Timing, seating: Seating, seed: np.random.SeedSequence) -> Search:
    (units, width), activities = timing.period_cost.shape, len(seating.size)
    nowhere, words = timing.period_count, units // 64 + 1
    places = (nowhere, len(seating.capacity))
    status = _zeros(STATUS.itemsize // 8).view(STATUS)[0]
    status["unplaced"] = status["best_unplaced"] = activities
    status["random"] = seed.generate_state(1, np.uint64)[0]
    periods = Periods(
        period=_filled(nowhere, units),
        cost_at=_filled(timing.period_cost, units, width),
        slot=_zeros(units),
        occupant=_filled(NOBODY, nowhere, units + 1),
        slots=_zeros(nowhere),
        rival_slots=_zeros(words, units, nowhere),
    )
    rooms = Rooms(
        room=_filled(NO_ROOM, activities),
        seated=_zeros(*places),
        joining_cost=_zeros(*places, len(seating.sharing_cost)),
        of_length=_zeros(*places, seating.length.max(initial=0) + 1),
        under_rule=_zeros(*places, len(seating.mixing_cost)),
        cost_in=_zeros(nowhere),
    )
    move = Move(
        units=_zeros(units),
        target=_filled(nowhere, units),
        activities=_zeros(activities),
        wish=_zeros(activities),
        listed=np.zeros(activities, np.bool_),
        former_room=_zeros(activities),
        in_chain=_zeros(2, words),
    )
    return Search(timing, seating, periods, rooms, move, status, periods.period.copy(), rooms.room.copy())


def new_memory(timing: Timing) -> Memory:
    forbidden = timing.period_cost[:, : timing.period_count] >= HARD
    units, periods = forbidden.shape
    return Memory(_zeros(units), forbidden * np.int64(FOREVER), _zeros(periods), _zeros(periods))


def _zeros(*shape: int) -> Integers:
    """On cache lines of their own: vectors load faster, and threads do not fight over a line."""
    block = np.zeros(prod(shape) + 2 * _CACHE_LINE, np.int64)
    start = -(block.ctypes.data // block.itemsize) % _CACHE_LINE
    return block[start : start + prod(shape)].reshape(shape)


def _filled(values: int | Integers, *shape: int) -> Integers:
    array = _zeros(*shape)
    array[...] = values
    return array
