"""Times as the format writes them, in slots and strings of bits, and the periods that they are."""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from horarium.adapters.text import quoted
from horarium.adapters.xml_stream import Element
from horarium.ontology.entities import MINUTES_A_DAY, Period, minutes_of_day
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem
from horarium.wording import count

_TIME = ("days", "start", "length", "weeks")


class Grid(NamedTuple):
    days: int
    weeks: int
    slots: int
    """Of a day."""

    @property
    def slot_minutes(self) -> int:
        return MINUTES_A_DAY // self.slots


class Start(NamedTuple):
    """All that a solution says of a time. Days count from 0, weeks from 1, and the minute from midnight."""

    days: frozenset[int]
    minute: int
    weeks: frozenset[int]


def grid_of(problem: Problem) -> Grid:
    return Grid(problem.days_per_week, len(problem.weeks), problem.slots_per_day or MINUTES_A_DAY)


def start_of(problem: Problem, period: Period) -> Start:
    when = meetings_of(problem, period)
    return Start(when.days, when.start, when.weeks)


def off_grid(problem: Problem) -> list[str]:
    """The periods that are not days of the week, weeks and whole slots."""
    grid = grid_of(problem)

    def fits(period: Period) -> bool:
        if period.date or period.start is None or not period.duration or not period.days:
            return False
        slot, rest = divmod(minutes_of_day(period.start), grid.slot_minutes)
        is_within = slot < grid.slots and max(period.days) < grid.days and period.weeks <= problem.weeks
        return is_within and not rest and not period.duration % grid.slot_minutes

    return [period.id for period in problem.periods if not fits(period)]


def start_attributes(start: Start, grid: Grid) -> dict[str, object]:
    return {
        "days": "".join("01"[day in start.days] for day in range(grid.days)),
        "start": start.minute // grid.slot_minutes,
        "weeks": "".join("01"[week in start.weeks] for week in range(1, grid.weeks + 1)),
    }


def read_grid(problem: Element) -> Grid:
    grid = Grid(*(problem.number(name, least=1) for name in ("nrDays", "nrWeeks", "slotsPerDay")))
    if grid.slots > MINUTES_A_DAY:
        fix = f"Use at most {MINUTES_A_DAY}. The usual number is 288."
        raise problem.error(f"{grid.slots} slots a day are shorter than a minute", fix)
    return grid


def read_start(element: Element, grid: Grid) -> Start:
    slot = element.number("start")
    if slot >= grid.slots:
        fix = f"Write a slot from 0 to {grid.slots - 1}."
        raise element.error(f"the start {slot} is after the end of the day", fix)
    days, weeks = _ones(element, "day", grid.days, 0), _ones(element, "week", grid.weeks, 1)
    return Start(days, slot * grid.slot_minutes, weeks)


class Times:
    """The distinct times of a file. Most come thousands of times, and each is worked out once."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._ids: dict[tuple[str | None, ...], str] = {}
        self._periods: dict[str, Period] = {}

    def id_of(self, element: Element) -> str:
        key = tuple(map(element.attributes.get, _TIME))
        if key not in self._ids:
            minutes = element.number("length", least=1) * self._grid.slot_minutes
            period = _period(read_start(element, self._grid), minutes, self._grid)
            self._ids[key] = self._periods.setdefault(period.id, period).id
        return self._ids[key]

    def periods(self) -> tuple[Period, ...]:
        def order(each: Period) -> tuple[object, ...]:
            return min(each.days), each.start, each.duration, sorted(each.days), sorted(each.weeks)

        return tuple(sorted(self._periods.values(), key=order))


def _period(start: Start, minutes: int, grid: Grid) -> Period:
    clock = datetime.time(*divmod(start.minute, 60))
    period = Period(id="", days=start.days, weeks=start.weeks, start=clock, duration=minutes)
    hours, rest = divmod(start.minute + minutes, 60)
    noun = "week" if len(start.weeks) == 1 else "weeks"
    weeks = "" if len(start.weeks) == grid.weeks else f" {noun} {_ranges(start.weeks)}"
    return replace(period, id=f"{period.short_days} {clock:%H:%M}-{hours:02}:{rest:02}{weeks}")


def _ranges(numbers: Iterable[int]) -> str:
    """'1-7,9'."""
    groups = groupby(enumerate(sorted(numbers)), lambda each: each[1] - each[0])
    runs = ([number for _, number in run] for _, run in groups)
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _ones(element: Element, noun: str, length: int, first: int) -> frozenset[int]:
    bits = element.text(f"{noun}s")
    if bits.strip("01"):
        fault = "are not just 0s and 1s"
    elif len(bits) != length:
        fault = f"have {count(len(bits), 'digit')}, and the problem has {count(length, noun)}"
    elif "1" not in bits:
        fault = f"name no {noun}"
    else:
        return frozenset(number for number, bit in enumerate(bits, first) if bit == "1")
    fix = f"Write a 0 or a 1 for each {noun}, the first on the left, with at least one 1."
    raise element.error(f"the {noun}s {quoted(bits)} {fault}", fix)
