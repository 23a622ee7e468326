"""Students who sit apart, for longer."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.constraints.local import Focus, Gauge
from horarium.ontology.constraints.sharing import boxes_near, occupants_at_start
from horarium.ontology.entities import Period, RoomId, StudentId

if TYPE_CHECKING:
    from horarium.ontology.arrangements import Sitting
    from horarium.ontology.draft import Draft
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Placement, Timetable


@dataclass(frozen=True, kw_only=True)
class ExtraTime(ActivityConstraint):
    """These students get so many per cent longer, in one of these rooms or any, away from other sittings.

    They may run past the end of the period, but not into the next. Counts each sitting that does or that
    has no room of its own, each wrong room, and each ordinary sitting in a room with them.
    """

    students: frozenset[StudentId]
    percent: int
    rooms: frozenset[RoomId] = frozenset()

    only_grows = True

    @property
    def needs_known_students(self) -> bool:
        return True

    def serves(self, sitting: Sitting) -> bool:
        is_extended = 0 < sitting.extra_time == self.percent
        return (
            is_extended and self.covers(sitting.activity) and not self.students.isdisjoint(sitting.students)
        )

    def bars(self, room: str) -> bool:
        return bool(self.rooms) and room not in self.rooms

    def overruns(self, problem: Problem, activity: str, period: Period) -> bool:
        """Whatever runs before it in the period may be extended too."""
        minutes = problem.arrangements.minutes_before(activity) + (problem.activity[activity].duration or 0)
        end = extended(minutes, self.percent)
        return end > problem.calendar.minutes_to_next.get(period.id, end)

    def violations(self, timetable: Timetable) -> Iterator[Violation]:
        return self._judge(timetable, timetable.problem.in_order(timetable.period_of))

    def near(self, draft: Draft, focus: Focus) -> Iterator[Violation]:
        return self._judge(draft, focus.activities | self._met(draft, focus.placements))

    def gauge(self, rest: Draft, activities: Collection[str]) -> Gauge:
        served = self._served(rest.problem)

        def added(placements: Iterable[Placement]) -> int:
            met = self._met(rest, placements)
            if not met and served.keys().isdisjoint(activities):
                return 0
            # Whoever else is in their rooms is at fault as much after as before.
            company = {id_ for box in boxes_near(rest, placements) for id_ in rest.occupants.get(box, ())}
            before = rest.only(company)
            after = rest.holding([*before.placements, *placements])
            return self._count(after, [*met, *activities]) - self._count(before, met)

        return added

    def _served(self, problem: Problem) -> dict[str, list[Sitting]]:
        def find() -> dict[str, list[Sitting]]:
            sittings = problem.arrangements.sittings.items()
            return {id_: served for id_, own in sittings if (served := list(filter(self.serves, own)))}

        return problem.remembered(("served", self), find)

    def _met(self, draft: Draft, placements: Iterable[Placement]) -> set[str]:
        """Those with its students that the placements might share a room with."""
        present = {id_ for box in boxes_near(draft, placements) for id_ in draft.occupants.get(box, ())}
        return present & self._served(draft.problem).keys()

    def _count(self, timetable: Timetable, activities: Iterable[str]) -> int:
        return sum(1 for _ in self._judge(timetable, activities))

    def _judge(self, timetable: Timetable, activities: Iterable[str]) -> Iterator[Violation]:
        served = self._served(timetable.problem)
        for id_ in filter(timetable.period_of.__contains__, activities):
            for sitting in served.get(id_, ()):
                for fault, other in self._faults(timetable, sitting, timetable.period_of[id_]):
                    sentence = f"The sitting of {id_} with {self.percent}% extra time {fault}."
                    named = (id_,) if other == id_ else (id_, other)
                    yield Violation(sentence, named, tuple(sorted(sitting.students)))

    def _faults(self, timetable: Timetable, sitting: Sitting, period: Period) -> Iterator[tuple[str, str]]:
        """Each with the activity that causes it."""
        problem = timetable.problem
        if self.overruns(problem, sitting.activity, period):
            yield f"runs from {period.label} into the next period", sitting.activity
        lists = timetable.seat_lists(sitting.activity)
        apart = [
            (each.room, sitting.students.intersection(seated)) for each, seated in lists if each.extra_time
        ]
        if problem.rooms and sum(len(seated) for _, seated in apart) < len(sitting.students):
            yield "lacks seats of its own", sitting.activity
        for room in (room for room, seated in apart if seated):
            if self.bars(room):
                yield f"is in room {room}, which is not meant for it", sitting.activity
            for other in occupants_at_start(problem, timetable.ordinary_occupants, period.id, room):
                if problem.attendance.meet(sitting.activity, other):
                    yield f"shares room {room} with the ordinary sitting of {other}", other


def extended(minutes: int, percent: int) -> int:
    """Rounded up, in the student's favour."""
    return minutes - (-minutes * percent // 100)
