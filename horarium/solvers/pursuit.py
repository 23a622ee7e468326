"""The end game for pursued rules: whatever stays broken weighs more and more, until a move mends it."""

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing
from horarium.solvers.engine.arrays import NOBODY, PURSUED_BITS, Integers, Search
from horarium.solvers.schedule import plan_moves

VIOLATION = 1 << PURSUED_BITS
BREAKOUT_TEMPERATURE = 0.2 * VIOLATION
_MOVES_A_WEIGHING = 8


class Breakout:
    """Its search has weights of its own, so its costs mean nothing. Only its present timetable does."""

    def __init__(self, search: Search, temperature: float = BREAKOUT_TEMPERATURE) -> None:
        self._temperature = temperature
        patterns, ties = search.patterns, search.seating.ties
        ties = ties._replace(journeys=ties.journeys.copy(), relief=ties.relief.copy())
        self.search = search._replace(
            patterns=patterns._replace(entries=patterns.entries.copy()),
            seating=search.seating._replace(ties=ties),
        )
        self._unit_of_entry = _owners(patterns.first_entry)
        self._traveller = _owners(ties.first_journey)

    def run(self, movable: Integers, budget: Budget, moves: int) -> int:
        """While these units could mend something, for at most so many moves. Returns how many it made."""
        plan, done = plan_moves(self.search), 0
        if not len(plan):
            return 0
        plan[:, 1] = np.ceil(plan[:, 1] * min(1, _MOVES_A_WEIGHING * len(movable) / plan[:, 1].sum()))
        while done < moves and budget.used(done) < 1:
            if not len(culprits := np.intersect1d(self.raise_weights(), movable)):
                break
            lots = np.concatenate([movable, np.resize(culprits, len(movable))])
            annealing.anneal(self.search, self._temperature, plan, lots)
            done += int(plan[:, 1].sum())
        return done

    def raise_weights(self) -> Integers:
        """Of the days and journeys that break a pursued rule. Returns their units."""
        patterns, seating = self.search.patterns, self.search.seating
        entries = _broken_tracks(self.search)[patterns.entries["track"]]
        rushed = _rushed_journeys(self.search, self._traveller)
        patterns.entries["people"][entries] += 1
        seating.ties.journeys["weight"][rushed] += 1
        np.add.at(seating.ties.relief, self._traveller[rushed], VIOLATION)
        return np.union1d(self._unit_of_entry[entries], seating.unit_of[self._traveller[rushed]])


def breaks_pursued(search: Search) -> bool:
    """The cost alone cannot tell, as very large soft costs spill into the bits of the pursued rules."""
    ties = search.seating.ties
    if search.status["cost"] < VIOLATION:
        return False
    if (ties.stability_cost >= VIOLATION).any() or (ties.lone_cost >= VIOLATION).any():
        return True
    return bool(_broken_tracks(search).any() or len(_rushed_journeys(search, _owners(ties.first_journey))))


def _broken_tracks(search: Search) -> NDArray[np.bool_]:
    return np.asarray((search.patterns.costs[search.masks] >= VIOLATION).any(axis=0))


def _rushed_journeys(search: Search, traveller: Integers) -> Integers:
    ties, tied = search.seating.ties, search.rooms.tied
    ends = np.array([traveller, ties.journeys["unit"]])
    (seated,) = np.nonzero((tied.period[ends] != NOBODY).all(axis=0))
    ends, table = ends[:, seated], ties.journeys["table"][seated]
    first, campus = tied.period[ends], ties.campus[tied.room[ends]]
    is_close = ties.rushed[table, first + ties.length[ends] - 1, first[::-1]].any(axis=0)
    return np.asarray(seated[is_close & (ties.travel_cost[table, campus[0], campus[1]] >= VIOLATION)])


def _owners(first: Integers) -> Integers:
    return np.repeat(np.arange(len(first) - 1), np.diff(first))
