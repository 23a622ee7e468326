"""What the ITC2007 timetable formats ask of a timetable: each activity whole in one room."""

from pathlib import Path

from horarium.adapters.losses import covers_all, refuse_assigned_people
from horarium.errors import UnsupportedError
from horarium.ontology.constraints import SplitLimit
from horarium.ontology.entities import Activity, Period
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.wording import listing, plural


def noun(problem: Problem) -> str:
    return "class" if problem.is_teaching else "exam"


def placement(activity: Activity, period: Period, room: str) -> Placement:
    booking = Booking(room=room, seats=activity.size)
    return Placement(activity=activity.id, period=period.id, assignments=(booking,))


def never_splits(problem: Problem) -> bool:
    return len(problem.rooms) == 1 or any(
        type(each) is SplitLimit and each.hard and each.max_rooms == 1 and covers_all(each, problem)
        for each in problem.constraints
    )


def check_holds(problem: Problem, path: Path) -> None:
    if not never_splits(problem):
        raise _refusal(problem, path, f"this problem lets {plural(noun(problem))} be split over rooms")


def rooms(timetable: Timetable, path: Path) -> dict[str, str]:
    """The room of each placed activity. Any other seating is refused."""
    problem = timetable.problem
    refuse_assigned_people(timetable, path)
    unfit = [
        each.activity
        for each in timetable.placements
        if [booking.seats for booking in each.bookings] != [problem.activity[each.activity].size]
    ]
    if unfit:
        raise _refusal(problem, path, f"it would lose the seating of {listing(unfit)}")
    return {each.activity: each.bookings[0].room for each in timetable.placements}


def _refusal(problem: Problem, path: Path, reason: str) -> UnsupportedError:
    return UnsupportedError(
        f"{path}: an ITC2007 timetable seats each {noun(problem)} whole in one room, and {reason}. "
        "Write .csv, .ttl or .rdf."
    )
