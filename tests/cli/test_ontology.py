import pytest
import rdflib

EXAM_IS_A_CLASS = (rdflib.URIRef("https://w3id.org/horarium#Exam"), rdflib.RDF.type, rdflib.OWL.Class)


@pytest.mark.parametrize(("name", "syntax"), [("horarium.owl", "xml"), ("horarium.ttl", "turtle")])
def test_the_ending_chooses_the_syntax(run, name, syntax):
    assert run(f"ontology -o {name}").status == 0
    assert EXAM_IS_A_CLASS in rdflib.Graph().parse(name, format=syntax)


def test_without_an_output_turtle_is_printed(run):
    assert EXAM_IS_A_CLASS in rdflib.Graph().parse(data=run("ontology").out, format="turtle")


def test_an_unknown_ending_is_refused(run):
    assert run("ontology -o horarium.pdf").status == 2
