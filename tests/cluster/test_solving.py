import json
import signal
from contextlib import nullcontext

import pytest

import horarium
from horarium.adapters.synthetic.session import session
from horarium.cli.main import main
from horarium.cluster import WorkersLostError, dispatching
from horarium.errors import HorariumWarning, UnsupportedError
from horarium.solvers.relay import remote
from tests import cluster_tasks
from tests.loopback import eventually

PROBLEM = session(exams=48, students=200)
FOR_EVER = 3600


def once_feasible(action):
    """A listener that acts once, when there is a whole timetable and annealing has begun."""
    done = []

    def listen(progress):
        if progress.phase == "annealing" and not done:
            done.append(True)
            action()

    return listen


def interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize(
    "options",
    [{}, {"workers": 3}, {"method": "colour"}, {"method": "ceiling:start=colour"}, {"iterations": 0}],
)
def test_the_timetable_is_that_of_threads(cluster, options):
    options = {"iterations": 30_000, "seed": 5} | options
    there = horarium.solve(PROBLEM, **options, cluster=cluster.address)
    here = horarium.solve(PROBLEM, **{"workers": 2} | options)
    assert there.report.feasible
    assert there.timetable.placements == here.timetable.placements
    assert (there.workers, there.iterations) == (here.workers, here.iterations)
    eventually(cluster.is_clear)


def test_a_start_is_improved_around_its_pins_but_not_repaired(cluster):
    start = horarium.solve(PROBLEM, iterations=0, workers=1).timetable
    pin = PROBLEM.activities[0].id
    options = {"start": start, "pins": [pin], "iterations": 5000, "workers": 2}
    there = horarium.solve(PROBLEM, **options, improve=True, cluster=cluster.address).timetable
    assert there.placements == horarium.solve(PROBLEM, **options, improve=True).timetable.placements
    assert there.placement_of[pin].period == start.placement_of[pin].period
    with pytest.raises(UnsupportedError, match="repair"):
        horarium.solve(PROBLEM, **options, cluster=cluster.address)


@pytest.mark.parametrize("words", ["--from old.ttl", "--periods fewest"])
def test_what_cannot_run_on_a_cluster_is_refused_by_name(loopback, words, capsys):
    assert main(["solve", "session.ttl", *words.split(), "--cluster", loopback.address]) == 2
    assert "--cluster cannot" in capsys.readouterr().err


def test_ctrl_c_brings_in_the_legs_under_way(cluster):
    def interrupt_both(progress):
        if progress.phase == "annealing" and len(cluster.busy()) == 2:
            interrupt()

    coloured = horarium.solve(PROBLEM, iterations=0, workers=2)
    result = horarium.solve(PROBLEM, time=FOR_EVER, cluster=cluster.address, progress=interrupt_both)
    assert result.interrupted and result.report.feasible
    # The first legs of annealing had not ended, so these moves were made in them.
    assert result.iterations > coloured.iterations
    eventually(cluster.is_clear)


def test_a_problem_that_kills_each_worker_that_loads_it_is_given_up(cluster, monkeypatch):
    def start_again(self, collect=dispatching.Dispatcher.collect):
        if ended := collect(self):
            name = f"spare {len(cluster.processes)}"
            cluster.start(name)
        return ended

    monkeypatch.setattr(remote, "_work", cluster_tasks.fatal)
    monkeypatch.setattr(dispatching.Dispatcher, "collect", start_again)
    try:
        with pytest.warns(HorariumWarning), pytest.raises(WorkersLostError, match="may lack memory"):
            horarium.solve(PROBLEM, iterations=0, cluster=cluster.address)
    finally:
        cluster.kill_all()


def test_a_frozen_worker_does_not_hold_up_a_timed_search(cluster, monkeypatch):
    def run_frozen(self, *arguments, run=remote.ClusterCrew.run):
        frozen.send_signal(signal.SIGSTOP)
        return run(self, *arguments)

    frozen = cluster.processes["second"]
    monkeypatch.setattr(remote, "GRACE_SECONDS", 0.3)
    monkeypatch.setattr(remote.ClusterCrew, "run", run_frozen)
    try:
        with pytest.warns(HorariumWarning) as notes:
            result = horarium.solve(PROBLEM, time=0.5, workers=8, cluster=cluster.address)
    finally:
        frozen.send_signal(signal.SIGCONT)
    said = " ".join(str(each.message) for each in notes)
    assert "The cluster has 2 threads" in said
    assert "Worker second did not answer in time" in said
    assert result.report.feasible and result.workers == 2
    eventually(cluster.is_clear)


def test_a_killed_worker_changes_nothing_and_the_loss_of_all_leaves_the_best_so_far(
    cluster, tmp_path, monkeypatch, capsys
):
    kill = once_feasible(lambda: cluster.kill("second"))
    with pytest.warns(HorariumWarning, match="Worker second was lost"):
        there = horarium.solve(PROBLEM, iterations=300_000, cluster=cluster.address, progress=kill)
    assert (
        there.timetable.placements
        == horarium.solve(PROBLEM, iterations=300_000, workers=2).timetable.placements
    )

    monkeypatch.setattr(dispatching, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(
        "horarium.cli.progress.progress_line",
        lambda: nullcontext(once_feasible(lambda: cluster.kill("first"))),
    )
    monkeypatch.chdir(tmp_path)
    horarium.write(PROBLEM, "session.ttl")
    words = f"solve session.ttl -o result.ttl --json --time {FOR_EVER} --cluster {cluster.address}"
    assert main(words.split()) == 0
    out, err = capsys.readouterr()
    assert "lost all its workers" in err
    assert json.loads(out)["interrupted"]
    assert main(["check", "result.ttl"]) == 0
