"""From a problem to a timetable."""

import os
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from horarium.errors import InputError
from horarium.ontology.evaluation import Report, check
from horarium.ontology.origins import SolverRun
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.engine import annealing, colouring, editing
from horarium.solvers.engine.compiling import compile_for, on_compiling
from horarium.solvers.engine.start import new_memory
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.repair.account import Repair, account, as_before
from horarium.solvers.repair.damage import Damage
from horarium.solvers.repair.homes import Homes
from horarium.solvers.repair.mender import Mender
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
    repair: Repair | None = None
    """What has changed since the start, if there was one."""


class _Options(NamedTuple):
    time: float | None
    iterations: int | None
    seed: int
    workers: int | None
    method: str
    progress: Listener | None

    def run(self, method: str, budget: Budget, workers: int) -> SolverRun:
        return SolverRun(
            method=method,
            seed=self.seed,
            seconds=budget.seconds,
            iterations=budget.iterations,
            workers=workers,
        )


def solve(
    problem: Problem,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    method: str = "anneal",
    start: Timetable | None = None,
    improve: bool = False,
    pins: Collection[str] = (),
    progress: Listener | None = None,
) -> Result:
    """The best timetable found in so many seconds, or in so many moves for each worker.

    It breaks no hard constraint: what cannot be placed is left out. Ctrl-C ends the search with the best so
    far. The same seed, workers and iterations give the same timetable.

    A start may be for an earlier version of the problem. It is repaired by moving as few activities as will
    do, unless it is to be improved: then any may move. The pins stay where it has them, or are left out.
    """
    require_method(method)
    options = _Options(time, iterations, seed, workers, method, progress)
    if start is None:
        if pins:
            raise InputError("Pins need a timetable to hold them in", fix="Give one to start from.")
        return _search(problem, None, options)
    damage = Damage(problem, start, pins)
    return _search(problem, damage, options) if improve else _repair(damage, options)


def _search(problem: Problem, start: Damage | None, options: _Options) -> Result:
    lowered = Lowered(problem)
    if start and start.held:
        held = {lowered.unit_of[each] for each in start.held}
        lowered = lowered.pinning(
            start.usable, (id_ for id_, unit in lowered.unit_of.items() if unit not in held)
        )
    team = new_team(lowered, options.seed, options.workers, options.progress)
    budget = new_budget(problem, options.time, options.iterations)

    def search(worker: Worker) -> None:
        if start:
            worker.resume(start.usable)
        worker.colour(budget)
        if options.method == "anneal":
            worker.anneal(budget)

    interrupted = run_together(team, search, budget, lambda: report(team, budget, options.progress))
    seconds = budget.elapsed
    best = min((worker.outcome() for worker in team), key=lambda outcome: outcome.standing)
    timetable = lowered.timetable(best.period_of, best.bookings)
    costs = check(timetable)
    # The engine may refuse part of a valid start, or blur two crowded levels. The evaluators do neither.
    if start and not start.violations and _rank(before := check(start.usable)) < _rank(costs):
        timetable, costs = start.usable, before
    timetable = stamped(
        timetable, options.run(options.method, budget, len(team)), start.intact if start else None
    )
    moves, changed = sum(worker.iterations for worker in team), account(start, timetable) if start else None
    return Result(timetable, costs, seconds, moves, len(team), interrupted, changed)


def _repair(damage: Damage, options: _Options) -> Result:
    seeds, problem = _seeds(options.seed, options.workers), damage.problem
    timetable, budget, interrupted = (
        damage.carried,
        new_budget(problem, options.time, options.iterations),
        False,
    )
    team: list[Mender] = []
    if damage.violations or damage.forced or timetable.unplaced:
        with budget.paused():
            team = _menders(damage, seeds, options)
        ends_early = options.time is None and options.iterations is None

        def leader() -> Mender:
            return min(team, key=lambda mender: mender.rank)

        interrupted = run_together(
            team,
            lambda mender: mender.run(budget, ends_early),
            budget,
            lambda: options.progress(leader().progress(budget)) if options.progress else None,
        )
        timetable = as_before(damage, leader().timetable())
    seconds, moves = budget.elapsed, sum(mender.iterations for mender in team)
    timetable = stamped(timetable, options.run("repair", budget, len(seeds)), damage.intact)
    return Result(
        timetable, check(timetable), seconds, moves, len(seeds), interrupted, account(damage, timetable)
    )


def _menders(damage: Damage, seeds: list[np.random.SeedSequence], options: _Options) -> list[Mender]:
    own_costs = Lowered(damage.problem) if options.method == "anneal" else None
    homes = Homes(damage)
    for lowered in filter(None, [homes.lowered, own_costs]):
        prepare_kernels(lowered, options.progress, edits=lowered is homes.lowered)
    return [Mender(homes, own_costs, each) for each in seeds]


def _rank(costs: Report) -> tuple[int, list[Fraction]]:
    """For two timetables of one problem: how many are unplaced, then each level's cost."""
    levels = sorted({each.level for each in costs.criteria if each.level is not None})
    by_level = (sum((each.cost for each in costs.criteria if each.level == n), Fraction()) for n in levels)
    return len(costs.unplaced), list(by_level)


def require_method(method: str) -> None:
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'", fix=f"The methods are {listing(METHODS)}.")


def new_budget(problem: Problem, time: float | None, iterations: int | None) -> Budget:
    if time is None and iterations is None:
        time = min(DEFAULT_SECONDS, 1 + _SECONDS_AN_ACTIVITY * len(problem.activities))
    return Budget(time, iterations)


def new_team(lowered: Lowered, seed: int, workers: int | None, progress: Listener | None) -> list[Worker]:
    """Workers with seeds of their own and their kernels ready."""
    seeds = _seeds(seed, workers)
    prepare_kernels(lowered, progress)
    return [Worker(lowered, each) for each in seeds]


def prepare_kernels(lowered: Lowered, progress: Listener | None, edits: bool = False) -> None:
    """Compile or load them now, so that this takes none of the search's time."""
    if not lowered.problem.periods:
        raise InputError("The problem has no periods to place its activities in")
    idle = lowered.new_search(np.random.SeedSequence(0))
    with on_compiling(lambda: progress(Progress("compiling")) if progress else None):
        colouring.colour(idle, new_memory(lowered.timing, lowered.pinned), 0)
        compile_for(annealing.anneal, idle, 0.0, plan_moves(idle), idle.best_period)
        if edits:
            compile_for(editing.move_to, idle, idle.best_period, idle.best_period, idle.best_bookings, 0)


def report(team: list[Worker], budget: Budget, progress: Listener | None) -> None:
    if progress:
        leader = min(team, key=lambda worker: worker.standing)
        unplaced, cost = leader.standing
        progress(
            Progress(
                leader.phase, budget.used(leader.iterations), unplaced, leader.lowered.running_cost(cost)
            )
        )


def _seeds(seed: int, workers: int | None) -> list[np.random.SeedSequence]:
    if workers is not None and workers < 1:
        raise InputError("A search needs at least 1 worker")
    return np.random.SeedSequence(seed % 2**64).spawn(workers or _cores())


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
