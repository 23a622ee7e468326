"""One search on one thread: colouring, then annealing."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple, TypeVar

import numpy as np

from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, colouring
from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import PURSUED_MASK, Bookings, Integers, Search, Timing
from horarium.solvers.engine.start import new_memory
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Phase
from horarium.solvers.proof import Proof
from horarium.solvers.pursuit import BREAKOUT_TEMPERATURE, Breakout, breaks_pursued
from horarium.solvers.schedule import Cooling, plan_cooling, plan_moves
from horarium.solvers.trimming import trimmed

T = TypeVar("T")
Trace = Sequence[tuple[float, int]]
"""Costs on the way, each with the fraction of the cooling at which it was met."""

_COLOURING_SHARE = 0.7
"""Of the budget. If something is still unplaced by then, the rest goes to improving what is placed."""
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
_STAGES = 200
"""However short a run is, it cools in at least so many steps."""


class Outcome(NamedTuple):
    """A timetable in the engine's terms, with how many activities it leaves out and its cost."""

    standing: tuple[int, int]
    period_of: Integers
    bookings: Bookings


class Worker:
    def __init__(self, lowered: Lowered, seed: np.random.SeedSequence) -> None:
        self.lowered = lowered
        self.seed = seed
        self.search = lowered.new_search(seed)
        self.phase: Phase = "colouring"
        self.iterations = 0
        self.barred_moves: tuple[MoveKind, ...] = ()
        self.proof: Proof | None = None
        self._start: list[Outcome] = []

    @property
    def standing(self) -> tuple[int, int]:
        """Of its best timetable: how many activities are unplaced, and the engine's cost."""
        return int(self.search.status["best_unplaced"]), int(self.search.status["best_cost"])

    @property
    def best(self) -> Outcome:
        """A copy. Another thread may take it in the middle of a change."""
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

    def colour(self, budget: Budget, share: float = _COLOURING_SHARE) -> None:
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
        """For the cost in the bits of the mask. None if nothing can be gained there."""
        if self.lowered.pinned.all() or not len(self._moves()):
            return None
        cooling = plan_cooling(self.search, self.lowered.pinned, mask)
        return None if cooling.is_free(self.standing[1]) else cooling

    def cool(
        self, budget: Budget, cooling: Cooling, first: float, last: float, clock: Budget | None = None
    ) -> Trace:
        """From the first to the last fraction of the cooling, by the clock too if there is one."""
        self.phase, clock, plan = "annealing", clock or budget, self._moves()
        if budget.iterations is not None:
            scale = budget.iterations / max(1, _STAGES * (last - first)) / plan[:, 1].sum()
            plan[:, 1] = np.ceil(plan[:, 1] * min(1, scale))
        moves, done, stage, trace = int(plan[:, 1].sum()), 0, -1, []
        while (
            not cooling.is_free(self.standing[1]) and (used := max(budget.used(done), clock.used(done))) < 1
        ):
            fraction = first + (last - first) * used
            temperature = cooling.temperature(fraction)
            if int(fraction * _STAGES) > stage:
                stage, lots = int(fraction * _STAGES), cooling.lots(self.search, temperature)
            annealing.anneal(self.search, temperature, plan, lots)
            trace.append((fraction, int(self.search.status["cost"])))
            done += moves
            self.iterations += moves
        return trace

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
    worker.colour(budget, _PINNED_COLOURING_SHARE if lowered.pinned.any() else _COLOURING_SHARE)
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
