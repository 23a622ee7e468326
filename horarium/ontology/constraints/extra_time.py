"""Students who sit apart, for longer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from horarium.ontology.constraints.base import ActivityConstraint, Violation
from horarium.ontology.constraints.rooms import occupants_at_start
from horarium.ontology.entities import Period, RoomId, StudentId

if TYPE_CHECKING:
    from horarium.ontology.arrangements import Sitting
    from horarium.ontology.problem import Problem
    from horarium.ontology.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class ExtraTime(ActivityConstraint):
    """These students get so many per cent longer, in one of these rooms or any, away from other sittings.

    They may run past the end of the period, but not into the next. Counts each sitting that does or that
    has no room of its own, each wrong room, and each ordinary sitting in a room with them.
    """

    students: frozenset[StudentId]
    percent: int
    rooms: frozenset[RoomId] = frozenset()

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
        for activity, period in self.placed(timetable):
            for sitting in filter(self.serves, timetable.problem.arrangements.sittings[activity.id]):
                for fault in self._faults(timetable, sitting, period):
                    sentence = f"The sitting of {activity.id} with {self.percent}% extra time {fault}."
                    yield Violation(sentence, (activity.id,), tuple(sorted(sitting.students)))

    def _faults(self, timetable: Timetable, sitting: Sitting, period: Period) -> Iterator[str]:
        problem = timetable.problem
        if self.overruns(problem, sitting.activity, period):
            yield f"runs from {period.label} into the next period"
        lists = timetable.seat_lists(sitting.activity)
        apart = [
            (each.room, sitting.students.intersection(seated)) for each, seated in lists if each.extra_time
        ]
        if problem.rooms and sum(len(seated) for _, seated in apart) < len(sitting.students):
            yield "lacks seats of its own"
        for room in (room for room, seated in apart if seated):
            if self.bars(room):
                yield f"is in room {room}, which is not meant for it"
            for other in occupants_at_start(problem, timetable.ordinary_occupants, period.id, room):
                if problem.attendance.meet(sitting.activity, other):
                    yield f"shares room {room} with the ordinary sitting of {other}"


def extended(minutes: int, percent: int) -> int:
    """Rounded up, in the student's favour."""
    return minutes - (-minutes * percent // 100)
