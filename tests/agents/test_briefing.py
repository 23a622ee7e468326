from dataclasses import replace
from fractions import Fraction

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.agents.briefing import Briefing, shared_part
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Room
from horarium.ontology.timetable import Timetable
from tests.agents.campus import small, wish
from tests.tiny_session import placement


def test_what_a_file_said_of_a_wish_through_blank_nodes_goes_with_it():
    named, room, says = (NamedNode(f"http://example.org/{each}") for each in ("wish", "room", "says"))
    reason, blank_wish, plan = BlankNode(), BlankNode(), BlankNode()
    public = Triple(room, says, plan), Triple(plan, says, Literal("on the ground floor"))
    private = (
        Triple(named, says, reason),
        *(Triple(each, says, Literal("why")) for each in (reason, blank_wish)),
    )
    problem = small({"A1": 1}, wish("A", kinds.AvoidPeriods, "A1", periods=frozenset("0"), iri=named.value))

    assert shared_part(replace(problem, other_triples=(*private, *public))).other_triples == public


def test_whoever_took_the_room_that_a_pin_left_is_lifted():
    problem = small(
        {"A1": 4, "B1": 4, "B2": 1}, rooms=(Room(id="hall", capacity=5), Room(id="annex", capacity=4))
    )
    pin, harmless = placement("A1", "0", hall=2, annex=2), placement("B2", "0", hall=1)
    found = Timetable(
        problem=problem, placements=(placement("A1", "0", hall=4), placement("B1", "0", annex=4), harmless)
    )

    restored, lifted = Briefing(problem, Fraction(1), [pin]).restoring_pins(found)

    assert (restored.placements, lifted) == ((pin, harmless), {"B1"})
