"""The arrays of a search with nothing placed yet."""

from math import prod

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.arrays import (
    BOOKING,
    HARD,
    NO_ROOM,
    NOBODY,
    STATUS,
    Bookings,
    Integers,
    Loads,
    Move,
    Patterns,
    Periods,
    Rooms,
    Search,
    Seating,
    TiedRooms,
    Timing,
)
from horarium.solvers.engine.eviction import FOREVER, PINNED, Memory

_CACHE_LINE = 8


def new_search(
    timing: Timing, seating: Seating, loads: Loads, patterns: Patterns, seed: np.random.SeedSequence
) -> Search:
    (units, width), sittings = timing.period_cost.shape, len(seating.size)
    nowhere, words = timing.period_count, units // 64 + 1
    places = (nowhere, len(seating.capacity))
    status = _zeros(STATUS.itemsize // 8).view(STATUS)[0]
    status["unplaced"] = status["best_unplaced"] = timing.activity_count.sum()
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
        bookings=no_bookings(seating),
        seated=_zeros(*places),
        joining_cost=_filled(seating.closure_cost, *places, len(seating.sharing_cost)),
        of_length=_zeros(*places, int(seating.length.max(initial=0)) + 1),
        under_rule=_zeros(*places, len(seating.mixing_cost)),
        of_group=_zeros(nowhere, len(seating.group_cost), places[1]),
        group_rooms=_zeros(nowhere, len(seating.group_cost)),
        own_cost=_zeros(units),
        cost_in=_zeros(nowhere),
        prices=_zeros(2, places[1]),
        split=_zeros(seating.split_cost.shape[1]),
        holder=_filled(NOBODY, *places),
        came_from=_zeros(places[1]),
        queue=_zeros(places[1]),
        tied=TiedRooms(
            period=_filled(NOBODY, sittings),
            room=_zeros(sittings),
            of_series=_zeros(len(seating.ties.stability_cost), places[1]),
            series_rooms=_zeros(len(seating.ties.stability_cost)),
            campus_price=_zeros(seating.ties.travel_cost.shape[1]),
        ),
    )
    move = Move(
        units=_zeros(units),
        target=_filled(nowhere, units),
        sittings=_zeros(sittings),
        wish=_zeros(sittings),
        listed=np.zeros(sittings, np.bool_),
        given=no_bookings(seating),
        former=no_bookings(seating),
        in_chain=_zeros(2, words),
    )
    load = _zeros(loads.cell_count)
    return Search(
        timing,
        seating,
        loads,
        patterns,
        periods,
        rooms,
        load,
        patterns.empty.copy(),
        move,
        status,
        periods.period.copy(),
        no_bookings(seating),
    )


def no_bookings(seating: Seating) -> Bookings:
    bookings = np.zeros((seating.split_cost.shape[1] + 1, len(seating.size)), BOOKING)
    bookings["room"] = NO_ROOM
    return bookings


def new_memory(timing: Timing, pinned: NDArray[np.bool_]) -> Memory:
    forbidden = timing.period_cost[:, : timing.period_count] >= HARD
    periods = timing.period_count
    return Memory(pinned * np.int64(PINNED), forbidden * np.int64(FOREVER), _zeros(periods), _zeros(periods))


def _zeros(*shape: int) -> Integers:
    """On cache lines of their own: vectors load faster, and threads do not fight over a line."""
    block = np.zeros(prod(shape) + 2 * _CACHE_LINE, np.int64)
    start = -(block.ctypes.data // block.itemsize) % _CACHE_LINE
    return block[start : start + prod(shape)].reshape(shape)


def _filled(values: int | Integers, *shape: int) -> Integers:
    array = _zeros(*shape)
    array[...] = values
    return array
