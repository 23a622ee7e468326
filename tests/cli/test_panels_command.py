import horarium
from tests.solvers.test_panels import EXAMPLE, short_court


def test_the_example_is_staffed_and_survives_rdf_xml(run):
    outcome = run("panels --iterations 10000000 -o roster.rdf", EXAMPLE)
    assert outcome.status == 0 and "all kept 8 100.0% proved" in outcome.lines
    assert horarium.read("roster.rdf") == horarium.read(EXAMPLE)
    assert run("check roster.rdf").status == run("validate roster.rdf").status == 0


def test_a_short_court_gets_its_best_roster_and_status_1(run, folder):
    outcome = run("panels --iterations 10000000 --json -o roster.csv", short_court(folder / "court"))
    assert outcome.status == 1 and (folder / "roster.csv").exists()
    strict = {"relaxed": None, "covered": 7, "share": 0.875, "at_most": 7, "proved": True}
    assert outcome.json["coverage"][0] == strict
    assert outcome.json["diagnosis"]["verdict"] == "impossible"


def test_solve_says_which_rule_stands_in_the_way(run, folder):
    outcome = run("solve --iterations 10000000", short_court(folder / "court"))
    assert "- Lifting 'unavailable' alone leaves nothing unstaffed." in outcome.lines


def test_with_no_time_there_is_still_a_roster_and_the_other_rows_say_so(run, folder):
    outcome = run("panels --iterations 4", short_court(folder / "court"))
    (strict,) = (each for each in outcome.lines if each.startswith("all kept"))
    assert int(strict.split()[2]) >= 5
    assert "without 'unavailable' not tried: give more --time" in outcome.lines
