"""How a department values places. It weighs thousands of them, so each wish is indexed by activity."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction

from horarium.agents.wishes import aspect_of, places_of
from horarium.ontology.constraints import ActivityConstraint, PairConstraint, PeriodConstraint, RoomConstraint
from horarium.ontology.constraints.pairs import Pair, Run
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement


class Valuation:
    def __init__(self, wish: ActivityConstraint, problem: Problem) -> None:
        self.aspect = aspect_of(wish)
        self._wish, self._problem = wish, problem
        self._scope = {activity.id for activity in wish.scope(problem)}
        self._pairs_of: dict[str, list[Pair]] = defaultdict(list)
        for pair in wish.pairs(problem) if isinstance(wish, PairConstraint) else ():
            self._pairs_of[pair.first].append(pair)
            self._pairs_of[pair.second].append(pair)

    def pairs(self, activities: Iterable[str]) -> list[Pair]:
        """Each pair of the wish that has one of these activities in it, once."""
        found = {pair[:2]: pair for activity in activities for pair in self._pairs_of.get(activity, ())}
        return list(found.values())

    def parts(self, activities: Iterable[str]) -> set[Hashable]:
        """The pairs, or the single activities, that moving these would bear on."""
        if isinstance(self._wish, PairConstraint):
            return {pair[:2] for pair in self.pairs(activities)}
        return set(self._scope.intersection(activities))

    def cost(self, activities: Iterable[str], placements: Mapping[str, Placement]) -> Fraction:
        """Of the part of the wish that these activities are in."""
        placed = [activity for activity in activities if activity in placements]
        period_of = {
            each: placements[each].period
            for pair in self.pairs(placed)
            for each in pair[:2]
            if each in placements
        }
        costs = [self.cost_of_pair(pair, period_of) for pair in self.pairs(placed)]
        for activity in placed:
            places = (place for aspect, place in places_of(placements[activity]) if aspect == self.aspect)
            costs += [self.cost_alone(activity, place) for place in places]
        return sum(costs, Fraction())

    def cost_alone(self, activity: str, place: str) -> Fraction:
        """Of a period or a room, whichever the wish is about. A wish about pairs has no such cost."""
        wish, problem, amount = self._wish, self._problem, 0
        if isinstance(wish, RoomConstraint) and activity in self._scope:
            amount = wish.amount(problem.activity[activity], problem.room[place])
        if isinstance(wish, PeriodConstraint) and activity in self._scope:
            amount = wish.amount(problem, problem.activity[activity], problem.period[place])
        return (wish.weight or Fraction()) * amount

    def cost_of_pair(self, pair: Pair, period_of: Mapping[str, str]) -> Fraction:
        wish, problem, amount = self._wish, self._problem, 0
        if isinstance(wish, PairConstraint) and pair.first in period_of and pair.second in period_of:
            first, second = (run_from(period_of[each], each, problem) for each in pair[:2])
            amount = wish.between(problem, first, second) * wish.times(problem, pair)
        return (wish.weight or Fraction()) * amount


def run_from(start: str, activity: str, problem: Problem) -> Run:
    return problem.calendar.run(problem.period[start], problem.activity[activity].period_count)
