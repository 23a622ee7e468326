"""What every search needs before it starts: a budget, seeds, and workers with their kernels ready."""

import os
from collections.abc import Callable

import numpy as np

from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, colouring, editing
from horarium.solvers.engine.compiling import compile_for, on_compiling
from horarium.solvers.engine.start import new_memory
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.schedule import plan_moves
from horarium.solvers.worker import Worker

DEFAULT_SECONDS = 30
_SECONDS_AN_ACTIVITY = 0.15


def new_budget(problem: Problem, time: float | None, iterations: int | None) -> Budget:
    if time is None and iterations is None:
        time = min(DEFAULT_SECONDS, 1 + _SECONDS_AN_ACTIVITY * len(problem.activities))
        if problem.rotates:  # Its few duties say nothing of its size.
            time = DEFAULT_SECONDS
    return Budget(time, iterations)


def new_team(lowered: Lowered, seed: int, workers: int | None, progress: Listener | None) -> list[Worker]:
    """Workers with seeds of their own and their kernels ready."""
    seeds = new_seeds(seed, workers)
    prepare_kernels(lowered, progress)
    return [Worker(lowered, each) for each in seeds]


def prepare_kernels(
    lowered: Lowered,
    progress: Listener | None,
    edits: bool = False,
    also: Callable[[Lowered], None] = lambda lowered: None,
) -> None:
    """Compile or load them now, so that this takes none of the search's time."""
    if not lowered.problem.periods:
        raise InputError("The problem has no periods to place its activities in")
    idle = lowered.new_search(np.random.SeedSequence(0))
    with on_compiling(lambda: progress(Progress("compiling")) if progress else None):
        also(lowered)
        colouring.colour(idle, new_memory(lowered.timing, lowered.pinned), 0)
        compile_for(annealing.anneal, idle, 0.0, plan_moves(idle), idle.best_period)
        if edits:
            compile_for(editing.move_to, idle, idle.best_period, idle.best_period, idle.best_bookings, 0)


def report(team: list[Worker], budget: Budget, progress: Listener | None) -> None:
    if progress:
        leader = min(team, key=lambda worker: worker.standing)
        unplaced, cost = leader.standing
        used, figure = budget.used(leader.iterations), leader.lowered.running_cost(cost)
        progress(Progress(leader.phase, used, unplaced, figure, leader.glimpse))


def new_seeds(seed: int, workers: int | None) -> list[np.random.SeedSequence]:
    return np.random.SeedSequence(seed % 2**64).spawn(worker_count(workers))


def worker_count(workers: int | None) -> int:
    if workers is not None and workers < 1:
        raise InputError("A search needs at least 1 worker")
    return workers or _cores()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
