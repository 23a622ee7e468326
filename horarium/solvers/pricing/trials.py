"""The three methods. A search without the item is always set against the same search with it."""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property

import numpy as np

from horarium.errors import UnsupportedError
from horarium.ontology.changes import carried_over
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.pricing.estimates import Outcome, Price, compare, outcome_of
from horarium.solvers.pricing.items import Item, without
from horarium.solvers.pricing.neighbourhood import Rivals, neighbourhood, rivals_of
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.team import prepare_kernels
from horarium.solvers.worker import run_together, search_from

_REHEATS = (0.0, 0.4, 0.7)
"""Where in the cooling each pass starts. Heat rearranges a few activities, but many never settle again."""

Job = Callable[[np.random.SeedSequence, Budget], Timetable]


class Trials:
    def __init__(self, timetable: Timetable, seed: int, seeds: int, progress: Listener | None) -> None:
        self.timetable, self.problem = timetable, timetable.problem
        self.effort = Budget(iterations=0)
        """For each batch of searches, which run side by side."""
        self.batches = 1
        """How many are planned, for the progress line."""
        self._seed, self._seeds, self._progress, self._done = seed, seeds, progress, 0

    @cached_property
    def present(self) -> Outcome:
        return outcome_of(self.timetable)

    @cached_property
    def rivals(self) -> Rivals:
        return rivals_of(self.problem)

    def removal(self, item: Item) -> Price:
        relieved = carried_over(self.timetable, without(self.problem, item))
        return compare(item, "removal", [self.present], [outcome_of(relieved)])

    def neighbourhood(self, item: Item) -> Price:
        lowered = self._lowered_without(item)
        relieved = carried_over(self.timetable, lowered.problem)
        movable = neighbourhood(item, self.timetable, self.rivals) | self._at_fault | _at_fault(relieved)
        control = self._outcomes(self._improving(self._lowered, movable))
        trial = self._outcomes(self._improving(lowered, movable - item.activities))
        return compare(item, "neighbourhood", control, trial, len(movable))

    def full(self, item: Item) -> Price:
        trial = self._afresh(self._lowered_without(item))
        return compare(item, "full", self._full_control, self._outcomes(trial), len(self.problem.activities))

    def relaxed(self, items: Sequence[Item]) -> Timetable:
        """One search without all these rules at once, to see which of them it takes the liberty to break."""
        lowered = self._lowered_without(*items)
        (found,) = self._side_by_side(self._improving(lowered, self.problem.activity), 1)
        return carried_over(found, self.problem)

    @cached_property
    def _lowered(self) -> Lowered:
        lowered = Lowered(self.problem)
        prepare_kernels(lowered, self._progress)
        return lowered

    @cached_property
    def _at_fault(self) -> set[str]:
        return _at_fault(self.timetable)

    @cached_property
    def _full_control(self) -> list[Outcome]:
        return self._outcomes(self._afresh(self._lowered))

    def _lowered_without(self, *items: Item) -> Lowered:
        # Lowered first, so that a problem that is refused as it stands is not blamed on the item.
        relieved = without(self._lowered.problem, *items)
        try:
            lowered = Lowered(relieved)
        except UnsupportedError as error:
            raise UnsupportedError(f"The problem cannot be solved without {items[0].key}. {error}") from error
        prepare_kernels(lowered, self._progress)
        return lowered

    def _improving(self, lowered: Lowered, movable: Collection[str]) -> Job:
        start = carried_over(self.timetable, lowered.problem)
        pinned = lowered.pinning(start, movable)

        def job(seed: np.random.SeedSequence, budget: Budget) -> Timetable:
            best = start
            for turn, first in enumerate(_REHEATS):
                share = budget.slice(turn / len(_REHEATS), (turn + 1) / len(_REHEATS))
                best = search_from(best, pinned, seed.spawn(1)[0], share, first)
            return best

        return job

    def _afresh(self, lowered: Lowered) -> Job:
        return lambda seed, budget: search_from(Timetable(problem=lowered.problem), lowered, seed, budget)

    def _outcomes(self, job: Job) -> list[Outcome]:
        found = self._side_by_side(job, self._seeds)
        # Searches of a small neighbourhood often agree, and a large timetable is slow to check.
        distinct = {each.placements: each for each in found}
        outcomes = {placements: outcome_of(each) for placements, each in distinct.items()}
        return [outcomes[each.placements] for each in found]

    def _side_by_side(self, job: Job, runs: int) -> list[Timetable]:
        budget, found = Budget(self.effort.seconds, self.effort.iterations), {}

        def run(number: int) -> None:
            found[number] = job(np.random.SeedSequence([self._seed % 2**64, number]), budget)

        def report() -> None:
            if self._progress:
                self._progress(Progress("pricing", min(1, (self._done + budget.used(0)) / self.batches)))

        if run_together(range(runs), run, budget, report):
            # A search that was cut short would make an unfair comparison.
            raise KeyboardInterrupt
        self._done += 1
        return [found[number] for number in range(runs)]


def _at_fault(timetable: Timetable) -> set[str]:
    """The activities that break a hard rule. They have to move, wherever they are."""
    rules = (rule for rule in timetable.problem.constraints if rule.hard)
    return {activity for rule in rules for each in rule.violations(timetable) for activity in each.activities}
