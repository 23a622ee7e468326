"""Small synthetic Turtle files, as a person might type them."""

from horarium.ontology.rdf import from_triples, parse

PREFIXES = """\
@prefix ht: <https://w3id.org/horarium#> .
@prefix ex: <http://college.example/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""

SESSION = """
ex:session a ht:Problem .
ex:E10 a ht:Exam ; ht:attendee ex:ann, ex:bob ; ht:duration 90 .
ex:E2 a ht:Exam ; ht:attendee ex:ann .
ex:ann a ht:Student . ex:bob a ht:Student .
ex:morning a ht:Period ; ht:date "2027-01-04"^^xsd:date ; ht:start "09:00:00"^^xsd:time .
ex:afternoon a ht:Period ; ht:date "2027-01-04"^^xsd:date ; ht:start "14:00:00"^^xsd:time .
ex:hall a ht:Room ; ht:capacity 30 .
[] a ht:NoClash ; ht:hard true .
"""

PLACED = """
ex:draft a ht:Timetable .
ex:first a ht:Placement ; ht:activity ex:E10 ; ht:period ex:morning ;
    ht:hasAssignment [ a ht:Booking ; ht:room ex:hall ] .
"""


def triples(*bodies):
    return parse((PREFIXES + "".join(bodies)).encode(), path="session.ttl")


def read(*bodies):
    return from_triples(triples(*bodies), path="session.ttl")
