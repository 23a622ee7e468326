"""Whether some of a problem's activities can be timetabled under some of its rules."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.arrangements import ARRANGING
from horarium.ontology.constraints import Constraint
from horarium.ontology.evaluation import check
from horarium.ontology.problem import Problem
from horarium.ontology.restriction import restricted
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.exact.charges import OutOfTimeError
from horarium.solvers.exact.model import ExactModel
from horarium.solvers.infeasibility.findings import Verdict
from horarium.solvers.infeasibility.quick import quick_reasons

MOST_FOR_AN_EXACT_MODEL = 60
"""Activities. A search finds a timetable for more far sooner than CP-SAT does."""
_CHOICES_A_SECOND = 50_000
"""Roughly how fast a model is built. One that would not be ready in time is not begun."""
_ON_TIME_ALONE = (
    kinds.PeriodConstraint,
    kinds.PairConstraint,
    kinds.ActivitiesPerPeriod,
    kinds.StudentLoad,
    kinds.WeekConstraint,
    kinds.SpreadOverDays,
    kinds.MixedTimes,
)


def hard_rules(problem: Problem) -> list[Constraint]:
    return [each for each in problem.constraints if each.hard]


def under(problem: Problem, rules: Iterable[Constraint]) -> Problem:
    """With no hard rules but these. The arranging rules stay at no weight, as they excuse from others."""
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


def on_time_alone(rules: Iterable[Constraint]) -> list[Constraint]:
    return [each for each in rules if isinstance(each, _ON_TIME_ALONE)]


def trial(problem: Problem, budget: Budget) -> Verdict:
    """Rooms make a model many times larger. So periods come first, then rooms for those, and last both."""
    if not budget.left:
        return "unknown"
    if not problem.activities:
        return "possible"
    if is_ruled_out(problem):
        return "impossible"
    rules = hard_rules(problem)
    on_time, problem = on_time_alone(rules), under(problem, rules)
    if problem.rooms:
        verdict, times = _solved(replace(under(problem, on_time), rooms=(), distances=()), budget)
        if times is None or len(on_time) == len(rules):
            return verdict
        if _solved(_held_to(problem, times), budget.share(2))[0] == "possible":
            return "possible"
    return _solved(problem, budget)[0]


def _held_to(problem: Problem, times: Timetable) -> Problem:
    pins = (
        kinds.OnlyPeriods(applies_to=frozenset({id_}), periods=frozenset(each.id for each in run))
        for id_, run in times.run_of.items()
    )
    return replace(problem, constraints=(*problem.constraints, *pins))


def _solved(problem: Problem, budget: Budget) -> tuple[Verdict, Timetable | None]:
    """Only the reference evaluators may say that a timetable exists."""
    choices = len(problem.activities) * (1 + len(problem.rooms)) + len(problem.shared_students)
    if choices * len(problem.periods) >= _CHOICES_A_SECOND * budget.left:
        return "unknown", None
    try:
        outcome = ExactModel(problem, budget=budget).solve(budget.left)
    except (UnsupportedError, OutOfTimeError):
        return "unknown", None
    if outcome.timetable and check(outcome.timetable).feasible:
        return "possible", outcome.timetable
    return "impossible" if outcome.verdict == "infeasible" else "unknown", None
