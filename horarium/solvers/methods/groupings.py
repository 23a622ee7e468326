"""Kahar and Kendall's room groupings: the sets of rooms in a building that an exam may be given."""

from collections import defaultdict
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from horarium.solvers.engine.arrays import HARD, NO_ROOM, Integers
from horarium.solvers.lowering.lowered import Lowered

_MOST_GROUPINGS = 5000


class Groupings(NamedTuple):
    """Those with the most seats come first, so a search can stop at the first that is too small."""

    rooms: Integers  # [grouping, turn]: the largest first, then NO_ROOM
    seats: Integers  # [grouping]


def groupings_of(lowered: Lowered, most_rooms: int) -> Groupings:
    """Of up to so many rooms, or fewer where the rules forbid that or the list would be too long."""
    capacity, buildings = lowered.seating.capacity, defaultdict(list)
    for number in np.argsort(-capacity, kind="stable").tolist():
        room = lowered.problem.rooms[number]
        buildings[room.campus, room.building].append(number)
    most_rooms = min(most_rooms, int((lowered.seating.split_cost < HARD).sum(axis=1).max(initial=0)))
    listed: list[tuple[int, ...]] = []
    for size in range(1, most_rooms + 1):
        if (
            size > 1
            and len(listed) + sum(comb(len(each), size) for each in buildings.values()) > _MOST_GROUPINGS
        ):
            break
        listed += [rooms for each in buildings.values() for rooms in combinations(each, size)]
    listed.sort(key=lambda rooms: -capacity[list(rooms)].sum())
    table = np.full((len(listed), most_rooms + 1), NO_ROOM, np.int64)
    for row, rooms in zip(table, listed, strict=True):
        row[: len(rooms)] = rooms
    return Groupings(table, np.array([capacity[list(rooms)].sum() for rooms in listed], np.int64))
