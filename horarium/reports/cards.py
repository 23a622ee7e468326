"""What a class's box in a grid says. It leaves out what the grid's own heading says already."""

from typing import NamedTuple

from horarium.ontology.problem import Problem
from horarium.reports.editions import Edition, Schedule
from horarium.reports.events import Event, name_of
from horarium.wording import listing

_MOST_NAMES = 3


class Card(NamedTuple):
    code: str
    kind: str
    title: str
    limits: list[str]
    """Its weeks and its part of the group, where it is not for all. They must catch the eye."""
    details: list[str]

    @property
    def lines(self) -> list[str]:
        return list(
            filter(None, [f"{self.code} {self.kind}".strip(), self.title, *self.limits, *self.details])
        )


def card(edition: Edition, schedule: Schedule, event: Event) -> Card:
    frame = edition.frame
    fills_its_row = event.period and frame.rows[frame.row_of[event.period.id]].label == event.hours
    details = [
        "" if fills_its_row else event.hours,
        "" if schedule.kind == "room" else event.spelt("Room", event.place),
        _lecturers(schedule, event),
        "" if schedule.kind == "group" else listing(map(name_of, event.groups), _MOST_NAMES),
    ]
    limits = [event.weeks, _part(edition.problem, schedule, event) if schedule.kind == "group" else ""]
    return Card(event.code, event.part, event.title, list(filter(None, limits)), list(filter(None, details)))


def _lecturers(schedule: Schedule, event: Event) -> str:
    names = listing((name_of(each) for each in event.staff if each is not schedule.owner), _MOST_NAMES)
    return f"With {names}" if names and schedule.kind == "lecturer" else names


def _part(problem: Problem, schedule: Schedule, event: Event) -> str:
    """A group is told only where a class is not for all of it."""
    parts = problem.attendance.smallest_parts
    own = parts[schedule.owner.id]
    theirs = [group for group in event.groups if not own.isdisjoint(parts[group.id])]
    if own <= problem.attendance.undivided(group.id for group in theirs):
        return ""
    # A group that only overlaps this one would be a stranger's name. Name the parts that the two share.
    shown = (id_ for each in theirs for id_ in ([each.id] if parts[each.id] <= own else parts[each.id] & own))
    return f"Only {listing(sorted({name_of(problem.group[id_]) for id_ in shown}), _MOST_NAMES)}"
