import pytest

import horarium
from tests.tiny_session import TIMETABLE


def test_removal_of_an_exam_and_a_soft_rule(run):
    # STAT is in the small room, and two of its students sit ALG on the same day.
    outcome = run("price result.rdf STAT rule 4 --method removal")
    assert outcome.lines[:3] == [
        "STAT (Statistics)",
        "It costs 20.5 (21 with it, 0.5 without).",
        'That is 20 in "two in a day" and 0.5 in "small room".',
    ]
    assert "Its own breaches cost 1. Keeping to it costs the others 0." in outcome.lines
    assert "The timetable costs 21, with 1 exam unplaced." in outcome.lines
    assert outcome.status == 1


def test_a_timetable_may_follow_its_problem(run):
    horarium.write(TIMETABLE, "timetable.csv")
    answer = run("price tiny.ttl timetable.csv STAT --method removal --json").json
    (level,) = answer["prices"][0]["levels"]
    assert (level["price"], level["with"], level["without"]) == (20.5, [21], [0.5])
    assert (answer["solved_first"], answer["unplaced"]) == (False, ["OPT"])


def test_a_problem_is_solved_first_and_what_is_kept_out_is_said_first(run):
    # One student sits three exams, which have two periods.
    outcome = run("price trio.crs --periods 2 0001 --iterations 200 --seeds 2")
    assert "Unplaced exams: 1 with it, 0 without." in outcome.lines[1:3]
    assert any(line.startswith("No timetable was given") for line in outcome.lines)


def test_a_ranking(run):
    lines = run("price result.rdf --method removal --top 1").lines
    assert (lines[0], lines[3]) == ("The dearest exams", "OPT Optics 1 0")


def test_a_ranking_by_re_solving_is_repeatable(run):
    first, second = (run("price small.exam --iterations 300 --seeds 2 --json") for _ in range(2))
    assert first.json["prices"]
    assert (first.status, first.json) == (0, second.json)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("STATS", "Did you mean 'STAT'?"),
        ("missing.csv STAT", "missing.csv"),
        ("rules.csv row 5", "does not keep rows"),
        ("x" * 300, "Nothing in the problem is called"),
        ("STAT --top 3", "--top is for a ranking"),
        ("--method best", "The methods are removal, neighbourhood and full."),
        ("--seeds 1", "at least 2"),
    ],
)
def test_bad_usage_is_status_2(run, words, message):
    outcome = run(f"price result.rdf {words}")
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
