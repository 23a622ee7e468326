"""The command line on ITC2019 files."""

import pytest

from tests.adapters.itc2019.samples import PROBLEM, SOLUTION


@pytest.fixture(autouse=True)
def files(folder):
    (folder / "p.xml").write_text(PROBLEM)
    (folder / "s.xml").write_text(SOLUTION)


def test_check_tells_a_broken_rule_from_a_bad_file(run, folder):
    assert run("check p.xml s.xml").status == 0
    (folder / "s.xml").write_text(SOLUTION.replace('"B1"', '"A2"'))
    assert run("check p.xml s.xml").status == 1
    (folder / "s.xml").write_text(SOLUTION.replace('"B1"', '"B2"'))
    outcome = run("check p.xml s.xml")
    assert outcome.status == 2
    assert "s.xml, line 15: the problem has no room 'B2'" in outcome.err


def test_a_result_converts_to_a_problem_with_its_solution_or_to_the_solution_alone(run, folder):
    run("convert p.xml r.rdf --timetable s.xml")

    assert "with its solution" in run("convert r.rdf both.xml --author Ada").out
    run("convert r.rdf alone.sol --author Ada --institution U --country NZ")

    assert 'author="Ada" institution="" country=""' in (folder / "both.xml").read_text()
    assert 'author="Ada" institution="U" country="NZ"' in (folder / "alone.sol").read_text()
    given = "p.xml s.xml", "both.xml", "p.xml both.xml", "p.xml alone.sol"
    assert len({run(f"check {each} --json").json["soft"] for each in given}) == 1
