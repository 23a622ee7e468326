"""The cheapest clash-free schedule for one student, by branch and bound."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from horarium.solvers.engine.compiling import entry_point, inline, kernel

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bits = NDArray[np.uint64]

_UNMET, _UNDECIDED = -1, -2
_TIE = 1e-9


class Menu(NamedTuple):
    first_way: Ints
    """Of each course, and one more to end the last."""
    first_section: Ints
    sections: Ints
    blocks: Bits
    """[way, word]"""
    twin: Ints
    """The first way of the same course that blocks the same sections."""
    shortfall: Floats


class Wishes(NamedTuple):
    """Of one student."""

    courses: Ints
    loss: Floats
    barred: Bits


class Scratch(NamedTuple):
    options: Ints
    """[request, rank]: ways, the cheapest first."""
    prices: Floats
    option_count: Ints
    cheapest_twin: Ints
    way_price: Floats
    trial: Ints
    # The rest have a row for each depth.
    blocked: Bits
    request: Ints
    next_rank: Ints
    spent: Floats
    has_gap: Ints


@entry_point
def cheapest(
    menu: Menu,
    wishes: Wishes,
    work: Scratch,
    price: Floats,
    minute: float,
    gap: float,
    nodes: int,
    best: Ints,
) -> tuple[float, bool]:
    """Replace the schedule in `best` by a cheaper one. Its cost, and whether none is cheaper still.

    Sections have a price, each minute of shortfall costs `minute`, and having any request unmet costs `gap`.
    """
    count = len(wishes.courses)
    is_proved, least, has_gap = True, 0.0, False
    for request in range(count):
        is_proved &= _list_options(menu, wishes, work, price, minute, gap, request)
        work.trial[request] = _UNDECIDED
        has_gap |= best[request] == _UNMET
        least += wishes.loss[request] if best[request] == _UNMET else work.way_price[best[request]]
    least += gap * has_gap
    for word in range(len(wishes.barred)):
        work.blocked[0, word] = wishes.barred[word]
    work.spent[0], work.has_gap[0] = 0.0, 0
    depth, is_new = 0, True
    while depth >= 0:
        if is_new:
            nodes -= 1
            if nodes < 0:
                return least, False
            bound = _bound_and_choose(menu, wishes, work, gap, depth)
            if bound >= least - _TIE or depth == count:
                if bound < least - _TIE:
                    least = bound
                    for request in range(count):
                        best[request] = work.trial[request]
                depth, is_new = depth - 1, False
                continue
        is_new = _descend(menu, wishes, work, depth)
        depth += 1 if is_new else -1
    return least, is_proved


@kernel
def _list_options(
    menu: Menu, wishes: Wishes, work: Scratch, price: Floats, minute: float, gap: float, request: int
) -> bool:
    """The cheapest way for each set of times, if it is worth its price. Whether there was room for all."""
    first, end = menu.first_way[wishes.courses[request]], menu.first_way[wishes.courses[request] + 1]
    for way in range(first, end):
        cost = minute * menu.shortfall[way]
        for place in range(menu.first_section[way], menu.first_section[way + 1]):
            cost += price[menu.sections[place]]
        work.way_price[way], work.cheapest_twin[way] = cost, _UNMET
        rival = work.cheapest_twin[menu.twin[way]]
        is_worth_it = cost < wishes.loss[request] + gap and _fits(menu, way, wishes.barred)
        if is_worth_it and (rival == _UNMET or cost < work.way_price[rival]):
            work.cheapest_twin[menu.twin[way]] = way
    listed, room = 0, work.options.shape[1] - 1
    for twin in range(first, end):
        way = work.cheapest_twin[twin]
        if way != _UNMET:
            rank = min(listed, room)
            while rank and work.prices[request, rank - 1] > work.way_price[way]:
                work.options[request, rank] = work.options[request, rank - 1]
                work.prices[request, rank] = work.prices[request, rank - 1]
                rank -= 1
            work.options[request, rank], work.prices[request, rank] = way, work.way_price[way]
            listed += 1
    work.option_count[request] = min(listed, room)
    return bool(listed <= room)


@kernel
def _bound_and_choose(menu: Menu, wishes: Wishes, work: Scratch, gap: float, depth: int) -> float:
    """The least that this node can cost. It branches on the request with most to lose by waiting."""
    whole, with_gap = np.inf if work.has_gap[depth] else 0.0, gap
    most_regret, blocked = -np.inf, work.blocked[depth]
    for request in range(len(wishes.courses)):
        if work.trial[request] != _UNDECIDED:
            continue
        first, second = np.inf, wishes.loss[request] + gap
        for rank in range(work.option_count[request]):
            if _fits(menu, work.options[request, rank], blocked):
                if first < np.inf:
                    second = work.prices[request, rank]
                    break
                first = work.prices[request, rank]
        whole += first
        with_gap += min(first, wishes.loss[request])
        regret = second - first if first < np.inf else np.inf
        if regret > most_regret:
            most_regret, work.request[depth] = regret, request
    work.next_rank[depth] = 0
    return float(work.spent[depth] + min(whole, with_gap))


@kernel
def _descend(menu: Menu, wishes: Wishes, work: Scratch, depth: int) -> bool:
    """Take the next way that fits, and last of all none. False when all have been tried."""
    request, rank = work.request[depth], work.next_rank[depth]
    count = work.option_count[request]
    while rank < count and not _fits(menu, work.options[request, rank], work.blocked[depth]):
        rank += 1
    if rank > count:
        work.trial[request] = _UNDECIDED
        return False
    is_met = rank < count
    way = work.options[request, rank] if is_met else _UNMET
    work.next_rank[depth], work.trial[request] = rank + 1, way
    work.spent[depth + 1] = work.spent[depth] + (work.way_price[way] if is_met else wishes.loss[request])
    work.has_gap[depth + 1] = work.has_gap[depth] if is_met else 1
    for word in range(work.blocked.shape[1]):
        work.blocked[depth + 1, word] = work.blocked[depth, word]
        if is_met:
            work.blocked[depth + 1, word] |= menu.blocks[way, word]
    return True


@inline
def _fits(menu: Menu, way: int, blocked: Bits) -> bool:
    for place in range(menu.first_section[way], menu.first_section[way + 1]):
        section = menu.sections[place]
        if blocked[section >> 6] >> np.uint64(section & 63) & np.uint64(1):
            return False
    return True
