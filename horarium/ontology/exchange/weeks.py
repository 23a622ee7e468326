"""One count of teaching weeks out of several. Week 1 is the first of any institution's terms."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace

from horarium.ontology.entities import Lesson
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.problem import Problem
from horarium.wording import listing


def on_common_weeks(problems: Mapping[str, Problem], findings: Findings) -> dict[str, Problem]:
    """Each class keeps the dates that it had."""
    mondays = sorted({monday for each in problems.values() for monday in each.teaching_weeks})
    aligned = dict(problems)
    for name, problem in problems.items():
        if problem.teaching_weeks and problem.teaching_weeks != mondays:
            aligned[name] = _renumbered(problem, mondays)
            findings.changes.append(f"{name}'s classes keep to its own weeks, numbered in the merged terms.")
        elif mondays and not problem.terms and problem.is_teaching:
            findings.changes.append(f"{name} has no terms, so its weeks are now those of the others' terms.")
    holidays = [
        {date for term in each.terms for date in term.holidays} for each in problems.values() if each.terms
    ]
    if disputed := holidays and set.union(*holidays) - set.intersection(*holidays):
        dates = listing(map(str, sorted(disputed)), 4)
        findings.changes.append(f"The terms are now one calendar, but not all have the holidays {dates}.")
    return aligned


def _renumbered(problem: Problem, mondays: Sequence[datetime.date]) -> Problem:
    own = [mondays.index(monday) + 1 for monday in problem.teaching_weeks]

    def moved(weeks: frozenset[int]) -> frozenset[int]:
        """A week past the end of the terms stays past it."""
        return frozenset(own[n - 1] if n <= len(own) else n - len(own) + len(mondays) for n in weeks)

    activities = (
        replace(each, weeks=moved(each.weeks) or frozenset(own if isinstance(each, Lesson) else ()))
        for each in problem.activities
    )
    periods = (replace(each, weeks=moved(each.weeks)) for each in problem.periods)
    return replace(problem, activities=tuple(activities), periods=tuple(periods))
