from dataclasses import replace

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from horarium.agents.briefing import shared_part
from horarium.ontology import constraints as kinds
from tests.agents.campus import small, wish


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
