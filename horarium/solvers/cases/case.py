"""A case: the features of one problem, and how methods did on it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from horarium.ontology.problem import Problem
from horarium.ontology.rdf.naming import MINTED, digest, fingerprint
from horarium.solvers.budget import Budget
from horarium.solvers.cases.features import Features, features_of
from horarium.solvers.result import Result


class Allowance(NamedTuple):
    """What a run was given. Only runs that were given the same are compared."""

    seconds: float | None
    iterations: int | None = None
    workers: int = 1

    @classmethod
    def of(cls, budget: Budget, workers: int) -> "Allowance":
        seconds = None if budget.seconds is None else round(float(budget.seconds), 6)
        return cls(seconds, budget.iterations, workers)


class Trial(NamedTuple):
    method: str
    allowance: Allowance
    seed: int
    faults: int
    """Unplaced activities and violations of hard constraints."""
    costs: tuple[Fraction, ...]
    """Of each level, the most pressing first."""


@dataclass(frozen=True)
class Case:
    iri: str
    features: Features
    trials: tuple[Trial, ...] = ()
    title: str = ""
    """For people to read. No choice depends on it."""


def case_of(problem: Problem, trials: Iterable[Trial] = ()) -> Case:
    """Its IRI comes from the problem's content, so that runs on one problem meet in one case."""
    content = fingerprint(replace(problem, title="")).encode()
    return Case(f"{MINTED}case/{digest(content)}", features_of(problem), tuple(trials), problem.title)


def trial_of(result: Result, budget: Budget, seed: int) -> Trial:
    problem, report = result.timetable.problem, result.report
    allowance = Allowance.of(budget, result.workers)
    levels = sorted({each.level for each in problem.constraints if each.weight}) or [1]
    faults = report.hard + len(report.unplaced)
    return Trial(result.method, allowance, seed, faults, tuple(map(report.at_level, levels)))


def merged(cases: Iterable[Case]) -> list[Case]:
    """One for each problem, with each of its trials once."""
    found: dict[str, Case] = {}
    for case in cases:
        first = found.get(case.iri, case)
        numbers = {**case.features.numbers, **first.features.numbers}
        features = Features(numbers, first.features.kinds or case.features.kinds)
        trials = tuple(dict.fromkeys(first.trials + case.trials))
        found[case.iri] = replace(first, features=features, trials=trials)
    return list(found.values())
