"""The pattern terms as the engine's arrays."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from horarium.solvers.engine.arrays import ENTRY, Integers, Patterns, Timing
from horarium.solvers.lowering.terms import DayCosts, Terms


def build_patterns(terms: Terms, unit_of: Integers, timing: Timing) -> Patterns:
    problem, calendar = terms.problem, terms.problem.calendar
    width = 1 << max(map(len, calendar.days)) if terms.tracks else 1
    tables, starts_of = _table_store(terms, width)
    # The day after the last is where unplaced units are. Its table is the first, which costs nothing.
    empty = np.zeros((len(calendar.days) + 1, len(terms.tracks)), np.uint32)
    rows = []
    for number, (track, rules) in enumerate(terms.tracks.items()):
        empty[:-1, number] = starts_of(rules)
        runs: dict[int, int] = {}
        for activity in track.activities:
            unit, run = int(unit_of[activity]), (1 << problem.activities[activity].period_count) - 1
            runs[unit] = runs.get(unit, 0) | run % width
        rows += [(number, unit, run, track.people) for unit, run in runs.items()]
    by_track = np.array(rows, np.int64).reshape(-1, 4)
    by_unit = by_track[np.argsort(by_track[:, 1], kind="stable")]
    entries = np.zeros(len(rows), ENTRY)
    entries["track"], entries["run"], entries["people"] = by_unit[:, [0, 2, 3]].T
    first_member = np.searchsorted(by_track[:, 0], np.arange(len(terms.tracks) + 1))
    places = [*(calendar.place[period.id] for period in problem.periods), (len(calendar.days), 0)]
    return Patterns(
        in_use=terms.switch(rows),
        costs=np.concatenate(tables),
        empty=empty,
        day=np.array([day for day, _ in places], np.int64),
        slot=np.array([slot for _, slot in places], np.int64),
        first_entry=np.searchsorted(by_unit[:, 1], np.arange(len(timing.activity_count) + 1)),
        entries=entries,
        may_overlap=bool(rows) and not _all_rivals(timing, np.split(by_track[:, 1], first_member[1:-1])),
        first_member=first_member,
        members=by_track[:, 1:3].copy(),
    )


def _table_store(
    terms: Terms, width: int
) -> tuple[list[Integers], Callable[[tuple[DayCosts, ...]], list[int]]]:
    """The distinct tables, and a function that adds those of some rules and says where each day's starts."""
    tables = [np.zeros(width, np.int64)]
    numbers: dict[bytes, int] = {}

    @cache
    def starts_of(rules: tuple[DayCosts, ...]) -> list[int]:
        starts = []
        for day in range(len(terms.problem.calendar.days)):
            table = np.zeros(width, np.int64)
            for rule in rules:
                table[: len(rule.tables[day])] += rule.tables[day]
            if numbers.setdefault(table.tobytes(), len(tables)) == len(tables):
                tables.append(table)
            starts.append(width * numbers[table.tobytes()])
        return starts

    return tables, starts_of


def _all_rivals(timing: Timing, tracks: Sequence[Integers]) -> bool:
    count = len(timing.activity_count)
    rivals = np.eye(count, dtype=bool)
    rivals[np.repeat(np.arange(count), np.diff(timing.first_rival)), timing.rivals] = True
    return all(rivals[np.ix_(units, units)].all() for units in tracks)
