"""Synthetic departments and wishes, for studies on problems that have none."""

import random
from collections import Counter
from collections.abc import Sequence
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
from horarium.solvers.subjects import subjects_of
from horarium.wording import count

_WISHES_AN_ACTIVITY = 0.5


def with_found_departments(problem: Problem, number: int) -> Problem:
    """Communities of the conflict graph, packed into departments of about equal numbers of activities.

    A course's classes stay together.
    """
    if any(activity.department for activity in problem.activities):
        raise InputError("The problem has departments of its own", fix="Leave out --departments.")
    if problem.is_teaching:
        noun, wholes = "course", [subject.activities for subject in subjects_of(problem)]
    else:
        noun, wholes = "activity", [(activity.id,) for activity in problem.activities]
    if not 1 <= number <= len(wholes):
        raise InputError(f"{count(len(wholes), noun)} cannot make {count(number, 'department')}")
    communities = [
        [problem.activity_position[id_] for whole in community for id_ in wholes[whole]]
        for community in _communities(_conflicts(problem, wholes), number)
    ]
    members: list[list[int]] = [[] for _ in range(number)]
    for community in sorted(communities, key=lambda each: (-len(each), min(each))):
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


def _conflicts(problem: Problem, wholes: Sequence[Sequence[str]]) -> "networkx.Graph[int]":
    """Weighted by the people in common. Lecturers tell of a department, as invigilators do not."""
    whole_of = {id_: number for number, ids in enumerate(wholes) for id_ in ids}
    staff = problem.shared_staff if problem.is_teaching else {}
    weights: Counter[tuple[int, int]] = Counter()
    for shared in (problem.shared_students, problem.shared_groups, staff):
        for first, second, people in shared.values():
            one, other = sorted((whole_of[first], whole_of[second]))
            if one != other:
                weights[one, other] += len(people)
    graph: networkx.Graph[int] = networkx.empty_graph(len(wholes))
    graph.add_weighted_edges_from((*ends, weight) for ends, weight in weights.items())
    return graph


def _communities(graph: "networkx.Graph[int]", at_least: int) -> list[set[int]]:
    resolution = 1.0
    while True:
        communities = networkx.community.louvain_communities(graph, resolution=resolution, seed=0)
        if len(communities) >= at_least and max(map(len, communities)) <= 2 * len(graph) / at_least:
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
    """In one of a third of the rooms that are large enough and have what it needs."""
    activity = rng.choice(own)
    equipped = [room for room in problem.rooms if activity.features <= room.features] or problem.rooms
    fitting = [room for room in equipped if room.capacity >= activity.size] or equipped
    rooms = frozenset(room.id for room in rng.sample(fitting, max(1, len(fitting) // 3)))
    return kinds.OnlyRooms(title="synthetic room wish", applies_to=frozenset({activity.id}), rooms=rooms)


def _order_wish(rng: random.Random, problem: Problem, own: list[Activity]) -> ActivityConstraint:
    first, second = (frozenset({each.id}) for each in rng.sample(own, 2))
    return kinds.Precedence(title="synthetic order wish", applies_to=first, successors=second)


def _spacing_wish(rng: random.Random, problem: Problem, own: list[Activity]) -> ActivityConstraint:
    """A quarter of the session apart."""
    pair = frozenset(each.id for each in rng.sample(own, 2))
    days = max(1, problem.calendar.day_count // 4)
    return kinds.DaysBetween(title="synthetic spacing wish", applies_to=pair, min_days=days)
