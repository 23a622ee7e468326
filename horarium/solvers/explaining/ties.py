"""Which activities move together, and which do not move at all."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from horarium.ontology.arrangements import connected_groups
from horarium.ontology.constraints import Combined, OneAfterAnother, OnlyPeriods, SamePeriod
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable

Unit = tuple[str, ...]
"""An activity, then those that move with it."""


def unit_of(timetable: Timetable, activity: str, pinned: Collection[str] = ()) -> Unit:
    """Moving a placed activity does not place one that is tied to it, which may have no place at all."""
    problem, placed = timetable.problem, timetable.placement_of
    tied = problem.in_order(_tied(problem).get(activity, frozenset()) - {activity})
    return activity, *(
        each for each in tied if each not in pinned and (each in placed or activity not in placed)
    )


def pinned_by_rules(problem: Problem) -> frozenset[str]:
    """Those that hard rules on their periods leave just one to start in."""

    def find() -> frozenset[str]:
        rules = defaultdict(list)
        for rule in problem.constraints:
            if rule.hard and isinstance(rule, OnlyPeriods):
                for activity in rule.scope(problem):
                    rules[activity.id].append(rule)
        return frozenset(id_ for id_, own in rules.items() if _starts(problem, id_, own) == 1)

    return problem.remembered("pinned", find)


def _starts(problem: Problem, id_: str, rules: Collection[OnlyPeriods]) -> int:
    activity = problem.activity[id_]
    return sum(
        len(problem.calendar.run(period, activity.period_count)) == activity.period_count
        and not any(rule.amount(problem, activity, period) for rule in rules)
        for period in problem.periods
    )


def _tied(problem: Problem) -> Mapping[str, frozenset[str]]:
    def find() -> Mapping[str, frozenset[str]]:
        rules = [
            each for each in problem.constraints if isinstance(each, SamePeriod | Combined | OneAfterAnother)
        ]
        return connected_groups(pair[:2] for rule in rules if rule.hard for pair in rule.pairs(problem))

    return problem.remembered("tied", find)
