"""What the relay asks of a worker, whatever its engine, and the cooling that they all share."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.progress import Phase
from horarium.solvers.proof import Proof
from horarium.solvers.schedule import Cooling

Trace = Sequence[tuple[float, int]]
"""Costs on the way, each with the fraction of the cooling at which it was met."""

COLOURING_SHARE = 0.7
"""Of the budget. If something is still unplaced by then, the rest goes to improving what is placed."""
_STAGES = 200
"""However short a run is, it cools in at least so many steps."""


class Outcome(NamedTuple):
    """A timetable in an engine's terms, with how many activities it leaves out and its cost."""

    standing: tuple[int, int]
    period_of: Integers
    bookings: NDArray[Any]
    """Whatever else the engine gives out: rooms, and students if it enrols them."""


class Annealer(ABC):
    def __init__(self, seed: np.random.SeedSequence) -> None:
        self.seed = seed
        self.phase: Phase = "colouring"
        self.iterations = 0
        self.proof: Proof | None = None

    @property
    @abstractmethod
    def standing(self) -> tuple[int, int]:
        """Of its best timetable: how many activities are unplaced, and the engine's cost."""

    @property
    @abstractmethod
    def best(self) -> Outcome:
        """A copy. Another thread may take it in the middle of a change."""

    @property
    @abstractmethod
    def present(self) -> Outcome: ...

    @abstractmethod
    def outcome(self) -> Outcome:
        """Its best, less whatever breaks a hard rule that the search was allowed to break."""

    @abstractmethod
    def start_from(self, period_of: Integers, bookings: NDArray[Any]) -> None:
        """Without the placements that the engine does not allow."""

    @abstractmethod
    def resume(self, start: Timetable) -> None: ...

    @abstractmethod
    def colour(self, budget: Budget) -> None:
        """Place what is unplaced."""

    @abstractmethod
    def plan(self, mask: int) -> Cooling | None:
        """For the cost in the bits of the mask. None if nothing can be gained there."""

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
                stage, lots = int(fraction * _STAGES), self._candidates(cooling, temperature)
            trace.append((fraction, self._play(temperature, plan, lots)))
            done += moves
            self.iterations += moves
        return trace

    @abstractmethod
    def _moves(self) -> Integers:
        """One round: a row for each kind of move, with its number of tries in the second column."""

    @abstractmethod
    def _candidates(self, cooling: Cooling, temperature: float) -> Integers:
        """What to draw moves from."""

    @abstractmethod
    def _play(self, temperature: float, plan: Integers, lots: Integers) -> int:
        """Make one round of moves, and return the present cost."""
