import numpy as np
import pytest

from horarium import solve
from horarium.solvers.methods.ceiling import Ceiling, HillClimb, WarmAnneal
from horarium.solvers.methods.run import Run
from tests.solvers.methods.making import new_run, spread_problem

PROBLEM = spread_problem()


@pytest.fixture
def run():
    run = new_run(PROBLEM, iterations=300_000)
    run.colour()
    return run


@pytest.fixture
def walks(monkeypatch):
    """The ceiling and the cost before and after each walk."""
    seen, walk = [], Run.walk

    def watched(run, moves, temperature=0.0, ceiling=0.0):
        before = run.cost
        walk(run, moves, temperature, ceiling)
        seen.append((ceiling, before, run.cost))

    monkeypatch.setattr(Run, "walk", watched)
    return seen


def test_hill_climbing_never_goes_up_and_stops_where_no_single_move_gains(run, walks):
    first = run.cost
    HillClimb(patience=20_000).improve(run)
    assert all(after <= before for _, before, after in walks)
    assert run.cost < first
    assert run.used < 0.5
    assert not any(
        run.move(each.id, period.id, rise=-1) for each in PROBLEM.activities for period in PROBLEM.periods
    )


def test_the_cost_rises_to_the_ceiling_and_is_pressed_down_by_it(run, walks):
    first = run.cost
    Ceiling().lower(run, 1.3 * first, 0.5 * first)
    ceilings, _, costs = np.array(walks).T
    assert all(after <= max(ceiling, before) for ceiling, before, after in walks)
    assert costs.max() > 1.2 * first > first > costs[-1]
    assert np.diff(ceilings[ceilings > 0]) == pytest.approx(ceilings[1] - ceilings[0])


def test_time_beyond_the_tries_of_a_descent_buys_more_starts(monkeypatch):
    starts, build = [], Ceiling.build
    monkeypatch.setattr(
        Ceiling, "build", lambda method, run: starts.append(method.tries) or build(method, run)
    )
    for tries in (0, 100):
        solve(PROBLEM, iterations=300_000, workers=1, method=f"ceiling:tries={tries}")
    assert starts.count(0) == 1
    assert starts.count(100) > 5


@pytest.mark.parametrize("acceptance", [0.1, 0.5, 0.9])
def test_the_first_temperature_is_the_least_power_of_two_that_accepts_enough(run, acceptance):
    rises, first = [], run.cost
    for exam in PROBLEM.activities:
        home = run.period_of(exam.id)
        for period in PROBLEM.periods:
            if run.move(exam.id, period.id, rise=1e9):
                rises.append(run.cost - first)
                run.move(exam.id, home, rise=1e9)
    worsening = np.array([each for each in rises if each > 0])
    hot = WarmAnneal(acceptance=acceptance).first_temperature(run)
    assert np.exp(-worsening / (hot / 2)).mean() < acceptance <= np.exp(-worsening / hot).mean()


def test_both_ways_of_going_uphill_beat_hill_climbing():
    costs = {
        name: solve(PROBLEM, iterations=10**6, workers=1, method=f"{name}:start=colour").report.soft
        for name in ("hill-climb", "ceiling", "warm-anneal")
    }
    assert max(costs["ceiling"], costs["warm-anneal"]) < costs["hill-climb"]
