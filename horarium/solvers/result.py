"""What a search or a repair is asked for, and what it gives back."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from horarium.ontology.evaluation import Report
from horarium.ontology.origins import SolverRun
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.progress import Listener
from horarium.solvers.proof import Proof
from horarium.solvers.repair.account import Repair
from horarium.solvers.trade_offs.target import Target


@dataclass(frozen=True)
class Result:
    timetable: Timetable
    report: Report
    seconds: float
    iterations: int
    workers: int
    interrupted: bool
    repair: Repair | None = None
    """What has changed since the start, if there was one."""
    first_feasible: float | None = None
    """After how many seconds of search it first had a feasible timetable. A repair does not say."""
    resumed: bool = False
    """Whether it went on from a checkpoint. The seconds and iterations include the earlier ones."""
    method: str = "anneal"
    """With its settings. If it was asked to pick one, the one that it picked."""
    proof: Proof | None = None
    """What the exact method has shown."""
    targets: tuple[Target, ...] = ()


class Options(NamedTuple):
    time: float | None
    iterations: int | None
    seed: int
    workers: int | None
    method: str
    progress: Listener | None
    cluster: str | None = None
    checkpoint: Path | None = None

    def run(self, method: str, budget: Budget, workers: int) -> SolverRun:
        return SolverRun(
            method=method,
            seed=self.seed,
            seconds=budget.seconds,
            iterations=budget.iterations,
            workers=workers,
        )
