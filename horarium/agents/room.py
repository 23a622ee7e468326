"""A room as an agent."""

from collections.abc import Callable, Iterator
from itertools import combinations

import mesa

from horarium.agents.agent import Correspondent
from horarium.agents.briefing import Briefing
from horarium.agents.messages import (
    Accept,
    Address,
    BookingRequest,
    Calendar,
    CallForTerms,
    Confirmation,
    Content,
    Message,
    Refuse,
    RoomTerms,
)
from horarium.ontology.constraints import ExclusiveRoom
from horarium.ontology.entities import Lesson, Room


class RoomAgent(Correspondent):
    """It alone knows its closures and writes in its calendar."""

    def __init__(
        self,
        model: mesa.Model,
        post: Callable[[Message], None],
        room: Room,
        closed: frozenset[str],
        briefing: Briefing,
    ) -> None:
        super().__init__(model, Address("room", room.id), post)
        self.calendar: Calendar = {}
        self._room, self._closed, self.briefing = room, closed, briefing
        self._exclusions = [
            each for each in briefing.problem.constraints if isinstance(each, ExclusiveRoom) and each.hard
        ]
        self._granted: Calendar = {}

    def respond(self, content: Content) -> Content:
        match content:
            case CallForTerms():
                return RoomTerms(self._closed, self._room.department)
            case BookingRequest(calendar):
                reason = next(self._reasons_against(calendar), None)
                self._granted = self.calendar if reason else calendar
                return Refuse(reason) if reason else Accept()
            case Confirmation():
                self.calendar = self._granted
                return Accept()
        return Refuse("not understood")

    def _reasons_against(self, calendar: Calendar) -> Iterator[str]:
        for period, seats in calendar.items():
            if period in self._closed:
                yield f"closed in period {period}"
            for crowd in self.briefing.problem.attendance.by_week(seats):
                students = sum(seats[each] for each in crowd)
                if students > self._room.capacity and not self.briefing.may_overflow:
                    yield f"too few seats in period {period}"
                if self._is_double_booked(crowd):
                    yield f"taken in period {period}"

    def _is_double_booked(self, crowd: tuple[str, ...]) -> bool:
        """Of classes only: a calendar does not show which exams have extra time, and so may share."""
        problem = self.briefing.problem
        classes = (each for each in crowd if isinstance(problem.activity[each], Lesson))
        return any(
            rule.forbids(problem, *pair) for pair in combinations(classes, 2) for rule in self._exclusions
        )
