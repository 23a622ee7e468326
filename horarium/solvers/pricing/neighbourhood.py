"""The activities that are likeliest to gain when an item goes."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.pricing.items import Item

_MOST_RIVALS = 40
_MOST_BESIDE = 20

Rivals = Mapping[str, Counter[str]]


def rivals_of(problem: Problem) -> Rivals:
    """For each activity, how many students, groups and staff it shares with each other."""
    rivals: dict[str, Counter[str]] = defaultdict(Counter)
    for shared in problem.shared_students, problem.shared_groups, problem.shared_staff:
        for first, second, people in shared.values():
            rivals[first][second] += len(people)
            rivals[second][first] += len(people)
    return rivals


def neighbourhood(item: Item, timetable: Timetable, rivals: Rivals) -> set[str]:
    """Its own activities, their closest rivals, those beside them in time, and whatever is unplaced."""
    problem = timetable.problem
    own = item.concerned(problem)
    shared: Counter[str] = Counter()
    for activity in problem.in_order(own):
        shared.update({other: people for other, people in rivals[activity].items() if other not in own})
    closest = [activity for activity, _ in shared.most_common(_MOST_RIVALS)]
    return {*own, *closest, *_beside(own, timetable), *_related(own, problem), *timetable.unplaced}


def _beside(own: frozenset[str], timetable: Timetable) -> list[str]:
    """The largest in the same periods, which compete for the rooms."""
    run_of, activity = timetable.run_of, timetable.problem.activity
    periods = {period.id for each in own for period in run_of.get(each, ())}
    beside = [id_ for id_, run in run_of.items() if id_ not in own and any(p.id in periods for p in run)]
    return sorted(beside, key=lambda id_: -activity[id_].size)[:_MOST_BESIDE]


def _related(own: frozenset[str], problem: Problem) -> set[str]:
    """Those that a rule relates to them, with or without people in common."""
    relations = kinds.Precedence, kinds.SamePeriod, kinds.Combined, kinds.DifferentPeriods, kinds.DaysBetween
    rules = (rule for rule in problem.constraints if isinstance(rule, (*relations, kinds.SpreadOut)))
    pairs = (pair[:2] for rule in rules for pair in rule.pairs(problem))
    return {activity for pair in pairs if not own.isdisjoint(pair) for activity in pair}
