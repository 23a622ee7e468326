import datetime
import random
from fractions import Fraction

import pytest
import rdflib
from rdflib.compare import isomorphic

from horarium.errors import InputError
from horarium.ontology.constraints import NoClash
from horarium.ontology.entities import Exam, Period, Reference, Room, Student
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples, parse, serialise, with_inferences
from horarium.ontology.timetable import Booking, Timetable
from horarium.ontology.vocabulary import ontology_triples
from tests.ontology.hand_written import PLACED, PREFIXES, SESSION, read, triples

MONDAY = datetime.date(2027, 1, 4)
EXPECTED = Problem(
    activities=(
        Exam(id="E2", attendees=frozenset({"ann"})),
        Exam(id="E10", attendees=frozenset({"ann", "bob"}), duration=90),
    ),
    periods=(
        Period(id="morning", date=MONDAY, start=datetime.time(9)),
        Period(id="afternoon", date=MONDAY, start=datetime.time(14)),
    ),
    rooms=(Room(id="hall", capacity=30),),
    students=(Student(id="ann"), Student(id="bob")),
    constraints=(NoClash(),),
)

FOREIGN = """
ex:Paper rdfs:subClassOf ex:Assessment . ex:Assessment rdfs:subClassOf ht:Exam .
ht:Student owl:equivalentClass ex:Candidate . ex:Venue owl:equivalentClass ht:Room .
ex:Sitting rdfs:subClassOf ht:Period . ex:OneAtATime rdfs:subClassOf ht:NoClash, ht:HardConstraint .
ex:resits rdfs:subPropertyOf ex:sits . ex:sits owl:inverseOf ht:attendee .
ex:needs rdfs:subPropertyOf ht:requires . ht:capacity owl:equivalentProperty ex:desks .
ex:code rdfs:subPropertyOf ht:id . ex:length rdfs:subPropertyOf ht:duration .

ex:p1 a ex:Paper ; ex:code "E10" ; ex:length "PT1H30M"^^xsd:duration ; ex:needs ex:bob .
ex:p2 a ex:Paper, owl:NamedIndividual ; ex:code "E2" .
ex:ann a ex:Candidate ; ex:sits ex:p1 ; ex:resits ex:p2 . ex:bob a ex:Candidate .
ex:morning a ex:Sitting ; ht:date "2027-01-04Z"^^xsd:date ; ht:start "9:00" .
ex:afternoon a ex:Sitting ; ht:date "2027-01-04" ; ht:start "14:00:00.000"^^xsd:time .
[] a ex:Venue ; ex:code "hall" ; ex:desks "+030"^^xsd:int .
[] a ex:OneAtATime .
"""

NOTES = """
ex:E2 rdfs:comment "Keine Bücher"@de ; ex:setter [ ex:name "Kim" ; ex:office [ ex:floor 2 ] ] .
ex:E10 ht:title "Algèbre"@fr . ex:hall a ex:Listed . ex:campus a ex:Site ; ht:title "North" .
ex:session ht:id "S27" .
"""
NOTES_ON_TIMETABLE = 'ex:draft ex:approval [ ex:by "the dean" ] . ex:memo ex:about ex:first .'


def graph(data, syntax):
    return rdflib.Graph().parse(data=data, format=syntax)


def test_a_hand_written_file_needs_no_membership_ids_or_positions():
    assert read(SESSION) == EXPECTED


def test_the_order_of_triples_never_matters():
    stated = triples(SESSION, "[] a ht:FitsPeriod ; ht:weight 2 . [] a ht:FitsPeriod ; ht:weight 1 .")
    for seed in range(5):
        assert from_triples(random.Random(seed).sample(stated, len(stated))) == from_triples(stated)


@pytest.mark.parametrize("syntax", ["xml", "turtle"])
def test_another_institutions_terms_are_read_and_written_back(syntax):
    problem = read(FOREIGN)
    assert problem == EXPECTED
    back = from_triples(parse(serialise(problem, syntax)))
    assert back == EXPECTED
    assert back.activity["E10"].iri == "http://college.example/p1"
    assert len(back.other_triples) == len(problem.other_triples)


def test_the_ontology_and_inferences_may_be_mixed_in():
    assert from_triples(with_inferences([*ontology_triples(), *triples(SESSION)])) == EXPECTED


def test_inverses_and_requires_stand_for_the_fields():
    problem = read(
        SESSION,
        "ex:bob ht:attends ex:E2 . ex:kim a ht:StaffMember . ex:E2 ht:requires ex:kim .",
        "ex:kim ht:imposes ex:wish . ex:wish a ht:AvoidPeriods ; ht:period ex:morning ; ht:weight 1.5E0 .",
    )
    assert problem.activity["E2"].attendees == {"ann", "bob"}
    assert problem.activity["E2"].staff == {"kim"}
    assert problem.constraints[1].imposed_by == Reference("staff", "kim")
    assert problem.constraints[1].weight == Fraction(3, 2)


@pytest.mark.parametrize(
    ("said", "title"),
    [
        ('rdfs:label "Algebra"', "Algebra"),
        ('rdfs:label "Algèbre"@fr, "Algebra"@en-GB', "Algebra"),
        ('rdfs:label "other" ; ht:title "Algebra"', "Algebra"),
        ('ht:title "Algèbre"@fr', "Algèbre"),
    ],
)
def test_a_label_serves_as_a_title(said, title):
    assert read(SESSION, f"ex:E2 {said} .").activity["E2"].title == title


def test_a_period_added_without_a_position_goes_where_its_date_says():
    problem = read(SESSION, "ex:afternoon ht:position 0 .")
    assert [period.id for period in problem.periods] == ["morning", "afternoon"]


def test_the_only_booking_seats_everyone():
    assert read(SESSION, PLACED).placement_of["E10"].bookings == [Booking(room="hall", seats=2)]


@pytest.mark.parametrize("syntax", ["xml", "turtle"])
def test_unknown_triples_are_kept(syntax):
    written = graph(serialise(read(SESSION, PLACED, NOTES, NOTES_ON_TIMETABLE), syntax), syntax)
    added = graph(serialise(read(SESSION, PLACED, 'ex:E10 ht:title "Algèbre" .'), syntax), syntax)
    added.parse(data=PREFIXES + NOTES + NOTES_ON_TIMETABLE, format="turtle")
    assert isomorphic(written, added)


def test_a_new_timetable_keeps_the_notes_on_the_problem_but_not_those_on_the_old_timetable():
    old = read(SESSION, PLACED, NOTES, NOTES_ON_TIMETABLE)
    text = serialise(Timetable(problem=old.problem), "turtle").decode()
    assert '"Keine Bücher"@de' in text and '"Kim"' in text
    assert "dean" not in text and "memo" not in text


def test_blank_nodes_are_written_alike_each_time():
    assert serialise(read(SESSION, NOTES), "xml") == serialise(read(SESSION, NOTES), "xml")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("ex:Own rdfs:subClassOf ht:Constraint . ex:c a ex:Own .", "kind of constraint that .*example/Own"),
        ("ex:c a ht:PairConstraint ; ht:hard true .", "kind of constraint that Horarium does not know"),
        ("ex:c a ex:Own ; ht:weight 3 .", "example/c> has ht:weight, but no known type"),
        (
            "ex:session ht:hasConstraint ex:c . ex:c a ex:Own .",
            "ht:hasConstraint of Problem session is .*/c>",
        ),
        ("ex:beamer a ht:Resource .", "kind of resource"),
        ("ex:c a ht:NoClashes .", r"ht:NoClashes, which is not a class.*Did you mean ht:NoClash\?"),
        ("ex:c a ht:room .", r"ht:room.* not a class.*Did you mean ht:Room\?"),
        ("ex:E2 ht:Room ex:hall .", r"ht:Room.* not a property.*Did you mean ht:room\?"),
        ("ex:E2 ht:atendee ex:bob .", r"Did you mean ht:attendee\?"),
        ("ex:E2 ht:capacity 3 .", "Exam E2 cannot have ht:capacity"),
        ("ex:E2 ht:attendee ex:cat .", "ht:attendee of Exam E2 is .*/cat>, which is not among .* students"),
        ('ex:E2 ht:attendee "bob" .', "by its IRI"),
        ("ex:E2 ht:requires ex:hall .", "ht:requires of Exam E2 is Room hall"),
        ("ex:E2 a ht:Room .", "at once ht:.* and ht:"),
        ('ex:other a ht:Exam ; ht:id "E2" .', '2 activities have the id "E2"'),
        ("[] a ht:Student .", "neither an IRI nor an id"),
        ("ex:gym a ht:Room .", "Room gym has no ht:capacity"),
        ("ex:gym a ht:Room ; ht:capacity -1 .", 'ht:capacity of Room gym is "-1". It must be a whole number'),
        ("ex:gym a ht:Room ; ht:capacity 2.5 .", "whole number"),
        ("ex:gym a ht:Room ; ht:capacity 1e999999999 .", "whole number"),
        ("ex:hall ht:capacity 31 .", 'Room hall has 2 values of ht:capacity: "30" and "31"'),
        ('ex:p a ht:Period ; ht:date "2027-02-30" .', "a date such as"),
        ('ex:p a ht:Period ; ht:start "09:00:00+02:00" .', "a local time"),
        ("ex:c a ht:NoClash ; ht:weight -2 .", "0 or more"),
        ('ex:c a ht:NoClash ; ht:weight "1/0" .', "0 or more"),
        ("ex:c a ht:NoClash .", "NoClash c is not hard and has no weight"),
        ("ex:c a ht:NoClash ; ht:hard true ; ht:weight 1 .", "is hard and has a weight too"),
        ("ex:c a ht:AvoidPeriods ; ht:hard true .", "AvoidPeriods c has no ht:period"),
        ("ex:again a ht:Problem .", "2 problems"),
        (
            PLACED + "[] a ht:Placement ; ht:activity ex:E10 ; ht:period ex:afternoon .",
            "E10 has 2 placements",
        ),
        (PLACED + "ex:first ht:hasAssignment [ a ht:Booking ; ht:room ex:hall ] .", "has no ht:seats"),
        (PLACED + "ex:b a ht:Booking ; ht:room ex:hall ; ht:seats 1 .", "Booking b is part of nothing"),
    ],
)
def test_a_fault_is_refused_by_name(fault, message):
    with pytest.raises(InputError, match=f"^session.ttl: .*{message}"):
        read(SESSION, fault)


def test_rdf_about_something_else_is_refused():
    with pytest.raises(InputError, match="no timetabling problem"):
        read("ex:a ex:likes ex:b .")


@pytest.mark.parametrize("zero", ["ht:level 0", "ht:span 0"])
def test_what_the_ontology_counts_from_one_cannot_be_zero(zero):
    with pytest.raises(InputError, match="1 or more"):
        read(SESSION, f"[] a ht:StudentLoad ; ht:limit 1 ; ht:weight 1 ; {zero} .")
