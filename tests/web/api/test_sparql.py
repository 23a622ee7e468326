import io
from dataclasses import replace
from fractions import Fraction

import pytest
import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Triple
from rdflib.query import Result

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Reference
from tests.ontology.listener import never_called
from tests.tiny_session import PROBLEM, TIMETABLE
from tests.web.visitor import OFFICE

ROOMS = "SELECT ?id { [] a ht:Room ; ht:id ?id } ORDER BY ?id"
PLACED = "SELECT (COUNT(*) AS ?n) { [] a ht:Placement }"
DIRECT = {"content-type": "application/sparql-query"}


def values(response):
    return [term["value"] for row in response.json()["results"]["bindings"] for term in row.values()]


def test_the_three_ways_to_ask_and_every_format_agree(opened, client):
    path = opened().path + "/sparql"
    formats = {
        "application/sparql-results+json": "json",
        "application/sparql-results+xml": "xml",
        "text/csv": "csv",
        "text/tab-separated-values": "tsv",
    }
    for media_type, name in formats.items():
        accept = {"accept": f"text/html, */*;q=0.1, {media_type};q=0.9"}
        for response in (
            client.get(path, params={"query": ROOMS, "default-graph-uri": ""}, headers=accept),
            client.post(path, data={"query": ROOMS}, headers=accept),
            client.post(path, content=ROOMS, headers=accept | DIRECT),
        ):
            assert response.headers["content-type"].startswith(media_type)
            rows = Result.parse(io.BytesIO(response.content), format=name)
            assert [str(row.id) for row in rows] == ["B1", "HALL", "IDLE"]
    for media_type in "text/turtle", "application/rdf+xml", "application/n-triples":
        asked = {"query": "CONSTRUCT WHERE { ?room ht:capacity ?seats }"}
        graph = rdflib.Graph().parse(
            data=client.get(path, params=asked, headers={"accept": media_type}).text, format=media_type
        )
        assert sorted(each.value for each in graph.objects()) == [1, 2, 5]
    assert (
        rdflib.URIRef(f"http://127.0.0.1{path}") in rdflib.Graph().parse(data=client.get(path).text).objects()
    )


@pytest.mark.parametrize(
    ("how", "status", "words"),
    [
        ({"data": {"update": "CLEAR ALL"}}, 403, "Updates are refused"),
        ({"content": "CLEAR ALL", "headers": {"content-type": "application/sparql-update"}}, 403, "Updates"),
        ({"data": {"query": "DELETE WHERE { ?s ?p ?o }"}}, 400, "DELETE is refused"),
        ({"data": {"query": ROOMS, "default-graph-uri": "urn:other"}}, 400, "default-graph-uri is refused"),
        ({"data": {"query": [ROOMS, ROOMS]}}, 400, "one query"),
        ({"data": {"query": "ASK {\n?a ?b }"}}, 400, "Line 2"),
        ({"data": {"query": ROOMS, "problem": "nothing"}}, 404, "no such problem"),
        ({"data": {"query": ROOMS}, "headers": {"accept": "image/png"}}, 406, "text/csv"),
        ({"content": b"ASK {\xff}", "headers": DIRECT}, 400, "UTF-8"),
        ({"json": {"query": ROOMS}}, 415, "application/sparql-query"),
    ],
)
def test_what_cannot_be_answered_is_refused_with_the_reason(opened, client, how, status, words):
    opened()
    response = client.post("/sparql", **how)

    assert response.status_code == status
    assert words in response.json()["message"]


def test_no_query_opens_a_connection(opened):
    visitor = opened()
    with never_called() as url:
        for query in f"ASK {{ SERVICE <{url}> {{ ?s ?p ?o }} }}", f"ASK FROM <{url}> {{}}", f"LOAD <{url}>":
            assert "is refused" in visitor.get("/sparql", query=query).json()["message"]
            assert "is refused" in visitor.post("/query", sparql=query).json()["message"]


def test_the_short_address_follows_the_problem_that_was_last_opened_or_edited(opened, client):
    def placed(**more):
        return values(client.get("/sparql", params={"query": PLACED, **more}))

    solved, empty = opened(), opened(PROBLEM)
    solved.get("/status")
    solved.post("/query", sparql=ROOMS)
    assert (placed(), placed(problem=solved.id)) == (["0"], ["4"])
    solved.post("/moves", unplace=["LAW"])
    assert placed() == ["3"]
    empty.get()
    assert placed() == ["0"]


def test_no_wish_is_seen_nor_what_a_file_said_about_one(opened):
    wish = kinds.AvoidPeriods(
        iri="urn:wish",
        title="hush",
        periods=frozenset({"wed"}),
        weight=Fraction(3),
        imposed_by=Reference("departments", "MATH"),
    )
    reason, about = BlankNode(), NamedNode("urn:about")
    remarks = Triple(NamedNode(wish.iri), about, reason), Triple(reason, about, Literal("hush: an away day"))
    problem = replace(PROBLEM, constraints=(*PROBLEM.constraints, wish), other_triples=remarks)
    visitor, everything = opened(replace(TIMETABLE, problem=problem)), "SELECT * { ?s ?p ?o }"

    assert "hush" not in values(visitor.get("/sparql", OFFICE, query=everything))
    for answer in visitor.get("/sparql", query=everything), visitor.post("/query", sparql=everything):
        assert "Main Hall" in answer.text
        assert "hush" not in answer.text
