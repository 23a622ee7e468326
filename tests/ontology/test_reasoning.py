import pytest

from horarium.ontology import hermit
from horarium.ontology.rdf import to_triples
from horarium.ontology.reasoning import reason
from horarium.ontology.vocabulary import ALIGNMENTS, triples_of
from tests.ontology.hand_written import SESSION, triples
from tests.ontology.listener import never_called
from tests.random_problems import random_problem, random_timetable

needs_java = pytest.mark.skipif(not hermit.has_java(), reason="HermiT needs Java")

ROOM_THAT_SITS_AN_EXAM = "ex:E2 ht:attendee ex:hall ."
CLASH = "hall would be both ht:Room and ht:Student, which nothing can be."


@needs_java
def test_the_ontology_is_consistent_with_its_alignments_and_every_kind_of_thing():
    timetable = random_timetable(random_problem(3), 3)
    result = reason([*triples_of(ALIGNMENTS), *to_triples(timetable)])
    assert result.hermit_ran and result.consistent
    # Weights such as 2/3 are among them: HermiT takes owl:rational.
    soft = sum(not constraint.hard for constraint in timetable.problem.constraints)
    assert any(
        each.startswith(f"{soft} individuals classified as ht:SoftConstraint") for each in result.sentences
    )


@needs_java
def test_a_contradictory_problem_is_caught_and_explained():
    result = reason(triples(SESSION, ROOM_THAT_SITS_AN_EXAM))
    assert result.hermit_ran and not result.consistent
    assert CLASH in result.sentences


@needs_java
def test_hermit_catches_what_the_hierarchy_cannot():
    oral = """
    ex:Oral a owl:Class ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ht:duration ; owl:hasValue 20 ] .
    ex:E10 a ex:Oral .
    """
    assert not reason(triples(SESSION, oral)).consistent


@needs_java
def test_a_defined_class_is_filled_and_imports_are_not_fetched():
    with never_called() as url:
        extra = f"""
        ex:onto a owl:Ontology ; owl:imports <{url}> .
        ex:BobsExam a owl:Class ;
            owl:equivalentClass [ a owl:Restriction ; owl:onProperty ht:attendee ; owl:hasValue ex:bob ] .
        ex:hall ht:capacity "30" ; rdfs:comment "a \\"quoted\\"\\nline, 数学"@en ; ex:near [ ex:floor 2 ] .
        """
        result = reason(triples(SESSION, extra))
    assert "1 individual classified as <http://college.example/BobsExam>: E10." in result.sentences


@pytest.fixture
def no_java(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))


def test_without_java_it_says_so_and_classifies_by_the_hierarchy(no_java):
    result = reason(triples(SESSION))
    assert not result.hermit_ran and result.consistent
    assert result.sentences[0].startswith("Java was not found")
    assert "2 individuals classified as ht:Activity: E10 and E2." in result.sentences


@pytest.mark.parametrize(
    ("fault", "sentence"),
    [
        (ROOM_THAT_SITS_AN_EXAM, CLASH),
        (
            "ex:morning a ht:Student .",
            "morning would be both ht:Resource and ht:Period, which nothing can be.",
        ),
        ("ex:hall ht:capacity 40 .", "hall can have one ht:capacity, but has 30 and 40."),
        ("ex:c a ht:NoClash ; ht:hard true ; ht:weight 1 .", "c is hard, and so cannot have a weight."),
        (
            "ex:E2 ht:duration -1 .",
            'The ht:duration of E2 is "-1", which is not a whole number of minutes, 0 or more.',
        ),
    ],
)
def test_without_java_simple_contradictions_are_still_caught(no_java, fault, sentence):
    result = reason(triples(SESSION, fault))
    assert not result.consistent
    assert result.sentences[1:] == (sentence,)
