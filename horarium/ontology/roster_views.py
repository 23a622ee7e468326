"""The facts under view: that only rosters have."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from pyoxigraph import BlankNode

from horarium.ontology.crews import crews_in_words, crews_of
from horarium.ontology.loads import loads
from horarium.ontology.rdf.literals import to_literal
from horarium.ontology.timetable import Timetable


def roster_facts(
    timetable: Timetable, nodes: Callable[[str], Mapping[str, Any]]
) -> Iterator[tuple[Any, dict[str, object]]]:
    """Nodes gives those of a collection, such as hasRoom, by their ids."""
    duties, staff = nodes("hasActivity"), nodes("hasStaff")
    for duty in timetable.problem.activities:
        yield duties[duty.id], {"staff": crews_in_words(timetable, duty.id)}
        if fixed := duty.staff - timetable.appointed(duty.id):
            yield duties[duty.id], {"hasCrew": (node := BlankNode())}
            yield node, {"member": [staff[each] for each in fixed]}
        for order, crew in enumerate(crews_of(timetable, duty.id)):
            yield duties[duty.id], {"hasCrew": (node := BlankNode())}
            yield node, {"role": crew.role, "order": order, "needed": crew.needed, "vacant": crew.vacant}
            yield node, {"member": [staff[each] for each in crew.people]}
    for load in loads(timetable):
        figures = {"hours": Fraction(load.minutes, 60), "fairShare": load.fair}
        yield staff[load.member.id], {"posts": load.posts}
        yield (
            staff[load.member.id],
            {name: to_literal(round(each, 1)) for name, each in figures.items() if each is not None},
        )
