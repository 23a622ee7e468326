"""No query opens a connection. Every address here is that of the test's own listener, on loopback."""

import socketserver
import threading

import pytest
from pyoxigraph import Store

from horarium.errors import InputError
from horarium.ontology.sparql import query
from tests.tiny_session import PROBLEM


class Listener(socketserver.TCPServer):
    """Counts each connection and hangs up."""

    connections = 0

    def verify_request(self, request, client_address):
        self.connections += 1
        return False

    @property
    def url(self):
        return f"http://127.0.0.1:{self.server_address[1]}/"


@pytest.fixture
def listener(monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with Listener(("127.0.0.1", 0), socketserver.BaseRequestHandler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.005,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


def test_the_listener_hears_an_unguarded_query(listener):
    list(Store().query(f"SELECT * {{ SERVICE SILENT <{listener.url}> {{ ?s ?p ?o }} }}"))
    assert listener.connections > 0


@pytest.mark.parametrize(
    ("keyword", "text"),
    [
        ("SERVICE", "SELECT * { SERVICE <URL> { ?s ?p ?o } }"),
        ("SERVICE", "ASK{sErViCe<URL>{?s ?p ?o}}"),
        ("SERVICE", "ASK{SERVICESILENT<URL>{?s ?p ?o}}"),
        ("SERVICE", "ASK { SERVICE # a comment\n SILENT <URL> { ?s ?p ?o } }"),
        ("SERVICE", "ASK { ?s ?p 1SERVICE<URL>{?s ?p ?o}}"),
        ("SERVICE", "ASK { ?s ?p trueSERVICE<URL>{?s ?p ?o}}"),
        ("SERVICE", "PREFIX : <URL> ASK { SERVICE:x { ?s ?p ?o } }"),
        ("SERVICE", r"ASK { \u0053ERVIC\U00000045 <URL> { ?s ?p ?o } }"),
        ("SERVICE", "ASK { # it's a comment \r SERVICE <URL> { ?s ?p ?o } }"),
        ("SERVICE", "ASK { BIND ('#' AS ?a) BIND (<urn:a#b> AS ?b) SERVICE <URL> { ?s ?p ?o } }"),
        ("SERVICE", "ASK { FILTER (1<2)SERVICE#>\n<URL> { ?s ?p ?o } }"),
        ("SERVICE", "ASK { VALUES ?there { <URL> } FILTER EXISTS { SERVICE ?there { ?s ?p ?o } } }"),
        ("FROM", "SELECT * FROM <URL> { ?s ?p ?o }"),
        ("FROM", "SELECT*fromNAMED<URL>{ GRAPH ?g { ?s ?p ?o } }"),
        ("SERVICE", "SELECT * FROM <URL> { SERVICE <URL> { ?s ?p ?o } }"),
        ("LOAD", "LOAD <URL>"),
        ("LOAD", "# first\nPREFIX a: <URL> load a:x"),
        ("LOAD", r"\u004COAD<URL>"),
        ("INSERT", "INSERT { ?s ?p ?o } WHERE { SERVICE <URL> { ?s ?p ?o } }"),
        ("DELETE", "DELETE WHERE { ?s ?p ?o }"),
        ("DROP", "DROP ALL"),
    ],
)
def test_what_reaches_out_or_writes_is_refused(listener, keyword, text):
    with pytest.raises(InputError, match=f"{keyword} .*refused"):
        query(PROBLEM, text.replace("URL", listener.url))
    assert listener.connections == 0


@pytest.mark.parametrize(
    "text",
    [
        "ASK { ?exam ht:title 'Civil Service from 1900' }",
        r"ASK { ?exam ht:title 'Civil \u0053ervice from 1900' }",
        "ASK { ?service ht:title ?from BIND (1 AS ?load) BIND (2 AS ?SERVICE) }",
        "# LOAD <URL>\nASK { # SERVICE <URL> {}\n ?exam a ht:Exam }",
        'ASK { BIND ("""a "\n SERVICE <URL> {} """ AS ?text) }',
        "PREFIX service: <URLfrom#> ASK { OPTIONAL { service:from <URLservice> ht:load } }",
        r"ASK { FILTER (STRLEN('\\u0041') = 6) }",
    ],
)
def test_the_words_are_harmless_where_they_are_not_keywords(listener, text):
    assert query(PROBLEM, text.replace("URL", listener.url)) is True
    assert listener.connections == 0
