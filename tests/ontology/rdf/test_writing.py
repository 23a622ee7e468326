import os
import subprocess
import sys
from dataclasses import replace

import pytest
from pyoxigraph import Literal, NamedNode, Triple

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import FitsPeriod
from horarium.ontology.entities import Exam
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples, parse, serialise, to_graph, to_triples
from horarium.ontology.timetable import Timetable
from horarium.ontology.vocabulary import RDF, TYPE
from tests.random_problems import random_problem, random_timetable


def nodes(subject):
    return {triple.subject for triple in to_triples(subject)}


def test_iris_are_readable():
    problem = Problem(title="Summer 2027", activities=(Exam(id="MA 101"),))
    base, exam = sorted(node.value for node in nodes(problem))
    assert base.startswith("https://w3id.org/horarium/data/summer-2027-")
    assert exam == base + "/activity/MA%20101"


def test_output_is_the_same_in_every_process_and_needs_no_rdflib():
    code = (
        "import sys; from horarium.ontology.rdf import *; from tests.random_problems import *;"
        "data = serialise(random_timetable(random_problem(2), 2), 'xml'); from_triples(parse(data));"
        "assert 'rdflib' not in sys.modules; sys.stdout.buffer.write(data)"
    )
    environment = os.environ | {"PYTHONHASHSEED": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment)
    assert output == serialise(random_timetable(random_problem(2), 2), "xml")


def test_two_problems_with_one_title_share_no_node():
    first = random_problem(1)
    assert not nodes(first) & nodes(replace(first, constraints=first.constraints[1:]))


def test_two_timetables_share_only_their_problem_even_if_one_is_made_from_the_other():
    first = from_triples(to_triples(random_timetable(random_problem(1), 1)))
    second = Timetable(problem=first.problem, placements=first.placements[1:])
    assert nodes(first) & nodes(second) == nodes(first.problem)


def test_an_edited_problem_has_no_duplicate_iri():
    problem = from_triples(to_triples(random_problem(1)))
    # The new constraint wants the IRI of the old first one, and the copied exam has that of its original.
    edited = replace(
        problem,
        constraints=(FitsPeriod(), *problem.constraints),
        activities=(*problem.activities, replace(problem.activities[0], id="copy")),
    )
    back = from_triples(to_triples(edited))
    assert back == edited
    assert back.constraints[1].iri == problem.constraints[0].iri


@pytest.mark.parametrize("character", ["\0", "\x0b", "\uffff"])
def test_text_that_xml_cannot_hold_is_refused_but_fits_turtle(character):
    problem = Problem(activities=(Exam(id="1", title=f"Alge{character}bra"),))
    with pytest.raises(UnsupportedError, match=r"U\+.*Alge.*Turtle"):
        serialise(problem, "xml")
    assert from_triples(parse(serialise(problem, "turtle"))) == problem


def test_a_property_that_xml_cannot_name_is_refused():
    triple = Triple(
        NamedNode("http://college.example/a"), NamedNode("http://college.example/1"), Literal("x")
    )
    with pytest.raises(UnsupportedError, match=r"college\.example/1"):
        serialise(Problem(other_triples=(triple,)), "xml")


@pytest.mark.parametrize("iri", [RDF + "li", RDF + "bagID", "http://www.w3.org/2000/xmlns/note"])
def test_a_property_that_xml_reserves_is_refused(iri):
    triple = Triple(NamedNode("http://college.example/a"), NamedNode(iri), Literal("x"))
    with pytest.raises(UnsupportedError, match="Turtle"):
        serialise(Problem(other_triples=(triple,)), "xml")


def test_a_class_that_xml_cannot_name_is_still_written():
    a, b, cls = (NamedNode(f"http://college.example/{name}") for name in ("a", "b", "1"))
    others = (Triple(a, TYPE, cls), Triple(b, TYPE, cls), Triple(b, a, Literal("x")))
    assert set(others) < set(parse(serialise(Problem(other_triples=others), "xml")))


def test_a_reference_to_nothing_is_refused():
    with pytest.raises(UnsupportedError, match="attendee 'ghost'"):
        serialise(Problem(activities=(Exam(id="1", attendees=frozenset({"ghost"})),)), "turtle")


def test_the_rdflib_graph_answers_queries():
    problem = random_problem(1)
    rows = to_graph(problem).query("SELECT ?exam ?student { ?exam ht:attendee ?student }")
    assert len(rows) == sum(activity.size for activity in problem.activities)
