from dataclasses import replace

import pytest

from horarium.ontology.evaluation import check
from horarium.ontology.provenance import records_of
from tests.tiny_session import TIMETABLE, placement

STAT_ON_WEDNESDAY = {"activity": "STAT", "period": "wed", "rooms": [{"room": "B1", "seats": 2}]}


def test_a_move_is_costed_by_the_evaluators_recorded_and_can_be_undone_and_redone(opened, app):
    visitor = opened()
    before, after = visitor.state, visitor.post("/moves", placements=[STAT_ON_WEDNESDAY], note="away").json()
    places = {**TIMETABLE.placement_of, "STAT": placement("STAT", "wed", B1=2)}
    timetable = app.state.workspace.project(visitor.id).history.state.timetable

    assert before["soft"] != after["soft"] == check(replace(TIMETABLE, placements=(*places.values(),))).soft
    assert records_of(timetable)["STAT"].origin.note == "away"
    assert after["undo"] == "Move STAT to Wed 12 May 09:00"
    assert visitor.post("/undo").json()["placements"] == before["placements"]
    assert visitor.post("/redo").json()["placements"] == after["placements"]


def test_a_pinned_activity_stays_until_it_is_unpinned(opened):
    visitor = opened()
    visitor.post("/pins", activities=["STAT"])

    assert "STAT is pinned" in visitor.post("/moves", unplace=["STAT"]).json()["message"]
    visitor.post("/pins", activities=["STAT"], pinned=False)
    assert "STAT" in visitor.post("/moves", unplace=["STAT"]).json()["unplaced"]


def test_an_edit_to_a_state_that_has_passed_is_refused(opened):
    visitor = opened()
    visitor.post("/moves", unplace=["LAW"])

    assert visitor.post("/moves", revision=0, placements=[STAT_ON_WEDNESDAY]).status_code == 409
    assert visitor.periods["STAT"] == "mon-pm"


@pytest.mark.parametrize(
    ("route", "body", "cause"),
    [
        ("/moves", {"placements": [STAT_ON_WEDNESDAY | {"period": "sun"}]}, "no period 'sun'"),
        (
            "/moves",
            {"placements": [STAT_ON_WEDNESDAY | {"rooms": [{"room": "X", "seats": 2}]}]},
            "no room 'X'",
        ),
        ("/moves", {"unplace": ["NONE"]}, "no activity 'NONE'"),
        ("/moves", {"unplace": ["OPT"]}, "change nothing"),
        ("/pins", {"activities": ["OPT"]}, "must be placed"),
        ("/undo", {}, "nothing to undo"),
        ("/redo", {}, "nothing to redo"),
    ],
)
def test_a_wrong_edit_is_refused_with_its_cause(opened, route, body, cause):
    visitor = opened()
    response = visitor.post(route, **body)

    assert (response.status_code, visitor.state["revision"]) == (400, 0)
    assert cause in response.json()["message"]


def test_a_step_that_contradicts_itself_or_could_not_be_exported_is_refused(opened):
    visitor = opened()
    there = {"activity": "LAW", "period": "wed", "rooms": [{"room": "HALL", "seats": 1}]}

    assert "more than once" in visitor.post("/moves", placements=[there], unplace=["LAW"]).text
    assert "more than once" in visitor.post("/moves", placements=[there, there]).text
    assert "control character" in visitor.post("/moves", placements=[there], note="a\x01").text
    assert visitor.state["revision"] == 0
