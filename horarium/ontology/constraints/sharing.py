"""What the constraints on who shares a room have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Container, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import Violation, attendees_of
from horarium.ontology.constraints.local import Box, Focus, Gauge, Trial
from horarium.ontology.meetings import meetings_of

if TYPE_CHECKING:
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Occupants, Placement, Timetable

Fault = tuple[tuple[str, ...], int]
"""Activities, and the amount by which they break a constraint."""


class Sharing(ABC):
    """For a kind that judges what a room holds, in each period."""

    only_grows = True
    counts_extra_time = False
    counts_once = True
    """Whether it judges all who are there at once, and counts a fault once however many periods it lasts."""

    @abstractmethod
    def faults(self, problem: Problem, room: str, seats: Mapping[str, int]) -> Sequence[Fault]: ...

    @abstractmethod
    def describe(self, problem: Problem, room: str, period: str, fault: Fault) -> str: ...

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        return self._judge(timetable, self._occupants(timetable))

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        return self._judge(draft, boxes_near(draft, focus.placements))

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        problem, occupants, faults = rest.problem, self._occupants(rest), self.faults
        counts_extra_time = self.counts_extra_time

        def added_box_by_box(trial: Trial) -> int:
            total = 0
            for box, coming in (trial.occupants if counts_extra_time else trial.ordinary_occupants).items():
                held = occupants.get(box)
                if found := faults(problem, box[1], held | coming if held else coming):
                    for _, amount in found:
                        total += amount
                    for _, amount in faults(problem, box[1], held) if held else ():
                        total -= amount
            return total

        def added(trial: Trial) -> int:
            boxes = boxes_near(rest, trial)
            running = ((each, room) for period, room in boxes for each in problem.running_at_start[period])
            before = {box: occupants[box] for box in running if box in occupants}
            coming = self._occupants(trial)
            after = before | {box: before.get(box, {}) | seats for box, seats in coming.items()}
            more = sum(fault[1] for _, fault in self._found(problem, after, boxes))
            return more and more - sum(fault[1] for _, fault in self._found(problem, before, boxes))

        return added if self.counts_once and _boxes_interlock(problem) else added_box_by_box

    def _occupants(self, timetable: Timetable | Trial) -> Occupants:
        return timetable.occupants if self.counts_extra_time else timetable.ordinary_occupants

    def _judge(self, timetable: Timetable, boxes: Iterable[Box]) -> Iterator[Violation]:
        problem = timetable.problem
        in_order = sorted(boxes, key=lambda box: (problem.period_position[box[0]], box[1]))
        for (period, room), fault in self._found(problem, self._occupants(timetable), in_order):
            sentence = self.describe(problem, room, problem.period[period].label, fault)
            yield Violation(sentence, fault[0], attendees_of(problem, *fault[0]), fault[1])

    def _found(
        self, problem: Problem, occupants: Occupants, boxes: Iterable[Box]
    ) -> Iterable[tuple[Box, Fault]]:
        found: dict[Hashable, tuple[Box, Fault]] = {}
        for box in filter(occupants.__contains__, boxes):
            crowds = _crowds_at_start(problem, occupants, *box) if self.counts_once else [occupants[box]]
            for fault in (each for seats in crowds for each in self.faults(problem, box[1], seats)):
                found.setdefault((box[1] if self.counts_once else box, frozenset(fault[0])), (box, fault))
        return found.values()


def occupants_at_start(problem: Problem, occupants: Occupants, period: str, room: str) -> dict[str, int]:
    return {
        activity: seats
        for running in problem.running_at_start[period]
        for activity, seats in occupants.get((running, room), {}).items()
    }


def _crowds_at_start(problem: Problem, occupants: Occupants, period: str, room: str) -> list[dict[str, int]]:
    in_use = {each for each in problem.running_at_start[period] if (each, room) in occupants}
    selections = running_together(problem, in_use, period)
    return [{id_: n for each in some for id_, n in occupants[each, room].items()} for some in selections]


def running_together(problem: Problem, among: Container[str], period: str) -> Iterable[Sequence[str]]:
    """Those of the periods that run as this one starts. One of several days may meet others on each."""
    running = [each for each in problem.running_at_start[period] if each in among]
    if len(running) <= 2 or problem.period[period].date:
        return [running]
    when = {each: meetings_of(problem, problem.period[each]) for each in running}
    return dict.fromkeys(
        tuple(each for each in running if week in when[each].weeks and day in when[each].days)
        for week, day in product(sorted(when[period].weeks), sorted(when[period].days))
    )


def boxes_near(draft: Draft, placements: Iterable[Placement]) -> set[Box]:
    """Those that the placements would be in, and those that whoever they would meet there goes on into."""
    problem, boxes = draft.problem, set[Box]()
    for placement in placements:
        periods = [each for period in draft.run(placement) for each in problem.starting_during[period.id]]
        for room in (booking.room for booking in placement.bookings):
            boxes.update((period, room) for period in periods)
            for period in periods:
                for other in occupants_at_start(problem, draft.occupants, period, room):
                    run = draft.run_of[other]
                    boxes.update((each, room) for taken in run for each in problem.starting_during[taken.id])
    return boxes


def _boxes_interlock(problem: Problem) -> bool:
    return problem.remembered(
        "boxes interlock",
        lambda: (
            any(each.period_count > 1 for each in problem.activities)
            or any(len(running) > 1 for running in problem.running_at_start.values())
        ),
    )
