from dataclasses import replace

import pytest

from horarium.errors import InputError
from horarium.ontology.evaluation import check
from horarium.ontology.exchange.anonymising import anonymise
from horarium.ontology.exchange.merging import merge
from horarium.ontology.rdf import from_triples, parse, serialise
from tests.ontology.exchange.colleges import NORTH, SOUTH, college
from tests.random_problems import random_problem, random_timetable

KEY = b"a synthetic key for tests"

# Everything that must not be written has "secret" in it.
REVEALING = """
ex:Learner rdfs:subClassOf ht:Student . ex:sits owl:inverseOf ht:attendee .
ex:secret1 a ex:Learner ; ht:id "secret-id" ; ht:title "Secret Name", "Nom secret"@fr ; ex:sits ex:E ;
    ex:address [ ex:street "secret street" ; ex:at [ ex:code "secret code" ] ] ;
    ex:home ex:secretHome ; ex:studies ex:physics ; owl:sameAs ex:secretAlias .
ex:secretHome ex:phone "secret phone" . ex:secretAlias ex:born "secret date" .
[] a ht:Student ; rdfs:label "Secret Other" ; ex:sits ex:E ; ex:mail "secret mail" .
ex:secretRecord ex:about ex:secret1 ; ex:grade "secret grade" .
[] ex:about ex:secretAlias ; ex:note "secret note" .
ex:E a ht:Exam ; ex:representative ex:secret1 ; ex:serves ex:physics ;
    ex:note "ask SECRET NAME", "open book" .
ex:physics rdfs:label "Physics" .
ex:secretRule a ht:ExtraTime ; ht:title "secret reason" ; ht:student ex:secret1 ;
    ht:percent 25 ; ht:hard true ; ex:why "secret diagnosis" .
[] a ht:Early ; ht:title "secret wish" ; ht:imposedBy ex:secret1 ; ht:weight 1 .
[] a ht:MidSession ; ht:title "for secret-id" ; ht:weight 1 .
ex:am a ht:Period . ex:place a ht:Placement ; ht:activity ex:E ; ht:period ex:am ; ex:absent ex:secret1 .
"""


@pytest.mark.parametrize("syntax", ["xml", "turtle"])
@pytest.mark.parametrize("key", [None, KEY])
def test_no_id_name_or_iri_is_in_the_bytes_written(syntax, key):
    anonymous = anonymise(college(REVEALING), key=key)
    data = serialise(anonymous, syntax)
    assert b"secret" not in data.lower()
    assert all(kept in data for kept in (b"open book", b"Physics", b"Learner"))
    assert from_triples(parse(data)) == anonymous
    assert anonymous.problem.activity["E"].size == 2


@pytest.mark.parametrize("seed", range(8))
def test_costs_stay_the_same(seed):
    timetable = random_timetable(random_problem(seed), seed)
    before, after = check(timetable), check(anonymise(timetable, key=KEY if seed % 2 else None))
    assert (after.hard, after.soft) == (before.hard, before.soft)


def test_neither_the_order_nor_the_ids_of_students_leave_a_trace():
    problem = random_problem(3)
    reordered = replace(problem, students=problem.students[::-1])
    assert serialise(anonymise(reordered), "turtle") == serialise(anonymise(problem), "turtle")
    assert anonymise(anonymise(problem, key=KEY)) == anonymise(problem)


@pytest.mark.parametrize(
    ("north", "south", "shared"),
    [
        ({"key": KEY}, {"key": KEY}, 1),
        ({"key": KEY, "shared_ids": True}, {"key": KEY, "shared_ids": True}, 2),
        ({"key": KEY}, {"key": KEY[::-1]}, 0),
        ({}, {}, 0),
    ],
)
def test_only_one_key_lets_a_merge_recognise_a_student(north, south, shared):
    """Both colleges link their s1 to a national IRI. Their students s2 have only the id in common."""
    problems = {
        "north": anonymise(college(NORTH, "n:s1 owl:sameAs ex:national ."), **north),
        "south": anonymise(college(SOUTH, "ex:national owl:sameAs s:s1 ."), **south),
    }
    assert merge(problems).shared.get("students", 0) == shared


@pytest.mark.parametrize("arguments", [{"key": b""}, {"key": b"1234"}, {"shared_ids": True}])
def test_a_weak_or_missing_key_is_refused(arguments):
    with pytest.raises(InputError, match="key"):
        anonymise(college(NORTH), **arguments)
