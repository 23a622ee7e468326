from dataclasses import replace

import pytest

from horarium.ontology import constraints as kinds
from tests import tiny_week
from tests.tiny_session import PROBLEM, TIMETABLE


@pytest.mark.parametrize(
    ("timetable", "activity"), [(TIMETABLE, "STAT"), (TIMETABLE, "OPT"), (tiny_week.TIMETABLE, "MECH-A")]
)
def test_every_target_costs_what_the_move_turns_out_to_cost(opened, timetable, activity):
    visitor, problem = opened(timetable), timetable.problem
    before, costs = visitor.state["soft"], visitor.get("/targets", activity=activity).json()["periods"]
    for period, row in zip(problem.periods, costs, strict=True):
        shown = dict(zip(problem.room, row["rooms"] or [None] * len(problem.rooms), strict=True))
        for where, cost in [({}, row["best"]), *(({"room": room}, cost) for room, cost in shown.items())]:
            target = visitor.get("/target", activity=activity, period=period.id, **where).json()
            assert (cost is None) == bool(target["reasons"])
            if target["is_change"]:
                after = visitor.post("/moves", placements=target["placements"]).json()
                assert after["soft"] - before == target["cost"]
                assert cost == (None if after["hard"] else target["cost"])
                visitor.post("/undo")


def test_a_barred_target_names_the_rule_and_who_blocks_it(opened):
    target = opened().get("/target", activity="STAT", period="tue", room="HALL").json()
    assert (target["blockers"], [each["rule"] for each in target["reasons"]]) == (["MECH"], ["no clash"])


def test_tied_activities_come_along_unless_pinned(opened):
    tie = kinds.SamePeriod(applies_to=frozenset({"ALG", "LAW"}))
    visitor = opened(replace(TIMETABLE, problem=replace(PROBLEM, constraints=(*PROBLEM.constraints, tie))))
    moved = visitor.get("/target", activity="ALG", period="wed").json()["placements"]
    assert {(each["activity"], each["period"]) for each in moved} == {("ALG", "wed"), ("LAW", "wed")}

    visitor.post("/pins", activities=["LAW"])
    targets = visitor.get("/targets", activity="ALG").json()
    assert (targets["unit"], targets["periods"][-1]["best"]) == (["ALG"], None)


@pytest.mark.parametrize("unknown", ["activity", "period", "room"])
def test_an_unknown_id_is_named(opened, unknown):
    answer = opened().get("/target", **{"activity": "ALG", "period": "wed", "room": "HALL", unknown: "?"})
    assert (answer.status_code, answer.json()["message"]) == (400, f"The problem has no {unknown} '?'")
