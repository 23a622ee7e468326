"""Which activities the hard rules start together, and which they hold to one period."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from horarium.ontology.arrangements import connected_groups
from horarium.ontology.constraints import Combined, OneAfterAnother, OnlyPeriods, SamePeriod
from horarium.ontology.entities import Activity
from horarium.ontology.problem import Problem


def tied_pairs(problem: Problem) -> Iterator[tuple[str, str]]:
    """Those that a hard rule starts in one period."""
    for rule in problem.constraints:
        if rule.hard and isinstance(rule, SamePeriod | Combined | OneAfterAnother):
            yield from (pair[:2] for pair in rule.pairs(problem))


def tied_groups(problem: Problem) -> Mapping[str, frozenset[str]]:
    """For each activity that is tied to any, all that start with it, itself included."""
    return problem.remembered("tied", lambda: connected_groups(tied_pairs(problem)))


def pinned_by_rules(problem: Problem) -> Mapping[str, OnlyPeriods]:
    """Those that hard rules of only periods leave just one to start in, each with the narrowest rule."""

    def find() -> Mapping[str, OnlyPeriods]:
        rules = defaultdict(list)
        for rule in problem.constraints:
            if rule.hard and isinstance(rule, OnlyPeriods):
                for activity in rule.scope(problem):
                    rules[activity.id].append(rule)
        return {
            id_: min(own, key=lambda rule: len(rule.periods))
            for id_, own in rules.items()
            if _starts(problem, problem.activity[id_], own) == 1
        }

    return problem.remembered("pinned", find)


def _starts(problem: Problem, activity: Activity, rules: list[OnlyPeriods]) -> int:
    narrowest = min(rules, key=lambda rule: len(rule.periods))
    return sum(
        len(problem.calendar.run(period, activity.period_count)) == activity.period_count
        and not any(rule.amount(problem, activity, period) for rule in rules)
        for period in map(problem.period.__getitem__, narrowest.periods)
    )
