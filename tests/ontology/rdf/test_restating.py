"""A file's own terms follow the problem when code edits it."""

from dataclasses import replace
from fractions import Fraction

import pytest
from pyoxigraph import Literal, NamedNode

from horarium.ontology.rdf import from_triples, to_triples
from tests.ontology.hand_written import read

FOREIGN = """
ex:places owl:equivalentProperty ht:capacity . ex:sits owl:inverseOf ht:attendee .
ex:length rdfs:subPropertyOf ht:duration . ex:needs rdfs:subPropertyOf ht:requires .
ex:rank owl:equivalentProperty ht:position . ex:Paper rdfs:subClassOf ht:Exam .
ex:A a ex:Paper ; ex:length "PT1H" ; ex:needs ex:bob . ex:B a ex:Paper .
ex:ann a ht:Student ; ex:sits ex:A, ex:B . ex:bob a ht:Student .
ex:hall a ht:Room ; ex:places 30 ; ex:rank 10 ; ex:floor 30 .
ex:rule a ht:NoClash, ht:HardConstraint .
"""


def first_edited(problem, collection, **changes):
    first, *rest = getattr(problem, collection)
    return replace(problem, **{collection: (replace(first, **changes), *rest)})


def values(problem, name):
    predicate = NamedNode(f"http://college.example/{name}")
    return [each.object for each in to_triples(problem) if each.predicate == predicate]


@pytest.mark.parametrize(
    "edit",
    [
        lambda problem: problem,
        lambda problem: first_edited(problem, "rooms", capacity=12),
        lambda problem: first_edited(problem, "activities", duration=None),
        lambda problem: first_edited(problem, "activities", attendees=frozenset()),
        lambda problem: first_edited(problem, "constraints", weight=Fraction(2)),
        lambda problem: replace(problem, activities=problem.activities[1:], rooms=()),
    ],
)
def test_an_edited_problem_reads_back_as_edited(edit):
    edited = edit(read(FOREIGN))
    assert from_triples(to_triples(edited)) == edited


def test_a_changed_value_is_restated_and_the_rest_is_left_as_it_was_spelt():
    edited = first_edited(read(FOREIGN), "rooms", capacity=12)
    assert values(edited, "places") == [Literal(12)]
    assert values(edited, "floor") == [Literal(30)]
    assert values(edited, "length") == [Literal("PT1H")]
    assert (len(values(edited, "sits")), len(values(edited, "needs"))) == (2, 1)
