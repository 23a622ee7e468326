from dataclasses import replace
from fractions import Fraction

import pytest

import horarium
from horarium.ontology.constraints import MidSession, NoClash, Proximity
from tests.random_problems import random_problem
from tests.tiny_session import TIMETABLE


def test_it_counts_conflicts_and_bounds_the_cost(run):
    """One student sits three exams, so they fill the three periods: gaps of 1, 1 and 2, at 16, 16 and 8."""
    answer = run("analyse trio.crs --periods 3 --json --time 9").json

    assert (answer["conflict_edges"], answer["general_conflict_edges"], answer["max_clique"]) == (3, 3, 3)
    assert (answer["fewest_periods"], answer["density"]) == (3, 0.5)
    assert 16 + 16 + 8 <= answer["lower_bound"] <= 16 + 16 + 2 * 8
    assert answer["diagnosis"]["verdict"] == "possible"


def test_it_prints_why_there_is_no_timetable_and_ends_with_status_1(run):
    outcome = run("analyse trio.crs --periods 2")

    assert outcome.status == 1
    assert "It has 2, and no timetable could do with fewer than 3." in outcome.lines
    assert "Proven impossible" in outcome.lines
    assert "No timetable costs less" not in outcome.out


def test_it_says_how_far_a_result_can_be_from_the_best(run):
    run("solve small.exam --iterations 2000 -o best.rdf")
    answer, cost = run("analyse best.rdf --json --time 9").json, run("check best.rdf --json").json["soft"]

    assert answer["soft"] == cost == sum(each["cost"] for each in answer["bounds"])
    assert answer["gap"] == cost - answer["lower_bound"] >= 0
    assert f"No timetable costs less than {answer['lower_bound']}." in run("analyse best.rdf --time 9").lines


def test_with_time_to_search_it_settles_each_criterion_alone(run):
    bounds = run("analyse small.exam --json --time 60").json["bounds"]

    assert all(each["lower"] == each["reached"] for each in bounds if each["method"] == "exact")
    assert {each["method"] for each in bounds} == {"exact", "cliques"}


@pytest.mark.parametrize("subject", [horarium.Problem(), TIMETABLE])
def test_the_library_takes_a_problem_or_a_timetable_and_no_time_at_all(subject):
    assert horarium.analyse(subject, time=0).lower_bound == 0


@pytest.mark.parametrize("seconds", [1, 60])
def test_without_periods_it_counts_and_bounds_nothing(seconds):
    problem = random_problem(1, rooms=False)
    rules = NoClash(), Proximity(weight=Fraction(1)), MidSession(weight=Fraction(1))
    analysis = horarium.analyse(replace(problem, periods=(), constraints=rules), time=seconds)

    assert analysis.fewest_periods > 1
    assert analysis.bounds == ()


def test_ctrl_c_gives_the_bounds_so_far():
    def interrupt(_):
        raise KeyboardInterrupt

    analysis = horarium.analyse(TIMETABLE.problem, progress=interrupt)

    assert analysis.interrupted
    assert analysis.bounds
