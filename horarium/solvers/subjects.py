"""Which activities belong to one subject."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from horarium.ontology.arrangements import connected_groups
from horarium.ontology.entities import Activity, Entity
from horarium.ontology.problem import Problem
from horarium.ontology.ties import tied_pairs


class Subject(NamedTuple):
    """A course, or else a series or a lone activity. Those that share a class or must coincide are one."""

    names: tuple[Entity, ...]
    activities: tuple[str, ...]

    @property
    def id(self) -> str:
        return " + ".join(each.id for each in self.names)

    @property
    def title(self) -> str:
        return " + ".join(each.title for each in self.names if each.title)


def subjects_of(problem: Problem) -> list[Subject]:
    """In the order of their first activities."""
    served = dict(_served(problem))
    first: dict[Entity, str] = {}
    links = [(first.setdefault(name, id_), id_) for id_, names in served.items() for name in names]
    joined = connected_groups([*links, *tied_pairs(problem)])
    members: dict[Hashable, list[str]] = defaultdict(list)
    for activity in problem.activities:
        members[joined[activity.id]].append(activity.id)
    return [
        Subject(tuple(dict.fromkeys(name for id_ in ids for name in served[id_])), tuple(ids))
        for ids in members.values()
    ]


def _served(problem: Problem) -> Iterator[tuple[str, list[Entity]]]:
    products = {each.id: each for each in problem.products}
    demands = {each.id: each for each in problem.demands}

    def names(activity: Activity) -> Iterator[Entity]:
        for product in (products[id_] for id_ in sorted(activity.produces)):
            yield from (demands[id_] for id_ in sorted(product.satisfies))
            if not product.satisfies:
                yield product

    return ((activity.id, list(names(activity)) or [activity]) for activity in problem.activities)
