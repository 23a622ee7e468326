from dataclasses import replace
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Reference
from tests.tiny_session import PROBLEM, TIMETABLE


def to(activity, period, **seats):
    rooms = [{"room": room, "seats": number} for room, number in seats.items()]
    return {"activity": activity, "period": period, "rooms": rooms}


def test_each_criterion_comes_with_what_the_last_step_did_to_it(opened):
    visitor = opened()
    visitor.post("/moves", placements=[to("STAT", "mon-am", B1=2)])

    costs = visitor.get("/costs").json()

    # STAT now clashes with ALG, and is no longer later on ALG's day.
    assert [(each["name"], each["after"], each["change"]) for each in costs["criteria"]] == [
        ("no clash", 1, 1),
        ("room capacity", 0, 0),
        ("small room", 1, 0),
        ("two in a day", 0, -20),
    ]
    assert costs["step"] == "Move STAT to Mon 10 May 09:00"
    assert not costs["has_wishes"]


def test_a_violation_names_its_people_and_the_edit_that_made_it(opened):
    visitor = opened()
    visitor.post("/moves", placements=[to("STAT", "mon-am", B1=2)], note="asked for")

    (clash,) = visitor.get("/violations", name="no clash").json()["violations"]
    standing = visitor.get("/standing", activity="STAT").json()

    assert [(each["id"], each["role"]) for each in clash["people"]] == [("ann", "student"), ("bo", "student")]
    assert "asked for): STAT was in period mon-pm" in clash["sources"][0]
    assert standing["origin"].startswith("manual edit")
    assert standing["cost"]["soft"] == 0.5
    assert [each["name"] for each in standing["violations"]] == ["no clash", "small room"]


def test_violations_are_paged_dearest_first_and_the_worst_hit_are_counted_over_all_pages(opened):
    visitor = opened()
    visitor.post("/moves", placements=[to("OPT", "mon-pm", HALL=1)])

    def page(**query):
        return visitor.get("/violations", name="two in a day", level=1, limit=1, **query).json()

    # ALG shares ann and bo with STAT, and ann with OPT.
    assert [page(offset=n)["violations"][0]["cost"] for n in (0, 1)] == [20, 10]
    assert [(each["id"], each["violations"], each["cost"]) for each in page()["worst_hit"]] == [
        ("ann", 2, 20),
        ("bo", 1, 10),
    ]
    assert (page()["total"], page(person="bo")["total"]) == (2, 1)
    assert visitor.get("/violations", name="nothing", level=1).status_code == 404
    assert visitor.get("/standing", activity="nothing").status_code == 400


def test_wishes_are_said_to_exist_and_are_never_shown(opened):
    wish = kinds.AvoidPeriods(
        title="secret",
        periods=frozenset({"mon-am"}),
        weight=Fraction(7),
        imposed_by=Reference("departments", "MATH"),
    )
    visitor = opened(replace(TIMETABLE, problem=replace(PROBLEM, constraints=(*PROBLEM.constraints, wish))))

    costs = visitor.get("/costs")

    assert (costs.json()["has_wishes"], costs.json()["after"]["soft"]) == (True, 21)
    assert "secret" not in costs.text + visitor.get("/rules").text
    assert "secret" not in visitor.get("/standing", activity="ALG").text
