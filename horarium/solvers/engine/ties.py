"""The room terms that reach across periods: a series' rooms, and journeys. Only a first room counts."""

from horarium.solvers.engine.arrays import NOBODY, TiedRooms, Ties
from horarium.solvers.engine.compiling import inline, kernel


@inline
def price_campuses(ties: Ties, tied: TiedRooms, sitting: int, period: int) -> None:
    """What the sitting's journeys would cost on each campus, for tie_cost() to look up."""
    if ties.in_use and len(ties.journeys):
        _price_journeys(ties, tied, sitting, period)


@inline
def tie_cost(ties: Ties, tied: TiedRooms, sitting: int, period: int, room: int) -> int:
    """What the sitting, which has no room, would add by taking this one."""
    cost = tied.campus_price[ties.campus[room]]
    for index in range(ties.first_series[sitting], ties.first_series[sitting + 1]):
        series = ties.series[index]
        if tied.series_rooms[series] and not tied.of_series[series, room]:
            cost += ties.stability_cost[series]
        if ties.lone_cost[series]:
            cost += ties.lone_cost[series] * _more_lone(ties, tied, series, sitting, period, room)
    return int(cost)


@inline
def tie(ties: Ties, tied: TiedRooms, sitting: int, period: int, room: int) -> int:
    price_campuses(ties, tied, sitting, period)
    cost = tie_cost(ties, tied, sitting, period, room)
    tied.period[sitting], tied.room[sitting] = period, room
    _count(ties, tied, sitting, room, 1)
    return cost


@inline
def untie(ties: Ties, tied: TiedRooms, sitting: int) -> int:
    period, room = tied.period[sitting], tied.room[sitting]
    tied.period[sitting] = NOBODY
    _count(ties, tied, sitting, room, -1)
    price_campuses(ties, tied, sitting, period)
    return tie_cost(ties, tied, sitting, period, room)


@inline
def tie_relief(ties: Ties, tied: TiedRooms, sitting: int) -> int:
    """The most that can be gained by the sitting's leaving its room."""
    relief = ties.relief[sitting]
    for index in range(ties.first_series[sitting], ties.first_series[sitting + 1]):
        series = ties.series[index]
        relief += ties.stability_cost[series] * (tied.series_rooms[series] > 1)
    return int(relief)


@inline
def _count(ties: Ties, tied: TiedRooms, sitting: int, room: int, sign: int) -> None:
    for index in range(ties.first_series[sitting], ties.first_series[sitting + 1]):
        series = ties.series[index]
        tied.series_rooms[series] -= tied.of_series[series, room] > 0
        tied.of_series[series, room] += sign
        tied.series_rooms[series] += tied.of_series[series, room] > 0


@kernel
def _price_journeys(ties: Ties, tied: TiedRooms, sitting: int, period: int) -> None:
    for campus in range(len(tied.campus_price)):
        tied.campus_price[campus] = 0
    for index in range(ties.first_journey[sitting], ties.first_journey[sitting + 1]):
        journey = ties.journeys[index]
        other = tied.period[journey.unit]
        if other != NOBODY and ties.day[other] == ties.day[period]:
            rushed = ties.rushed[journey.table]
            there = rushed[period + ties.length[sitting] - 1, other]
            people = journey.weight * (there + rushed[other + ties.length[journey.unit] - 1, period])
            costs = ties.travel_cost[journey.table, ties.campus[tied.room[journey.unit]]]
            for campus in range(len(costs) if people else 0):
                tied.campus_price[campus] += people * costs[campus]


@kernel
def _more_lone(ties: Ties, tied: TiedRooms, series: int, sitting: int, period: int, room: int) -> int:
    without = _lone(ties, tied, series, ties.day[period])
    tied.period[sitting], tied.room[sitting] = period, room
    with_it = _lone(ties, tied, series, ties.day[period])
    tied.period[sitting] = NOBODY
    return with_it - without


@inline
def _lone(ties: Ties, tied: TiedRooms, series: int, day: int) -> int:
    """How many of the series, if it has several on the day, are next to none of the others."""
    members = ties.members[ties.first_member[series] : ties.first_member[series + 1]]
    held = lone = 0
    for one in members:
        if tied.period[one] != NOBODY and ties.day[tied.period[one]] == day:
            neighbours = 0
            for other in members:
                if tied.period[other] != NOBODY and tied.room[other] == tied.room[one]:
                    step = tied.period[other] - tied.period[one]
                    adjoins = step == ties.length[one] or -step == ties.length[other]
                    neighbours += adjoins and ties.day[tied.period[other]] == day
            held += 1
            lone += neighbours == 0
    return lone if held > 1 else 0
