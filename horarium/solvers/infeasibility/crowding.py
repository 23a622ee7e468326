"""More activities that cannot share a period than there are periods open to them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from operator import or_

from horarium.ontology import constraints as kinds
from horarium.solvers.cliques import largest_clique, members
from horarium.solvers.infeasibility.openings import Openings
from horarium.solvers.infeasibility.reason import Reason
from horarium.wording import count, listing

_CLIQUE_STEPS = 20_000
"""Enough to meet a large clique, if not to prove it the largest."""


def overloaded_people(openings: Openings) -> Iterator[Reason]:
    """People with more periods of activities in some week than are open to those activities."""
    problem = openings.problem
    # Those run as one with others need no period of their own.
    width = {
        id_: own.bit_count() for id_, own in openings.reach.items() if id_ not in problem.arrangements.bundle
    }
    reported: list[set[str]] = []
    # Where a lecturer is short of time, so are the groups in those classes, through no fault of theirs.
    for rule in sorted(
        openings.of_kind(kinds.NoClash), key=lambda rule: type(rule) is not kinds.NoStaffClash
    ):
        counted = set(filter(rule.covers, width))
        diaries = defaultdict(list)
        for person, activities in rule.activities_of_people(problem).items():
            own = tuple(filter(counted.__contains__, activities))
            if own and sum(map(openings.length.__getitem__, own)) > min(map(width.__getitem__, own)):
                diaries[own].append(person)
        for own, people in diaries.items():
            weeks = problem.attendance.by_week(own)
            for ids, span in (each for week in weeks for each in _crowded(openings, week)):
                if not _are_fixed(openings, ids) and not any(each.issuperset(ids) for each in reported):
                    reported.append(set(ids))
                    who = f"{listing(people, most=3)} {'needs' if len(people) == 1 else 'need'}"
                    sentence = f"{who} {_periods(openings, ids)} for {listing(ids)}, but {_only(span)}."
                    yield Reason.of(problem, sentence, ids, [rule, *openings.confining(ids, span)])
                    break


def large_cliques(openings: Openings) -> Iterator[Reason]:
    problem, parted = openings.problem, parted_from(openings)
    with_reach: dict[int, int] = defaultdict(int)
    for id_, reach in openings.reach.items():
        with_reach[reach] |= 1 << problem.activity_position[id_]
    for span in spans(with_reach):
        confined = sum(group for reach, group in with_reach.items() if reach | span == span)
        ids = _heavy_clique(openings, parted, confined, span.bit_count())
        if sum(openings.length[id_] for id_ in ids) > span.bit_count() and not _are_fixed(openings, ids):
            needed = _periods(openings, ids)
            sentence = (
                f"No two of {listing(ids)} can share a period, so they need {needed}, but {_only(span)}."
            )
            yield Reason.of(
                problem, sentence, ids, [*_parting(openings, ids), *openings.confining(ids, span)]
            )


def overfull_periods(openings: Openings) -> Iterator[Reason]:
    """More activities, or seats, than a limit on each period allows in all."""
    problem = openings.problem
    for rule in openings.of_kind(kinds.ActivitiesPerPeriod):
        for week in rule.weeks(problem):
            load = {id_: rule.load(problem.activity[id_]) for id_ in week if id_ in openings.reach}
            for span in spans(openings.reach[id_] for id_ in load):
                ids = [id_ for id_ in load if load[id_] and openings.reach[id_] | span == span]
                total = sum(load[id_] * openings.length[id_] for id_ in ids)
                is_watched = all(rule.watches(problem.periods[each]) for each in members(span))
                if is_watched and total > (allowed := rule.limit * span.bit_count()):
                    sentence = (
                        f"{listing(ids, most=4)} come to {rule.describe(total)}, but '{rule.name}' allows "
                        f"{allowed:,} in the {count(span.bit_count(), 'period')} open to them."
                    )
                    yield Reason.of(problem, sentence, ids, [rule, *openings.confining(ids, span)])


def parted_from(openings: Openings) -> list[set[int]]:
    """For each activity, those that never share a period with it, all by position."""
    position = openings.problem.activity_position
    parted: list[set[int]] = [set() for _ in position]
    for rule in openings.parting_rules:
        for first, second, _ in rule.pairs(openings.problem):
            parted[position[first]].add(position[second])
            parted[position[second]].add(position[first])
    return parted


def spans(sets: Iterable[int]) -> list[int]:
    """The different sets and their union, the smallest first: where a shortage is worth looking for."""
    found = set(sets)
    return sorted({*found, reduce(or_, found)} if found else (), key=lambda each: (each.bit_count(), each))


def _crowded(openings: Openings, activities: tuple[str, ...]) -> Iterator[tuple[list[str], int]]:
    """Those that are confined to too few periods, with these periods."""
    total = sum(openings.length[id_] for id_ in activities)
    for span in reversed(spans(openings.reach[id_] for id_ in activities)):
        if span.bit_count() < total:
            confined = [id_ for id_ in activities if openings.reach[id_] | span == span]
            if sum(openings.length[id_] for id_ in confined) > span.bit_count():
                yield confined, span


def _heavy_clique(openings: Openings, parted: list[set[int]], among: int, periods: int) -> list[str]:
    """An activity of several periods counts as so many vertices, all joined."""
    activities = openings.problem.activities
    length = {each: activities[each].period_count for each in members(among)}
    kept = _core(parted, length, periods)
    vertices = [each for each in sorted(kept) for _ in range(length[each])]
    copies = defaultdict(list)
    for vertex, each in enumerate(vertices):
        copies[each].append(vertex)
    neighbours = [
        [other for near in (each, *parted[each] & kept) for other in copies[near] if other != vertex]
        for vertex, each in enumerate(vertices)
    ]
    return list(
        dict.fromkeys(activities[vertices[each]].id for each in largest_clique(neighbours, _CLIQUE_STEPS))
    )


def _core(parted: list[set[int]], length: Mapping[int, int], periods: int) -> set[int]:
    """Without those that have too few neighbours to be in a clique that overfills the periods."""
    kept = set(length)
    while light := {
        each for each in kept if length[each] + sum(map(length.__getitem__, parted[each] & kept)) <= periods
    }:
        kept -= light
    return kept


def _parting(openings: Openings, ids: list[str]) -> Iterator[kinds.Constraint]:
    """Rules that between them part every two of the activities."""
    chosen, seen = set(ids), set[frozenset[str]]()
    for rule in openings.parting_rules:
        pairs = (pair[:2] for pair in rule.pairs(openings.problem))
        if new := {frozenset(pair) for pair in pairs if chosen.issuperset(pair)} - seen:
            seen |= new
            yield rule


def _are_fixed(openings: Openings, ids: list[str]) -> bool:
    """Then they are reported pair by pair."""
    return all(openings.starts[id_].bit_count() == 1 for id_ in ids)


def _periods(openings: Openings, ids: list[str]) -> str:
    return count(sum(openings.length[id_] for id_ in ids), "period")


def _only(span: int) -> str:
    return f"only {span.bit_count():,} {'is' if span.bit_count() == 1 else 'are'} open to them"
