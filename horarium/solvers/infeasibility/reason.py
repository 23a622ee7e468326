"""A proof that a problem has no timetable."""

from collections.abc import Iterable
from dataclasses import dataclass

from horarium.ontology.constraints import (
    ActivityConstraint,
    ClosedRooms,
    Constraint,
    DiaryConstraint,
    Precedence,
    SpreadOut,
)
from horarium.ontology.problem import Problem
from horarium.wording import listing


@dataclass(frozen=True)
class Reason:
    """These activities cannot all be placed under these hard rules, wherever the others go."""

    sentence: str
    activities: tuple[str, ...]
    rules: tuple[Constraint, ...]
    rooms: tuple[str, ...] = ()
    """Those that are too small or too few."""

    @classmethod
    def of(
        cls,
        problem: Problem,
        sentence: str,
        activities: Iterable[str],
        rules: Iterable[Constraint],
        rooms: Iterable[str] = (),
    ) -> "Reason":
        """Each thing once, in the problem's order."""
        # Two rows may state equal rules, so rules are told apart by identity.
        chosen = set(map(id, rules))
        ordered = tuple(each for each in problem.constraints if id(each) in chosen)
        # How far apart these want two activities depends on how many others they name.
        spread = (each.id for rule in ordered if isinstance(rule, SpreadOut) for each in rule.scope(problem))
        return cls(sentence, tuple(problem.in_order({*activities, *spread})), ordered, tuple(rooms))

    @property
    def rows(self) -> list[str]:
        """Where its rules were stated."""
        return list(dict.fromkeys(rule.stated_in for rule in self.rules if rule.stated_in))


def cited(rule: Constraint, activities: Iterable[str] = ()) -> str:
    """Its name, whom or which of these activities it names, and its row."""
    named = rule.applies_to if isinstance(rule, ActivityConstraint) else frozenset()
    named |= rule.successors if isinstance(rule, Precedence) else frozenset()
    own = listing((id_ for id_ in activities if id_ in named), most=3)
    if isinstance(rule, DiaryConstraint) and (rule.for_staff or rule.for_groups):
        own = listing(sorted(rule.for_staff | rule.for_groups), most=3)
    elif isinstance(rule, ClosedRooms):
        own = listing(sorted(rule.rooms), most=3)
    return f"'{rule.name}'" + f" for {own}" * bool(own) + f" ({rule.stated_in})" * bool(rule.stated_in)


def names(rules: Iterable[Constraint]) -> list[str]:
    return list(dict.fromkeys(f"'{rule.name}'" for rule in rules))
