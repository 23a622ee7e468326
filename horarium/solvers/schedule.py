"""How annealing is steered: its temperatures and its mix of moves, from what a problem holds."""

from typing import NamedTuple

import numpy as np

from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import Integers, Search

_ANY_LENGTH = 1 << 30

# Rows of (kind, tries in a round, most units shifted).
_PERIOD_MOVES = [
    (MoveKind.SINGLE, 4000, 1),
    (MoveKind.KEMPE, 3000, 8),
    (MoveKind.KEMPE, 300, _ANY_LENGTH),
    (MoveKind.KICK, 1000, 3),
    (MoveKind.SWAP_PERIODS, 20, _ANY_LENGTH),
]
_CROWDING_MOVES = [(MoveKind.SHOVE, 1000, 1), (MoveKind.SWAP, 1000, 6)]
_ROOM_MOVES = [(MoveKind.CHANGE_ROOM, 500, 0), (MoveKind.REROOM, 3, 0)]


class Cooling(NamedTuple):
    hot: float
    cold: float

    def temperature(self, fraction: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** fraction)


def plan_moves(search: Search) -> Integers:
    periods, rooms = search.timing.period_count, len(search.seating.capacity)
    rows = []
    if periods > 1:
        rows += _PERIOD_MOVES + (_CROWDING_MOVES if rooms else [])
    if rooms > 1:
        rows += _ROOM_MOVES
    return np.array(rows, np.int64).reshape(-1, 3)


def plan_cooling(search: Search) -> Cooling:
    return Cooling(500, 0.5)
