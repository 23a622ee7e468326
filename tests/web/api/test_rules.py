from dataclasses import replace

import pytest

from horarium.ontology import constraints as kinds
from horarium.ontology import rdf
from horarium.ontology.entities import Reference
from horarium.ontology.validation import validate
from tests import tiny_week
from tests.tiny_session import PROBLEM, TIMETABLE

CLOSED = {"rule": "closed rooms", "rooms": "HALL", "when": "Mon 10 May"}


def test_a_preview_changes_nothing_and_says_what_applying_does(opened):
    visitor = opened()

    effect = visitor.post("/rules/preview", add=CLOSED).json()

    # ALG and LAW are in the hall on Monday.
    assert (effect["before"]["hard"], effect["after"]["hard"], visitor.state["revision"]) == (0, 2, 0)
    assert effect["rules"] == ["Close room HALL for Mon 10 May: hard."]
    assert visitor.post("/rules", add=CLOSED).json()["hard"] == 2
    assert visitor.get("/rules").json()["rules"][-1]["violations"] == 2
    assert "both would count" in visitor.post("/rules/preview", add=CLOSED).json()["notes"][0]
    assert visitor.post("/rules/preview", add=CLOSED, revision=0).status_code == 409


@pytest.mark.parametrize(
    ("change", "hard", "soft"),
    [
        ({"rules": [2], "weight": "2.5"}, 0, 6),
        ({"rules": [2], "weight": "hard"}, 1, 1),
        ({"rules": [2], "weight": "off"}, 0, 1),
        ({"rules": [2], "remove": True}, 0, 1),
        ({"rules": [2], "parameters": {"min_gap": 2}}, 0, 1),
        ({"rules": [0, 2, 3], "times": "2"}, 0, 42),
    ],
)
def test_a_rule_can_be_changed_in_each_way(opened, change, hard, soft):
    """Rule 2 costs 10 for each of two students, whose exams are one period apart. Rule 3 costs 1 in all."""
    state = opened().post("/rules", **change).json()

    assert (state["hard"], state["soft"]) == (hard, soft)


def test_what_the_shapes_would_reject_is_refused_in_words(opened):
    visitor = opened()
    for change, words in [
        ({"rules": [2], "weight": "-1"}, "cannot be negative"),
        ({"rules": [2], "weight": "lots"}, "'lots' is not a weight"),
        ({"rules": [2], "times": "-2"}, "cannot be multiplied"),
        ({"rules": [2], "level": 0}, "level"),
        ({"rules": [2], "parameters": {"days_apart": -1}}, "days apart of the rule is"),
        ({"rules": [2], "parameters": {"min_gap": 3, "max_gap": 2}}, "rule has a min gap above its max gap"),
        ({"rules": [2], "parameters": {"min_gap": None}}, "cannot be blank"),
        ({"rules": [2], "parameters": {"imposed_by": 1}}, "has no number"),
        ({"rules": [2], "weight": "10"}, "change nothing"),
        ({"rules": [-1], "remove": True}, "no rule number -1"),
        ({"rules": [2], "title": "a\x01"}, "control character"),
        ({}, "either adds"),
        ({"add": {"rule": "closed roms"}}, "closed rooms"),
        ({"add": CLOSED | {"rooms": "Attic"}}, "Rooms: "),
        ({"add": CLOSED | {"rooms": ""}}, "needs something in the column rooms"),
        ({"add": CLOSED | {"title": "a\x01"}}, "control character"),
        ({"add": {"rule": "exams a student", "number": "2", "days": "0"}}, "1 or more"),
        ({"add": CLOSED | {"weight": "1", "imposed by": "MATH"}}, "no column 'imposed by'"),
    ]:
        answer = visitor.post("/rules", **change)
        assert answer.status_code in (400, 422)
        assert words in answer.json()["message"]
    assert visitor.state["revision"] == 0


def test_a_departments_hard_rule_made_soft_is_shared_and_no_wish(opened, app):
    rule = kinds.AvoidPeriods(periods=frozenset({"tue"}), imposed_by=Reference("departments", "PHYS"))
    visitor = opened(replace(TIMETABLE, problem=replace(PROBLEM, constraints=(rule,))))

    assert "not that department's wish" in visitor.post("/rules/preview", rules=[0], weight="3").text
    assert visitor.post("/rules", rules=[0], weight="3").json()["soft"] == 3
    (softened,) = app.state.workspace.project(visitor.id).history.state.problem.constraints
    assert softened.imposed_by is None


def test_edited_rules_survive_the_journal_and_a_trip_through_rdf(opened, app):
    visitor = opened(rdf.from_triples(rdf.to_triples(TIMETABLE)))
    for change in (
        {"rules": [2], "weight": "1/3", "level": 2, "parameters": {"max_gap": 4}, "title": "close"},
        {"rules": [1], "weight": "off"},
        {"rules": [0], "remove": True},
        {"add": CLOSED | {"title": "<b>floor</b> & paint"}},
        {"add": {"rule": "Toronto spread"}},
    ):
        assert visitor.post("/rules", **change).status_code == 200
    project = app.state.workspace.project(visitor.id)
    timetable = project.history.state.timetable

    triples = rdf.parse(rdf.serialise(timetable, "xml"))

    assert rdf.from_triples(triples) == timetable
    assert validate(triples) == []
    assert type(project)(project.id, project.folder, TIMETABLE).history.state.timetable == timetable


def test_courses_have_their_own_rule_language(opened):
    visitor = opened(tiny_week.TIMETABLE)

    names = [each["name"] for each in visitor.get("/rules/book").json()]
    visitor.post("/rules", add={"rule": "hours a day", "number": "2", "weight": "5", "level": "2"})

    assert "lunch break" in names
    added = visitor.get("/rules").json()["rules"][-1]
    assert (added["words"], added["level"]) == ("Give students at most 120 minutes a day.", 2)


@pytest.mark.parametrize("problem", [PROBLEM, tiny_week.PROBLEM], ids=["exams", "teaching"])
def test_a_room_that_is_closed_with_no_time_given_is_closed_throughout(opened, app, problem):
    visitor = opened(problem)

    assert visitor.post("/rules", add={"rule": "closed rooms", "rooms": problem.rooms[0].id}).is_success
    closure = app.state.workspace.project(visitor.id).history.state.problem.constraints[-1]
    assert closure.periods == problem.period.keys()
