"""Sets of activities that all clash with each other: no timetable has fewer periods than one has members."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray


def largest_clique(neighbours: Sequence[Iterable[int]], most_steps: int = 300_000) -> list[int]:
    """Branch and bound on bit sets. After so many steps it settles for the largest that it has met."""
    lists = [np.fromiter(each, np.int32) for each in neighbours]
    order = sorted(range(len(lists)), key=lambda vertex: -len(lists[vertex]))
    rank = np.argsort(order)
    adjacent = [_bit_set(rank[lists[vertex]]) for vertex in order]
    best: list[int] = []
    pending: list[tuple[list[int], int, int]] = [([], (1 << len(order)) - 1, len(order))]
    steps = 0
    while pending and (steps < most_steps or not best):
        clique, candidates, bound = pending.pop()
        if bound <= len(best):
            continue
        if not candidates:
            best = max(best, clique, key=len)
        earlier = 0
        for vertex, colour in _greedy_colours(candidates, adjacent):
            steps += 1
            if len(clique) + colour > len(best):
                pending.append(([*clique, vertex], earlier & adjacent[vertex], len(clique) + colour))
            earlier |= 1 << vertex
    return sorted(order[vertex] for vertex in best)


def cliques_of(graph: NDArray[np.bool_]) -> list[list[int]]:
    """The largest, and others that cover its edges."""
    largest = largest_clique([np.flatnonzero(row).tolist() for row in graph])
    return [largest, *covering_cliques(len(graph), np.argwhere(np.triu(graph)).tolist())]


def covering_cliques(vertex_count: int, edges: Iterable[Sequence[int]]) -> Iterator[list[int]]:
    """Maximal cliques that hold every edge between them, each grown to cover what is still uncovered."""
    adjacent = [0] * vertex_count
    for first, second in edges:
        adjacent[first] |= 1 << second
        adjacent[second] |= 1 << first
    uncovered = adjacent.copy()
    for vertex in sorted(range(vertex_count), key=lambda each: -adjacent[each].bit_count()):
        while uncovered[vertex]:
            clique, candidates = [vertex], adjacent[vertex]
            while candidates:
                choice = members(candidates & uncovered[vertex] or candidates)
                clique.append(max(choice, key=lambda each: (adjacent[each] & candidates).bit_count()))
                candidates &= adjacent[clique[-1]]
            others = ~sum(1 << each for each in clique)
            for member in clique:
                uncovered[member] &= others
            yield clique


def _bit_set(positions: NDArray[np.intp]) -> int:
    return int.from_bytes(np.packbits(np.bincount(positions), bitorder="little").tobytes(), "little")


def members(vertices: int) -> Iterator[int]:
    """The positions of the bits, from the lowest."""
    while vertices:
        yield (vertices & -vertices).bit_length() - 1
        vertices &= vertices - 1


def _greedy_colours(vertices: int, adjacent: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Each vertex with its colour, from 1 up. A clique among those so far has no more members than that."""
    colour = 0
    while vertices:
        colour += 1
        open_to = vertices
        while open_to:
            vertex = (open_to & -open_to).bit_length() - 1
            yield vertex, colour
            vertices &= ~(1 << vertex)
            open_to &= ~(1 << vertex) & ~adjacent[vertex]
