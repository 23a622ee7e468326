"""One search on one thread: colouring, then annealing."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np

from horarium.ontology.timetable import Timetable
from horarium.solvers.annealer import COLOURING_SHARE, Annealer, Outcome
from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, colouring
from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import PURSUED_MASK, Bookings, Integers, Search, Timing
from horarium.solvers.engine.start import new_memory
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.pursuit import BREAKOUT_TEMPERATURE, Breakout, breaks_pursued
from horarium.solvers.schedule import Cooling, plan_cooling, plan_moves
from horarium.solvers.trimming import trimmed

T = TypeVar("T")

_PINNED_COLOURING_SHARE = 0.1
_PURSUING_SHARE = 0.7
_PURSUING_MOVES = 1500
"""For each unit, in either half of an attempt."""
_MOVES_A_REPAIR = 100
_REPAIRS_A_CALL = 200
_FREE_REPAIRS = 50_000
"""So that a handful of iterations still gives a whole timetable."""
_PATIENCE = 5_000
"""Repairs for each unit that may move, without a gain, after which colouring gives up."""


class Worker(Annealer):
    def __init__(self, lowered: Lowered, seed: np.random.SeedSequence) -> None:
        super().__init__(seed)
        self.lowered = lowered
        self.search = lowered.new_search(seed)
        self.barred_moves: tuple[MoveKind, ...] = ()
        self._start: list[Outcome] = []

    @property
    def standing(self) -> tuple[int, int]:
        return int(self.search.status["best_unplaced"]), int(self.search.status["best_cost"])

    @property
    def best(self) -> Outcome:
        search = self.search
        return Outcome(self.standing, search.best_period.copy(), search.best_bookings.copy())

    @property
    def present(self) -> Outcome:
        return _present(self.search)

    def timetable(self) -> Timetable:
        outcome = self.outcome()
        return self.lowered.timetable(outcome.period_of, outcome.bookings)

    def glimpse(self) -> Timetable:
        best = self.best
        return self.lowered.timetable(best.period_of, best.bookings)

    def outcome(self) -> Outcome:
        """Its best, less any activities that still break a pursued rule, or its start if that is better."""
        best = self.best
        if self.lowered.pursued and self.standing[1] & PURSUED_MASK:
            best = _present(self._loaded(trimmed(self.lowered, best.period_of, best.bookings), best.bookings))
        return min([best, *self._start], key=lambda each: each.standing)

    def resume(self, start: Timetable) -> None:
        """Start from a timetable, and never end with a worse one."""
        self.start_from(*self.lowered.arrays(start))
        # Placing more may break pursued rules that then cost more places than were gained.
        if self.lowered.pursued:
            self._start = [self.outcome()]

    def start_from(self, period_of: Integers, bookings: Bookings, timing: Timing | None = None) -> None:
        self.search = self._loaded(period_of, bookings, timing)

    def colour(self, budget: Budget, share: float = COLOURING_SHARE) -> None:
        """DSATUR always runs to its end. The budget binds the repair, and the pursuit of hard rules."""
        self.place(budget, share)
        if self.lowered.pursued:
            self.pursue(budget.rest(self.iterations).slice(0, _PURSUING_SHARE))

    def place(self, budget: Budget, share: float, reluctance: Integers | None = None) -> None:
        """With a reluctance to push each unit out, this is one of many tries, and gets no steps for free."""
        status, memory = self.search.status, new_memory(self.search.timing, self.lowered.pinned)
        free_steps = _FREE_REPAIRS if reluctance is None else 0
        memory.trouble[:] += 0 if reluctance is None else reluctance
        units, fewest, gained_at = len(memory.trouble), self.standing[0], 0
        patience = _PATIENCE * np.count_nonzero(~self.lowered.pinned)
        hopeful = colouring.colour(self.search, memory, units)
        while hopeful and budget.used(self.iterations) < share and status["step"] - gained_at < patience:
            hopeful = colouring.colour(self.search, memory, _REPAIRS_A_CALL)
            self.iterations += _MOVES_A_REPAIR * _REPAIRS_A_CALL * bool(status["step"] > free_steps)
            if self.standing[0] < fewest:
                fewest, gained_at = self.standing[0], status["step"]
        if status["unplaced"]:
            self.return_to_best()

    def anneal(self, budget: Budget, first: float = 0.0, last: float = 1.0) -> None:
        """Cool each priority level in turn, the most pressing first, until it is free or its time is up.

        The last level goes through its schedule from first to last. A search that starts warm has only that.
        """
        *upper, lowest = self.lowered.level_masks
        for turn, mask in enumerate([] if first else upper):
            self._cool(budget.rest(self.iterations).slice(0, 1 / (len(upper) + 1 - turn)), mask, 0.0, 1.0)
            self.return_to_best()
        self._cool(budget.rest(self.iterations), lowest, first, last)

    def pursue(self, budget: Budget) -> None:
        """Short attempts, each annealed afresh. A large class that freezes in a bad place stays there."""
        began, movable = self.iterations, int(np.count_nonzero(~self.lowered.pinned))
        while breaks_pursued(self.search) and budget.used(self.iterations - began) < 1:
            moves, before = _PURSUING_MOVES * movable, self.iterations
            if budget.iterations is not None:
                moves = min(moves, (budget.iterations - before + began) // 2)
            clock = budget.rest().slice(0, 0.5) if budget.seconds is not None else None
            self._cool(budget.at_most(moves), PURSUED_MASK, 0.0, 1.0, clock)
            self._break_out(budget.rest(self.iterations - began), _PURSUING_MOVES * movable)
            self.return_to_best()
            if self.iterations == before:
                break

    def _break_out(self, budget: Budget, moves: int, temperature: float = BREAKOUT_TEMPERATURE) -> None:
        """From the present timetable. What it ends with is kept if it is the best so far."""
        if not self.standing[1] & PURSUED_MASK:
            return
        breakout = Breakout(self._loaded(self.search.periods.period, self.search.rooms.bookings), temperature)
        self.iterations += breakout.run(np.flatnonzero(~self.lowered.pinned), budget, moves)
        found = self._loaded(breakout.search.periods.period, breakout.search.rooms.bookings)
        unplaced, cost = self.standing
        is_better = found.status["cost"] < cost or not breaks_pursued(found)
        if is_better and found.status["unplaced"] <= unplaced:
            self.search = found

    def _loaded(self, period_of: Integers, bookings: Bookings, timing: Timing | None = None) -> Search:
        search = self.lowered.new_search(self.seed.spawn(1)[0], timing or self.search.timing)
        colouring.load(search, period_of, bookings)
        return search

    def return_to_best(self) -> None:
        self.start_from(self.search.best_period, self.search.best_bookings)

    def plan(self, mask: int) -> Cooling | None:
        if self.lowered.pinned.all() or not len(self._moves()):
            return None
        cooling = plan_cooling(self.search, self.lowered.pinned, mask)
        return None if cooling.is_free(self.standing[1]) else cooling

    def _candidates(self, cooling: Cooling, temperature: float) -> Integers:
        return cooling.lots(self.search, temperature)

    def _play(self, temperature: float, plan: Integers, lots: Integers) -> int:
        annealing.anneal(self.search, temperature, plan, lots)
        return int(self.search.status["cost"])

    def _cool(
        self, budget: Budget, mask: int, first: float, last: float, clock: Budget | None = None
    ) -> None:
        """Lower the cost in the bits of the mask, over this part of the usual cooling, and end in descent."""
        if cooling := self.plan(mask):
            self.cool(budget, cooling.between(first, last), 0.0, 1.0, clock)

    def _moves(self) -> Integers:
        plan = plan_moves(self.search)
        return plan[~np.isin(plan[:, 0], self.barred_moves)]


def _present(search: Search) -> Outcome:
    standing = int(search.status["unplaced"]), int(search.status["cost"])
    return Outcome(standing, search.periods.period.copy(), search.rooms.bookings.copy())


def search_from(
    start: Timetable,
    lowered: Lowered,
    seed: np.random.SeedSequence,
    budget: Budget,
    first: float = 0.0,
    last: float = 1.0,
    improve: Callable[[Worker, Budget], None] | None = None,
) -> Timetable:
    """One whole search on the caller's own thread. It anneals, unless given another way to improve."""
    worker = Worker(lowered, seed)
    worker.resume(start)
    # Among pinned activities, a place that is not found soon is seldom there at all.
    worker.colour(budget, _PINNED_COLOURING_SHARE if lowered.pinned.any() else COLOURING_SHARE)
    if improve:
        improve(worker, budget.rest(worker.iterations))
    else:
        worker.anneal(budget, first, last)
    return worker.timetable()


def run_together(
    workers: Sequence[T], job: Callable[[T], None], budget: Budget, report: Callable[[], None]
) -> bool:
    """Run the job for each worker on a thread of its own. Returns whether Ctrl-C cut them short."""
    with ThreadPoolExecutor(len(workers)) as threads:
        try:
            jobs = [threads.submit(job, worker) for worker in workers]
            while wait(jobs, timeout=0.1).not_done:
                report()
        except BaseException as error:
            budget.called_off.set()
            if isinstance(error, KeyboardInterrupt):
                return True
            raise
    for finished in jobs:
        finished.result()
    return False
