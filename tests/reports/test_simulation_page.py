import csv
import re

import pytest

from horarium.reports.plots import Point, fine_ticks
from horarium.reports.simulation import MEASURES, mean_by_round, simulation_page, summarise, write_simulation


def row(protocol, seed, number, total, unplaced=0, final=False):
    measures = {measure.key: 0.5 for measure in MEASURES} | {"total": total, "unplaced": unplaced}
    ending = {"final": final, "feasible": not unplaced if final else None}
    return {"protocol": protocol, "setting": "honest", "seed": seed, "round": number} | measures | ending


ROWS = [
    row("talk", 0, 1, 10, unplaced=2),
    row("talk", 0, 2, 30, final=True),
    row("talk", 1, 1, 50, final=True),
    row("=<b>", 0, 1, 5, unplaced=1, final=True),
]


def test_the_summary_is_of_final_rows_alone():
    talk, other = summarise(ROWS)
    assert (talk.runs, talk.means["total"], talk.least, talk.most, talk.comparable) == (2, 40, 30, 50, True)
    assert (other.incomplete, other.comparable) == (1, False)


def test_a_run_that_has_ended_stays_in_the_mean():
    assert mean_by_round(ROWS[:3], MEASURES[0]) == [Point(1, 30, flagged=True), Point(2, 40)]


def test_the_page_marks_what_is_not_comparable_by_words_and_shapes():
    page = simulation_page(ROWS, "Trial", ["The wishes are synthetic."])
    assert "The wishes are synthetic." in page
    assert page.count("unplaced in 1 run: not comparable") == 1
    assert page.count('class="flagged"') == 2 * len(MEASURES)
    assert len(set(re.findall(r'<path d="([^"]+)"', page))) == 2


def test_names_stay_text_and_the_page_needs_no_other_file(tmp_path):
    write_simulation(ROWS, tmp_path / "study", "Trial")
    page = (tmp_path / "study/index.html").read_text()
    assert "<b>" not in page
    assert re.findall(r'(?:href|src)="([^"]*)"', page) == ["data:,"]
    table = csv.DictReader((tmp_path / "study/rounds.csv").read_text().splitlines())
    assert [each["protocol"] for each in table] == ["talk", "talk", "talk", "'=<b>"]


@pytest.mark.parametrize(
    ("least", "largest", "expected"),
    [
        (0, 730, [0, 200, 400, 600, 800]),
        (0.963, 1, [0.96, 0.97, 0.98, 0.99, 1]),
        (1, 1, [0.99, 1]),
        (0, 0, [0, 0.2]),
    ],
)
def test_ticks_span_the_values_and_never_collapse(least, largest, expected):
    assert fine_ticks(least, largest) == expected
