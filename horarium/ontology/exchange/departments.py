"""The problems of one institution's departments as one. Unlike institutions, they share their ids."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from pyoxigraph import Triple

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Department
from horarium.ontology.exchange.identity import COLLECTIONS, SAME_AS
from horarium.ontology.exchange.merging import Merger, merge
from horarium.ontology.exchange.renaming import with_new_references
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.naming import MINTED, node_of, segment

Parts = Mapping[str, Problem]
# A merge already makes these hold between its parts.
_JOINT_KINDS = (kinds.NoClash, kinds.RoomCapacity)


def join_departments(problems: Parts) -> Merger:
    """Merge the problems, given by their departments' names, taking equal ids for the same thing."""
    parts = {name: _with_iris(_with_department(name, problem)) for name, problem in problems.items()}
    parts = {name: _with_rooms(part, parts) for name, part in parts.items()}
    common = _common_rules(parts)
    own = {
        name: replace(part, constraints=tuple(rule for rule in part.constraints if rule not in common))
        for name, part in parts.items()
    }
    merger = merge(own, links=_links(parts))
    rules = dict.fromkeys(with_new_references(rule, merger.new_ids[name]) for rule, name in common.items())
    return replace(merger, problem=replace(merger.problem, constraints=(*rules, *merger.problem.constraints)))


def _with_department(name: str, problem: Problem) -> Problem:
    """Where no activity has a department, all belong to the only one listed, or to one of this name."""
    if not problem.activities or len(problem.departments) > 1:
        return problem
    if any(each.department for each in problem.activities):
        return problem
    (department,) = problem.departments or (Department(id=name),)
    activities = tuple(replace(each, department=department.id) for each in problem.activities)
    return replace(problem, departments=(department,), activities=activities)


def _with_iris(problem: Problem) -> Problem:
    named: dict[str, Any] = {
        collection: tuple(
            each if each.iri else replace(each, iri=f"{MINTED}joined/{collection}/{segment(each.id)}")
            for each in getattr(problem, collection)
        )
        for collection in COLLECTIONS
    }
    return replace(problem, **named)


def _with_rooms(part: Problem, parts: Parts) -> Problem:
    """A department that lists no rooms may use any. Its classes do so on the others' terms."""
    if part.rooms:
        return part
    rooms = {room.id: room for each in parts.values() for room in each.rooms}
    departments = {one.id: one for each in (*parts.values(), part) for one in each.departments}
    stated = (rule for each in parts.values() for rule in each.constraints) if part.is_teaching else ()
    rules = dict.fromkeys(
        rule for rule in stated if _is_about_any_room(rule) and rule not in part.constraints
    )
    return replace(
        part,
        rooms=tuple(rooms.values()),
        departments=tuple(departments.values()),
        constraints=(*part.constraints, *rules),
    )


def _is_about_any_room(rule: kinds.Constraint) -> bool:
    if isinstance(rule, kinds.ExclusiveRoom | kinds.SplitLimit | kinds.RoomFeatures):
        return not rule.applies_to
    return isinstance(rule, kinds.RoomCapacity)


def _common_rules(parts: Parts) -> dict[kinds.Constraint, str]:
    """The institution's rules, each with a part that states it: a merge would limit them to that part."""
    stated = [set(part.constraints) for part in parts.values() if part.activities]
    return {
        rule: name
        for name, part in parts.items()
        for rule in part.constraints
        if isinstance(rule, kinds.ActivityConstraint) and not rule.applies_to
        if not part.activities
        or _binds_named_people(rule)
        or (not isinstance(rule, _JOINT_KINDS) and all(rule in each for each in stated))
    }


def _binds_named_people(rule: kinds.Constraint) -> bool:
    """A lecturer who is away is away for every department."""
    return isinstance(rule, kinds.DiaryConstraint) and rule.hard and bool(rule.for_groups or rule.for_staff)


def _links(parts: Parts) -> Iterator[Triple]:
    first: dict[tuple[str, str], str] = {}
    for part in parts.values():
        for collection in COLLECTIONS:
            for entity in getattr(part, collection):
                if (iri := first.setdefault((collection, entity.id), entity.iri)) != entity.iri:
                    yield Triple(node_of(iri), SAME_AS, node_of(entity.iri))
