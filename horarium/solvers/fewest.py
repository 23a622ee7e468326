"""The shortest session: as few periods as the search can find."""

from dataclasses import dataclass, replace

import numpy as np

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import NoClash
from horarium.ontology.entities import Period
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.origins import SolverRun
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.solvers.budget import Budget
from horarium.solvers.cliques import largest_clique
from horarium.solvers.engine.arrays import HARD, Integers
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods import method_of
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.solve import solve
from horarium.solvers.team import new_budget, new_team, report
from horarium.solvers.worker import Worker, run_together

_SHORTENING_SHARE = 0.7


@dataclass(frozen=True)
class Fewest:
    result: Result
    clique: tuple[str, ...]
    """Activities that all clash with each other, so that there can be no fewer periods than these."""


def solve_in_fewest_periods(
    problem: Problem,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    method: str = "anneal",
    progress: Listener | None = None,
) -> Fewest:
    """Replace the problem's periods by as few as will do, then solve it in those with what budget is left."""
    refuse_unless_grid(problem, "A search for the fewest periods")
    method_of(method)
    _require_plain_colouring(problem)
    neighbours = _neighbours(problem)
    clique = largest_clique(neighbours)
    colours = _greedy_colouring(neighbours)
    clashes = replace(_with_periods(problem, int(colours.max(initial=0)) + 1), constraints=(NoClash(),))
    lowered = Lowered(clashes)
    team = new_team(lowered, seed, workers, progress)
    budget = new_budget(problem, time, iterations)
    shortest = dict.fromkeys(team, colours)

    def shorten(worker: Worker) -> None:
        while shortest[worker].max(initial=0) >= max(1, len(clique)):
            if not _drop_a_period(worker, shortest[worker], budget):
                return
            shortest[worker] = worker.search.best_period

    interrupted = run_together(team, shorten, budget, lambda: report(team, budget, progress))
    colours = min(shortest.values(), key=lambda each: each.max(initial=0))
    rest, spent = budget.rest(max(worker.iterations for worker in team)), budget.elapsed
    result = solve(
        _with_periods(problem, int(colours.max(initial=0)) + 1),
        time=0 if interrupted else rest.seconds,
        iterations=None if interrupted else rest.iterations,
        seed=seed,
        workers=workers,
        method=method,
        start=lowered.timetable(colours, team[0].search.best_bookings),
        improve=True,
        progress=progress,
    )
    run = SolverRun(
        method=f"{method} in fewest periods",
        seed=seed,
        seconds=budget.seconds,
        iterations=budget.iterations,
        workers=len(team),
    )
    result = replace(
        result,
        timetable=stamped(result.timetable, run),
        seconds=spent + result.seconds,
        interrupted=interrupted or result.interrupted,
    )
    return Fewest(result, tuple(problem.activities[index].id for index in clique))


def _drop_a_period(worker: Worker, colours: Integers, budget: Budget) -> bool:
    """Close the last period in use, and say whether what was in it found other places."""
    timing = worker.lowered.timing
    period_cost = timing.period_cost.copy()
    period_cost[:, colours.max() : timing.period_count] = HARD
    worker.start_from(colours, worker.search.best_bookings, timing._replace(period_cost=period_cost))
    worker.colour(budget, _SHORTENING_SHARE)
    return worker.standing[0] == 0


def _require_plain_colouring(problem: Problem) -> None:
    hard = [constraint for constraint in problem.constraints if constraint.hard]
    only_clashes = hard and all(replace(each, title="", imposed_by=None) == NoClash() for each in hard)
    if problem.rooms or not only_clashes or any(period.date or period.days for period in problem.periods):
        raise UnsupportedError(
            "The fewest periods can be found only where there are no rooms or dates, "
            "and clashes are the one hard constraint."
        )


def _with_periods(problem: Problem, count: int) -> Problem:
    return replace(problem, periods=tuple(Period(id=str(number)) for number in range(count)))


def _neighbours(problem: Problem) -> list[list[int]]:
    position = problem.activity_position
    neighbours: list[list[int]] = [[] for _ in problem.activities]
    for first, second in problem.shared_students:
        neighbours[position[first]].append(position[second])
        neighbours[position[second]].append(position[first])
    return neighbours


def _greedy_colouring(neighbours: list[list[int]]) -> Integers:
    """Largest degree first. It only has to say how many periods are surely enough."""
    colours = np.full(len(neighbours), -1, np.int64)
    for vertex in sorted(range(len(neighbours)), key=lambda each: -len(neighbours[each])):
        taken = set(colours[neighbours[vertex]].tolist())
        colours[vertex] = next(colour for colour in range(len(taken) + 1) if colour not in taken)
    return colours
