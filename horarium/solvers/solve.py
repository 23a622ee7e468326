"""From a problem to a timetable."""

import os
from dataclasses import dataclass

import numpy as np

from horarium.errors import InputError
from horarium.ontology.evaluation import Report, check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, colouring
from horarium.solvers.engine.compiling import compile_for, on_compiling
from horarium.solvers.engine.start import new_memory
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.schedule import plan_moves
from horarium.solvers.worker import Worker, run_together
from horarium.wording import listing

METHODS = ("anneal", "colour")
DEFAULT_SECONDS = 30
_SECONDS_AN_ACTIVITY = 0.15


@dataclass(frozen=True)
class Result:
    timetable: Timetable
    report: Report
    seconds: float
    iterations: int
    workers: int
    interrupted: bool


def solve(
    problem: Problem,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    method: str = "anneal",
    start: Timetable | None = None,
    progress: Listener | None = None,
) -> Result:
    """The best timetable found in so many seconds, or in so many moves for each worker.

    It breaks no hard constraint: what cannot be placed is left out. Ctrl-C ends the search with the best so
    far. The same seed, workers and iterations give the same timetable.
    """
    require_method(method)
    lowered = Lowered(problem)
    team = new_team(lowered, seed, workers, progress)
    budget = new_budget(problem, time, iterations)

    def search(worker: Worker) -> None:
        if start is not None:
            worker.start_from(*lowered.arrays(start))
        worker.colour(budget)
        if method == "anneal":
            worker.anneal(budget)

    interrupted = run_together(team, search, budget, lambda: report(team, budget, progress))
    seconds = budget.elapsed
    timetable = _leader(team).timetable()
    moves = sum(worker.iterations for worker in team)
    return Result(timetable, check(timetable), seconds, moves, len(team), interrupted)


def require_method(method: str) -> None:
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'", fix=f"The methods are {listing(METHODS)}.")


def new_budget(problem: Problem, time: float | None, iterations: int | None) -> Budget:
    if time is None and iterations is None:
        time = min(DEFAULT_SECONDS, 1 + _SECONDS_AN_ACTIVITY * len(problem.activities))
    return Budget(time, iterations)


def new_team(lowered: Lowered, seed: int, workers: int | None, progress: Listener | None) -> list[Worker]:
    """Workers with seeds of their own and their kernels ready."""
    if workers is not None and workers < 1:
        raise InputError("A search needs at least 1 worker")
    prepare_kernels(lowered, progress)
    seeds = np.random.SeedSequence(seed % 2**64).spawn(workers or _cores())
    return [Worker(lowered, each) for each in seeds]


def prepare_kernels(lowered: Lowered, progress: Listener | None) -> None:
    """Compile or load them now, so that this takes none of the search's time."""
    if not lowered.problem.periods:
        raise InputError("The problem has no periods to place its activities in")
    idle = lowered.new_search(np.random.SeedSequence(0))
    with on_compiling(lambda: progress(Progress("compiling")) if progress else None):
        colouring.colour(idle, new_memory(lowered.timing, lowered.pinned), 0)
        compile_for(annealing.anneal, idle, 0.0, plan_moves(idle), idle.best_period)


def report(team: list[Worker], budget: Budget, progress: Listener | None) -> None:
    if progress:
        leader = _leader(team)
        unplaced, cost = leader.standing
        progress(
            Progress(
                leader.phase, budget.used(leader.iterations), unplaced, leader.lowered.running_cost(cost)
            )
        )


def _leader(team: list[Worker]) -> Worker:
    return min(team, key=lambda worker: worker.standing)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
