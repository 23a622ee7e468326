"""Bends a cycle to the fixed cells, a few days at a time, without leaving the rules' automaton.

Each stretch takes the cheapest path between its ends. Whatever stays wrong grows dearer, until it is mended.
"""

import random
import sys
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from horarium.solvers.budget import Budget
from horarium.solvers.shifts.automaton import Arc, State

MOVES_A_STRETCH = 500
_SHORTEST_STRETCH, _LONGEST_STRETCH = 5, 16
_STRETCHES_A_RAISE = 20
_FIRST_PRICE_OF_A_CELL = 3.0

Wishes = Mapping[int, Sequence[tuple[str, bool]]]
"""For some places in the cycle: duties, and whether each should be there or not."""


def misses(wishes: Wishes, place: int, duty: str | None) -> bool:
    return place in wishes and any((duty == id_) != is_on for id_, is_on in wishes[place])


class Rerouting:
    def __init__(
        self, arcs: Sequence[Arc], walk: Sequence[Arc], wishes: Wishes, chance: random.Random
    ) -> None:
        """The walk has the number of each duty that is wanted."""
        self._walk, self._wishes, self._chance = list(walk), wishes, chance
        self._exits: dict[State, list[Arc]] = defaultdict(list)
        for arc in arcs:
            self._exits[arc.tail].append(arc)
        self._duties = [each for each in dict.fromkeys(arc.duty for arc in arcs) if each is not None]
        self._surplus: Counter[str | None] = Counter()
        self._over, self._under = (dict.fromkeys(self._duties, 1.0) for _ in range(2))
        self._price = dict.fromkeys(wishes, _FIRST_PRICE_OF_A_CELL)

    def run(self, most_stretches: int, budget: Budget) -> tuple[int, list[Arc]]:
        """The fewest faults, and the walk that has them. A duty may have too many people."""
        size, best, fewest, stretches = len(self._walk), list(self._walk), sys.maxsize, 0
        while True:
            missed = [each for each in self._wishes if misses(self._wishes, each, self._walk[each].duty)]
            if (faults := len(missed) + sum(abs(self._surplus[each]) for each in self._duties)) < fewest:
                best, fewest = list(self._walk), faults
            if not faults or stretches >= most_stretches or budget.used(stretches * MOVES_A_STRETCH) >= 1:
                return fewest, best
            self._raise_prices(missed)
            for _ in range(_STRETCHES_A_RAISE):
                length = min(size, self._chance.randint(_SHORTEST_STRETCH, _LONGEST_STRETCH))
                is_aimed = missed and self._chance.random() < 0.3
                middle = self._chance.choice(missed) if is_aimed else self._chance.randrange(size)
                first = middle - self._chance.randrange(length)
                self._reroute([(first + step) % size for step in range(length)])
            stretches += _STRETCHES_A_RAISE

    def _raise_prices(self, missed: list[int]) -> None:
        for place in missed:
            self._price[place] += 1
        for duty in self._duties:
            for prices, sign in (self._over, 1), (self._under, -1):
                prices[duty] = 1 + 0.95 * (prices[duty] - 1) + (sign * self._surplus[duty] > 0)

    def _reroute(self, places: list[int]) -> None:
        old = [self._walk[each] for each in places]
        self._surplus.subtract(each.duty for each in old)
        new = self._cheapest(places, old[0].tail, old[-1].head)
        for place, arc in zip(places, min(new, old, key=lambda path: self._cost(places, path)), strict=True):
            self._walk[place] = arc
            self._surplus[arc.duty] += 1

    def _cheapest(self, places: list[int], start: State, end: State) -> list[Arc]:
        """Each day is priced as if the others were not in the stretch. Chance breaks the ties."""
        reached: dict[State, tuple[float, tuple[Arc, ...]]] = {start: (0, ())}
        for place in places:
            before, reached = reached, {}
            costs: dict[str | None, float] = {}
            for state, (so_far, path) in before.items():
                for arc in self._exits[state]:
                    if arc.duty not in costs:
                        costs[arc.duty] = self._day_cost(place, arc.duty, 0) + self._chance.random()
                    cost = so_far + costs[arc.duty]
                    if arc.head not in reached or cost < reached[arc.head][0]:
                        reached[arc.head] = cost, (*path, arc)
        return list(reached[end][1])

    def _cost(self, places: list[int], path: list[Arc]) -> float:
        total, taken = 0.0, Counter[str | None]()
        for place, arc in zip(places, path, strict=True):
            total += self._day_cost(place, arc.duty, taken[arc.duty])
            taken[arc.duty] += 1
        return round(total, 6)

    def _day_cost(self, place: int, duty: str | None, taken: int) -> float:
        cost = self._price[place] if misses(self._wishes, place, duty) else 0
        if duty is None:
            return cost
        return cost + (self._over[duty] if self._surplus[duty] + taken >= 0 else -self._under[duty])
