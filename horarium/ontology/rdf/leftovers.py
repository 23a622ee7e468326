"""Who keeps the triples that the model has no place for."""

from collections import defaultdict
from collections.abc import Sequence, Set
from typing import Any

from pyoxigraph import BlankNode, Triple


def split_others(
    others: Sequence[Triple], decided: Set[Any]
) -> tuple[tuple[Triple, ...], tuple[Triple, ...]]:
    """Those for the problem and those for the timetable, whose nodes are `decided`.

    What is said of a timetable is not true of the next one, so it must not stay behind with the problem.
    """
    neighbours = defaultdict(list)
    for triple in others if decided else ():
        neighbours[triple.subject].append(triple.object)
    reached, waiting = set(decided), list(decided)
    while waiting:
        for node in neighbours[waiting.pop()]:
            if isinstance(node, BlankNode) and node not in reached:
                reached.add(node)
                waiting.append(node)
    about_problem: list[Triple] = []
    about_timetable: list[Triple] = []
    for triple in others:
        is_decided = triple.subject in reached or triple.object in decided
        (about_timetable if is_decided else about_problem).append(triple)
    return tuple(about_problem), tuple(about_timetable)
