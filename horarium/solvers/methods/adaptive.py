"""Construction that learns its order, after Burke and Newall (2002)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.arrays import Integers
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.building import UNPLACEABLE, built, in_order, prepare_building
from horarium.solvers.methods.construct import weighted_degree
from horarium.solvers.methods.method import Method
from horarium.solvers.methods.run import Run
from horarium.solvers.methods.settings import setting

_ROUNDS_SHARE = 0.9
_UNPLACED_PROMOTIONS = 5


@dataclass(frozen=True)
class Adaptive(Method):
    """Construction over and over, each time with the exams that gave trouble earlier in the order."""

    rounds: int = setting(0, "the most constructions, or 0 for as many as there is time for")
    tolerance: float = setting(0.9, "the share of exams whose cost is acceptable in a round", most=1)
    promotion: float = setting(0.05, "by how much an exam's priority grows for trouble, on average", most=10)

    def prepare(self, lowered: Lowered) -> None:
        prepare_building(lowered)

    def build(self, run: Run) -> None:
        priority, rounds, done = np.log1p(weighted_degree(run.lowered)), run.part(_ROUNDS_SHARE), 0
        while not done or not (rounds.is_over or done == self.rounds):
            search, paid = built(run, in_order(run.lowered, np.argsort(-priority, kind="stable")))
            run.adopt(search)
            priority += self.promotions(paid) * run.random.exponential(size=len(paid))
            done += 1
        run.colour()

    def promotions(self, paid: Integers) -> NDArray[np.float64]:
        """On a log scale. An exam that found no period gains most, then one that found only dear ones."""
        is_placed = paid != UNPLACEABLE
        acceptable = np.quantile(paid[is_placed], self.tolerance) if is_placed.any() else 0
        steps = np.where(is_placed, paid > acceptable, _UNPLACED_PROMOTIONS)
        return np.asarray(steps * np.log1p(self.promotion))
