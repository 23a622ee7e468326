"""One try at a repair: place what is out, anneal the cost of leaving home, and send home what can go."""

import numpy as np

from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, editing
from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import Bookings, Integers
from horarium.solvers.engine.moves import ANY_ALLOWED
from horarium.solvers.pursuit import Breakout, breaks_pursued
from horarium.solvers.repair.homes import MOVE, Homes, Places
from horarium.solvers.schedule import plan_moves
from horarium.solvers.trimming import trimmed
from horarium.solvers.worker import Worker

_RELUCTANCE = 4
"""The most trouble that colouring starts by seeing in pushing an activity out of its old place."""
_COLOURING_MOVES = 20_000
_MOVES_A_LOOSE_UNIT = 1500
_HEATS = 0.1, 0.15, 0.22, 0.3
"""As shares of the cost of one move. At these, few activities leave home for no gain."""
_COLD = MOVE / 2000
_STAGES = 16
_BREAKOUTS = 3


class Attempt(Worker):
    def __init__(self, homes: Homes, places: Places, seed: np.random.SeedSequence) -> None:
        self.homes, self.random = homes, np.random.default_rng(seed.spawn(1)[0])
        super().__init__(homes.costed(self._focus(places)), seed)
        self.start_from(*places)

    @property
    def places(self) -> Places:
        """As they are now, which need not be the best."""
        return Places(self.search.periods.period.copy(), self.search.rooms.bookings.copy())

    def settle(self, units: Integers) -> None:
        """Of these unplaced units, each in turn takes its old place if it can. Pins then hold."""
        homes = self.homes
        pins = homes.units(homes.pinned)
        for unit in sorted(units.tolist(), key=lambda each: each not in pins):
            self._move([unit], *homes.places, ANY_ALLOWED)
        self.lowered.pinned = np.zeros_like(self.lowered.pinned)
        self.lowered.pinned[pins] = self.search.periods.period[pins] != homes.nowhere
        self.start_from(*self.places)

    def mend(self, budget: Budget, effort: int) -> Places:
        """The effort is how many tries in a row have left something out. Each makes the next work harder."""
        trouble = np.full(len(self.lowered.pinned), self.random.integers(1, _RELUCTANCE + 1))
        trouble[self._loose()] = 0
        self.place(self._part(budget, _COLOURING_MOVES * 4**effort), 1.0, trouble)
        self._draw_home(budget)
        for _ in range(_BREAKOUTS):
            if self._is_broken():
                # Cold, so that the cost of leaving home still counts.
                moves = 4 * _MOVES_A_LOOSE_UNIT * len(self._loose())
                self._break_out(self._part(budget, moves), moves, MOVE * max(_HEATS))
                self._draw_home(budget)
        if effort > 1 and self._is_broken():
            self._pursue_nearby(budget, effort)
            self._draw_home(budget)
        self.send_home()
        return self.valid()

    def valid(self) -> Places:
        """The present places, less any that a pin does not allow or that break a pursued rule."""
        homes, (period_of, bookings) = self.homes, self.places
        period_of[homes.units(homes.held & homes.moved(self.places))] = homes.nowhere
        if self.lowered.pursued:
            is_sound = (period_of == self.search.periods.period).all() and not breaks_pursued(self.search)
            period_of = period_of if is_sound else trimmed(self.lowered, period_of, bookings)
        return Places(period_of, bookings)

    def send_home(self) -> None:
        """Undo each change that nothing needs. Annealing sees no cost in a split's seats or lost room."""
        homes, before = self.homes, None
        while before is None or len(self._astray()) < before:
            astray = self._astray()
            before = len(astray)
            # Those of a period go together first, as they may hold each other's seats.
            groups = [astray[homes.period[astray] == each] for each in np.unique(homes.period[astray])]
            for activities in [*groups, *astray[:, np.newaxis]]:
                period_of, bookings = self.places
                period_of[homes.unit[activities]] = homes.period[activities]
                sittings = np.isin(homes.activity, activities)
                bookings[:, sittings] = homes.places.bookings[:, sittings]
                self._move(np.unique(homes.unit[activities]).tolist(), period_of, bookings, 0)

    def _astray(self) -> Integers:
        """The placed activities that are not exactly as they were, and might be."""
        homes, places = self.homes, self.places
        is_placed = places.period_of[homes.unit] != homes.nowhere
        return np.flatnonzero(homes.changed(places) & is_placed & ~homes.forced)

    def _draw_home(self, budget: Budget) -> None:
        """Anneal, with most moves starting from the units that are away from home."""
        plan, heat = plan_moves(self.search), MOVE * self.random.choice(_HEATS)
        plan = plan[plan[:, 0] != MoveKind.SWAP_PERIODS]
        moves = _MOVES_A_LOOSE_UNIT * (4 + len(self._loose()))
        budget, done = self._part(budget, moves), 0
        plan[:, 1] = np.ceil(plan[:, 1] * (budget.iterations or 0) / _STAGES / max(1, plan[:, 1].sum()))
        while plan[:, 1].any() and self.standing[1] and (fraction := budget.used(done)) < 1:
            # Its last stages settle which of two equal moves disturbs fewer people.
            temperature = heat * (1 - fraction) if fraction < 0.8 else _COLD
            annealing.anneal(self.search, temperature, plan, self._lots())
            done += int(plan[:, 1].sum())
        self.iterations += done
        self.return_to_best()

    def _pursue_nearby(self, budget: Budget, effort: int) -> None:
        """The pursuit melts whatever it may move, so it gets the units at fault, and then wider circles."""
        timing, pinned = self.search.timing, self.lowered.pinned
        free = np.zeros_like(pinned)
        free[self._loose()] = True
        for _ in range(effort // 2 - 1):
            free[timing.rivals[np.repeat(free, np.diff(timing.first_rival))]] = True
        self.lowered.pinned = pinned | ~free
        self.pursue(self._part(budget, 4 * _MOVES_A_LOOSE_UNIT * int(free.sum())))
        self.lowered.pinned = pinned

    def _loose(self) -> Integers:
        """The units that are away from home or have none, and those in a pursued rule's violation."""
        homes = self.homes
        loose = homes.units(homes.moved(self.places) | ~homes.had_place)
        if not self._is_broken():
            return loose
        at_fault = Breakout(self.search).raise_weights()
        if not len(at_fault):
            timetable = self.lowered.timetable(*self.places)
            broken = (each for rule in self.lowered.pursued for each in rule.violations(timetable))
            at_fault = np.array(
                [self.lowered.unit_of[id_] for each in broken for id_ in each.activities], np.int64
            )
        return np.union1d(loose, at_fault)

    def _is_broken(self) -> bool:
        return bool(self.lowered.pursued) and breaks_pursued(self.search)

    def _lots(self) -> Integers:
        everyone = np.arange(len(self.lowered.pinned))
        return np.concatenate([everyone, np.resize(self._loose(), 6 * len(everyone))])

    def _focus(self, places: Places) -> Integers:
        """All the sittings: those away from home first, and the others by lot."""
        order = self.random.permutation(len(self.homes.activity))
        return order[np.argsort(~self.homes.moved(places)[self.homes.activity[order]], kind="stable")]

    def _part(self, budget: Budget, moves: int) -> Budget:
        """So many moves, within half of what is left."""
        return budget.rest(self.iterations).slice(0, 0.5).at_most(moves)

    def _move(self, units: list[int], period_of: Integers, bookings: Bookings, limit: int) -> bool:
        return bool(editing.move_to(self.search, np.array(units, np.int64), period_of, bookings, limit))
