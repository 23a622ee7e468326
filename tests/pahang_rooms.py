"""The five rooms of Kahar and Kendall's worked example (EJOR, 2010), and what their groupings cost."""

from horarium.ontology.entities import Distance, Room

_SEATS = {"W26": 92, "W28": 90, "W29": 40, "W30": 40, "X04": 47}
_APART = {"W26 W28": 2, "W26 W29": 3, "W26 W30": 4, "W28 W29": 1, "W28 W30": 2, "W29 W30": 1}

ROOMS = tuple(Room(id=id_, capacity=seats, building=id_[0]) for id_, seats in _SEATS.items())
DISTANCES = tuple(Distance(rooms=frozenset(pair.split()), length=length) for pair, length in _APART.items())

# Rooms: (seats, distance cost, split cost).
GROUPINGS = {
    "W26 W28 W29 W30": (262, 13, 3),
    "W26 W28 W29": (222, 6, 2),
    "W26 W28 W30": (222, 8, 2),
    "W26 W28": (182, 2, 1),
    "W26 W29 W30": (172, 8, 2),  # Their figure leaves this one out.
    "W28 W29 W30": (170, 4, 2),
    "W26 W29": (132, 3, 1),
    "W26 W30": (132, 4, 1),
    "W28 W29": (130, 1, 1),
    "W28 W30": (130, 2, 1),
    "W26": (92, 0, 0),
    "W28": (90, 0, 0),
    "W29 W30": (80, 1, 1),
    "X04": (47, 0, 0),
    "W29": (40, 0, 0),
    "W30": (40, 0, 0),
}
