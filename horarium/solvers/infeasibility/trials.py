"""Whether some of a problem's activities can be timetabled under some of its rules."""

import time
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.restriction import restricted
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.infeasibility.findings import Verdict
from horarium.solvers.infeasibility.quick import quick_reasons

ARRANGING = (kinds.Combined, kinds.OneAfterAnother, kinds.DirectlyBefore, kinds.ExtraTime)
"""These excuse activities from other rules, so a problem without one of them may be harder."""
_ON_TIME_ALONE = (
    kinds.PeriodConstraint,
    kinds.PairConstraint,
    kinds.ActivitiesPerPeriod,
    kinds.StudentLoad,
    kinds.WeekConstraint,
    kinds.SpreadOverDays,
    kinds.MixedTimes,
)


class Clock:
    """Time that runs out."""

    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def left(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def share(self, parts: float) -> "Clock":
        return Clock(self.left / parts)


def hard_rules(problem: Problem) -> list[Constraint]:
    return [each for each in problem.constraints if each.hard]


def under(problem: Problem, rules: Iterable[Constraint]) -> Problem:
    """With no hard rules but these. It asks nothing that the problem does not."""
    kept = set(map(id, rules))
    return replace(
        problem,
        constraints=tuple(
            each if id(each) in kept else replace(each, weight=Fraction())
            for each in problem.constraints
            if id(each) in kept or isinstance(each, ARRANGING)
        ),
    )


def part(problem: Problem, activities: Iterable[str], rules: Iterable[Constraint]) -> Problem:
    return restricted(under(problem, rules), activities)


def is_ruled_out(problem: Problem) -> bool:
    return next(quick_reasons(problem), None) is not None


def trial(problem: Problem, clock: Clock) -> Verdict:
    """Rooms make a model many times larger, so the periods alone are tried first."""
    if not clock.left:
        return "unknown"
    if not problem.activities:
        return "possible"
    if is_ruled_out(problem):
        return "impossible"
    rules = hard_rules(problem)
    on_time = [each for each in rules if isinstance(each, _ON_TIME_ALONE)]
    if problem.rooms:
        verdict = _solved(replace(under(problem, on_time), rooms=(), distances=()), clock)
        if verdict != "possible" or len(on_time) == len(rules):
            return verdict
    return _solved(under(problem, rules), clock)


def _solved(problem: Problem, clock: Clock) -> Verdict:
    """Only the reference evaluators may say that a timetable exists."""
    try:
        outcome = ExactModel(problem).solve(clock.left) if clock.left else None
    except UnsupportedError:
        return "unknown"
    if outcome and outcome.verdict == "infeasible":
        return "impossible"
    return "possible" if outcome and outcome.timetable and check(outcome.timetable).feasible else "unknown"
