import csv
import io

import openpyxl

WEDNESDAY = {"activity": "STAT", "period": "wed", "rooms": [{"room": "HALL", "seats": 2}]}
NAME = "a/b: <i>first</i>"


def edited(opened):
    visitor = opened()
    visitor.post("/versions", name=NAME)
    visitor.post("/moves", placements=[WEDNESDAY])
    visitor.post("/pins", activities=["STAT"])
    visitor.post("/rules", rules=[3], weight="2")
    return visitor


def test_differences_give_costs_rules_pins_and_whom_each_change_affects(opened):
    visitor = edited(opened)

    found = visitor.get("/differences", old=f"version:{NAME}").json()

    # Only MECH is still in the small room.
    assert (found["costs"]["before"]["soft"], found["costs"]["after"]["soft"]) == (21, 2)
    assert found["rules"] == [
        {
            "name": "small room",
            "before": "Keep the exams out of room B1: weight 0.5 at level 1",
            "after": "Keep the exams out of room B1: weight 2 at level 1",
        }
    ]
    assert found["pinned"] == ["STAT"]
    assert [(each["activity"], each["kind"], each["students"]) for each in found["changes"]] == [
        ("STAT", "moved", ["ann", "bo"])
    ]
    assert visitor.get("/differences", old="step:1", new="step:2").json()["changes"] == []


def test_the_list_of_changes_has_a_row_for_each_person(opened):
    visitor = edited(opened)

    text = visitor.get("/differences/list", old="opened").content.decode("utf-8-sig")
    book = visitor.get("/differences/list", old="opened", format="xlsx").content

    rows = csv.DictReader(io.StringIO(text))
    assert [(each["id"], each["new room"]) for each in rows] == [("ann", "HALL"), ("bo", "HALL")]
    assert openpyxl.load_workbook(io.BytesIO(book)).sheetnames == ["people", "changes"]


def test_restoring_brings_back_rules_and_pins_too_and_can_be_undone(opened):
    visitor = edited(opened)

    state = visitor.post("/restore", state=f"version:{NAME}").json()

    assert (state["soft"], state["pins"], visitor.periods["STAT"]) == (21, [], "mon-pm")
    assert visitor.get("/versions").json()["versions"][0]["is_present"]
    assert "change nothing" in visitor.post("/restore", state="opened").json()["message"]
    state = visitor.post("/undo").json()
    assert (state["soft"], state["pins"]) == (2, ["STAT"])
    assert visitor.get("/versions").json()["undone"] == [f"Restore version '{NAME}'"]


def test_bad_names_and_stale_revisions_are_refused(opened, client):
    visitor = edited(opened)

    assert [visitor.post("/versions", name=each).status_code for each in (NAME, " ", "a\0")] == [400] * 3
    assert visitor.post("/versions", name="late", revision=0).status_code == 409
    assert visitor.post("/restore", state="opened", revision=0).status_code == 409
    assert visitor.get("/differences", old="yesterday").status_code == 400
    assert client.delete(f"{visitor.path}/versions", params={"name": NAME}).status_code == 204
    for gone in f"version:{NAME}", "step:9", "step:-1":
        assert visitor.post("/restore", state=gone).status_code == 404
