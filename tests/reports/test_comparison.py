import csv
from fractions import Fraction
from xml.etree import ElementTree

from horarium.reports.comparison import write_comparison
from horarium.reports.comparison_table import notes, rows
from horarium.reports.convergence import charts, steps
from tests.made_up_runs import comparison, standing, trial


def texts(chart):
    return [each.text for each in ElementTree.fromstring(chart).findall(".//{*}text")]


def test_a_curve_starts_when_all_runs_are_feasible_and_a_run_that_has_ended_counts_on():
    early, late = trial(10, seconds=3, way=[(1, 30)]), trial(20, seconds=4, way=[(2, 50)])

    assert steps([early, late], 0) == [(2, 40, 30, 50), (3, 30, 10, 50), (4, 15, 10, 20)]


def test_a_close_up_parts_the_leaders_and_leaves_out_the_rest():
    leaders = standing("first", trial(100)), standing("second", trial(104))
    drawn = charts(comparison(*leaders, standing("far", trial(900))), "T")

    assert {"first", "second", "far", "900"} <= set(texts(drawn["convergence.svg"]))
    assert {"first", "second", "104"} <= set(texts(drawn["convergence-close.svg"]))
    assert "far" not in texts(drawn["convergence-close.svg"])
    assert list(charts(comparison(*leaders), "T")) == ["convergence.svg"]


def test_each_level_has_a_plot_even_if_it_costs_nothing_and_took_no_time():
    found = comparison(standing("a", trial(0, Fraction(1, 4), seconds=0)), levels=(1, 3))

    assert list(charts(found, "T")) == ["convergence-level-1.svg", "convergence-level-3.svg"]
    assert rows(found)[0][:5] == ["a", "1 of 1", "0.00 / 0.25", "0.00 / 0.25", "-"]
    assert any("levels 1 / 3" in each for each in notes(found))


def test_a_method_that_was_never_feasible_shows_no_cost():
    found = comparison(standing("a", trial(0, unplaced=3), trial(0, unplaced=2)))

    assert rows(found)[0][:5] == ["a", "0 of 2", "-", "-", "-"]
    assert notes(found)[0] == "a was never feasible: its closest run had 2 unplaced and 0 hard violations."
    assert not charts(found, "T")


def test_users_text_stays_text_and_names_no_other_file(tmp_path):
    first, second = "=x:t=<b>&/../a", "=x:t=<b>&\\..\\a"
    found = comparison(standing(first, trial(5)), standing(second, trial(6)))
    written = write_comparison(found, tmp_path / "out", '<script>"\x01')
    runs = list(csv.DictReader((tmp_path / "out/runs.csv").read_text().splitlines()))

    assert {first, '<script>"\ufffd'} <= set(texts((tmp_path / "out/convergence.svg").read_bytes()))
    assert not any(tag in written[0].read_text("utf-8") for tag in ("<script>", "<b>"))
    assert runs[0]["method"] == f"'{first}"
    assert sorted(written) == sorted((tmp_path / "out").iterdir())
    assert len({tmp_path / "out" / each["timetable"] for each in runs} & set(written)) == 2
