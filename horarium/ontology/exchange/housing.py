"""Rooms for every institution in a merge, and the rules that give each class one to itself."""

from collections.abc import Mapping
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Room
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.private_rooms import has_private_rooms, is_private_room_rule
from horarium.ontology.problem import Problem
from horarium.wording import count, listing


def all_with_rooms(problems: Mapping[str, Problem], findings: Findings) -> dict[str, Problem]:
    """Once there are rooms every activity needs one, and must not take another institution's."""
    housed = dict(problems)
    model = next((each for each in problems.values() if each.is_teaching and has_private_rooms(each)), None)
    for name, problem in problems.items():
        if problem.activities and not problem.rooms and any(each.rooms for each in problems.values()):
            housed[name] = (
                _in_a_room_each(name, problem, model, findings)
                if model
                else _in_one_room(name, problem, findings)
            )
    return housed


def common_room_rules(parts: Mapping[str, Problem], findings: Findings) -> list[kinds.Constraint]:
    """The solver needs them on all activities for doubles and weeks, so where all have them they stay so."""
    active = {name: part for name, part in parts.items() if part.activities}
    private = [name for name, part in active.items() if part.is_teaching and has_private_rooms(part)]
    sharing = [name for name, part in active.items() if part.rooms and not has_private_rooms(part)]
    if private and not sharing:
        return list(filter(is_private_room_rule, active[private[0]].constraints))
    uneven = any(each.weeks or each.period_count > 1 for part in active.values() for each in part.activities)
    if private and uneven:
        findings.contradictions.append(
            f"Each class has one room to itself for {listing(private)}, but not for {listing(sharing)}. Both "
            "keep their rules. The solver refuses shared rooms beside doubles or weeks: give all one rule."
        )
    return []


def _in_one_room(name: str, problem: Problem, findings: Findings) -> Problem:
    room = _notional_room(name, problem)
    findings.changes.append(f"{name} lists no rooms, so the notional room {room.id} seats it all.")
    return replace(problem, rooms=(room,))


def _in_a_room_each(name: str, problem: Problem, model: Problem, findings: Findings) -> Problem:
    """Under the model's rules on rooms, which cost it nothing."""
    room = _notional_room(name, problem)
    rooms = tuple(replace(room, id=f"{room.id}-{n + 1}") for n in range(len(problem.activities)))
    findings.changes.append(
        f"{name} lists no rooms, so it gets {count(len(rooms), 'notional room')}, one a class."
    )
    own = (rule for rule in problem.constraints if not _is_on_housing(rule))
    return replace(problem, rooms=rooms, constraints=(*own, *filter(_is_on_housing, model.constraints)))


def _is_on_housing(rule: kinds.Constraint) -> bool:
    return is_private_room_rule(rule) or isinstance(rule, kinds.RoomCapacity)


def _notional_room(name: str, problem: Problem) -> Room:
    return Room(
        id=f"{name}:anywhere",
        title=f"Rooms that {name} arranges",
        capacity=sum(activity.size for activity in problem.activities),
        features=frozenset[str]().union(*(activity.features for activity in problem.activities)),
    )
