import time
from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Reference
from horarium.ontology.provenance import records_of
from tests.full_checks import edited
from tests.tiny_session import PROBLEM, TIMETABLE, placement

BRIEFLY = {"iterations": 3000, "workers": 1, "wait": True}


def under(*rules):
    return replace(TIMETABLE, problem=replace(PROBLEM, constraints=(*PROBLEM.constraints, *rules)))


def wish(weight):
    return kinds.OnlyPeriods(
        title="secret",
        applies_to=frozenset({"OPT", "MECH"}),
        periods=frozenset({"mon-pm"}),
        weight=Fraction(weight),
        imposed_by=Reference("departments", "PHYS"),
    )


def stopped_at_first_cost(visitor):
    while not any("cost" in each for each in visitor.get("/status").json()["job"]["news"]):
        time.sleep(0.05)
    visitor.post("/stop")
    return visitor.finished_job()


@pytest.mark.parametrize("mode", ["afresh", "improve", "repair"])
def test_each_mode_keeps_a_pin_and_is_one_step_with_its_origins(app, opened, mode):
    visitor = opened()
    visitor.post("/pins", activities=["STAT"])
    before = visitor.state

    answer = visitor.post("/solve", mode=mode, seed=7, **BRIEFLY)

    job, state = answer.json(), visitor.state
    assert (answer.status_code, job["status"], state["feasible"], state["pins"]) == (
        200,
        "done",
        True,
        ["STAT"],
    )
    assert state["placements"][0] == before["placements"][0]
    assert job["news"][-1]["cost"] == job["outcome"]["after"]["cost"] == state["soft"]
    assert mode != "repair" or job["outcome"]["changes"] == {"added": 1}
    assert records_of(app.state.workspace.project(visitor.id).history.state.timetable)["OPT"].origin.seed == 7
    assert visitor.post("/undo").json()["placements"] == before["placements"]


def test_a_pin_holds_when_what_is_tied_to_it_has_strayed(opened):
    tied = under(kinds.SamePeriod(applies_to=frozenset({"ALG", "LAW"})))
    visitor = opened(edited(tied, [placement("LAW", "wed", HALL=1)]))
    visitor.post("/pins", activities=["ALG"])
    visitor.post("/solve", mode="improve", **BRIEFLY)
    assert visitor.periods["ALG"] == visitor.periods["LAW"] == "mon-am"


def test_wishes_count_in_the_search_and_in_nothing_that_is_told(opened):
    # OPT and MECH clash, so one of them has to pay 7,000.
    visitor = opened(under(wish(7000)))
    assert visitor.client.post(visitor.path + "/solve").status_code == 202
    job = stopped_at_first_cost(visitor)

    assert "mon-pm" in (visitor.periods["OPT"], visitor.periods["MECH"])
    assert max(each.get("cost", 0) for each in job["news"]) < 100 and "secret" not in str(job)

    failed = opened(under(wish(2**40))).post("/solve", **BRIEFLY).json()
    assert "wishes" in failed["message"] and "secret" not in str(failed)


def test_priority_levels_have_a_running_cost(opened):
    visitor = opened(under(kinds.Early(weight=Fraction(1), level=2)))
    visitor.post("/solve", time=600, workers=1)
    job = stopped_at_first_cost(visitor)
    first = next(each for each in job["news"] if "cost" in each)
    assert job["outcome"]["stopped"] and first["cost"] == sum(first["levels"].values()) > 0


def test_what_cannot_be_placed_comes_with_the_reason(opened):
    visitor = opened(replace(PROBLEM, periods=PROBLEM.periods[:3]))
    outcome = visitor.post("/solve", **BRIEFLY).json()["outcome"]
    assert len(outcome["unplaced"]) == 1 and outcome["diagnosis"]["verdict"] == "impossible"
    assert "no clash" in outcome["diagnosis"]["reasons"][0]["rules"]


@pytest.mark.parametrize(
    ("route", "body", "status", "words"),
    [
        ("/solve", {"time": 1, "iterations": 1}, 400, "not both"),
        ("/solve", {"seconds": 1}, 422, "seconds"),
        ("/solve", {"revision": 0}, 409, "changed"),
        ("/solve", {}, 400, "pinned breaks the hard rule 'no clash'"),
        ("/steer/unplace", {}, 400, "how much"),
        ("/steer/unplace", {"activities": ["LAW"]}, 400, "pinned"),
        ("/steer/place", {"weights": {"secret": 2}}, 400, "no soft rule 'secret'"),
        ("/steer/anneal", {"activities": ["NONE"]}, 400, "no activity 'NONE'"),
    ],
)
def test_what_cannot_be_done_is_refused_before_any_job_starts(opened, route, body, status, words):
    visitor = opened(edited(under(wish(1)), [placement("LAW", "tue", HALL=1)]))
    visitor.post("/pins", activities=["LAW", "MECH"])
    answer = visitor.post(route, **body)
    assert answer.status_code == status and words in answer.text
    assert visitor.get("/status").json()["job"] is None


def test_steering_steps_are_undone_one_by_one_and_one_that_changes_nothing_is_none(opened):
    visitor = opened()
    visitor.post("/steer/anneal", activities=["STAT"], **BRIEFLY)
    assert visitor.periods["STAT"] == "wed"
    assert visitor.post("/steer/anneal", activities=["STAT"], **BRIEFLY).json()["outcome"]["changed"] == []
    visitor.post("/steer/place", weights={"small room": 0}, wait=True)
    assert visitor.periods["OPT"] == "mon-pm"

    assert visitor.post("/undo").json()["undo"] == "Anneal the selection"
    assert visitor.post("/undo").json()["undo"] is None
