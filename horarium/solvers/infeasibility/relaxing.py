"""How much of a roster can be staffed under the hard rules, and with each of them lifted in turn."""

from collections.abc import Iterator
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.findings import Cover
from horarium.solvers.result import Options
from horarium.solvers.rosters.covering import covering
from horarium.solvers.rosters.seats import timetable_of
from horarium.solvers.rosters.solving import METHOD, solve_roster


def liftable(problem: Problem) -> list[str]:
    """The names of the hard rules that may stand in the way of filling posts."""
    aims = kinds.FillPosts | kinds.NoHalfTeams
    hard = (each for each in problem.constraints if each.hard and not isinstance(each, aims))
    return list(dict.fromkeys(each.name for each in hard))


def best_cover(
    problem: Problem,
    lifted: str | None,
    known: Timetable | None,
    budget: Budget,
    seed: int = 0,
    workers: int | None = None,
) -> Cover:
    """With the hard rules of that name lifted, and never worse than the known roster."""
    aim = covering(problem, lifted)
    start = Timetable(problem=aim, placements=(known or timetable_of(aim, ())).placements)
    reports, least, is_impossible, interrupted = [(check(start), start)], 0, False, False
    if (reports[0][0].soft or not reports[0][0].feasible) and budget.used(0) < 1:
        seconds = None if budget.seconds is None else budget.left
        result = solve_roster(
            aim, Options(seconds, budget.iterations, seed, workers, METHOD, None), start, True
        )
        interrupted = result.interrupted
        reports.append((result.report, result.timetable))
        if result.proof:
            least, is_impossible = int(result.proof.bounds.get(1, 0)), result.proof.is_impossible
    report, best = min(reports, key=lambda each: (each[0].hard, each[0].soft))
    timetable = replace(best, problem=problem)
    short = int(report.soft) if report.feasible else None
    return Cover(lifted, timetable, short, least, is_impossible, interrupted)


def covers_when_lifted(
    strict: Cover, budget: Budget, seed: int = 0, workers: int | None = None
) -> Iterator[Cover]:
    """They share the budget, and what one leaves of a time goes to the rest."""
    problem = strict.timetable.problem
    names = liftable(problem)
    for place, name in enumerate(names):
        own = budget.slice(0, 1 / len(names)) if budget.seconds is None else budget.share(len(names) - place)
        if strict.short == 0:
            yield replace(strict, lifted=name)
            continue
        if own.used(0) >= 1:
            yield replace(strict, lifted=name, least=0, is_impossible=False, is_searched=False)
            continue
        try:
            yield (cover := best_cover(problem, name, strict.timetable, own, seed, workers))
        except KeyboardInterrupt:  # It came between two searches.
            yield (cover := replace(strict, lifted=name, least=0, is_impossible=False, interrupted=True))
        if cover.interrupted:
            return
