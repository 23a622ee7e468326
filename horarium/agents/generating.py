"""Synthetic departments and wishes, for studies on problems that have none."""

import random
from dataclasses import replace
from fractions import Fraction

import networkx

from horarium.agents.briefing import activities_by_department, shared_part
from horarium.agents.wishes import worth
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import ActivityConstraint
from horarium.ontology.entities import Activity, Department, Reference
from horarium.ontology.problem import Problem
from horarium.wording import count

_WISHES_AN_ACTIVITY = 0.5


def with_found_departments(problem: Problem, number: int) -> Problem:
    """Communities of the conflict graph, packed into departments of about equal numbers of activities."""
    if any(activity.department for activity in problem.activities):
        raise InputError("The problem has departments of its own", fix="Leave out --departments.")
    if not 1 <= number <= len(problem.activities):
        activities = count(len(problem.activities), "activity")
        raise InputError(f"{activities} cannot make {count(number, 'department')}")
    members: list[list[int]] = [[] for _ in range(number)]
    for community in sorted(_communities(problem, number), key=lambda each: (-len(each), min(each))):
        min(members, key=len).extend(community)
    ids = [f"D{index + 1:0{len(str(number))}}" for index in range(number)]
    department_of = {position: id_ for id_, own in zip(ids, members, strict=True) for position in own}
    return replace(
        problem,
        departments=(
            *problem.departments,
            *(Department(id=id_, title=f"Synthetic department {id_}") for id_ in ids),
        ),
        activities=tuple(
            replace(each, department=department_of[n]) for n, each in enumerate(problem.activities)
        ),
    )


def _communities(problem: Problem, at_least: int) -> list[set[int]]:
    position = problem.activity_position
    graph: networkx.Graph[int] = networkx.empty_graph(len(position))
    graph.add_weighted_edges_from(
        (position[pair.first], position[pair.second], len(pair.people))
        for pair in problem.shared_students.values()
    )
    resolution = 1.0
    while True:
        communities = networkx.community.louvain_communities(graph, resolution=resolution, seed=0)
        if len(communities) >= at_least and max(map(len, communities)) <= 2 * len(position) / at_least:
            return list(communities)
        resolution *= 1.5


def with_random_wishes(problem: Problem, seed: int) -> Problem:
    """In place of any that it has: one for every two activities, of four sorts alike, worth 1 to 10."""
    wishes = []
    for department, ids in activities_by_department(problem).items():
        rng = random.Random(f"{seed} {department}")
        own = [problem.activity[id_] for id_ in sorted(ids)]
        sorts = [_period_wish, *([_room_wish] if len(problem.rooms) > 1 else [])]
        sorts += [_order_wish, _spacing_wish] if len(own) > 1 else []
        for _ in range(max(1, round(_WISHES_AN_ACTIVITY * len(own)))):
            wish = rng.choice(sorts)(rng, problem, own)
            weight = rng.randint(1, 10) / (worth(replace(wish, weight=Fraction(1)), problem) or Fraction(1))
            wishes.append(replace(wish, weight=weight, imposed_by=Reference("departments", department)))
    shared = shared_part(problem)
    return replace(shared, constraints=(*shared.constraints, *wishes))


def _period_wish(rng: random.Random, problem: Problem, own: list[Activity]) -> ActivityConstraint:
    """Within a stretch of a third of the session."""
    length = max(1, len(problem.periods) // 3)
    start = rng.randrange(len(problem.periods) - length + 1)
    periods = frozenset(period.id for period in problem.periods[start : start + length])
    return kinds.OnlyPeriods(
        title="synthetic period wish", applies_to=frozenset({rng.choice(own).id}), periods=periods
    )


def _room_wish(rng: random.Random, problem: Problem, own: list[Activity]) -> ActivityConstraint:
    """In one of a third of the rooms that are large enough."""
    activity = rng.choice(own)
    fitting = [room.id for room in problem.rooms if room.capacity >= activity.size] or list(problem.room)
    rooms = frozenset(rng.sample(fitting, max(1, len(fitting) // 3)))
    return kinds.OnlyRooms(title="synthetic room wish", applies_to=frozenset({activity.id}), rooms=rooms)


def _order_wish(rng: random.Random, problem: Problem, own: list[Activity]) -> ActivityConstraint:
    first, second = (frozenset({each.id}) for each in rng.sample(own, 2))
    return kinds.Precedence(title="synthetic order wish", applies_to=first, successors=second)


def _spacing_wish(rng: random.Random, problem: Problem, own: list[Activity]) -> ActivityConstraint:
    """A quarter of the session apart."""
    pair = frozenset(each.id for each in rng.sample(own, 2))
    days = max(1, problem.calendar.day_count // 4)
    return kinds.DaysBetween(title="synthetic spacing wish", applies_to=pair, min_days=days)
