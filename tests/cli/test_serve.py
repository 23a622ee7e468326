"""Real servers, on loopback."""

import os
import re
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPConnection
from itertools import count
from threading import Event

import httpx2
import pytest
from rdflib import Graph
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from horarium.cli import serve
from horarium.cli.main import _parse
from horarium.web.serving import hosting
from tests.web.visitor import Visitor

RUNAWAY = "SELECT (COUNT(*) AS ?all) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }"


class Server:
    def __init__(self, words, environment):
        command = [sys.executable, "-m", "horarium", "serve", "--port", "0", *words.split()]
        inherited = {name: value for name, value in os.environ.items() if name != "HORARIUM_TOKEN"}
        self.process = subprocess.Popen(
            command, stderr=subprocess.PIPE, text=True, env=inherited | environment
        )
        self.said = ""

    def wait_until_ready(self):
        while "Edits are kept" not in self.said:
            line = self.process.stderr.readline()
            assert line, self.said
            self.said += line
        self.site, id_ = re.search(r"is at (\S+)/#problem=(\w+)", self.said).groups()
        self.client = httpx2.Client(base_url=self.site, trust_env=False, timeout=120)
        self.visitor = Visitor(self.client, id_)

    def end(self, how):
        """Its helper processes share its standard error, so that closes only when they too have gone."""
        self.process.send_signal(how)
        self.said += self.process.communicate(timeout=60)[1]
        return self.process.returncode


@pytest.fixture
def start(folder):
    servers = []

    def start(words, **environment):
        servers.append(Server(f"{words} --folder bench", environment))
        servers[-1].wait_until_ready()
        return servers[-1]

    yield start
    for server in servers:
        server.process.kill()
        server.process.wait()


def test_acknowledged_edits_outlast_a_kill_and_the_input_is_untouched(start, folder, run):
    given = (folder / "result.rdf").read_bytes()
    first, acknowledged, is_under_way = start("result.rdf"), [], Event()
    assert first.site.startswith("http://127.0.0.1:")
    assert first.visitor.get("/sparql", query="ASK {}").json()["boolean"]
    refused = run("serve --folder bench --port 0")
    assert refused.status == 2
    assert "another `horarium serve` is using this folder" in refused.err

    def edit_until_cut_off():
        with suppress(httpx2.TransportError):
            for number in count():
                moved = {"activity": "OPT", "period": ("wed", "tue")[number % 2]}
                acknowledged.append(first.visitor.post("/moves", placements=[moved]).json()["revision"])
                if number == 10:
                    is_under_way.set()

    with ThreadPoolExecutor() as threads:
        threads.submit(first.visitor.get, "/sparql", query=RUNAWAY)
        threads.submit(edit_until_cut_off)
        has_edited = is_under_way.wait(60)
        first.end(signal.SIGKILL)
    second = start("result.rdf")
    revision = second.visitor.state["revision"]

    assert has_edited
    # One more may have been saved, with its answer on the way.
    assert revision - acknowledged[-1] in (0, 1)
    assert second.visitor.periods["OPT"] == ("tue", "wed")[revision % 2]
    assert f"with {revision} edits" in second.said
    assert (folder / "result.rdf").read_bytes() == given
    token = folder / "bench" / "token"
    assert token.stat().st_mode & 0o777 == 0o600
    assert all(f"token={token.read_text()}" in each.said for each in (first, second))


def test_rdflib_queries_with_the_token_and_ctrl_c_ends_all_in_good_order(start, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = start("result.rdf --require-token --max-upload 1", HORARIUM_TOKEN="open-sesame")
    store = SPARQLStore(f"{server.site}/sparql", auth=("office", "open-sesame"))

    rows = Graph(store).query("SELECT ?id { [] a ht:Room ; ht:id ?id } ORDER BY ?id")
    assert [str(row.id) for row in rows] == ["B1", "HALL", "IDLE"]
    assert len(Graph(store).query("CONSTRUCT WHERE { ?room ht:capacity ?seats }")) == 3
    assert server.visitor.get().status_code == 401

    def send(method, path, body=None, **headers):
        connection = HTTPConnection(server.site.removeprefix("http://"), timeout=60)
        connection.request(method, path, body, {"authorization": "Bearer open-sesame", **headers})
        return connection

    # The refusal comes though none of the body has been sent.
    assert send("POST", "/api/problems", **{"content-length": "9000000000"}).getresponse().status == 413
    runaway = send("POST", "/sparql", RUNAWAY, **{"content-type": "application/sparql-query"})
    assert send("GET", server.visitor.path).getresponse().status == 200
    assert server.end(signal.SIGINT) == 0
    assert runaway.getresponse().status == 503
    assert server.said.endswith("Stopped.\n")
    assert "open-sesame" not in server.said
    assert "Traceback" not in server.said


def test_a_changed_file_is_a_new_problem_and_the_old_one_is_named(run, folder, monkeypatch):
    monkeypatch.setattr(hosting, "serve", lambda _app, _listener, when_ready: when_ready())
    monkeypatch.setattr("platformdirs.user_data_path", lambda name, **_: folder / "data" / name)
    first = run("serve tiny.ttl --port 0").err
    (folder / "tiny.ttl").write_text((folder / "tiny.ttl").read_text().replace("Optics", "Lenses"))
    old, new = re.findall(r"problem=\w+", run("serve tiny.ttl --port 0").err)

    assert f"Edits are kept in {folder.resolve() / 'data' / 'horarium'}" in first
    assert old in first
    assert new not in first


@pytest.mark.parametrize(
    ("words", "bound", "is_required"),
    [("", "127.0.0.1", False), ("--host ::", "::", True), ("--allow-host exams.example", "127.0.0.1", True)],
)
def test_the_token_is_required_once_others_can_reach_the_server(words, bound, is_required):
    assert serve._access(_parse(["serve", *words.split()]), bound, "token").is_required == is_required


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--port {taken}", "port {taken} is in use"),
        ("--port 70000", "there is no port 70000"),
        ("--port 0 absent.rdf", "there is no such file"),
        ("--port 0 .", "inside the input"),
        ("--port 0 --token=", "the token cannot be sent in a header"),
        ("--port 0 --allow-host https://exams.example", "is not a host's name"),
    ],
)
def test_what_stops_it_from_starting_is_explained(run, words, cause):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        taken = listener.getsockname()[1]
        outcome = run(f"serve --folder bench {words.format(taken=taken)}")

    assert outcome.status == 2
    assert cause.format(taken=taken) in outcome.err
