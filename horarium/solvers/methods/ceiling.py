"""Three local searches from a good start, after Burke and Newall (2002)."""

from dataclasses import dataclass, replace

import numpy as np

from horarium.solvers.engine.arrays import HARD
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.adaptive import Adaptive
from horarium.solvers.methods.construct import Construct
from horarium.solvers.methods.default import Colour
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.run import MOVES, Run
from horarium.solvers.methods.settings import setting

_STARTS = {"adaptive": Adaptive(), "construct": Construct(), "colour": Colour()}
_START_SHARE, _TRIAL_SHARE = 0.1, 0.03
_BELOW_TRIAL = 0.93
"""How far below the cost that a quick trial reaches a slow search is expected to end."""
_DESCENT_FROM = 0.98
_COLDEST = 0.05


@dataclass(frozen=True)
class _FromAGoodStart(Method):
    start: str = setting("adaptive", "the method that makes the first timetable", choices=tuple(_STARTS))
    moves: str = setting("single", "the paper's move of one exam, or others of the engine's", choices=MOVES)

    def prepare(self, lowered: Lowered) -> None:
        _STARTS[self.start].prepare(lowered)

    def build(self, run: Run) -> None:
        _STARTS[self.start].build(run.part(_START_SHARE))
        run.colour()


@dataclass(frozen=True)
class HillClimb(_FromAGoodStart):
    """Random moves that make nothing worse, until they stop gaining."""

    patience: int = setting(1_000_000, "moves without a gain, after which it stops", least=1)

    def improve(self, run: Run) -> None:
        lowest, gained_at = run.cost, run.worker.iterations
        while not run.is_over and run.worker.iterations - gained_at < self.patience:
            run.walk(self.moves)
            if run.cost < lowest:
                lowest, gained_at = run.cost, run.worker.iterations


@dataclass(frozen=True)
class Ceiling(_FromAGoodStart):
    """The degraded ceiling: any move that keeps the cost under a ceiling, which falls steadily."""

    factor: float = setting(1.3, "the first ceiling, as a multiple of the first cost", least=1, most=1000)
    tries: int = setting(
        30_000, "moves in a descent, for each exam and period; more time buys more starts. 0 for one start"
    )

    def improve(self, run: Run) -> None:
        # Falling to 0, as in the paper, the ceiling spends most of its time below any cost there is.
        began, levels = run.worker.iterations, len(run.lowered.level_masks)
        floors = [_BELOW_TRIAL * cost for cost in self.descend(run.part(_TRIAL_SHARE), [0.0] * levels)]
        wanted = self.tries * len(run.lowered.pinned) * len(run.problem.periods)
        starts = max(1, int((run.worker.iterations - began) / _TRIAL_SHARE / wanted)) if wanted else 1
        self.descend(run.part(1 / starts), floors)
        # A high ceiling frees some problems, and on others undoes the good start.
        milder = replace(self, factor=(1 + self.factor) / 2)
        for done in range(1, starts):
            if run.is_over:
                return
            with run.afresh(1 / (starts - done)) as other:
                self.build(other)
                (milder if done % 2 else self).descend(other, floors)

    def descend(self, run: Run, floors: list[float]) -> list[float]:
        """Each priority level in turn. Returns their costs."""
        costs = []
        for level, floor in zip(run.levels(), floors, strict=True):
            self.lower(level, self.factor * level.cost, floor)
            costs.append(level.best_cost)
        return costs

    def lower(self, run: Run, top: float, bottom: float) -> None:
        while not run.is_over:
            ceiling = top + (bottom - top) * run.used if run.used < _DESCENT_FROM else 0
            run.walk(self.moves, ceiling=ceiling)


@dataclass(frozen=True)
class WarmAnneal(_FromAGoodStart):
    """Annealing from the temperature at which a chosen share of the worsening moves is accepted."""

    acceptance: float = setting(0.7, "the mean chance of a worsening move at first", most=0.9999)

    def improve(self, run: Run) -> None:
        for level in run.levels():
            hot = self.first_temperature(level)
            while not level.is_over:
                level.walk(self.moves, hot * (_COLDEST / hot) ** level.used)

    def first_temperature(self, run: Run) -> float:
        """Doubled from 1 until it is enough, by what moves of one exam cost before rooms are counted."""
        periods, count = run.worker.search.periods, len(run.problem.periods)
        placed = np.flatnonzero(periods.period < count)
        there = periods.cost_at[placed, :count]
        rises = (there - periods.cost_at[placed, periods.period[placed], np.newaxis])[there < HARD]
        worsening, temperature = run.on_level(rises) / run.scale, 1.0
        while len(worsening) and np.exp(-worsening / temperature).mean() < self.acceptance:
            temperature *= 2
        return temperature
