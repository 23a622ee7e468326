"""The search from lap to lap: colouring, then for each priority level a trial and a course of cooling."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from horarium.solvers.annealer import Outcome
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered, new_worker
from horarium.solvers.methods import DEFAULT, method_of
from horarium.solvers.methods.default import Colour
from horarium.solvers.progress import Phase, Progress
from horarium.solvers.proof import Proof
from horarium.solvers.relay.course import Course, leg_count, paced, population_size, trial_share, widened
from horarium.solvers.relay.crew import Crew
from horarium.solvers.relay.legs import CoolingLeg, Leg, OpeningLeg, Replica, Stint
from horarium.solvers.relay.population import dealt, grown, selected
from horarium.solvers.relay.state import State
from horarium.solvers.result import Options
from horarium.solvers.schedule import Cooling


class Coach:
    def __init__(
        self, lowered: AnyLowered, crew: Crew, budget: Budget, options: Options, state: State
    ) -> None:
        self._lowered, self._crew, self._budget, self._options = lowered, crew, budget, options
        self.state = state
        self.interrupted = False
        self.proof: Proof | None = None

    def run(self, keep: Callable[[State], None] = lambda state: None) -> None:
        """Until the budget is spent, nothing is left to gain, or Ctrl-C. Each whole lap's state is kept."""
        try:
            while not self._is_over():
                self.state = self._next()
                keep(self.state)
                self._watch("annealing" if self.state.laps > 1 else "colouring", ())
        except KeyboardInterrupt:
            self.interrupted = True

    @property
    def _used(self) -> float:
        return self._budget.used(self.state.moves_each)

    def _is_over(self) -> bool:
        is_done = self._options.method != DEFAULT or self.state.level == len(self._lowered.level_masks)
        return self.state.laps > 0 and (is_done or self._used >= 1)

    def _next(self) -> State:
        state = self.state
        if not state.laps:
            return self._open()
        if state.course is None:
            return self._plan_level()
        if state.course.done == state.course.legs or state.course.cooling.is_free(state.best.standing[1]):
            return self._level_done()
        return self._cool(state.course)

    def _open(self) -> State:
        method = Colour() if self._options.method == DEFAULT else method_of(self._options.method)
        seeds, threads = self._seeds(), self._crew.size if method.is_alone else 1
        legs = [OpeningLeg(seed, self.state.best, method, threads) for seed in seeds[::threads]]
        # With iterations, the result must not hang on who is quickest.
        is_timed = self._budget.seconds is not None
        budget = self._budget if is_timed else self._until(1)
        phase: Phase = "improving" if method.improves() else "colouring"
        stints = self._lap(legs, budget, phase, is_race=is_timed and method.is_race)
        founders = [replica for stint in stints if stint for replica in stint.replicas]
        return self.state._replace(population=tuple(founders)) if founders else self.state._replace(laps=0)

    def _plan_level(self) -> State:
        """A quick trial gives a fair timetable early, and shows the speed and where the cost falls."""
        lowered, founders, workers = self._lowered, self.state.population, self._crew.size
        if not (cooling := self._cooling()):
            return self._level_done()
        span = (1 - self._used) / (len(lowered.level_masks) - self.state.level)
        closes, share = self._used + span, trial_share(self._budget, span)
        trials = self._try(cooling, self._until(self._used + share))
        if (opens := self._used) >= closes:
            return self._level_done()
        moves = sum(trial.moves for trial in trials) * span / share
        size = population_size(lowered, moves, workers)
        legs = leg_count(lowered, moves / size, self._budget, span)
        course = Course(paced(cooling, [trial.trace for trial in trials]), opens, closes, legs)
        return self.state._replace(course=course, population=grown(founders, size))

    def _cooling(self) -> Cooling | None:
        judge, best = new_worker(self._lowered, np.random.SeedSequence(0)), self.state.best
        judge.start_from(best.period_of, best.bookings)
        cooling = judge.plan(self._lowered.level_masks[self.state.level])
        return cooling and widened(cooling, self._lowered)

    def _try(self, cooling: Cooling, budget: Budget) -> list[Stint]:
        seeds = self._seeds()
        founders = zip(seeds, grown(self.state.population, len(seeds)), strict=True)
        legs = [CoolingLeg(seed, (founder,), cooling, 0.0, 1.0) for seed, founder in founders]
        return [stint for stint in self._lap(legs, budget, "annealing") if stint]

    def _cool(self, course: Course) -> State:
        first, last = course.fraction(self._used), course.fraction(course.leg_closes)
        if first >= last:
            return self.state._replace(course=course._replace(done=course.done + 1))
        seeds = self._seeds()
        hands = dealt(self.state.population, len(seeds))
        legs = [CoolingLeg(seeds[n], hand, course.cooling, first, last) for n, hand in enumerate(hands)]
        stints = self._lap(legs, self._until(course.leg_closes), "annealing")
        # The replicas of a worker that was lost go on from where they were.
        ends = [stint.replicas if stint else hand for stint, hand in zip(stints, hands, strict=True)]
        population = selected([replica for hand in ends for replica in hand], course)
        return self.state._replace(population=population, course=course._replace(done=course.done + 1))

    def _level_done(self) -> State:
        best = Replica(self.state.best, self.state.best.standing[1])
        return self.state._replace(level=self.state.level + 1, course=None, population=(best,))

    def _seeds(self) -> list[np.random.SeedSequence]:
        lap = np.random.SeedSequence(self._options.seed % 2**64, spawn_key=(self.state.laps,))
        return lap.spawn(self._crew.size)

    def _until(self, share: float) -> Budget:
        """The budget from now until this share of the whole is spent."""
        if self._budget.iterations is None:
            return self._budget.slice(0, share)
        return self._budget.at_most(max(0, round(self._budget.iterations * share) - self.state.moves_each))

    def _lap(
        self, legs: Sequence[Leg], budget: Budget, phase: Phase, is_race: bool = False
    ) -> list[Stint | None]:
        """Run the legs, and enter their best timetable and their effort in the state."""
        lap = self._crew.run(
            legs,
            replace(budget, called_off=threading.Event()),
            partial(self._watch, phase),
            lambda stint: is_race and self._lowered.is_feasible(stint.best.standing),
        )
        state, stints, seconds = self.state, [each for each in lap.stints if each], self._budget.elapsed
        best = min([*(each.best for each in stints), state.best], key=lambda each: each.standing)
        is_first = state.first_feasible is None and self._lowered.is_feasible(best.standing)
        self.state = state._replace(
            best=best,
            laps=state.laps + 1,
            moves=state.moves + sum(each.moves for each in stints),
            moves_each=state.moves_each + max((each.moves for each in stints), default=0),
            seconds=seconds,
            first_feasible=seconds if is_first else state.first_feasible,
        )
        self.proof = next((each.proof for each in stints if each.proof), self.proof)
        if lap.interrupted:
            raise KeyboardInterrupt
        return lap.stints

    def _watch(self, phase: Phase, under_way: Sequence[Outcome]) -> None:
        best = min([self.state.best, *under_way], key=lambda each: each.standing)
        if self.state.first_feasible is None and self._lowered.is_feasible(best.standing):
            self.state = self.state._replace(first_feasible=self._budget.elapsed)
        if self._options.progress:
            (unplaced, cost), lowered = best.standing, self._lowered
            glimpse = partial(lowered.timetable, best.period_of, best.bookings)
            self._options.progress(Progress(phase, self._used, unplaced, lowered.running_cost(cost), glimpse))
