import asyncio
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from horarium.ontology.saved_queries import Query
from horarium.web.keeping.workspace import Workspace
from horarium.web.sparql import replies
from horarium.web.sparql.desk import QueryDesk
from tests.tiny_session import TIMETABLE

EVERY_FIVE = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }"


def run(coroutine):
    """In a thread, as the browser tests leave an event loop running in this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


@pytest.fixture(scope="module")
def desk():
    desk = QueryDesk(replies.Limits())
    yield desk
    desk.close()


@pytest.fixture
def ask(desk, tmp_path):
    workspace = Workspace(tmp_path)
    project = workspace.project(workspace.add(TIMETABLE).id)

    def ask(text, **limits):
        desk.limits = replace(replies.Limits(), **limits)
        return desk.ask(project, False, replies.Question(Query.of(text)), replies.standard)

    return ask


@pytest.mark.parametrize(
    ("text", "limits", "words"),
    [
        (f"SELECT * {EVERY_FIVE}", {"size": 1_000_000}, b"more than 1 MB"),
        ("CONSTRUCT WHERE { ?a ?b ?c }", {"rows": 10}, b"more than 10 rows"),
        (f"SELECT (COUNT(*) AS ?all) {EVERY_FIVE}", {"seconds": 0.1}, b"stopped after 0.1 s"),
        pytest.param(
            f"SELECT * {EVERY_FIVE} ORDER BY ?c",
            {"memory": 150_000_000},
            b"memory",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit"),
        ),
    ],
)
def test_a_runaway_query_is_stopped_and_the_next_is_answered(ask, text, limits, words):
    stopped = run(ask(text, **limits))

    assert stopped.status == 400
    assert words in stopped.body
    assert b"true" in run(ask("ASK { [] a ht:Exam }")).body


def test_queries_beyond_those_that_may_wait_are_turned_away(ask):
    async def crowd():
        return await asyncio.gather(*(ask("ASK {}") for _ in range(18)))

    assert [each.status for each in run(crowd())] == [200] * 16 + [503] * 2
