"""How much room there is."""

from horarium.ontology.draft import Draft
from horarium.ontology.timetable import Placement
from horarium.solvers.explaining.ties import Unit


def free_seats(rest: Draft, unit: Unit, start: str) -> dict[str, int]:
    """The fewest that each room has while the unit would run. They only guide the choice of rooms."""
    problem = rest.problem
    taken = rest.periods_of(Placement(activity=each, period=start) for each in unit)
    periods = {each for id_ in taken for each in problem.starting_during[id_] + problem.running_at_start[id_]}
    every_week = not all(problem.activity[each].weeks for each in unit)
    free = {room.id: room.capacity for room in problem.rooms}
    for period in periods:
        for room in problem.rooms:
            if held := rest.occupants.get((period, room.id)):
                left = room.capacity
                for id_, seats in held.items():
                    if every_week or problem.attendance.meet(id_, unit[0]):
                        left -= seats
                free[room.id] = min(free[room.id], left)
    return free


def tightness(free: int, size: int) -> tuple[bool, int]:
    """The smallest room that is enough comes first, and the smallest of all last."""
    return free < size, abs(free - size)
