"""A room as an agent."""

from collections.abc import Callable, Iterator

import mesa

from horarium.agents.agent import Correspondent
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
from horarium.ontology.entities import Room


class RoomAgent(Correspondent):
    """It alone knows its closures and writes in its calendar."""

    def __init__(
        self, model: mesa.Model, post: Callable[[Message], None], room: Room, closed: frozenset[str]
    ) -> None:
        super().__init__(model, Address("room", room.id), post)
        self.calendar: Calendar = {}
        self._room, self._closed = room, closed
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
            if sum(seats.values()) > self._room.capacity:
                yield f"too few seats in period {period}"
