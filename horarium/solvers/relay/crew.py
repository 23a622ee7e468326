"""Who runs the legs."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from horarium.solvers.annealer import Outcome
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered, new_worker
from horarium.solvers.relay.legs import Leg, Stint
from horarium.solvers.worker import run_together

Watch = Callable[[Sequence[Outcome]], None]
"""Called about ten times a second, with the best so far of the legs under way, where that can be seen."""


class Lap(NamedTuple):
    stints: list[Stint | None]
    """For each leg. None if its worker was lost."""
    interrupted: bool


class Crew(Protocol):
    @property
    def size(self) -> int:
        """How many legs it can run at once now."""

    def run(self, legs: Sequence[Leg], budget: Budget, watch: Watch, wins: Callable[[Stint], bool]) -> Lap:
        """Run them side by side, each with this budget. A stint that wins calls the others off."""


class Threads:
    def __init__(self, lowered: AnyLowered, size: int) -> None:
        self._lowered, self.size = lowered, size

    def run(self, legs: Sequence[Leg], budget: Budget, watch: Watch, wins: Callable[[Stint], bool]) -> Lap:
        workers = [new_worker(self._lowered, leg.seed) for leg in legs]
        stints: list[Stint | None] = [None] * len(legs)

        def run_leg(number: int) -> None:
            stints[number] = stint = legs[number].run(workers[number], budget)
            if wins(stint):
                budget.called_off.set()

        def look() -> None:
            watch([worker.best for worker in workers])

        return Lap(stints, run_together(range(len(legs)), run_leg, budget, look))
