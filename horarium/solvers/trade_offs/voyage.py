"""Workers that search in legs, each leg under weights of its own."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from horarium.ontology.timetable import Timetable
from horarium.solvers.annealer import Outcome
from horarium.solvers.budget import Budget
from horarium.solvers.engine import colouring
from horarium.solvers.progress import Phase, Progress
from horarium.solvers.result import Options
from horarium.solvers.schedule import Cooling
from horarium.solvers.team import new_budget, new_team
from horarium.solvers.trade_offs.scales import Point, Scales
from horarium.solvers.worker import Worker, run_together

Job = Callable[[Worker, Budget], None]

_FEWEST_STEPS, _MOST_STEPS = 4, 30
_MOVES_A_STEP = 200
"""Of the whole budget, for each activity and each step of a descent."""
_REWEIGHINGS_A_STEP = 20
"""The same by the clock. As there are three descents, reweighing takes at most a sixth of the time."""


class Voyage:
    """After Ctrl-C it is over, and the leg that was cut short still gives its best."""

    def __init__(self, scales: Scales, options: Options) -> None:
        self.scales, self._progress = scales, options.progress
        self.team = new_team(scales.own, options.seed, options.workers, options.progress)
        scales.measure(self.team[0].best)  # Any kernel that this needs is loaded before the clock starts.
        self.budget = new_budget(scales.problem, options.time, options.iterations)
        self.interrupted = False
        masks = scales.own.level_masks
        turn = masks.index(scales.mask)
        self.upper, self.lower = masks[:turn], masks[turn + 1 :]

    @property
    def moves(self) -> int:
        return max(worker.iterations for worker in self.team)

    @property
    def is_over(self) -> bool:
        return self.budget.used(self.moves) >= 1

    def steps(self) -> int:
        """How many changes of weight a descent can afford."""
        if self.budget.iterations is not None:
            steps = self.budget.iterations / (_MOVES_A_STEP * max(1, len(self.scales.problem.activities)))
        else:
            began = time.perf_counter()
            self.scales.weighed([1] * len(self.scales.criteria))
            self.scales.measure(self.team[0].best)
            steps = self.budget.left / (_REWEIGHINGS_A_STEP * (time.perf_counter() - began))
        return int(min(_MOST_STEPS, max(_FEWEST_STEPS, steps)))

    def set_out(self, start: Timetable | None = None) -> Point:
        """A first timetable, in which the levels above the criteria have had their share of the budget."""
        if start:
            for worker in self.team:
                worker.resume(start)
        self._run(lambda worker: worker.colour(self.budget), "colouring")
        here = self.scales.measure(min((each.best for each in self.team), key=_standing))
        with self.interruptible():
            for turn, mask in enumerate(self.upper):
                # The criteria's own level counts twice.
                share = 1 / (len(self.upper) - turn + 2 + len(self.lower))
                here = self.leg(here, [1] * len(here.costs), share, annealer([mask]))
        return here

    def leg(self, start: Point, factors: Sequence[float], share: float, job: Job, best: bool = True) -> Point:
        """All go on from the start, for a share of what is left. Gives their best, or their lowest end."""
        if self.is_over:
            return start
        self._board(self.team, start, factors)
        budget = self.budget.rest(self.moves).slice(0, share)
        self._run(lambda worker: job(worker, budget), "steering")
        ends = (each.best if best or self.interrupted else each.present for each in self.team)
        return self.scales.measure(min(ends, key=_standing))

    def cooling(self, point: Point, factors: Sequence[float]) -> Cooling | None:
        self._board(self.team[:1], point, factors)
        return self.team[0].plan(self.scales.mask)

    def point(self, timetable: Timetable) -> Point:
        judge = Worker(self.scales.own, self.team[0].seed)
        judge.resume(timetable)
        return self.scales.measure(judge.best)

    def timetable(self, point: Point) -> Timetable:
        judge = Worker(self.scales.own, self.team[0].seed)
        judge.start_from(point.outcome.period_of, point.outcome.bookings)
        return judge.timetable()

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """For Ctrl-C between legs."""
        try:
            yield
        except KeyboardInterrupt:
            self.interrupted = True
            self.budget.called_off.set()

    def _board(self, workers: Sequence[Worker], start: Point, factors: Sequence[float]) -> None:
        lowered = self.scales.weighed(factors)
        for worker in workers:
            worker.lowered, worker.search = lowered, lowered.new_search(worker.seed.spawn(1)[0])
            colouring.load(worker.search, start.outcome.period_of, start.outcome.bookings)

    def _run(self, job: Callable[[Worker], None], phase: Phase) -> None:
        self.interrupted |= run_together(self.team, job, self.budget, lambda: self._report(phase))
        if not self.interrupted:
            with self.interruptible():
                self._report(phase)  # A leg may be too short for any other report.

    def _report(self, phase: Phase) -> None:
        """With no cost, as the engine's is under weights that the user never gave."""
        if self._progress:
            leader = min(self.team, key=lambda worker: worker.standing)
            used = self.budget.used(self.moves)
            self._progress(Progress(phase, used, leader.standing[0], None, leader.glimpse))


def annealer(masks: Sequence[int], first: float = 0.0) -> Job:
    """Cools these levels in turn, from that fraction of the usual cooling on."""

    def anneal(worker: Worker, budget: Budget) -> None:
        began = worker.iterations
        for turn, mask in enumerate(masks):
            if turn:
                worker.return_to_best()
            if cooling := worker.plan(mask):
                part = budget.rest(worker.iterations - began).slice(0, 1 / (len(masks) - turn))
                worker.cool(part, cooling.between(first, 1.0), 0.0, 1.0)

    return anneal


def _standing(outcome: Outcome) -> tuple[int, int]:
    return outcome.standing
