"""A method's hold on the engine: one worker, for a stretch of the budget."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from time import perf_counter

import numpy as np

from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, colouring, editing
from horarium.solvers.engine.annealing import MoveKind
from horarium.solvers.engine.arrays import HARD, SOFT_MASK, Bookings, Integers, Search, Timing
from horarium.solvers.engine.moves import ANY_RISE
from horarium.solvers.engine.start import no_bookings
from horarium.solvers.schedule import ANY_LENGTH, plan_moves
from horarium.solvers.worker import Worker
from horarium.wording import listing

MOVES = ("single", "kempe", "all")

_LONGEST_WALK, _FEWEST_WALKS = 20_000, 200
_FIRST_WALK, _SECONDS_A_WALK = 100.0, 0.005
_PLANS = {"single": [MoveKind.SINGLE, 1, 1], "kempe": [MoveKind.KEMPE, 1, ANY_LENGTH]}


class Run:
    """It holds a present timetable and the best so far. Only a hard rule on days or series can be broken."""

    def __init__(self, worker: Worker, budget: Budget, threads: int = 1) -> None:
        self.worker, self.lowered, self.budget, self.threads = worker, worker.lowered, budget, threads
        self.random = np.random.default_rng(worker.seed.spawn(1)[0])
        self.scale = self.lowered.scale
        """What a cost of 1 is to the engine."""
        self._began = worker.iterations
        self._mask = SOFT_MASK
        """The bits of an engine cost that this run is to lower."""
        self._movable = np.flatnonzero(~self.lowered.pinned)
        self._plans: dict[str, Integers] = {}
        self._lengths = dict.fromkeys(MOVES, _FIRST_WALK)

    @property
    def problem(self) -> Problem:
        return self.lowered.problem

    @property
    def used(self) -> float:
        """The share of the time or iterations that is spent, from 0 to 1."""
        return self.budget.used(self.worker.iterations - self._began)

    @property
    def is_over(self) -> bool:
        """Whether the budget is spent, or nothing is left to gain."""
        unplaced, cost = self.worker.standing
        is_stuck = not len(self._movable) or (
            not unplaced and cost < self._settled + (self._mask & -self._mask)
        )
        return is_stuck or self.used >= 1

    @property
    def is_empty(self) -> bool:
        return bool(np.all(self.worker.search.best_period[self._movable] == len(self.problem.periods)))

    @property
    def cost(self) -> float:
        """The engine's running figure for the present timetable."""
        return (int(self.worker.search.status["cost"]) - self._settled) / self.scale

    @property
    def best_cost(self) -> float:
        return (self.worker.standing[1] - self._settled) / self.scale

    def period_of(self, activity: str) -> str | None:
        """Its period's id in the present timetable."""
        position = self.worker.search.periods.period[_position(self.lowered.unit_of, activity, "activity")]
        return self.problem.periods[position].id if position < len(self.problem.periods) else None

    def timetable(self) -> Timetable:
        """The best so far."""
        return self.worker.timetable()

    def present(self) -> Timetable:
        _, period_of, bookings = self.worker.present
        return self.lowered.timetable(period_of, bookings)

    def part(self, share: float) -> "Run":
        """The same search, for this share of what is left of the budget."""
        part, rest = copy(self), self.budget.rest(self.worker.iterations - self._began)
        part.budget, part._began, part._plans = rest.slice(0, share), self.worker.iterations, {}
        return part

    def levels(self) -> Iterator["Run"]:
        """A part for each priority level, the most pressing first. Its costs are those of its level."""
        masks = self.lowered.level_masks
        scales = {1 << level.shift: level.scale for level in self.lowered.levels}
        for turn, mask in enumerate(masks):
            self.return_to_best()
            part, lowest = self.part(1 / (len(masks) - turn)), mask & -mask
            part.scale, part._mask = scales[lowest], mask
            yield part

    @contextmanager
    def afresh(self, share: float) -> Iterator["Run"]:
        """A part with nothing placed but the pins. What it ends with is kept if it is the best so far."""
        worker = Worker(self.lowered, self.worker.seed.spawn(1)[0])
        worker.search = self.emptied()
        yield Run(worker, self.part(share).budget, self.threads)
        self.spend(worker.iterations)
        self.adopt(worker.search)

    def colour(self) -> None:
        """Place what is unplaced, by DSATUR and tabu search."""
        self.worker.colour(self._on_workers_count())

    def anneal(self) -> None:
        """One anneal with the default moves and temperatures, for all that is left."""
        self.worker.anneal(self._on_workers_count())

    def walk(self, moves: str = "all", temperature: float = 0.0, ceiling: float = 0.0) -> None:
        """A few milliseconds of random moves. One is made if annealing would, or it keeps under a ceiling."""
        search, plan, began = self.worker.search, self._plan(moves), perf_counter()
        if len(self._movable) and (len(self.problem.periods) > 1 or moves == "all"):
            search.status["ceiling"] = self._settled + int(min(ceiling * self.scale, HARD))
            annealing.anneal(search, float(min(temperature * self.scale, HARD)), plan, self._movable)
            search.status["ceiling"] = 0
        self._fit_length(moves, perf_counter() - began)
        self.spend(max(1, plan[:, 1].sum()))

    def move(self, activity: str, period: str, rise: float = 0.0) -> bool:
        """Move it, to the best rooms there, unless that breaks a hard constraint or costs over the rise.

        Placing one that is unplaced is worth any rise.
        """
        search, unit = self.worker.search, _position(self.lowered.unit_of, activity, "activity")
        period_of = search.periods.period.copy()
        is_placed = period_of[unit] < len(self.problem.periods)
        period_of[unit] = _position(self.problem.period_position, period, "period")
        limit = int(min(rise * self.scale, ANY_RISE)) if is_placed else ANY_RISE
        self.spend(1)
        is_made = editing.move_to(search, np.array([unit]), period_of, no_bookings(search.seating), limit)
        if is_made:
            # Loading what it already holds only notes a new best.
            colouring.load(search, period_of, search.rooms.bookings)
        return is_made

    def offer(self, timetable: Timetable) -> bool:
        """Go on from it if it is the best so far, once whatever breaks a hard constraint is left out."""
        self.spend(len(self.problem.activities))
        return self.offer_arrays(*self.lowered.arrays(timetable))

    def go_on_from(self, timetable: Timetable) -> None:
        """Even if it is worse. The best so far is remembered."""
        self.offer(timetable)
        best, search = self.worker.best, self.loaded(*self.lowered.arrays(timetable))
        search.status["best_unplaced"], search.status["best_cost"] = best.standing
        search.best_period[:], search.best_bookings[:] = best.period_of, best.bookings
        self.worker.search = search

    def return_to_best(self) -> None:
        self.worker.return_to_best()

    def spend(self, moves: int) -> None:
        """Count work against a number of iterations."""
        self.worker.iterations += int(moves)

    def stretch(self, moves: int) -> int:
        """So many moves for a kernel to make before it returns, or fewer if the iterations are few."""
        iterations = self.budget.iterations
        return moves if iterations is None else min(moves, iterations // _FEWEST_WALKS + 1)

    def on_level(self, rises: Integers) -> Integers:
        """Those of the engine's rises that fall on this run's level."""
        return rises[(rises >= self._mask & -self._mask) & (rises <= self._mask)]

    def offer_arrays(self, period_of: Integers, bookings: Bookings) -> bool:
        return self.adopt(self.loaded(period_of, bookings))

    def adopt(self, search: Search) -> bool:
        """Go on from a search of the same problem, if its best is better."""
        is_better = (search.status["best_unplaced"], search.status["best_cost"]) < self.worker.standing
        if is_better:
            self.worker.search = search
        return bool(is_better)

    def loaded(self, period_of: Integers, bookings: Bookings, timing: Timing | None = None) -> Search:
        """Another search, in which the pinned have their places before any other can take them."""
        search = self.emptied(timing)
        colouring.load(search, period_of, bookings)
        return search

    def emptied(self, timing: Timing | None = None) -> Search:
        """Another search, with only the pinned placed."""
        best, lowered = self.worker.search, self.lowered
        search = lowered.new_search(self.worker.seed.spawn(1)[0], timing)
        if lowered.pinned.any():
            pins = np.where(lowered.pinned, best.best_period, lowered.timing.period_count)
            colouring.load(search, pins, best.best_bookings)
        return search

    @property
    def _settled(self) -> int:
        """The engine's cost on more pressing levels than this run's, which may still fall."""
        return self.worker.standing[1] & -(1 << self._mask.bit_length())

    def _on_workers_count(self) -> Budget:
        """A worker holds a number of iterations against all that it has ever made."""
        rest = self.part(1).budget
        if rest.iterations is not None:
            rest.iterations += self.worker.iterations
        return rest

    def _plan(self, moves: str) -> Integers:
        if moves not in MOVES:
            raise InputError(f"There are no moves called '{moves}'", fix=f"They are {listing(MOVES)}.")
        if moves not in self._plans:
            self._plans[moves] = (
                plan_moves(self.worker.search) if moves == "all" else np.array([_PLANS[moves]])
            )
        plan = self._plans[moves].copy()
        length = self.stretch(_LONGEST_WALK) if self.budget.seconds is None else self._lengths[moves]
        plan[:, 1] = np.ceil(plan[:, 1] * length / max(1, plan[:, 1].sum()))
        return plan

    def _fit_length(self, moves: str, seconds: float) -> None:
        """A Kempe chain in a large problem takes ten thousand times as long as a refused single move."""
        growth = min(2, _SECONDS_A_WALK / max(seconds, 1e-6))
        self._lengths[moves] = min(_LONGEST_WALK, max(1.0, self._lengths[moves] * growth))


def _position(positions: Mapping[str, int], id_: str, noun: str) -> int:
    if id_ not in positions:
        raise InputError(f"The problem has no {noun} {id_!r}")
    return positions[id_]
