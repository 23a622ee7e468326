import pyshacl
import pytest
import rdflib

from horarium.ontology.rdf import serialise, to_triples
from horarium.ontology.validation import shapes, validate
from horarium.ontology.vocabulary import ontology_document
from tests.ontology.hand_written import PLACED, SESSION, triples
from tests.random_problems import random_problem, random_timetable


@pytest.mark.parametrize("seed", range(5))
def test_what_we_write_conforms(seed):
    assert validate(to_triples(random_timetable(random_problem(seed), seed))) == []


def test_a_partner_can_use_the_shapes_without_horarium():
    data = rdflib.Graph().parse(data=serialise(random_timetable(random_problem(1), 1), "xml"), format="xml")
    data.parse(data=ontology_document("xml"), format="xml")
    conforms, _, text = pyshacl.validate(data, shacl_graph=shapes())
    assert conforms, text


def test_what_the_reader_tolerates_conforms():
    loose = """
    ex:Hall rdfs:subClassOf ht:Room . ex:seats owl:equivalentProperty ht:capacity .
    ex:gym a ex:Hall ; ex:seats "080" ; ht:capacity 80.0 . ex:bob ht:attends ex:E2 .
    """
    assert validate(triples(SESSION, PLACED, loose)) == []


def test_every_fault_is_a_sentence_in_the_users_ids():
    faults = """
    ex:r1 a ht:Room ; ht:id "Gym" ; ht:capacity -5 .
    ex:r2 a ht:Room .
    ex:E2 ht:attendee ex:hall ; ht:duration 60, 90 .
    ex:late a ht:Period ; ht:date "04/01/2027"^^xsd:date .
    ex:fit a ht:FitsPeriod ; ht:hard true ; ht:weight 2 .
    ex:gap a ht:Proximity ; ht:weight 1 ; ht:minGap 3 ; ht:maxGap 2 .
    """
    assert validate(triples(SESSION, faults)) == [
        'Exam E2 has more than one ht:duration: "60", "90".',
        "FitsPeriod fit needs either ht:hard true or an ht:weight, and not both.",
        "Proximity gap has an ht:minGap above its ht:maxGap.",
        "Room r2 has no ht:capacity.",
        "The ht:attendee of Exam E2 is Room hall, but it must be a student.",
        'The ht:capacity of Room Gym is "-5", but it must be a whole number, 0 or more.',
        'The ht:date of Period late is "04/01/2027", but it must be a date such as 2027-01-31.',
    ]


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ('ex:other a ht:Exam ; ht:id "E2" .', 'the id "E2"'),
        ("ex:E2 ht:atendee ex:bob .", "Did you mean ht:attendee?"),
        ("[] a ht:FitsPeriod ; ht:weight -1 .", "must be a number, 0 or more"),
        ('[] a ht:FitsPeriod ; ht:weight "heavy" .', "must be a number, 0 or more"),
    ],
)
def test_a_file_that_cannot_be_read_is_never_valid(fault, words):
    (sentence,) = validate(triples(SESSION, fault))
    assert words in sentence
