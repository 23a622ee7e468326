"""The times or the rooms that classes may have, with their penalties, as constraints."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction

Members = frozenset[str]


class Choices:
    """Classes that have the same choices share one constraint, and so do those with the same penalties."""

    def __init__(self) -> None:
        self._allowed: dict[Members, list[str]] = defaultdict(list)
        self._penalised: dict[tuple[Members, int], list[str]] = defaultdict(list)

    def add(self, class_: str, choices: Iterable[tuple[str, int]]) -> None:
        """Of a choice that is listed twice, the lower penalty counts."""
        penalties = dict(sorted(choices, key=lambda choice: -choice[1]))
        self._allowed[frozenset(penalties)].append(class_)
        by_penalty = defaultdict(list)
        for id_, penalty in penalties.items():
            by_penalty[penalty].append(id_)
        for penalty in sorted(by_penalty.keys() - {0}):
            self._penalised[frozenset(by_penalty[penalty]), penalty].append(class_)

    def allowed(self) -> Iterator[tuple[Members, Members]]:
        """Some classes, and all that they may have."""
        return ((frozenset(classes), choices) for choices, classes in self._allowed.items())

    def penalised(self, weight: int) -> Iterator[tuple[Members, Members, Fraction]]:
        """Some classes, some of their choices, and what each of those costs."""
        for (choices, penalty), classes in self._penalised.items() if weight else ():
            yield frozenset(classes), choices, Fraction(weight * penalty)
