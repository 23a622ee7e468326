from pathlib import Path

import pytest

import horarium
from horarium.adapters import load_triples
from horarium.adapters.synthetic.session import session
from horarium.ontology.rdf import to_triples
from horarium.ontology.validation import validate

SMALL = Path(__file__).parents[2] / "examples" / "small.ttl"


def test_the_small_example_conforms_and_is_solved_at_its_least_cost():
    assert validate(load_triples(SMALL)) == []
    report = horarium.solve(horarium.read(SMALL), iterations=20_000, workers=1).report
    # CALC, MECH, OPT and LAB all share students. Over three days two of them share a day (10) and one is on
    # Wednesday (3); over two days they cost 20 or more.
    assert report.feasible
    assert report.soft == 13


def test_a_seed_decides_the_session():
    assert session(30, 200, seed=4) == session(30, 200, seed=4) != session(30, 200, seed=5)


@pytest.mark.parametrize("sizes", [(8, 1, 8), (9, 10, 10), (50, 300, 1777), (601, 2000, 11_603)])
def test_a_session_has_exactly_the_sizes_asked_for(sizes):
    problem = session(*sizes)
    enrolments = sum(exam.size for exam in problem.activities)
    assert (len(problem.activity), len(problem.activities_of_student), enrolments) == sizes


def test_impossible_sizes_are_refused():
    with pytest.raises(horarium.HorariumError, match="10 to 80 enrolments"):
        session(16, 10, 81)


def test_a_session_conforms_and_says_that_it_is_synthetic():
    problem = session(24, 100)
    assert "synthetic" in problem.title
    assert validate(to_triples(problem)) == []


def test_the_demo_session_is_feasible():
    assert horarium.solve(session(), method="colour", iterations=100_000, workers=1).report.feasible
