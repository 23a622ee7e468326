"""The classes of a problem and their ties, as the kernels' arrays."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Sized
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from horarium.errors import UnsupportedError
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem
from horarium.solvers.meetings.kernels import arrays
from horarium.solvers.meetings.kernels.arrays import FORBIDDEN, NONE, Plan, Records, Tie
from horarium.solvers.meetings.terms import Limit, Link, Terms

_MOST_DAYS, _MOST_WEEKS, _LATEST_END = 31, 62, 1 << 15


def records(dtype: np.dtype[Any], count: int, **columns: object) -> Records:
    table = np.zeros(count, dtype)
    for name, column in columns.items():
        table[name] = column
    return table


def firsts(lists: Iterable[Sized], start: int = 0) -> NDArray[np.int32]:
    """Where each starts if they are put end to end, and where the last ends."""
    return np.array(list(accumulate(map(len, lists), initial=start)), np.int32)


def build_plan(terms: Terms) -> Plan:
    """With nothing placed, and no working space yet."""
    problem, closure = terms.problem, _closure(terms)
    count, position = len(problem.activities), problem.activity_position
    rooms = [_room_choices(terms, each.id) for each in problem.activities]
    options = [
        _options(terms, each.id, closure, own) for each, own in zip(problem.activities, rooms, strict=True)
    ]
    periods = _patterns(problem, {period for own in options for period, _ in own})
    chosen = periods[[period for own in options for period, _ in own]]
    chosen["cost"] = [cost for own in options for _, cost in own]
    first_option = firsts(options)
    own_options = [chosen[first:end] for first, end in pairwise(first_option)]
    travel = _travel(problem)
    ties, first_tie, first_time_tie = _ties(terms, own_options, int(travel.max()))
    members = [[position[id_] for id_ in each.members] for each in terms.limits]
    loads_of: list[list[int]] = [[] for _ in range(count)]
    for number, own in enumerate(members):
        for member in own:
            loads_of[member].append(number)
    weeks = [_kinds_of_week(problem, [own_options[each] for each in own]) for own in members]
    first_load = firsts(loads_of)
    classes = records(
        arrays.CLASS,
        count + 1,
        first_option=first_option,
        first_room=firsts(rooms),
        first_tie=first_tie,
        first_time_tie=first_time_tie,
        first_load=first_load,
        home_option=NONE,
    )
    status = records(
        arrays.STATUS,
        1,
        is_exclusive=terms.are_rooms_private,
        longest_travel=travel.max(),
        weeks=len(problem.weeks),
        slot_minutes=problem.slot_minutes,
    )
    return Plan(
        status=status[0],
        classes=classes,
        spots=records(arrays.SPOT, count, room=len(problem.rooms)),
        options=chosen,
        rooms=np.array([(cost, room) for own in rooms for room, cost in own], arrays.ROOM),
        closure=closure,
        travel=travel,
        ties=ties,
        tenants=np.zeros((len(travel), count + 1), np.int32),
        mates=np.zeros((count, 0), arrays.MATE),
        loads=_loads(terms.limits, firsts(members, int(first_load[-1])), firsts(weeks)),
        listed=np.array([each for own in loads_of + members for each in own], np.int32),
        weeks=np.array([each for own in weeks for each in own], arrays.WEEK),
        near=records(arrays.NEIGHBOUR, count + int(np.diff(first_tie).max(initial=0))),
        day=np.zeros(count, np.int64),
        steps=records(arrays.STEP, 2 * count + int(np.diff(first_tie).max(initial=0))),
    )


def _closure(terms: Terms) -> NDArray[np.int64]:
    problem = terms.problem
    closure = np.zeros((len(problem.periods), len(problem.rooms) + 1), np.int64)
    for periods, rooms, cost in terms.closures:
        cells = np.ix_(
            [problem.period_position[each] for each in periods],
            [problem.room_position[each] for each in rooms],
        )
        closure[cells] = np.minimum(closure[cells] + cost, FORBIDDEN)
    return closure


def _room_choices(terms: Terms, activity: str) -> list[tuple[int, int]]:
    problem = terms.problem
    if not problem.rooms or not problem.activity[activity].needs_room:
        return [(len(problem.rooms), 0)]
    return [(problem.room_position[id_], cost) for id_, cost in terms.room_costs[activity].items()]


def _options(
    terms: Terms, activity: str, closure: NDArray[np.int64], rooms: list[tuple[int, int]]
) -> list[tuple[int, int]]:
    """Its periods in which one of its rooms is open, with their costs."""
    costs, position = terms.period_costs[activity], terms.problem.period_position
    periods = [position[id_] for id_ in costs]
    is_open = closure[np.ix_(periods, [room for room, _ in rooms])].min(axis=1, initial=FORBIDDEN) < FORBIDDEN
    return [
        each for each, stays in zip(zip(periods, costs.values(), strict=True), is_open, strict=True) if stays
    ]


def _patterns(problem: Problem, used: Iterable[int]) -> Records:
    table = records(arrays.OPTION, len(problem.periods), period=range(len(problem.periods)))
    for number in used:
        when, row = meetings_of(problem, problem.periods[number]), table[number]
        if max(when.days) >= _MOST_DAYS or max(when.weeks) > _MOST_WEEKS or when.end > _LATEST_END:
            raise UnsupportedError(
                f"The solver takes sections over at most {_MOST_WEEKS} weeks of {_MOST_DAYS} days, "
                f"and {problem.periods[number].label} lies beyond, or lasts for weeks."
            )
        row["start"], row["end"], row["opening"] = (
            when.start,
            when.end,
            min(when.weeks) * _MOST_DAYS + min(when.days),
        )
        row["days"], row["weeks"] = (sum(1 << bit for bit in each) for each in (when.days, when.weeks))
    return table


def _travel(problem: Problem) -> NDArray[np.int32]:
    travel = np.zeros((len(problem.rooms) + 1,) * 2, np.int32)
    for pair, minutes in problem.distance.items():
        one, other = map(problem.room_position.__getitem__, pair)
        travel[one, other] = travel[other, one] = min(minutes, 1 << 16)
    return travel


def _ties(terms: Terms, options: Sequence[Records], longest_travel: int) -> tuple[Records, Records, Records]:
    """With each class's first, and its first on times. Hard ones come early, as they end a sum soonest."""
    position, reach = terms.problem.activity_position, [_Reach(own) for own in options]
    links = dict.fromkeys(terms.hard_links, (True, 0))
    links |= {link: (False, cost) for link, cost in terms.soft_links.items() if link not in links}
    rows = []
    for link, (is_hard, cost) in links.items():
        kind, one, other, minutes = link.kind, position[link.first], position[link.second], link.minutes
        margin = {Tie.ATTEND_BOTH: longest_travel, Tie.MINUTES_BETWEEN: minutes}.get(kind)
        if not _is_implied(link, terms) and (
            margin is None or reach[one].may_come_within(margin, reach[other])
        ):
            mirror = Tie.SECOND if kind == Tie.FIRST else kind
            rows += [(one, other, kind, minutes, is_hard, cost), (other, one, mirror, minutes, is_hard, cost)]
    owner, other_, kinds, minutes_, hard, costs = np.array(rows, np.int64).reshape(-1, 6).T
    on_times = kinds >= Tie.ATTEND_BOTH
    order = np.lexsort((-kinds, -hard, on_times, owner))
    ties = records(arrays.TIE, len(order), other=other_, kind=kinds, is_hard=hard, cost=costs)
    ties["minutes"], ties["twin"] = (
        np.minimum(minutes_, 1 << 16),
        np.argsort(order)[np.arange(len(order)) ^ 1],
    )
    keys, starts = (2 * owner + on_times)[order], 2 * np.arange(len(options) + 1)
    return ties[order], np.searchsorted(keys, starts), np.searchsorted(keys, starts + 1)


def _is_implied(link: Link, terms: Terms) -> bool:
    is_apart = link.kind == Tie.MINUTES_BETWEEN and not link.minutes
    return is_apart and link._replace(kind=Tie.ATTEND_BOTH) in terms.hard_links


class _Reach:
    """All that a class's options cover."""

    def __init__(self, options: Records) -> None:
        self.days, self.weeks = (int(np.bitwise_or.reduce(options[name])) for name in ("days", "weeks"))
        self.start, self.end = int(options["start"].min(initial=1 << 20)), int(options["end"].max(initial=0))

    def may_come_within(self, minutes: int, other: "_Reach") -> bool:
        is_close = max(self.start - other.end, other.start - self.end) < minutes
        return is_close and bool(self.days & other.days and self.weeks & other.weeks)


def _kinds_of_week(problem: Problem, options: Sequence[Records]) -> list[tuple[int, int]]:
    """The bit of one week of each kind, and how many it has. Weeks that no option parts are of a kind."""
    masks = sorted({mask for own in options for mask in own["weeks"].tolist()})
    alike = defaultdict(list)
    for week in range(_MOST_WEEKS + 1):
        if any(signature := tuple(mask >> week & 1 for mask in masks)):
            alike[signature].append(week)
    return [(1 << weeks[0], len(weeks)) for weeks in alike.values()]


def _loads(limits: Sequence[Limit], first_member: Records, first_week: Records) -> Records:
    loads = records(arrays.LOAD, len(limits) + 1, first_member=first_member, first_week=first_week)
    for load, each in zip(loads, limits, strict=False):
        load["kind"], load["limit"], load["pause"] = (
            each.kind,
            min(each.limit, 1 << 20),
            min(each.pause, 1 << 20),
        )
        load["penalty"], load["is_hard"], load["weight"] = (
            each.penalty if each.cost else 1,
            each.cost is None,
            each.cost or 0,
        )
    return loads
