import time
from dataclasses import replace
from typing import get_args

import pytest

from horarium.agents.protocols import PROTOCOLS
from horarium.web.api.negotiating import Terms
from tests.agents.campus import CAMPUS
from tests.tiny_session import PROBLEM
from tests.web.departments import ON_WEDNESDAY, Department, wishing
from tests.web.visitor import OFFICE


def test_every_protocol_is_offered():
    assert list(get_args(Terms.model_fields["protocol"].annotation)) == list(PROTOCOLS)


@pytest.mark.parametrize("protocol", ["mediated", "market"])
def test_the_rounds_add_up_to_one_step_that_keeps_the_pins(opened, protocol):
    visitor = opened(wishing(ON_WEDNESDAY))
    visitor.post("/pins", activities=["MECH"])
    before = visitor.state

    job = visitor.post("/negotiate", protocol=protocol, time=0.2, rounds=6, wait=True).json()

    after, rounds = visitor.state, visitor.get("/negotiation").json()["talks"]["rounds"]
    assert after["feasible"] and after["soft"] == rounds[-1]["shared"] == job["outcome"]["shared"]
    assert [each["total"] for each in job["news"] if "round" in each] == [each["total"] for each in rounds]
    assert next(each for each in before["placements"] if each["activity"] == "MECH") in after["placements"]
    replayed = {"MECH": "tue"}
    for each in rounds:
        moves = visitor.get("/negotiation/moves", OFFICE, round=each["round"]).json()
        assert len(moves) == each["moved"]
        assert each["total"] == pytest.approx(
            each["shared"] + sum(one["cost"] for one in each["departments"])
        )
        replayed |= {move["activity"]: move["after"]["period"] for move in moves}
    assert replayed == visitor.periods
    assert visitor.get("/negotiation/moves", round=1).status_code == 403
    assert visitor.get("/negotiation/moves", OFFICE, round=99).status_code == 404
    assert visitor.post("/undo").json()["placements"] == before["placements"]


def test_a_stop_keeps_the_last_round(opened):
    visitor = opened(CAMPUS)
    visitor.post("/negotiate", time=60, rounds=200)
    while not visitor.get("/negotiation").json()["talks"]:
        assert visitor.get("/status").json()["job"]["status"] != "failed"
        time.sleep(0.05)

    visitor.post("/stop")

    outcome = visitor.finished_job()["outcome"]
    assert outcome["stopped"] and outcome["round"] < 200
    assert outcome["shared"] == visitor.state["soft"]


def test_pins_that_break_a_hard_rule_are_refused(opened):
    visitor = opened()
    visitor.post(
        "/moves", placements=[{"activity": "STAT", "period": "mon-am", "rooms": [{"room": "B1", "seats": 2}]}]
    )
    visitor.post("/pins", activities=["STAT", "ALG"])

    assert "no clash" in visitor.post("/negotiate").json()["message"]


def test_synthetic_wishes_are_labelled_and_never_replace_real_ones(opened, client):
    visitor = opened(wishing(ON_WEDNESDAY))
    assert visitor.post("/synthetic-wishes").status_code == 403

    added = visitor.post("/synthetic-wishes", OFFICE).json()

    assert [(each["id"], each["wishes"], each["synthetic"]) for each in added] == [
        ("MATH", 1, 0),
        ("PHYS", 1, 1),
    ]
    assert Department(visitor, "PHYS").wishes[0]["synthetic"]
    left = client.delete(f"{visitor.path}/synthetic-wishes", headers=OFFICE).json()
    assert [each["wishes"] for each in left] == [1, 0]


def test_a_problem_without_departments_can_be_copied_with_synthetic_ones(opened, client):
    visitor = opened(
        replace(PROBLEM, activities=tuple(replace(a, department=None) for a in PROBLEM.activities))
    )
    assert "department column" in visitor.post("/negotiate").json()["message"]

    copy = visitor.post("/synthetic-departments", OFFICE, departments=2).json()

    departments = client.get(f"/api/problems/{copy['id']}/negotiation").json()["departments"]
    assert [each["title"] for each in departments] == ["Synthetic department D1", "Synthetic department D2"]
    assert visitor.get("/negotiation").json()["departments"] == []
