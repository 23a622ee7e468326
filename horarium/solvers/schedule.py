"""How annealing is steered, from what a problem holds: its mix of moves, its temperatures and its focus."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import HARD, SOFT_MASK, Integers, Patterns, Search, Seating

ANY_LENGTH = 1 << 30

# Rows of (kind, tries in a round, most units shifted).
_PERIOD_MOVES = [
    (MoveKind.SINGLE, 500, 1),
    (MoveKind.KEMPE, 1000, 12),
    (MoveKind.KEMPE, 250, ANY_LENGTH),
    (MoveKind.SWAP_PERIODS, 40, ANY_LENGTH),
]
_CROWDING_MOVES = [(MoveKind.SINGLE, 3000, 1), (MoveKind.SWAP, 1000, 6)]
_ROOM_MOVES = [(MoveKind.CHANGE_ROOM, 400, 0), (MoveKind.REROOM, 3, 0)]
# Where rooms are private, a long chain seldom finds them all.
_PRIVATE_ROOM_MOVES = [
    (MoveKind.SINGLE, 2000, 1),
    (MoveKind.KEMPE, 1500, 8),
    (MoveKind.SWAP, 1000, 6),
    (MoveKind.KICK, 4000, 3),
    (MoveKind.KICK, 500, 12),
    (MoveKind.SWAP_PERIODS, 100, ANY_LENGTH),
]
_TIED_MOVES = [
    (MoveKind.SINGLE, 3000, 1),
    (MoveKind.KEMPE, 3000, 8),
    (MoveKind.SWAP, 1000, 4),
    (MoveKind.KICK, 1000, 3),
    (MoveKind.TRADE, 3000, 4),
    (MoveKind.SWAP_PERIODS, 2, ANY_LENGTH),
    (MoveKind.GATHER, 100, 0),
]
_MOST_KICKS, _FEWEST_KICKS, _LONGEST_KICK = 8000, 1500, 30

_LOTS_A_UNIT = 8
_DRAG = 30
"""About how many refused moves take as long as one that is accepted."""
_DESCENT_FROM = 0.985


class Cooling(NamedTuple):
    hot: float
    cold: float
    stakes: NDArray[np.float64]
    """For each unit, how much its cost varies from one place to another: 0 if it is pinned."""
    pressing: int
    """The bits of a cost that it lowers, and all above them."""
    pace: tuple[float, ...] = (0.0, 1.0)
    """The fractions of the run at which it passes temperatures that are evenly spaced on a log scale."""

    def temperature(self, fraction: float) -> float:
        """It ends in plain descent."""
        depth = np.interp(fraction, self.pace, range(len(self.pace))) / (len(self.pace) - 1)
        return self._at(float(depth)) if fraction < _DESCENT_FROM else 0.0

    def between(self, first: float, last: float) -> "Cooling":
        return self._replace(hot=self._at(first), cold=self._at(last))

    def is_free(self, cost: int) -> bool:
        return not cost & self.pressing

    def _at(self, depth: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** depth)

    def lots(self, search: Search, temperature: float) -> Integers:
        """Units to draw moves from. One with little at stake, or many places as good, only wanders."""
        odds = self.involvement(temperature) ** 2
        if not is_weekly(search.patterns, search.seating):
            odds /= 1 + _DRAG * _restlessness(search, max(temperature, self.cold))
        return lots_by(odds)

    def involvement(self, temperature: float) -> NDArray[np.float64]:
        """For each unit, from 0 if its place hardly matters at this temperature, up to 1."""
        return np.minimum(1, self.stakes / (3 * max(temperature, self.cold)))


def lots_by(odds: NDArray[np.float64]) -> Integers:
    count = _LOTS_A_UNIT * len(odds)
    return np.searchsorted(np.cumsum(odds) / odds.sum(), (np.arange(count) + 0.5) / count)


def is_weekly(patterns: Patterns, seating: Seating) -> bool:
    """Whether there are costs of whole days or series, which cost_at cannot foresee."""
    return bool(patterns.in_use or seating.ties.in_use)


def _restlessness(search: Search, temperature: float) -> NDArray[np.float32]:
    """For each unit, the share of the other periods that it would now accept, as far as cost_at can tell."""
    cost_at, count = search.periods.cost_at, search.timing.period_count
    rises = cost_at[:, :count] - cost_at[np.arange(len(cost_at)), search.periods.period, np.newaxis]
    chances = np.exp(-np.clip(rises.astype(np.float32) / np.float32(temperature), 0, 20))
    return np.asarray(np.maximum(chances.sum(axis=1) - 1, 0) / count)


def plan_moves(search: Search) -> Integers:
    periods, rooms = search.timing.period_count, len(search.seating.capacity)
    rows = []
    if periods > 1 and search.seating.private:
        rows += _TIED_MOVES if search.seating.ties.in_use else _PRIVATE_ROOM_MOVES
    elif periods > 1:
        # Kicks pay where rivals block most periods. Elsewhere single moves do their work for less.
        blocked = np.mean(search.periods.cost_at[:, :periods] >= HARD) if len(search.best_period) else 0
        kicks = int(np.interp(blocked, [0.25, 0.55], [_FEWEST_KICKS, _MOST_KICKS]))
        rows += [*_PERIOD_MOVES, (MoveKind.KICK, kicks, _LONGEST_KICK)]
        rows += _CROWDING_MOVES if rooms or len(search.load) else []
        rows += [(MoveKind.SHOVE, 1500, 1)] if rooms > 1 else []
    if rooms > 1 and not (search.seating.private and _are_rooms_free(search.seating)):
        rows += _ROOM_MOVES
    return np.array(rows, np.int64).reshape(-1, 3)


def _are_rooms_free(seating: Seating) -> bool:
    costs = seating.room_cost, seating.closure_cost, seating.group_cost
    return not seating.ties.in_use and not any((each & SOFT_MASK).any() for each in costs)


def plan_cooling(search: Search, pinned: NDArray[np.bool_], mask: int = SOFT_MASK) -> Cooling:
    """From where most units move freely, down to where a small cost in the mask's bits is seldom accepted."""
    timing, seating, pressing, mask = search.timing, search.seating, -(mask & -mask), mask & SOFT_MASK
    crowding = [seating.sharing_cost, seating.mixing_cost, np.array([seating.overflow_cost])]
    seldom = [seating.closure_cost, seating.split_cost, seating.apart_cost, seating.group_cost]
    tied = [seating.ties.stability_cost, seating.ties.lone_cost, seating.ties.travel_cost]
    patterns = search.patterns

    def soft(costs: Integers) -> Integers:
        own = costs[costs < HARD] & mask
        return own[own > 0]

    terms = [
        timing.tables,
        timing.period_cost,
        seating.room_cost,
        search.loads.counters["cost"],
        *crowding,
        *seldom,
        *tied,
        patterns.costs,
    ]
    # A few tiny weights are no reason to spend a third of the run frozen.
    smallest = min(
        (float(np.quantile(costs, 0.1)) for costs in map(soft, terms) if len(costs)),
        default=float(mask & -mask),
    )
    stakes = (search.periods.cost_at[:, : timing.period_count] & mask).std(axis=1)
    if len(seating.capacity) and not seating.private:
        np.maximum.at(stakes, seating.unit_of, (seating.room_cost & mask).std(axis=1))
    stakes = np.maximum(stakes + (search.loads.relief & mask) / 4 + _pattern_stakes(patterns, mask), smallest)
    light, heavy = np.quantile(stakes[~pinned], [0.1, 0.9])
    heavy = max(heavy, *(soft(costs).max(initial=0) for costs in crowding + tied))
    hot, cold = 1.5 * heavy, 0.4 * smallest
    if is_weekly(patterns, seating):
        # A week has few ways to cost nothing and very many to cost a little, so order sets in later.
        hot, cold = 0.7 * heavy, max(0.15 * smallest, light / 20)
    return Cooling(float(hot), float(cold), np.where(pinned, 0, stakes), pressing)


def _pattern_stakes(patterns: Patterns, mask: int) -> NDArray[np.float64]:
    """A unit's tracks gain and lose independently, each by about the smallest step in its table."""
    starts, table_of = np.unique(patterns.empty, return_inverse=True)
    tables = np.split(patterns.costs & mask, starts[1:])
    steps = np.array([table[table > 0].min() if table.any() else 0 for table in tables], np.float64)
    step_of = steps[table_of.reshape(patterns.empty.shape)].max(axis=0)
    squares = (step_of[patterns.entries["track"]] * patterns.entries["people"]) ** 2
    units = np.arange(len(patterns.first_entry) - 1)
    return np.sqrt(np.bincount(np.repeat(units, np.diff(patterns.first_entry)), squares, len(units)))
