import json

import pytest

import horarium
from horarium.adapters.synthetic.session import session
from horarium.cli.main import main
from horarium.solvers.methods import method_of
from tests import plugins

PROBLEM = session(24, 100)


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    plugins.install_example(tmp_path, monkeypatch)


@pytest.mark.parametrize("method", ["late-acceptance", "late-acceptance:compiled=no"])
def test_it_lowers_the_cost_of_its_start_and_repeats_itself(method):
    start = horarium.solve(PROBLEM, method=method, iterations=0, workers=1)
    first, again = (horarium.solve(PROBLEM, method=method, iterations=2000, workers=1) for _ in range(2))

    assert first.report.feasible and first.report.soft < start.report.soft
    assert first.timetable.placements == again.timetable.placements


@pytest.mark.parametrize(("memory", "goes_uphill"), [(1, False), (50, True)])
def test_only_a_memory_lets_it_go_uphill(monkeypatch, memory, goes_uphill):
    kind, rises = type(method_of("late-acceptance")), []
    step = kind.step

    def watched(method, run, late_cost):
        before = run.cost
        step(method, run, late_cost)
        rises.append(run.cost - before)

    monkeypatch.setattr(kind, "step", watched)
    horarium.solve(PROBLEM, method=f"late-acceptance:compiled=no,memory={memory}", iterations=500, workers=1)

    assert (max(rises) > 0) == goes_uphill


def test_it_takes_part_in_a_comparison():
    found = horarium.compare(PROBLEM, methods=["colour", "late-acceptance"], seeds=1, iterations=2000)

    assert [each.method for each in found.runs] == ["late-acceptance", "colour"]


def test_it_is_listed_with_its_settings(capsys):
    main(["methods", "--json"])
    entry = json.loads(capsys.readouterr().out)["methods"][-1]

    assert (entry["name"], entry["improves"]) == ("late-acceptance", True)
    assert [(each["name"], each["default"]) for each in entry["settings"]] == [
        ("memory", 20),
        ("compiled", True),
    ]
