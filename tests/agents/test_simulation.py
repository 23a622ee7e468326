import multiprocessing

import pytest

from horarium.adapters.synthetic.session import session
from horarium.agents.generating import with_random_wishes
from horarium.agents.model import Conditions
from horarium.agents.negotiate import negotiate
from horarium.agents.protocols import PROTOCOLS
from horarium.agents.simulation import simulate
from horarium.errors import InputError

PROBLEM = session(exams=48, students=200)
BUDGET = {"iterations": 2000, "rounds": 3}


def study(**options):
    return simulate(PROBLEM, random_wishes=True, **BUDGET, **options)


def untimed(rows):
    return [row | {"seconds": None} for row in rows]


def test_each_run_is_the_negotiation_with_its_seed_s_wishes_and_the_common_credits():
    rows = study(seeds=[4], settings=["loss=0.2"], keep_history=False)
    assert [row["protocol"] for row in rows] == list(PROTOCOLS)
    wishful, lossy = with_random_wishes(PROBLEM, 4), Conditions(loss=0.2)
    for row in rows:
        alone = negotiate(wishful, protocol=row["protocol"], seed=4, conditions=lossy, **BUDGET)
        assert (row["total"], row["messages"]) == (float(alone.total), alone.messages)
        assert (row["credits"], row["feasible"]) == (alone.credits, alone.report.feasible)


def test_there_is_a_row_a_round_and_keeping_them_changes_no_result():
    options, runs = {"protocols": ["mediated", "blind"], "seeds": 2, "settings": ["honest", "silent=1"]}, []
    rows = study(**options, on_run=runs.append)
    assert len(runs) == 8
    assert rows == [row for run in runs for row in run]
    for run in runs:
        assert [row["round"] for row in run] == list(range(1, len(run) + 1))
        assert [row["final"] for row in run] == [False] * (len(run) - 1) + [True]
    assert len(runs[0]) > 1
    assert untimed(run[-1] for run in runs) == untimed(study(**options, keep_history=False))


def test_a_silent_department_discloses_nothing():
    honest, silent = study(protocols=["central"], settings=["honest", "silent=1"], keep_history=False)
    assert 0 < silent["disclosed"] < honest["disclosed"] == 1


def test_processes_give_the_same_rows_and_are_gone_afterwards():
    options = {"protocols": ["mediated", "blind"], "credits": 100}
    before = set(multiprocessing.active_children())
    assert untimed(study(**options, jobs=2)) == untimed(study(**options))
    assert set(multiprocessing.active_children()) <= before


@pytest.mark.parametrize("slip", [{"protocols": ["blind", "auction"]}, {"settings": ["honest", "silent=9"]}])
def test_a_slip_is_reported_before_any_run(slip):
    runs = []
    with pytest.raises(InputError):
        study(**slip, on_run=runs.append)
    assert not runs
