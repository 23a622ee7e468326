"""One worker's repair: many short attempts for the least disturbance, then the problem's own costs."""

import numpy as np

from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Progress
from horarium.solvers.pursuit import breaks_pursued
from horarium.solvers.repair.attempt import Attempt
from horarium.solvers.repair.homes import Disturbance, Homes, Places
from horarium.solvers.worker import Worker

_MENDING_SHARE = 0.8
_PATIENCE = 25
"""Attempts in a row without a gain, after which a repair that may end early does."""
_PATIENCE_AT_BOUND = 10
_MOST_EFFORT = 8
_MOST_TIES = 3
_SHARES_UNDONE = 0.25, 0.5, 1.0
_POLISHING_MOVES = 5_000
"""For each unit that may move."""
_OVERHEAD = 10_000
"""Setting an attempt up counts as so many moves, so that a number of iterations always ends."""
_RESEATING_OTHERS = MoveKind.SHOVE, MoveKind.CHANGE_ROOM, MoveKind.REROOM


class Mender:
    def __init__(self, homes: Homes, own_costs: Lowered | None, seed: np.random.SeedSequence) -> None:
        """Without the problem's own costs, it ends with the first of the least disturbing timetables."""
        self._homes, self._own_costs, self._seed = homes, own_costs, seed
        self._random = np.random.default_rng(seed.spawn(1)[0])
        self._suspects = np.array([homes.lowered.unit_of[each] for each in homes.damage.suspects], np.int64)
        self._ties: list[Places] = []
        self.places, self.cost, self.iterations = homes.places, 0, 0
        self.disturbance = Disturbance(*[len(homes.unit)] * len(Disturbance._fields))

    @property
    def rank(self) -> tuple[Disturbance, int]:
        return self.disturbance, self.cost

    def timetable(self) -> Timetable:
        return self._homes.lowered.timetable(*self.places)

    def progress(self, budget: Budget) -> Progress:
        used = budget.used(self.iterations)
        return Progress("repairing", used, self.disturbance.unplaced, glimpse=self.timetable)

    def run(self, budget: Budget, ends_early: bool) -> None:
        """Even one that is not to end early does, once no repair could move fewer."""
        mending, fruitless, effort = budget.slice(0, _MENDING_SHARE), 0, 0
        attempt = self._undone(self._homes.places, self._suspects)
        self._offer(attempt.valid())
        while True:
            is_gain = self._offer(attempt.mend(mending.rest(self.iterations), effort))
            self.iterations += attempt.iterations + _OVERHEAD
            fruitless = 0 if is_gain else fruitless + 1
            effort = min(_MOST_EFFORT, effort + bool(self.disturbance.unplaced))
            if mending.used(self.iterations) >= 1 or self._is_done(fruitless, ends_early):
                break
            attempt = self._undone(self.places, self._some_to_undo())
        if self._own_costs:
            self._polish_ties(self._own_costs, budget)

    def _is_done(self, fruitless: int, ends_early: bool) -> bool:
        if not self.disturbance.unplaced and self.disturbance.moved <= self._homes.damage.fewest:
            return fruitless >= _PATIENCE_AT_BOUND
        return ends_early and fruitless >= _PATIENCE

    def _undone(self, places: Places, units: Integers) -> Attempt:
        """An attempt from these places, where the units have gone home in turn, or else are unplaced."""
        period_of = places.period_of.copy()
        period_of[units] = self._homes.nowhere
        attempt = Attempt(self._homes, Places(period_of, places.bookings), self._seed.spawn(1)[0])
        attempt.settle(units)
        return attempt

    def _some_to_undo(self) -> Integers:
        homes = self._homes
        units = np.union1d(homes.units(homes.changed(self.places) | ~homes.had_place), self._suspects)
        number = int(np.ceil(len(units) * self._random.choice(_SHARES_UNDONE)))
        return self._random.permutation(units)[:number]

    def _offer(self, places: Places) -> bool:
        """Go on from these places if they are as good as any so far. Returns whether they are better."""
        homes, disturbance = self._homes, self._homes.disturbance(places)
        is_better = not self._ties or disturbance < self.disturbance
        if is_better:
            self._ties = []
        if is_better or disturbance == self.disturbance:
            self.places, self.disturbance = places, disturbance
            is_new = all((homes.moved(places) != homes.moved(each)).any() for each in self._ties)
            self._ties += [places] if is_new and len(self._ties) < _MOST_TIES else []
        return is_better

    def _polish_ties(self, own_costs: Lowered, budget: Budget) -> None:
        """Where different activities could equally well move, the problem's own costs choose."""
        ranked = []
        for turn, places in enumerate(self._ties):
            own_budget = budget.rest(self.iterations).slice(0, 1 / (len(self._ties) - turn))
            # Reseating those who stay can make room, but may cost one of a split's rooms for good.
            for barred in ((), _RESEATING_OTHERS):
                found = self._polished(
                    own_costs, places, own_budget.slice(0, 0.5 + 0.5 * bool(barred)), barred
                )
                if self._homes.disturbance(found) <= self.disturbance:
                    break
            for each in places, found:
                judge = Worker(own_costs, self._seed)
                judge.start_from(*each)
                if not (own_costs.pursued and breaks_pursued(judge.search)) or each is places:
                    ranked.append((self._homes.disturbance(each), judge.standing[1], each))
        self.disturbance, self.cost, self.places = min(ranked, key=lambda each: each[:2])

    def _polished(
        self, own_costs: Lowered, places: Places, budget: Budget, barred: tuple[MoveKind, ...]
    ) -> Places:
        worker = Worker(self._homes.holding(own_costs, places), self._seed.spawn(1)[0])
        worker.barred_moves = (MoveKind.SWAP_PERIODS, *barred)
        worker.start_from(*places)
        worker.anneal(budget.at_most(_POLISHING_MOVES * int(np.count_nonzero(~worker.lowered.pinned))))
        self.iterations += worker.iterations
        attempt = Attempt(self._homes, Places(*worker.outcome()[1:]), self._seed.spawn(1)[0])
        attempt.send_home()
        return attempt.places
