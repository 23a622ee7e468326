from dataclasses import replace
from fractions import Fraction

import pytest

from horarium import InputError, check, compare, solve
from horarium.adapters.synthetic.session import session
from horarium.ontology import constraints as kinds
from horarium.solvers.comparing import terms
from horarium.solvers.progress import Progress
from tests import plugins
from tests.tiny_session import PROBLEM

RANKED = replace(
    PROBLEM,
    constraints=(*PROBLEM.constraints[:3], kinds.Proximity(days_apart=1, weight=Fraction(3), level=4)),
)


def costs(comparison):
    return [(each.method, each.seed, each.costs, each.moves) for each in comparison.runs]


def test_each_run_is_what_solve_gives_and_the_best_method_comes_first():
    problem = session(24, 100)
    found = compare(problem, methods=["colour", "anneal", " anneal"], seeds=[3, 8], iterations=5000)

    assert [each.method for each in found.standings] == ["anneal", "colour"]
    assert [each.seed for each in found.runs] == [3, 8, 3, 8]
    for run in found.runs:
        alone = solve(problem, method=run.method, seed=run.seed, iterations=5000, workers=1)
        assert run.timetable.placements == alone.timetable.placements
        assert sum(run.costs) == alone.report.soft
        assert run.trace[-1] == (run.seconds, run.costs)


def test_costs_are_kept_apart_by_level():
    found = compare(RANKED, methods="anneal", seeds=1, iterations=2000)
    report = check(found.runs[0].timetable)

    assert found.levels == (1, 4)
    assert found.standings[0].best == (report.at_level(1), report.at_level(4)) == (10, 9)


def test_a_trace_has_the_evaluators_costs_of_gains_alone(monkeypatch):
    poor, good = (solve(RANKED, method=each, iterations=2000, workers=1) for each in ("colour", "anneal"))

    def lying(problem, progress, **_):
        for number, each in enumerate([poor, good, poor]):
            monkeypatch.setattr(terms.time, "monotonic", lambda second=number: 100.0 + second)
            progress(Progress("improving", cost=Fraction(-number), glimpse=lambda it=each: it.timetable))
        return replace(good, seconds=2.5)

    monkeypatch.setattr(terms, "solve", lying)
    (run,) = compare(RANKED, methods="anneal", seeds=1, time=3).runs

    # The last report came as the search ended, so the first came half a second after its start.
    assert run.trace == ((0.5, (10, poor.report.at_level(4))), (1.5, (10, 9)), (2.5, (10, 9)))


def test_a_method_that_refuses_or_fails_stops_no_other(tmp_path, monkeypatch):
    plugins.install_these(tmp_path, monkeypatch)
    found = compare(PROBLEM, methods=["fussy", "late", "faulty", "idle", "colour"], seeds=2, iterations=100)
    colour, idle, fussy, late, faulty = found.standings

    assert len(colour.feasible) == 2
    assert (len(idle.runs), idle.feasible, idle.mean, idle.runs[0].trace) == (2, [], (), ())
    assert "two in a day" in fussy.refusal and "too late" in late.refusal
    assert faulty.failure.startswith("ZeroDivisionError: a slip (plugins.py, line") and not faulty.refusal


def test_by_default_all_take_part_and_a_broken_one_is_shown(tmp_path, monkeypatch):
    plugins.install_these(tmp_path, monkeypatch)
    monkeypatch.setattr("horarium.solvers.comparing.compare.names", lambda: ["broken", "colour"])
    colour, broken = compare(PROBLEM, seeds=1, iterations=100).standings

    assert colour.feasible and "no_such_module" in broken.failure


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"methods": ["colour", "ceilling"]}, "no method 'ceilling'"),
        ({"methods": ["colour", "ceiling:facter=2"]}, "no setting 'facter'"),
        ({"methods": []}, "at least 1 method"),
        ({"seeds": 0}, "1 seed"),
        ({"workers": 0}, "1 worker"),
        ({"time": 1}, "not both"),
    ],
)
def test_a_slip_is_refused_before_anything_runs(options, message):
    finished = []
    with pytest.raises(InputError, match=message):
        compare(PROBLEM, iterations=100, on_run=finished.append, **options)
    assert not finished


def test_a_run_that_ctrl_c_cut_short_is_left_out(monkeypatch):
    def cut_short(problem, **options):
        return replace(solve(problem, **options), interrupted=options["seed"] == 1)

    monkeypatch.setattr(terms, "solve", cut_short)
    found = compare(PROBLEM, methods=["anneal", "colour"], iterations=100)

    assert isinstance(found.stopped_by, KeyboardInterrupt)
    assert sorted((each.method, each.seed) for each in found.runs) == [("anneal", 0), ("colour", 0)]
    with pytest.raises(KeyboardInterrupt):
        compare(PROBLEM, methods="anneal", seeds=[1], iterations=100)


def test_a_cluster_gives_the_same_runs(cluster):
    options = {"methods": ["anneal", "colour"], "seeds": 2, "iterations": 500}
    found = compare(PROBLEM, cluster=cluster.address, **options)

    assert costs(found) == costs(compare(PROBLEM, **options))
    assert all(each.timetable.problem is PROBLEM for each in found.runs)
