"""The rules for what institutions share: people, rooms and activities."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import combinations

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.pairs import Pair
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.problem import Problem
from horarium.wording import count, listing, plain_number

Parts = Mapping[str, Problem]


def joint_rules(parts: Parts, whole: Problem, findings: Findings) -> list[kinds.Constraint]:
    """These take the place of each institution's RoomCapacity, and are added to its other rules."""
    rules = _strictest_capacity(parts, findings)
    rules += _no_clash_across(kinds.NoClash, "student", whole.shared_students, parts, findings)
    if any(_of_kind(part, kinds.NoStaffClash) for part in parts.values()):
        rules += _no_clash_across(kinds.NoStaffClash, "staff member", whole.shared_staff, parts, findings)
    if any(_of_kind(part, kinds.NoGroupClash) for part in parts.values()):
        rules += _no_clash_across(kinds.NoGroupClash, "group", whole.shared_groups, parts, findings)
    for name in parts:
        rules += _for_shared_rooms(name, parts, findings)
    for first, second in combinations(parts, 2):
        findings.contradictions += _disagreements(first, second, parts)
    return rules


def _of_kind(part: Problem, kind: type[kinds.Constraint]) -> list[kinds.Constraint]:
    return [rule for rule in part.constraints if type(rule) is kind]


def _strictest_capacity(parts: Parts, findings: Findings) -> list[kinds.Constraint]:
    """Capacity is one rule for all rooms, and two copies of a soft one would double its cost."""
    rules = {name: _of_kind(part, kinds.RoomCapacity) for name, part in parts.items()}
    strictest = max(rules, key=lambda name: _strictness(rules[name]))
    concerned = [name for name, part in parts.items() if part.rooms and (part.activities or rules[name])]
    if any(_strictness(rules[name]) != _strictness(rules[strictest]) for name in concerned):
        sides = listing(f"{_strength(rules[name])} for {name}" for name in concerned)
        findings.contradictions.append(
            f"Room capacity is {sides}. It is {_strength(rules[strictest])} in all rooms."
        )
    return rules[strictest]


def _strictness(rules: list[kinds.Constraint]) -> tuple[int, int, Fraction]:
    if not rules or any(rule.hard for rule in rules):
        return 2 * bool(rules), 0, Fraction()
    level = min(rule.level for rule in rules)
    return 1, -level, sum((rule.weight or Fraction() for rule in rules if rule.level == level), Fraction())


def _strength(rules: list[kinds.Constraint]) -> str:
    rank, level, weight = _strictness(rules)
    return ("no rule", f"soft (weight {plain_number(weight)}, level {-level})", "hard")[rank]


def _no_clash_across(
    kind: type[kinds.NoClash],
    noun: str,
    shared: Mapping[tuple[str, str], Pair],
    parts: Parts,
    findings: Findings,
) -> list[kinds.Constraint]:
    across = [
        pair
        for pair in shared.values()
        if not any(pair.first in part.activity and pair.second in part.activity for part in parts.values())
    ]
    if not across:
        return []
    people = count(len({person for pair in across for person in pair.people}), f"shared {noun}")
    findings.changes.append(f"Added: no clash between institutions, for {people}.")
    title = f"no {noun} clash between institutions"
    involved = frozenset(id_ for pair in across for id_ in pair[:2])
    if all(_forbids_clashes(part, kind, involved) for part in parts.values()):
        return [kind(title=title, applies_to=involved)]
    # One rule on them all would also forbid clashes that an institution allows among its own activities.
    return [kinds.DifferentPeriods(title=title, applies_to=frozenset(pair[:2])) for pair in across]


def _forbids_clashes(part: Problem, kind: type[kinds.NoClash], activities: frozenset[str]) -> bool:
    own = activities.intersection(part.activity)
    rules = (rule for rule in _of_kind(part, kind) if isinstance(rule, kinds.NoClash))
    return len(own) < 2 or any(rule.hard and rule.covers(*own) for rule in rules)


def _for_shared_rooms(name: str, parts: Parts, findings: Findings) -> Iterator[kinds.Constraint]:
    part = parts[name]
    others = {other: each for other, each in parts.items() if each.activity.keys() - part.activity.keys()}
    for other, each in others.items():
        rooms, periods = part.room.keys() & each.room.keys(), part.period.keys() & each.period.keys()
        for rule in part.constraints:
            if isinstance(rule, kinds.ClosedRooms) and rule.rooms & rooms and rule.periods & periods:
                closed = listing(sorted(rule.rooms & rooms))
                findings.changes.append(f"{name}'s '{rule.name}' now closes {closed} to {other} too.")
    if not part.activities or not any(part.room.keys() & each.room.keys() for each in others.values()):
        return
    for rule in part.constraints:
        if isinstance(rule, kinds.NoMixedDurations) and not rule.applies_to:
            if rule.hard:
                news = f"Added: {name} shares no room with others, so that its '{rule.name}' holds."
                yield kinds.ExclusiveToGroup(title=rule.name, applies_to=frozenset(part.activity))
            else:
                news = f"{name}'s '{rule.name}' does not count others' activities in a shared room."
            findings.changes.append(news)


def _disagreements(first: str, second: str, parts: Parts) -> Iterator[str]:
    one, other = parts[first], parts[second]
    for rooms, length in one.distance.items():
        if other.distance.get(rooms, length) != length:
            yield (
                f"{listing(sorted(rooms))} are {length} apart for {first} and {other.distance[rooms]} for "
                f"{second}. The distance in the problem named last is used."
            )
    joint = one.in_order(one.activity.keys() & other.activity.keys())
    for noun, ours, theirs in (("period", one.period, other.period), ("room", one.room, other.room)):
        if joint and ours and theirs and ours.keys().isdisjoint(theirs):
            yield (
                f"{first} and {second} both hold {listing(joint)}, but have no {noun} in common. "
                "The limits of both are kept, so no timetable is feasible."
            )
