"""Which activities move together."""

from collections.abc import Collection

from horarium.ontology.ties import tied_groups
from horarium.ontology.timetable import Timetable

Unit = tuple[str, ...]
"""An activity, then those that move with it."""


def unit_of(timetable: Timetable, activity: str, pinned: Collection[str] = ()) -> Unit:
    """Moving a placed activity does not place one that is tied to it, which may have no place at all."""
    problem, placed = timetable.problem, timetable.placement_of
    tied = problem.in_order(tied_groups(problem).get(activity, frozenset()) - {activity})
    return activity, *(
        each for each in tied if each not in pinned and (each in placed or activity not in placed)
    )
