"""Cheap guesses at what is dear. They choose what is priced, and are never shown as costs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction

from horarium.ontology.constraints import Constraint
from horarium.ontology.timetable import Timetable
from horarium.solvers.pricing.estimates import priced_levels
from horarium.solvers.pricing.items import Item


class Burdens:
    """For each activity, the cost of the violations that it has a part in, level by level."""

    def __init__(self, timetable: Timetable, rules: Iterable[Constraint]) -> None:
        self._costs: dict[tuple[str, int], Fraction] = defaultdict(Fraction)
        for rule in rules:
            amounts: dict[str, int] = defaultdict(int)
            for violation in rule.violations(timetable) if rule.weight else ():
                for activity in violation.activities:
                    amounts[activity] += violation.amount
            for activity, amount in amounts.items():
                self._costs[activity, rule.level] += (rule.weight or 0) * amount

    def of(self, activities: Iterable[str], level: int) -> Fraction:
        return sum((self._costs.get((each, level), Fraction()) for each in activities), Fraction())


def by_burden(items: Sequence[Item], timetable: Timetable, burdens: Burdens) -> list[Item]:
    """Activities and courses, the likeliest to be dear first."""
    problem, unplaced = timetable.problem, set(timetable.unplaced)
    levels = priced_levels(problem)

    def guess(item: Item) -> list[Fraction | int]:
        size = sum(problem.activity[each].size for each in item.activities)
        return [len(item.activities & unplaced), *(burdens.of(item.activities, n) for n in levels), size]

    return sorted(items, key=guess, reverse=True)


def by_liberties(items: Sequence[Item], present: Timetable, relaxed: Timetable) -> list[Item]:
    """Rules, by their own cost and by what the activities that break them gain when all are dropped."""
    problem, dropped = present.problem, {position for item in items for position in item.rules}
    kept = [rule for position, rule in enumerate(problem.constraints) if position not in dropped]
    before, after, levels = Burdens(present, kept), Burdens(relaxed, kept), priced_levels(problem)
    let_in = set(present.unplaced) - set(relaxed.unplaced)

    def gain(activity: str, level: int) -> Fraction:
        return max(Fraction(), before.of([activity], level) - after.of([activity], level))

    def guess(item: Item) -> list[Fraction | int]:
        rules = item.constraints(problem)
        breaking = {id_ for rule in rules for each in rule.violations(relaxed) for id_ in each.activities}
        gains = [
            sum((gain(each, level) for each in breaking), own_cost(rules, present, level)) for level in levels
        ]
        return [len(breaking & let_in) if any(rule.hard for rule in rules) else 0, *gains, len(breaking)]

    return sorted(items, key=guess, reverse=True)


def by_own_cost(items: Sequence[Item], timetable: Timetable) -> list[Item]:
    """The soft rules that are broken, which are all that plain removal can price."""
    problem, levels = timetable.problem, priced_levels(timetable.problem)
    costs = {item: [own_cost(item.constraints(problem), timetable, n) for n in levels] for item in items}
    return sorted((item for item in items if any(costs[item])), key=costs.__getitem__, reverse=True)


def own_cost(rules: Iterable[Constraint], timetable: Timetable, level: int) -> Fraction:
    weighed = ((rule, rule.weight) for rule in rules if rule.weight and rule.level == level)
    costs = (weight * each.amount for rule, weight in weighed for each in rule.violations(timetable))
    return sum(costs, Fraction())
