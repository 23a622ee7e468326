from dataclasses import replace
from fractions import Fraction

import pytest

import horarium
from horarium.cli import given_up
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Lecture, Period
from horarium.ontology.problem import Problem
from tests.tiny_session import placement


def avoid(title, period, level, weight):
    return kinds.AvoidPeriods(title=title, periods=frozenset({period}), level=level, weight=Fraction(weight))


# Each period is avoided by a rule, and the higher its priority, the less it weighs.
PROBLEM = Problem(
    activities=(Lecture(id="A"), Lecture(id="B")),
    periods=tuple(Period(id=id_, days=frozenset({0})) for id_ in ("early", "noon", "late")),
    constraints=(
        kinds.DifferentPeriods(),
        avoid("not early", "early", level=1, weight=1),
        avoid("not at noon", "noon", level=2, weight=10),
        avoid("not late", "late", level=3, weight=100),
    ),
)


@pytest.fixture(autouse=True)
def files(folder):
    horarium.write(PROBLEM, "ranked.ttl")
    (folder / "ranked.sol").write_text("A 1\nB 2\n")


def test_check_lists_the_levels_in_the_order_in_which_they_give_way(run):
    lines = run("check ranked.ttl ranked.sol").lines
    assert [line for line in lines if line.startswith("Level") or "should avoid" in line] == [
        "Level 3 (lowest priority): 1 rule gave way, with 1 violation at a cost of 100.",
        "not late B is in period late, which it should avoid. imported from ranked.sol",
        "Level 2: 1 rule gave way, with 1 violation at a cost of 10.",
        "not at noon A is in period noon, which it should avoid. imported from ranked.sol",
        "Level 1 (highest priority): nothing given up.",
    ]


def test_json_lists_the_levels_that_gave_way(run):
    lowest, middle = run("check ranked.ttl ranked.sol --json").json["given_up"]
    violation = {"activities": ["B"], "sentence": "B is in period late, which it should avoid."}
    (source,) = lowest["constraints"][0]["violations"][0].pop("sources")
    assert source["sentence"] == "imported from ranked.sol"
    assert lowest == {
        "level": 3,
        "priority": "lowest",
        "cost": 100,
        "constraints": [{"name": "not late", "cost": 100, "violations": [violation]}],
    }
    assert (middle["level"], middle["priority"], middle["cost"]) == (2, "middle", 10)


def test_solve_gives_up_the_lowest_levels_whatever_they_weigh(run):
    words = "solve ranked.ttl --iterations 5000 --workers 1"
    assert [each["level"] for each in run(f"{words} --json").json["given_up"]] == [3, 2]
    assert "Level 1 (highest priority): nothing given up." in run(words).lines


def test_a_long_list_is_cut_unless_all_is_asked_for(run, monkeypatch):
    monkeypatch.setattr(given_up, "MOST_OF_A_RULE", 1)
    both_late = (placement("A", "late"), placement("B", "late"))
    horarium.write(horarium.Timetable(problem=PROBLEM, placements=both_late), "late.ttl")
    assert "... and 1 more" in run("check late.ttl").out
    assert run("check late.ttl --all").out.count("should avoid") == 2


def test_rules_of_one_level_have_no_such_list(run):
    horarium.write(replace(PROBLEM, constraints=PROBLEM.constraints[:2]), "flat.ttl")
    assert "Given up" not in run("check flat.ttl ranked.sol").out
    assert "given_up" not in run("check flat.ttl ranked.sol --json").json
