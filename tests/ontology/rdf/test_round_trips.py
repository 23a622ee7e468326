import datetime
import os
from dataclasses import replace
from fractions import Fraction

import pytest
import rdflib

import horarium
from horarium.ontology.constraints import NoClash
from horarium.ontology.entities import Activity, Exam, Period
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples, parse, serialise
from horarium.ontology.validation import validate
from tests.public_data import DATA, needs_data
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable

each_syntax = pytest.mark.parametrize("syntax", ["xml", "turtle"])

INSTANCES = sorted([*DATA.glob("toronto/*.crs"), *DATA.glob("itc2007-exam/*.exam")])
# pyshacl needs about a second for 3,000 students, so the large instances are validated on request.
MOST_STUDENTS = float("inf") if os.environ.get("HORARIUM_VALIDATE_ALL") else 5000


def trip(subject, syntax):
    return from_triples(parse(serialise(subject, syntax)))


@each_syntax
@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("make", [random_problem, random_courses])
def test_random_problems_and_timetables_come_back_exactly(make, seed, syntax):
    problem = make(seed, rooms=seed % 4 > 0)
    for subject in (problem, random_timetable(problem, seed)):
        data = serialise(subject, syntax)
        back = from_triples(parse(data))
        assert back == subject
        assert serialise(back, syntax) == data


@each_syntax
@pytest.mark.parametrize("saved_as", ["xml", "pretty-xml", "turtle", "nt"])
def test_a_file_saved_again_by_rdflib_reads_the_same(syntax, saved_as):
    timetable = random_timetable(random_problem(7), 7)
    graph = rdflib.Graph().parse(data=serialise(timetable, syntax), format=syntax)
    assert from_triples(parse(graph.serialize(format=saved_as, encoding="utf-8"))) == timetable


@each_syntax
def test_awkward_ids_and_titles_survive(syntax):
    texts = [
        "",
        ".",
        "..",
        "a.",
        "-a",
        " 007 ",
        "a/b",
        "a%2Fb",
        "é#?",
        "x\r\ny\rz\t",
        "]]>&amp;",
        "<a: ",
        "😀",
        "\n",
    ]
    problem = Problem(title=" ", activities=tuple(Exam(id=text, title=text) for text in texts))
    assert trip(problem, syntax) == problem
    assert trip(problem, syntax).title == " "


@each_syntax
def test_weights_stay_exact(syntax):
    weights = [0, 7, Fraction(1, 3), Fraction(5, 2), Fraction(1, 10**7), Fraction(1, 2**40), 10**30]
    problem = Problem(constraints=tuple(NoClash(weight=Fraction(each), level=2) for each in weights))
    assert trip(problem, syntax) == problem


@each_syntax
def test_weekly_periods_and_plain_activities_survive(syntax):
    period = Period(id="p", days=frozenset({0, 3}), weeks=frozenset({1}), start=datetime.time(0), duration=0)
    problem = Problem(activities=(Activity(id="a"),), periods=(period,), ignores_overlaps=True)
    assert trip(problem, syntax) == problem


def test_stated_order_wins_over_dates():
    problem = random_problem(1)
    problem = replace(problem, periods=problem.periods[::-1])
    assert trip(problem, "xml") == problem


@needs_data
@pytest.mark.parametrize("path", INSTANCES, ids=lambda path: path.stem)
def test_public_instances_survive_both_syntaxes_and_conform(path, tmp_path):
    periods = {"periods": 42} if path.suffix == ".crs" else {}
    problem = horarium.read(path, **periods)
    # One chain covers every leg: file -> Turtle -> RDF/XML -> file.
    from_turtle = trip(problem, "turtle")
    assert from_turtle == problem
    triples = parse(serialise(from_turtle, "xml"))
    from_xml = from_triples(triples)
    assert from_xml == problem
    horarium.write(from_xml, tmp_path / path.name)
    assert horarium.read(tmp_path / path.name, **periods) == problem
    if len(problem.students) <= MOST_STUDENTS:
        assert validate(triples) == []
