from dataclasses import replace

import pytest
from pyoxigraph import Literal, NamedNode, Triple

from horarium.errors import InputError
from horarium.ontology.entities import Exam
from horarium.ontology.sparql import query
from horarium.ontology.vocabulary import RDFS, TYPE, ht
from tests.random_problems import random_problem
from tests.tiny_session import PROBLEM, TIMETABLE

ACTIVITIES = "SELECT (COUNT(*) AS ?n) { ?a a ht:Activity }"


def test_asking_for_activities_finds_exams():
    assert list(query(PROBLEM, ACTIVITIES)) == [{"n": 5}]


def test_asking_for_resources_finds_rooms_and_students():
    assert query(PROBLEM, "SELECT (COUNT(*) AS ?n) { ?r a ht:Resource }").rows == [(3 + 5,)]


def test_the_datas_own_subclasses_count():
    viva, oral = NamedNode("urn:example:viva"), NamedNode("urn:example:Oral")
    triples = [Triple(viva, TYPE, oral), Triple(oral, NamedNode(RDFS + "subClassOf"), ht("Exam"))]
    assert query([PROBLEM, *triples], ACTIVITIES).rows == [(6,)]


def test_two_problems_stay_apart_and_one_given_twice_counts_once():
    other = random_problem(0)
    assert query([PROBLEM, other], ACTIVITIES).rows == [(5 + len(other.activities),)]
    assert query([PROBLEM, TIMETABLE], ACTIVITIES).rows == [(5,)]


def test_ask():
    assert query(TIMETABLE, "ASK { ?p a ht:Placement }") is True
    assert query(PROBLEM, "ASK { ?p a ht:Placement }") is False


def test_construct():
    (triple,) = query(PROBLEM, "CONSTRUCT { ?r rdfs:label ?title } { ?r a ht:Room ; ht:title ?title }")
    assert (triple.predicate.value, triple.object.value) == (RDFS + "label", "Main Hall")


def test_describe():
    triples = query(PROBLEM, "DESCRIBE ?room { ?room ht:id 'B1' }")
    assert (ht("capacity"), Literal(2)) in [(each.predicate, each.object) for each in triples]


def test_a_query_may_redeclare_a_prefix():
    assert query(PROBLEM, "PREFIX ht: <urn:example:> ASK { ?a a ht:Exam }") is False


def test_a_parameter_is_a_term_whatever_it_holds():
    title = '" } SERVICE <urn:x> { \\'
    problem = replace(PROBLEM, activities=(*PROBLEM.activities, Exam(id="ODD", title=title)))
    answer = query(
        problem, "SELECT ?id ?title { ?a ht:id ?id ; ht:title ?title }", parameters={"title": title}
    )
    assert answer.rows == [("ODD", title)]


def test_a_query_can_declare_a_typed_parameter():
    text = (
        "# $least integer: seats\nSELECT $least ?id { ?r ht:id ?id ; ht:capacity ?c FILTER (?c >= $least) }"
    )
    assert query(PROBLEM, text, parameters={"least": "3"}).rows == [("HALL",)]


@pytest.mark.parametrize(
    ("text", "parameters", "message"),
    [
        ("SELECT ?a\n{ ?a a }", {}, "line 2: the query is not valid SPARQL"),
        ("", {}, "not valid SPARQL"),
        ("SELECT ?a { ?a a foaf:Person }", {}, "PREFIX"),
        ("SELECT ?a { ?a ht:id ?id }", {"id": "ALG"}, "among the selected variables"),
        ("SELECT ?a { ?a ht:id ?id }", {"room": "B1"}, "no parameter 'room'"),
        ("# $a colour: a hue\nSELECT $a {}", {"a": "red"}, "unknown kind 'colour'"),
        (None, {}, "either a query or"),
    ],
)
def test_slips_are_named(text, parameters, message):
    with pytest.raises(InputError, match=message):
        query(PROBLEM, text, parameters=parameters)


def test_a_path_is_no_source():
    with pytest.raises(InputError, match="Read the file first"):
        query("result.rdf", ACTIVITIES)
