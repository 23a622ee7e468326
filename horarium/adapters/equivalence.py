"""Compares a problem's constraints with those that a format would give it, by what they mean."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from horarium.adapters.losses import Losses, covers_all
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem


class Meaning:
    """Constraints taken apart into the smallest things that they charge for, whatever their titles and order.

    Two rules that each bar one period then mean the same as one rule that bars both.
    """

    def __init__(self, problem: Problem, constraints: Sequence[Constraint]) -> None:
        self._parts = [(each, dict(_parts(problem, each))) for each in constraints]
        self._price: dict[Hashable, Fraction | None] = {}
        for constraint, parts in self._parts:
            for part, amount in parts.items():
                price, weight = self._price.get(part, 0), constraint.weight
                self._price[part] = None if price is None or weight is None else price + weight * amount

    def lost_in(self, written: "Meaning") -> Losses:
        """What changes if the written constraints take the place of these."""
        losses = Losses()
        for constraint, parts in self._parts:
            if constraint.weight == 0:
                if any(part not in written._price for part in parts):
                    losses.labels.append(f'the constraint "{constraint.name}" of weight 0')
            elif any(self._price[part] != written._price.get(part, 0) for part in parts):
                losses.lose([constraint])
        for constraint, parts in written._parts:
            if constraint.weight != 0 and any(self._price.get(part, 0) == 0 for part in parts):
                losses.lack(constraint.name)
        return losses


def _parts(problem: Problem, rule: Constraint) -> Iterator[tuple[Hashable, int]]:
    """Each with how often the rule counts it. A rule that nothing can break has none."""
    bare = rule.meaning
    if isinstance(rule, kinds.PeriodConstraint):
        for activity in rule.scope(problem):
            amounts = ((each.id, rule.amount(problem, activity, each)) for each in problem.periods)
            yield from ((("period", activity.id, id_), amount) for id_, amount in amounts if amount)
    elif isinstance(rule, kinds.RoomConstraint):
        for activity in rule.scope(problem):
            amounts = ((each.id, rule.amount(activity, each)) for each in problem.rooms)
            yield from ((("room", activity.id, id_), amount) for id_, amount in amounts if amount)
    elif isinstance(rule, kinds.SpreadOverDays):
        wanted = ((series, rule.days_wanted(problem, len(series))) for series in rule.series(problem))
        yield from ((("days", *series, days), 1) for series, days in wanted if days > 1)
    elif isinstance(bare, kinds.SeriesConstraint):
        yield from ((replace(bare, applies_to=frozenset(series)), 1) for series in bare.series(problem))
    elif isinstance(rule, kinds.NoClash | kinds.Precedence):
        yield from (((type(rule), pair.first, pair.second), 1) for pair in rule.pairs(problem))
    elif isinstance(bare, kinds.ActivityConstraint) and covers_all(bare, problem):
        yield replace(bare, applies_to=frozenset()), 1
    else:
        yield bare, 1
