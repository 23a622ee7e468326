"""The facts under view: that only courses in sections have."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from pyoxigraph import BlankNode

from horarium.ontology.rdf.literals import to_literal
from horarium.ontology.room_use import room_use
from horarium.ontology.timetable import Timetable


def section_facts(
    timetable: Timetable, nodes: Callable[[str], Mapping[str, Any]]
) -> Iterator[tuple[Any, dict[str, object]]]:
    """Nodes gives those of a collection, such as hasRoom, by their ids."""
    problem = timetable.problem
    activities, students, courses, rooms = map(nodes, ("hasActivity", "hasStudent", "hasDemand", "hasRoom"))
    for id_ in problem.catalogue.section:
        yield activities[id_], {"enrolled": len(timetable.enrolled.get(id_, ()))}
    for student in problem.students:
        lacking = student.wanted - timetable.courses_taken(student.id)
        yield students[student.id], {"lacks": [courses[each] for each in lacking]}
    for room, uses in room_use(timetable).items():
        for week, use in uses.items():
            yield rooms[room], {"hasUse": (node := BlankNode())}
            hours = to_literal(Fraction(round(10 * use.hours), 10))
            yield node, {"week": week, "count": use.classes, "hours": hours}
            yield node, {"percentUsed": _percent(use.share_used), "percentFull": _percent(use.share_full)}


def _percent(share: float | None) -> int | None:
    return None if share is None else int(100 * share + 0.5)
