"""One search of a problem with sections, on one thread."""

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.timetable import Timetable
from horarium.solvers.annealer import COLOURING_SHARE, Annealer, Outcome
from horarium.solvers.budget import Budget
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.engine.compiling import on_compiling
from horarium.solvers.meetings.kernels import mending, moves, review, students
from horarium.solvers.meetings.kernels.arrays import BROKEN, FORBIDDEN, MOVING, NONE
from horarium.solvers.meetings.lowered import LoweredMeetings
from horarium.solvers.meetings.placer import Placer
from horarium.solvers.meetings.stakes import plan_cooling, plan_homecoming
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.schedule import Cooling, lots_by

_VISITS, _CHAINS, _STUDENT_MOVES = 2, 2, 2
"""In a round, for each class or for each request that has a choice."""
_FEWEST_TRIES = 100
_STUDENTS_WARMTH, _WARMEST_STUDENTS = 0.7, 0.2
"""Of the classes' temperature, and of a conflict's cost. Warmer ones spread over all sections for good."""
_FREE_STEPS = 100_000
"""So that a handful of iterations still gives a whole timetable."""
_LEANING_TO_THE_MOVED = 9
"""In a repair, moves begin so much more often with a class that has left its place."""


class MeetingWorker(Annealer):
    """Between its steps, its classes break no hard rule and its sections are within their limits."""

    def __init__(self, lowered: LoweredMeetings, seed: np.random.SeedSequence) -> None:
        super().__init__(seed)
        self.lowered = lowered
        self._plan, self._roll = lowered.new_arrays(seed)
        self._placer = Placer(self._plan, lowered.demand, np.random.default_rng(seed))
        self._best = self.present

    @classmethod
    def prepare(cls, lowered: LoweredMeetings, progress: Listener | None) -> None:
        """Compile or load the kernels, by calling each with nothing to do."""
        with on_compiling(lambda: progress(Progress("compiling")) if progress else None):
            idle, nothing = cls(lowered, np.random.SeedSequence(0)), np.zeros(0, np.int64)
            idle.start_from(idle.best.period_of, idle.best.bookings)
            mending.mend(idle._plan, nothing, FORBIDDEN, 0, 0, 0.0)
            idle._play(0.0, np.zeros((3, 2), np.int64), nothing)

    @property
    def standing(self) -> tuple[int, int]:
        return self._best.standing

    @property
    def best(self) -> Outcome:
        return self._best

    @property
    def present(self) -> Outcome:
        options, rooms = self._placer.places
        standing = int(np.count_nonzero(options == NONE)), self._cost()
        return Outcome(standing, options, np.concatenate([rooms, self._ways]))

    def outcome(self) -> Outcome:
        """Students who are left with a conflict that is not allowed go without one of the courses."""
        if not self.lowered.forbids_conflicts:
            return self._best
        strict = MeetingWorker(self.lowered, self.seed)
        strict._plan.status["forbids_conflicts"] = 1
        strict.start_from(self._best.period_of, self._best.bookings)
        return strict.best

    def start_from(self, period_of: Integers, bookings: Integers) -> None:
        self._placer.load(period_of, bookings[: len(period_of)])
        self._enrol(bookings[len(period_of) :])

    def resume(self, start: Timetable) -> None:
        self.start_from(*self.lowered.arrays(start))

    def colour(self, budget: Budget) -> None:
        free = _FREE_STEPS

        def go_on(steps: int) -> bool:
            nonlocal free
            free -= steps
            self.iterations += steps * (free < 0)
            return budget.used(self.iterations) < COLOURING_SHARE

        self._placer.place(go_on)
        self._enrol(np.where(self._ways, self._ways, self._roll.requests["home"]))

    def plan(self, mask: int) -> Cooling | None:
        movable = self._movable
        if mask & MOVING:
            cooling = plan_homecoming(movable) if movable.any() else None
        else:
            cooling = plan_cooling(self._plan, movable, self.lowered.scale)
        is_open = movable.any() or len(self._roll.open_requests)
        return cooling if cooling and is_open and not cooling.is_free(self.standing[1]) else None

    @property
    def _ways(self) -> Integers:
        return np.asarray(self._roll.requests["way"], np.int64)

    @property
    def _movable(self) -> NDArray[np.bool_]:
        return np.asarray((self._placer.choices > 1) & (self._plan.spots["days"] != 0))

    def _enrol(self, ways: Integers) -> None:
        """The most pressing requests come first, and nobody is put into a class that is not placed."""
        roll, is_placed = self._roll, self._plan.spots["days"] != 0
        order = np.argsort(-roll.requests["unmet_cost"], kind="stable")
        students.enrol(self._plan, roll, ways, order, np.where(is_placed, self.lowered.roll.space, 0))
        self._best = self.present

    def _cost(self) -> int:
        """Counted from scratch, which costs little beside a round of moves."""
        soft, conflicts, requests_unmet = review.review(self._plan, self._roll)
        if self.lowered.forbids_conflicts:
            return soft + BROKEN * (requests_unmet + conflicts)
        return soft + conflicts * self.lowered.conflict_cost + BROKEN * requests_unmet

    def _moves(self) -> Integers:
        classes, requests = int(self._movable.sum()), len(self._roll.open_requests)
        classes, requests = (each and max(each, _FEWEST_TRIES) for each in (classes, requests))
        tries = [_VISITS * classes, _CHAINS * classes, _STUDENT_MOVES * requests]
        return np.array(list(enumerate(tries)), np.int64)

    def _candidates(self, cooling: Cooling, temperature: float) -> Integers:
        odds = cooling.involvement(temperature) * self._movable
        if self.lowered.is_repair:
            (options, rooms), home = self._placer.places, self._plan.classes[:-1]
            is_away = (options != home["home_option"]) | (rooms != home["home_room"])
            odds *= np.where(is_away, _LEANING_TO_THE_MOVED * len(odds) / max(1, is_away.sum()), 1)
        return lots_by(odds) if odds.any() else np.flatnonzero(self._movable)

    def _play(self, temperature: float, plan: Integers, lots: Integers) -> int:
        visits, chains, student_moves = plan[:, 1]
        moves.move_classes(self._plan, lots, temperature, visits, chains)
        warmest = 0.0 if self.lowered.is_repair else _WARMEST_STUDENTS * self.lowered.conflict_cost
        warmth = min(_STUDENTS_WARMTH * temperature, warmest)
        students.move_students(self._plan, self._roll, warmth, student_moves)
        cost = self._cost()
        if cost < self.standing[1]:
            self._best = self.present
        return cost
