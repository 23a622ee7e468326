from dataclasses import replace

import pytest

from benchmarks import cases
from horarium.solvers.cases.reading import read_cases
from tests.benchmarks.made_up import FILES
from tests.solvers.cases.made_up import case, trials


def test_an_instance_is_judged_without_its_own_runs():
    """Each has the other as its only neighbour, and they disagree: so auto is always wrong."""
    pair = [case(100, {"anneal": 100, "tabu": 80}), case(110, {"anneal": 90, "tabu": 100})]
    verdicts = cases.judge(pair, [1.0])
    assert [each[2:5] for each in verdicts] == [("anneal", 0.2, 0.2), ("tabu", 0, 0.1)]
    assert "auto wins 0, loses 1 and ties 1" in cases.report(verdicts)
    assert "| **mean** | 1 |  | 10.0% | 15.0% | 0.0% |" in cases.report(verdicts)


def test_hindsight_gains_nothing_from_luck():
    lucky = trials({"anneal": 80, "tabu": 120}) + trials({"anneal": 120, "tabu": 80}, seed=1)
    [verdict] = cases.judge([replace(case(100, {}), trials=lucky)], [1.0])
    assert verdict.hindsight == pytest.approx(1 - 100 / 120)


def test_filling_makes_only_the_runs_that_are_missing(tmp_path, monkeypatch):
    monkeypatch.setattr(cases, "CANDIDATES", ("anneal", "colour"))
    for name, text in FILES["toronto"].items():
        (tmp_path / name).write_text(text)
    path = tmp_path / "cases.ttl"
    words = [str(tmp_path), "--cases", str(path), "--time", "0", "--seeds", "1"]

    cases.main(words)
    monkeypatch.setattr(cases, "search_lowered", None)
    cases.main(words)

    [found] = read_cases(path)
    assert (found.title, [each.method for each in found.trials]) == ("ute-s-92", ["anneal", "colour"])
