"""No route tells one department, or a stranger, another department's wish or link."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import permutations

import pytest
from fastapi.testclient import TestClient

from horarium.ontology import constraints as kinds
from horarium.ontology import entities
from horarium.web.app import create_app
from horarium.web.serving.access import Access
from tests.agents.campus import wish
from tests.web.departments import Department, wishing
from tests.web.sweep import readable, sweep
from tests.web.visitor import OFFICE, TOKEN

FROM_THE_FILE = wish("MATH", kinds.DaysBetween, "ALG STAT", 975_319, min_days=86_421, title="MARKER-QUAIL")
# The titles, and what the wishes ask: in words, as numbers, in RDF and in JSON.
SIGNS = {
    "MATH": r"MARKER-QUAIL|(?<![\w.])(86,?421|975,?319)\b|Statistics and Algebra at least",
    "PHYS": r"MARKER-HERON|Optics before Mechanics|OPT.{0,60}should come before|successors?\b.{0,120}MECH",
}
CAUSES = r'"asked_by":"'
NO_GROUPS = "/diagram/group"
"""It can only refuse here, as a session with groups could not be downloaded as tables."""
PARTICULAR = {
    "/violations": [{"name": each} for each in ("two in a day", "days between", "precedence")],
    "/versions": [{"name": "kept"}],
    "/examples/{name}": [{"name": "none"}],
    "/differences": [{"old": "version:kept"}],
    "/differences/list": [{"old": "version:kept"}],
    "/rules/preview": [{"rules": [0], "weight": "3"}],
    "/department/wishes": [{"activities": ["LAW"]}],
    "/restore": [{"state": "version:kept"}],
    "/queries/ids": [{"kind": each} for each in ("department", "activity")],
}


def guarded(app):
    """The same problems and jobs, served as they are beyond loopback."""
    twin = create_app(app.state.workspace, Access(token=TOKEN, is_required=True))
    twin.state.jobs = app.state.jobs
    return TestClient(twin, base_url="http://127.0.0.1")


@pytest.fixture
def talked(opened):
    """After a negotiation and a solve. Gives the visitor and the departments."""
    problem = wishing(FROM_THE_FILE).problem
    problem = replace(
        problem,
        activities=tuple(replace(each, department=each.department or "LAWS") for each in problem.activities),
        departments=(*problem.departments, entities.Department(id="LAWS")),
    )
    visitor = opened(problem)
    departments = {id_: Department(visitor, id_) for id_ in (*SIGNS, "LAWS")}
    assert departments["PHYS"].add("before", "OPT", successors=["MECH"], title="MARKER-HERON").is_success
    jobs = [
        visitor.post("/negotiate", time=0.05, rounds=3, wait=True).json(),
        visitor.post("/solve", iterations=100, workers=1, wait=True).json(),
    ]
    assert [each["status"] for each in jobs] == ["done", "done"]
    assert not re.search("|".join([*SIGNS.values(), CAUSES]), str(jobs))
    visitor.post("/versions", name="kept")
    return visitor, departments


@pytest.mark.parametrize("is_required", [False, True], ids=["loopback", "token required"])
@pytest.mark.parametrize("who", ["LAWS", None])
def test_no_route_tells_of_anothers_wish_or_link(app, talked, who, is_required):
    visitor, departments = talked
    client = guarded(app) if is_required else visitor.client
    secrets = [re.escape(each.secret.partition(".")[2]) for id_, each in departments.items() if id_ != who]
    forbidden = re.compile("|".join([*SIGNS.values(), *secrets, TOKEN, CAUSES]))
    statuses = defaultdict(set)

    for operation, response in sweep(visitor, client, departments[who].headers if who else {}, PARTICULAR):
        statuses[operation].add(response.status_code)
        text = f"{response.headers}\n{readable(response.content)}"
        assert not forbidden.findall(text), f"{operation} leaks, at {response.url}"

    assert not [each for each, found in statuses.items() if max(found) >= 500]
    answered = {each for each, found in statuses.items() if min(found) < 300}
    if is_required:
        assert all("/api/department" in each for each in answered)
    else:
        # A route that only ever complained of its arguments has not been tried.
        unread = [each for each, found in statuses.items() if each not in answered and 403 not in found]
        assert not [each for each in unread if each.startswith("get") and not each.endswith(NO_GROUPS)]
    assert ("get /api/department" in answered) == bool(who)


def test_the_signs_show_where_they_may(talked):
    """Or else the test above would prove nothing."""
    visitor, departments = talked
    for own, other in permutations(SIGNS):
        page = departments[own].get().text
        assert len(set(re.findall(f"({SIGNS[own]})", page))) >= 2
        assert not re.search(SIGNS[other], page)
    workbook = readable(visitor.get("/problem", OFFICE, format="xlsx").content)
    assert "MARKER-QUAIL" in workbook and "MARKER-HERON" in workbook
    for format_ in ("rdf", "ttl"):
        text = readable(visitor.get("/problem", OFFICE, format=format_, wishes=True).content)
        assert all(re.search(each, text.replace("MARKER", "")) for each in SIGNS.values()), format_
