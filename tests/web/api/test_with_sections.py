"""The API on the timetable drawn in tests/tiny_sections.py."""

from pathlib import Path

import pytest

import horarium
from horarium.solvers.modes import require_sound_pins
from horarium.web.keeping.workspace import Workspace
from tests.tiny_sections import CY, LATE, ODD, TIMETABLE


@pytest.fixture
def visitor(opened):
    return opened(TIMETABLE)


def test_costs_name_the_students_who_bear_them(visitor):
    found = visitor.get("/violations", name="student conflicts", level=1).json()

    assert (found["cost"], [(each["id"], each["role"]) for each in found["worst_hit"]]) == (
        10,
        [(CY, "student")],
    )
    assert visitor.get("/standing", activity="T2").json()["cost"]["soft"] == 5
    assert visitor.get("/diagram/students", text=CY).json()[0]["activities"] == ["L", "T2", "W"]


def test_a_moved_class_keeps_its_students_even_after_a_restart(visitor, app):
    move = {"activity": "T1", "period": LATE, "rooms": [{"room": "LAB", "seats": 2}]}
    state = visitor.post("/moves", placements=[move]).json()
    again = Workspace(app.state.workspace.folder).project(visitor.id).history.state.timetable

    # It now overlaps T2 in LAB, and the lecture of both its students.
    assert (state["hard"], state["soft"], state["enrolled"]["T1"]) == (1, 20, 2)
    assert again.enrolled == TIMETABLE.enrolled


def test_a_pin_is_sound_though_its_students_have_other_classes():
    require_sound_pins(TIMETABLE, ["T1"])


def test_every_download_on_offer_can_be_had(visitor):
    files = [each for each in visitor.get("/downloads").json()["files"] if each["format"] != "publication"]

    assert {"csv", "sol"} <= {each["format"] for each in files}
    assert {visitor.get(f"/{each['of']}", format=each["format"]).status_code for each in files} == {200}


def test_what_needs_a_grid_refuses(visitor):
    replies = [
        visitor.get("/targets", activity="L"),
        visitor.get("/target", activity="L", period=ODD),
        visitor.get("/suggestions", activity="L"),
        *(visitor.post(route) for route in ("/steer/place", "/steer/anneal", "/steer/unplace", "/negotiate")),
        visitor.post("/rules", add={"rule": "closed rooms"}),
    ]

    assert [(each.status_code, "put into sections" in each.text) for each in replies] == [(400, True)] * 8


@pytest.mark.parametrize("mode", ["afresh", "improve"])
def test_a_search_keeps_a_pin_and_enrols_everyone(opened, mode):
    visitor = opened(horarium.read(Path(__file__).parents[3] / "examples" / "sections.xml"))
    effort = {"iterations": 5000, "workers": 1, "wait": True}
    visitor.post("/solve", **effort)
    pinned = visitor.periods["MATH-T1"]
    visitor.post("/pins", activities=["MATH-T1"])
    job = visitor.post("/solve", mode=mode, seed=1, **effort).json()

    assert (job["status"], visitor.state["feasible"], visitor.periods["MATH-T1"]) == ("done", True, pinned)
    assert visitor.state["enrolled"]["PHYS-L1"] == 6
