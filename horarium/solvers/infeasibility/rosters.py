"""Why a roster is short: by counting if possible, and else by lifting each hard rule in turn."""

from collections.abc import Iterator
from dataclasses import replace

from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.findings import Diagnosis
from horarium.solvers.infeasibility.relaxing import best_cover, covers_when_lifted
from horarium.solvers.infeasibility.shortages import shortages


def diagnose_roster(problem: Problem, budget: Budget, partial: Timetable | None) -> Diagnosis:
    known = Diagnosis(problem, "unknown")
    try:
        for step in _steps(known, budget, partial):
            known = step
    except KeyboardInterrupt:
        return replace(known, interrupted=True)
    return known


def _steps(known: Diagnosis, budget: Budget, partial: Timetable | None) -> Iterator[Diagnosis]:
    """Each is true, and says more than the last."""
    if findings := shortages(known.problem):
        yield replace(known, verdict="impossible", findings=tuple(findings))
    elif budget.left:
        strict = best_cover(known.problem, None, partial, budget.share(3))
        if strict.short == 0:
            yield replace(known, verdict="possible")
            return
        verdict = "impossible" if strict.least or strict.is_impossible else known.verdict
        yield (known := replace(known, verdict=verdict, covers=(strict,), interrupted=strict.interrupted))
        for cover in () if strict.interrupted else covers_when_lifted(strict, budget):
            yield (known := replace(known, covers=(*known.covers, cover), interrupted=cover.interrupted))
