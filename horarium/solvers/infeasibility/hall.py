"""Hall's condition, by flow: posts that together need more than those who may hold them can give."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple


class Need(NamedTuple):
    duty: str
    role: str
    headcount: int
    people: Sequence[str]
    """Those who may hold the post."""
    size: int = 1
    """How much of a holder's allowance it takes."""


class Deficit(NamedTuple):
    needs: tuple[Need, ...]
    short: int

    @property
    def needed(self) -> int:
        return sum(each.headcount * each.size for each in self.needs)

    @property
    def people(self) -> list[str]:
        return list(dict.fromkeys(member for each in self.needs for member in each.people))


def deficits(needs: Sequence[Need], allowance: Mapping[str, int]) -> Iterator[Deficit]:
    """They have no people in common. Whoever has no allowance may take any amount."""
    if not _is_filled_greedily(needs, allowance):
        for part in _connected(_least_cut(needs, allowance).needs):
            yield _least_cut(part, allowance)


def _is_filled_greedily(needs: Sequence[Need], allowance: Mapping[str, int]) -> bool:
    """Most are, which saves building their networks."""
    left, there = dict(allowance), defaultdict[str, set[str]](set)
    for need in sorted(needs, key=lambda each: len(each.people)):
        missing = need.headcount
        for member in need.people:
            if missing and member not in there[need.duty] and left.setdefault(member, 2**62) >= need.size:
                there[need.duty].add(member)
                left[member] -= need.size
                if not (missing := missing - 1):
                    break
        if missing:
            return False
    return True


def _least_cut(needs: Sequence[Need], allowance: Mapping[str, int]) -> Deficit:
    # OR-Tools is slow to import.
    from ortools.graph.python.max_flow import SimpleMaxFlow  # type: ignore[import-untyped]

    network, node = SimpleMaxFlow(), defaultdict[object, int](count(2).__next__)
    source, sink, needed = 0, 1, Deficit(tuple(needs), 0).needed
    network.add_arc_with_capacity(sink, source, 0)
    for need in needs:
        post = node["post", need.duty, need.role]
        network.add_arc_with_capacity(source, post, need.headcount * need.size)
        for member in need.people:
            if member not in node:
                network.add_arc_with_capacity(node[member], sink, allowance.get(member, needed))
            # Nobody has two posts of one duty.
            if (member, need.duty) not in node:
                network.add_arc_with_capacity(node[member, need.duty], node[member], need.size)
            network.add_arc_with_capacity(post, node[member, need.duty], needed)
    network.solve(source, sink)
    cut = set(network.get_source_side_min_cut())
    tight = tuple(each for each in needs if node["post", each.duty, each.role] in cut)
    return Deficit(tight, needed - network.optimal_flow())


def _connected(needs: Sequence[Need]) -> Iterator[list[Need]]:
    rest = list(needs)
    while rest:
        part, people = [rest.pop(0)], set[str]()
        for need in part:
            people.update(need.people)
            part += [each for each in rest if not people.isdisjoint(each.people)]
            rest = [each for each in rest if people.isdisjoint(each.people)]
        yield part
