"""A problem's constraints as the format states them. Those that it cannot state are noted as lost."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from math import gcd

from horarium.adapters.itc2019.distributions import TYPES, Distribution, unit_of
from horarium.adapters.itc2019.reading import Weights
from horarium.adapters.losses import Losses, covers_all
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.meeting_loads import EveryDayConstraint
from horarium.ontology.problem import Problem

_NAME_OF: dict[type, str] = {each.kind: name for name, each in TYPES.items()}
_ALWAYS: dict[type, str] = {
    kinds.ExclusiveRoom: "a room has one class at a time",
    kinds.MeetRequests: "students get all that they request",
    kinds.SectionLimits: "no class goes over its limit",
}


class Lists:
    """The times, or the rooms, that each class may have, and what they cost it."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._position = {id_: place for place, id_ in enumerate(ids)}
        self._allowed: dict[str, frozenset[str]] = defaultdict(lambda: frozenset(self._position))
        self._costs: dict[str, Counter[str]] = defaultdict(Counter)

    def add(self, classes: Iterable[str], named: frozenset[str], only: bool, weight: int | None) -> None:
        for class_ in classes:
            if weight is None:
                self._allowed[class_] = (
                    self._allowed[class_] & named if only else self._allowed[class_] - named
                )
            else:
                self._costs[class_].update(
                    dict.fromkeys(self._position.keys() - named if only else named, weight)
                )

    def weight(self) -> int:
        return gcd(*{cost for costs in self._costs.values() for cost in costs.values()}) or 1

    def of(self, class_: str) -> list[tuple[str, int]]:
        in_order = sorted(self._allowed[class_], key=self._position.__getitem__)
        return [(id_, self._costs[class_][id_]) for id_ in in_order]


class Rules:
    """The model keeps a weight times a penalty, so each weight is taken to be the greatest common factor."""

    def __init__(self, problem: Problem, losses: Losses) -> None:
        self._problem, self._losses = problem, losses
        self.times, self.rooms = Lists(problem.period), Lists(problem.room)
        self.closed: dict[str, set[str]] = defaultdict(set)
        self.distributions: list[Distribution] = []
        self._student_weight, self._distribution_weight = 0, _distribution_weight(problem.constraints)
        self._stated: set[type] = set()
        self._chain: tuple[list[str], kinds.MeetsFirst] | None = None
        for rule in problem.constraints:
            if rule.weight is not None and rule.weight.denominator != 1:
                losses.lose([rule], "weights are whole numbers")
            else:
                self._add(rule, None if rule.weight is None else int(rule.weight))
        self._end_chain()
        for kind, sentence in _ALWAYS.items():
            if kind not in self._stated and (
                problem.rooms if kind is kinds.ExclusiveRoom else problem.students
            ):
                losses.lack(sentence)

    def weights(self) -> Weights:
        return Weights(
            self.times.weight(), self.rooms.weight(), self._distribution_weight, self._student_weight
        )

    def _add(self, rule: kinds.Constraint, weight: int | None) -> None:
        kind = type(rule)
        if (
            isinstance(rule, kinds.OnlyPeriods | kinds.AvoidPeriods)
            and kind is not kinds.StudentsAvoidPeriods
        ):
            self.times.add(self._classes(rule), rule.periods, kind is kinds.OnlyPeriods, weight)
        elif isinstance(rule, kinds.AvoidRooms):
            self.rooms.add(self._classes(rule), rule.rooms, kind is kinds.OnlyRooms, weight)
        elif isinstance(rule, kinds.ClosedRooms) and rule.hard:
            for room in rule.rooms:
                self.closed[room] |= rule.periods
        elif kind is kinds.StudentConflicts and weight is not None:
            self._student_weight += weight
        elif isinstance(rule, kinds.ActivityConstraint) and kind in _NAME_OF:
            self._add_distribution(rule)
        elif self._is_always_applied(rule):
            self._stated.add(kind)
        else:
            self._losses.lose([rule])

    def _is_always_applied(self, rule: kinds.Constraint) -> bool:
        if not rule.hard or not covers_all(rule, self._problem):
            return False
        if isinstance(rule, kinds.MeetRequests):
            return rule.among != "elective"
        return type(rule) in _ALWAYS or (type(rule) is kinds.SplitLimit and rule.max_rooms == 1)

    def _add_distribution(self, rule: kinds.ActivityConstraint) -> None:
        if self._chain and isinstance(rule, kinds.MeetsFirst) and _continues(self._chain[1], rule):
            self._chain = [*self._chain[0], *rule.applies_to], rule
            return
        self._end_chain()
        if isinstance(rule, kinds.MeetsFirst):
            self._chain = self._classes(rule), rule
        else:
            self._state(rule, self._classes(rule))

    def _end_chain(self) -> None:
        """The reader makes a chain of a precedence of several classes. Any other order is stated in pairs."""
        if self._chain is None:
            return
        (firsts, last), self._chain = self._chain, None
        lasts = self._problem.in_order(last.successors)
        is_line = len(last.applies_to) == 1 and last.applies_to.isdisjoint(lasts)
        if is_line and len(lasts) == 1:
            self._state(last, [*firsts, *lasts])
            return
        for place, first in enumerate(firsts, 1):
            for second in [*firsts[place:], *lasts] if is_line else lasts:
                if first != second:
                    self._state(last, [first, second])

    def _state(self, rule: kinds.ActivityConstraint, classes: Collection[str]) -> None:
        name, weight, numbers = _NAME_OF[type(rule)], self._distribution_weight, []
        for parameter in TYPES[name].parameters:
            number, rest = divmod(getattr(rule, parameter), unit_of(parameter, self._problem.slot_minutes))
            numbers.append(number)
            if rest:
                self._losses.lose([rule], "its minutes are not whole slots")
        penalty = None
        if rule.weight is not None:
            rounds = isinstance(rule, EveryDayConstraint)
            penalty = rule.penalty if isinstance(rule, EveryDayConstraint) else rule.weight // (weight or 1)
            if rule.weight != (weight if rounds else weight * penalty):
                self._losses.lose([rule], f"all distributions share the weight {weight}")
        self.distributions.append(Distribution(name, tuple(numbers), tuple(classes), penalty))

    def _classes(self, rule: kinds.ActivityConstraint) -> list[str]:
        return [each.id for each in rule.scope(self._problem)]


def _continues(earlier: kinds.MeetsFirst, rule: kinds.MeetsFirst) -> bool:
    return (
        len(earlier.applies_to) == len(rule.applies_to) == 1
        and earlier.weight == rule.weight
        and earlier.successors == rule.applies_to | rule.successors
        and all(each.applies_to.isdisjoint(each.successors) for each in (earlier, rule))
    )


def _distribution_weight(constraints: Iterable[kinds.Constraint]) -> int:
    """A constraint that rounds has the weight itself."""
    soft = [
        (each, int(each.weight)) for each in constraints if type(each) in _NAME_OF and each.weight is not None
    ]
    rounding = (weight for each, weight in soft if isinstance(each, EveryDayConstraint))
    return next(rounding, gcd(*(weight for _, weight in soft)) or 1)
