import shutil

import pytest
from fastapi.testclient import TestClient

from horarium.ontology import constraints as kinds
from horarium.web.api import department as routes
from horarium.web.app import create_app
from horarium.web.keeping.workspace import Workspace
from horarium.web.serving.access import Access
from tests.agents.campus import wish
from tests.web.departments import ON_WEDNESDAY, Department, secrets_of, wishing
from tests.web.visitor import OFFICE, TOKEN, Visitor


def test_a_link_shows_its_own_activities_and_follows_the_office(opened):
    visitor = opened(wishing(ON_WEDNESDAY))
    maths = Department(visitor, "MATH")

    page = maths.get().json()
    assert {each["id"]: each["place"] for each in page["activities"]} == {
        "STAT": {"period": "mon-pm", "rooms": ["B1"]},
        "ALG": {"period": "mon-am", "rooms": ["HALL"]},
    }
    assert [(each["asked"], each["status"], each["got"]) for each in page["wishes"]] == [
        ("Algebra on Wed 12 May 09:00", "unmet", "on Mon 10 May 09:00")
    ]
    visitor.post("/moves", placements=[{"activity": "ALG", "period": "wed"}])
    assert maths.wishes[0]["status"] == "met"
    visitor.post("/moves", unplace=["ALG"])
    assert maths.wishes[0]["status"] == "unplaced"


def test_each_kind_of_wish_is_added_in_words_and_can_be_reweighed_and_removed(opened):
    maths = Department(opened(), "MATH")
    maths.add("only-periods", "ALG STAT", periods=["mon-am", "mon-pm"])
    maths.add("avoid-periods", "ALG", periods=["tue"])
    maths.add("only-rooms", "STAT", rooms=["HALL"])
    maths.add("avoid-rooms", "ALG", rooms=["B1", "IDLE"])
    maths.add("before", "STAT", successors=["ALG"])
    maths.add("days-apart", "ALG STAT", days=2)

    wishes = maths.wishes
    assert [(each["asked"], each["status"]) for each in wishes] == [
        ("Statistics and Algebra on Mon 10 May 09:00 to Mon 10 May 14:00", "met"),
        ("Algebra not on Tue 11 May 09:00", "met"),
        ("Statistics in Main Hall", "unmet"),
        ("Algebra not in room B1 or room IDLE", "met"),
        ("Statistics before Algebra", "unmet"),
        ("Statistics and Algebra at least 2 days apart", "unmet"),
    ]
    for each in (wishes[0], *wishes[3:]):
        maths.remove(each["id"])
    maths.reweigh(wishes[2]["id"], 3)
    assert [(each["importance"], each["share"]) for each in maths.wishes] == [(5, 5 / 8), (3, 3 / 8)]
    assert maths.remove(wishes[0]["id"]).status_code == 404


@pytest.mark.parametrize(
    ("kind", "activities", "more", "words"),
    [
        ("only-periods", "MECH", {"periods": ["tue"]}, "'MECH' is not among your exams"),
        ("before", "ALG", {"successors": ["MECH"]}, "'MECH' is not among your exams"),
        ("before", "ALG", {"successors": ["ALG"]}, "both before and after"),
        ("only-periods", "", {"periods": ["tue"]}, "at least one of your exams"),
        ("only-periods", "ALG", {"periods": ["sun"]}, "'sun' is not among the periods"),
        ("avoid-rooms", "ALG", {"rooms": ["HALL", "B1", "IDLE"]}, "no difference"),
        ("days-apart", "ALG", {}, "at least two"),
        ("days-apart", "ALG STAT", {"importance": 11}, "importance"),
        ("days-apart", "ALG STAT", {"title": "x" * 121}, "title"),
        ("days-apart", "ALG STAT", {"title": "a\0b"}, "cannot be printed"),
        ("only-periods", "ALG", {"periods": ["wed"]}, "already"),
    ],
)
def test_a_bad_wish_is_refused_with_its_cause(opened, kind, activities, more, words):
    maths = Department(opened(wishing(ON_WEDNESDAY)), "MATH")

    refusal = maths.add(kind, activities, **more)

    assert refusal.status_code in (400, 422)
    assert words in refusal.text
    assert len(maths.wishes) == 1


def test_wishes_are_bounded_in_number(opened, monkeypatch):
    monkeypatch.setattr(routes, "MOST_WISHES", 1)

    assert (
        "Remove one" in Department(opened(wishing(ON_WEDNESDAY)), "MATH").add("days-apart", "ALG STAT").text
    )


def test_one_department_cannot_change_anothers_wish(opened):
    visitor = opened(wishing(ON_WEDNESDAY))
    maths, physics = Department(visitor, "MATH"), Department(visitor, "PHYS")
    before = maths.wishes

    assert (
        physics.remove(before[0]["id"]).status_code == physics.reweigh(before[0]["id"], 1).status_code == 404
    )
    assert maths.wishes == before


def test_a_wish_that_cannot_be_negotiated_is_named_only_to_its_department(opened):
    visitor = opened(
        wishing(wish("MATH", kinds.AvoidPeriods, "MECH", periods=frozenset({"tue"}), title="Odd"))
    )
    maths = Department(visitor, "MATH")

    message = visitor.post("/negotiate").json()["message"]

    assert "MATH has a wish" in message and "Odd" not in message and "MECH" not in message
    assert maths.wishes[0]["status"] == "refused" and "only for its own" in maths.wishes[0]["got"]
    assert maths.remove(maths.wishes[0]["id"]).json()["wishes"] == []


def test_only_the_office_sees_links_and_a_replaced_one_is_as_wrong_as_any(opened, client):
    visitor = opened()
    maths, old = Department(visitor, "MATH"), secrets_of(visitor)
    assert visitor.get("/links").status_code == visitor.get("/links", maths.headers).status_code == 403
    assert visitor.post("/links", OFFICE, department="ART").status_code == 404

    visitor.post("/links", OFFICE, department="MATH")

    wrong = [old["MATH"], TOKEN, visitor.id, f"{visitor.id}.", "../..", "0" * 12 + old["PHYS"][12:]]
    refusals = [client.get("/api/department", headers={"authorization": f"Bearer {each}"}) for each in wrong]
    assert {(each.status_code, each.text) for each in refusals} == {(403, client.get("/api/department").text)}
    assert Department(visitor, "MATH").get().status_code == 200
    assert secrets_of(visitor)["PHYS"] == old["PHYS"]


def test_links_wishes_and_rounds_survive_a_restart(app, opened, tmp_path):
    visitor = opened(wishing(ON_WEDNESDAY))
    maths = Department(visitor, "MATH")
    maths.add("days-apart", "ALG STAT")
    visitor.post("/negotiate", time=0.1, rounds=3, wait=True)

    def seen(by):
        maths.client = by.client
        return (
            maths.get().json(),
            by.get("/negotiation").json(),
            by.get("/negotiation/moves", OFFICE, round=1).json(),
        )

    before = seen(visitor)
    shutil.copytree(app.state.workspace.folder / visitor.id, tmp_path / visitor.id)
    with TestClient(
        create_app(Workspace(tmp_path), Access(token=TOKEN)), base_url="http://127.0.0.1"
    ) as again:
        assert seen(Visitor(again, visitor.id)) == before
    assert before[0]["talks"]["last"]["wishes"] == 2
