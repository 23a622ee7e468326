"""The rooms of a problem file, the travel between them, and when they are unavailable."""

from collections import defaultdict

from horarium.adapters.itc2019.register import Register
from horarium.adapters.itc2019.times import Times
from horarium.adapters.text import quoted
from horarium.adapters.xml_stream import Element
from horarium.ontology.constraints import ClosedRooms
from horarium.ontology.entities import Distance, Room
from horarium.wording import count


class Rooms:
    def __init__(self, register: Register, times: Times) -> None:
        self._register, self._times = register, times
        self.rooms: list[Room] = []
        self._travel: dict[frozenset[str], int] = {}
        self._closed: dict[frozenset[str], list[str]] = defaultdict(list)

    def add(self, element: Element) -> None:
        id_ = self._register.define(element)
        self.rooms.append(Room(id=id_, capacity=element.number("capacity", 0), stated_in=element.place))
        for travel in element.all("travel"):
            self._add_travel(id_, travel)
        if periods := frozenset(map(self._times.id_of, element.all("unavailable"))):
            self._closed[periods].append(id_)

    def distances(self, slot_minutes: int) -> tuple[Distance, ...]:
        """In the order of the rooms, whichever side stated them."""
        position = {room.id: place for place, room in enumerate(self.rooms)}
        pairs = sorted(self._travel, key=lambda pair: sorted(map(position.__getitem__, pair)))
        lengths = ((pair, self._travel[pair] * slot_minutes) for pair in pairs)
        return tuple(Distance(rooms=pair, length=length) for pair, length in lengths if length)

    def closures(self) -> list[ClosedRooms]:
        return [
            ClosedRooms(title="unavailable rooms", rooms=frozenset(rooms), periods=periods)
            for periods, rooms in self._closed.items()
        ]

    def _add_travel(self, room: str, travel: Element) -> None:
        other, slots = self._register.use(travel, "room", "room"), travel.number("value")
        if other == room and slots:
            raise travel.error(f"room {quoted(room)} has travel to itself", "Name the other room.")
        if (stated := self._travel.setdefault(frozenset([room, other]), slots)) != slots:
            cause = f"travel between {quoted(room)} and {quoted(other)} already takes {count(stated, 'slot')}"
            raise travel.error(cause, "It is the same both ways: state it once.")
