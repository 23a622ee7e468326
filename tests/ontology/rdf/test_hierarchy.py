from horarium.ontology.rdf import with_inferences
from tests.ontology.hand_written import triples


def assert_follows(stated, inferred):
    result = with_inferences(triples(stated))
    assert len(result) == len(set(result))
    assert set(result) == set(triples(stated, inferred))


def test_an_exam_is_an_activity_and_an_enrolment_reads_both_ways():
    assert_follows(
        "ex:e a ht:Exam . ex:s ht:attends ex:e .",
        "ex:e a ht:Activity ; ht:attendee ex:s ; ht:requires ex:s .",
    )


def test_a_files_own_chains_and_cycles_are_followed():
    assert_follows(
        "ex:A rdfs:subClassOf ex:B . ex:B rdfs:subClassOf ex:A .\n"
        "ht:Room owl:equivalentClass ex:B . ex:r a ex:A .",
        "ex:r a ex:B, ht:Room, ht:Resource .",
    )


def test_a_literal_never_becomes_a_subject():
    assert_follows('ex:s ht:attends "algebra" .', "")
