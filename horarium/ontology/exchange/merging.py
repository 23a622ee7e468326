"""Several institutions' problems as one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from pyoxigraph import Triple

from horarium.errors import InputError
from horarium.ontology.constraints import Constraint, RoomCapacity
from horarium.ontology.entities import Entity
from horarium.ontology.exchange.calendars import may_ignore_overlaps, merged_periods
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.exchange.housing import all_with_rooms, common_room_rules
from horarium.ontology.exchange.identity import COLLECTIONS, SAME_AS, Identity, Mention
from horarium.ontology.exchange.joint_rules import joint_rules
from horarium.ontology.exchange.own_rules import own_rules
from horarium.ontology.exchange.reconciling import choose_ids, reconciled
from horarium.ontology.exchange.renaming import NewIds, with_new_references
from horarium.ontology.exchange.weeks import on_common_weeks
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.prerequisites import layers
from horarium.ontology.private_rooms import is_private_room_rule
from horarium.ontology.problem import Problem
from horarium.ontology.rdf.mapping import part_slots
from horarium.ontology.rdf.naming import node_of
from horarium.wording import listing


@dataclass(frozen=True)
class Merger:
    """The merged problem, and sentences on how it came about."""

    problem: Problem
    shared: Mapping[str, int]
    """How many things of each collection belong to more than one institution."""
    new_ids: Mapping[str, NewIds]
    """By institution and collection, the merged id of each id."""
    contradictions: tuple[str, ...]
    changes: tuple[str, ...]
    renamed: tuple[str, ...]


def merge(problems: Mapping[str, Problem], *, links: Iterable[Triple] = ()) -> Merger:
    """Merge the problems, given by their institutions' names. `links` may add owl:sameAs and its opposite."""
    if len(problems) < 2:
        raise InputError("a merge needs at least two problems")
    for problem in problems.values():
        refuse_unless_grid(problem, "Merging")
    findings = Findings()
    problems = on_common_weeks(all_with_rooms(problems, findings), findings)
    triples = list(dict.fromkeys(chain(*(each.other_triples for each in problems.values()), links)))
    identity = Identity(problems, triples, findings)
    groups = identity.groups()
    new_ids, entities = _entities(groups, findings)
    parts = {name: _part(problem, new_ids[name], entities) for name, problem in problems.items()}
    periods = merged_periods(parts, findings)
    collections: dict[str, Any] = {each: tuple(entities[each].values()) for each in COLLECTIONS}
    collections["periods"] = periods
    whole = Problem(
        title=listing(problems, len(problems)),
        distances=tuple(each for part in parts.values() for each in part.distances),
        ignores_overlaps=may_ignore_overlaps(parts, periods, findings),
        other_triples=tuple(dict.fromkeys(_kept(triples, groups, identity))),
        **collections,
    )
    layers(whole.activities)  # Refuses a cycle of prerequisites, which shared exams may close.
    whole = replace(whole, constraints=_rules(parts, whole, findings))
    shared = Counter(group[0].collection for group in groups if len({each.institution for each in group}) > 1)
    sentences = findings.contradictions, findings.changes, findings.renamed
    return Merger(whole, dict(shared), new_ids, *(tuple(dict.fromkeys(each)) for each in sentences))


def _entities(
    groups: Sequence[list[Mention]], findings: Findings
) -> tuple[dict[str, dict[str, dict[str, str]]], dict[str, dict[str, Entity]]]:
    """The new ids by institution, and the merged entities by collection and id."""
    ids = choose_ids(groups, findings)
    new_ids: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: {each: {} for each in COLLECTIONS})
    for group, id_ in zip(groups, ids, strict=True):
        for mention in group:
            new_ids[mention.institution][mention.collection][mention.entity.id] = id_
    entities: dict[str, dict[str, Entity]] = {each: {} for each in COLLECTIONS}
    for group, id_ in zip(groups, ids, strict=True):
        renamed = [replace(m, entity=with_new_references(m.entity, new_ids[m.institution])) for m in group]
        entities[group[0].collection][id_] = reconciled(renamed, id_, findings)
    return new_ids, entities


def _part(problem: Problem, new_ids: NewIds, entities: Mapping[str, Mapping[str, Entity]]) -> Problem:
    """The institution's own problem, made of the merged entities."""
    fields: dict[str, Any] = {}
    for name in (slot.field for slot in part_slots(Problem)):
        if name in entities:
            ids = dict.fromkeys(new_ids[name][each.id] for each in getattr(problem, name))
            fields[name] = tuple(entities[name][id_] for id_ in ids)
        else:
            fields[name] = tuple(with_new_references(each, new_ids) for each in getattr(problem, name))
    # A shared group or class may now be part of, or for, groups that only another institution has.
    fields["groups"] = tuple(entities["groups"].values())
    return replace(problem, **fields)


def _rules(parts: Mapping[str, Problem], whole: Problem, findings: Findings) -> tuple[Constraint, ...]:
    common = common_room_rules(parts, findings)
    rules = list(common)
    for name, part in parts.items():
        if common:
            others = tuple(rule for rule in part.constraints if not is_private_room_rule(rule))
            part = replace(part, constraints=others)
        # A rule that two institutions both state is one rule, and costs once.
        stated = set(rules)
        own = own_rules(name, part, whole, findings)
        rules += [rule for rule in own if rule not in stated and not isinstance(rule, RoomCapacity)]
    return (*rules, *joint_rules(parts, whole, findings))


def _kept(triples: Sequence[Triple], groups: Sequence[list[Mention]], identity: Identity) -> Iterator[Triple]:
    """What was said of a thing under any IRI is said of it under its first. owl:sameAs records the rest."""
    first_node: dict[Any, Any] = {}
    for group in (each for each in groups if len(each) > 1):
        nodes = [node_of(each.entity.iri) for each in group if each.entity.iri]
        nodes = [node for node in nodes if identity.same(node, group[0])]
        first_node |= {node: nodes[0] for node in nodes if node != nodes[0]}
    for triple in triples:
        subject, value = (first_node.get(node, node) for node in (triple.subject, triple.object))
        if triple.predicate != SAME_AS or (subject != value and identity.same(subject, value)):
            yield Triple(subject, triple.predicate, value)
    yield from (Triple(first, SAME_AS, alias) for alias, first in first_node.items())
