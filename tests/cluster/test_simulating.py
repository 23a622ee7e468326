import csv
from itertools import count

import pytest

import horarium
from horarium.adapters.synthetic.session import session
from horarium.agents.simulation import simulate
from horarium.cli.main import main
from horarium.cluster import dispatching
from horarium.errors import HorariumWarning, InputError
from tests.loopback import eventually

PROBLEM = session(exams=24, students=100)
STUDY = {
    "protocols": ["mediated", "blind"],
    "seeds": 2,
    "random_wishes": True,
    "iterations": 500,
    "rounds": 2,
}


def untimed(rows):
    return [row | {"seconds": None} for row in rows]


def test_the_rows_are_those_of_a_local_run_though_a_worker_is_killed(cluster, monkeypatch):
    def send_to_the_dead(self, number, task, worker, send=dispatching.Dispatcher.send):
        if worker.name == "second" and "second" in cluster.processes:
            cluster.kill("second")
        send(self, number, task, worker)

    monkeypatch.setattr(dispatching.Dispatcher, "send", send_to_the_dead)
    with pytest.warns(HorariumWarning, match="Worker second was lost"):
        rows = simulate(PROBLEM, **STUDY, cluster=cluster.address)
    assert untimed(rows) == untimed(simulate(PROBLEM, **STUDY))
    eventually(cluster.is_clear)


def test_jobs_are_refused_beside_a_cluster(loopback):
    with pytest.raises(InputError, match="not both"):
        simulate(PROBLEM, jobs=2, cluster=loopback.address)


def test_the_finished_runs_are_written_when_all_workers_are_lost(cluster, tmp_path, monkeypatch, capsys):
    def until_the_first_result(self, tasks, whole=dispatching.Dispatcher.map):
        for result in whole(self, tasks):
            yield result
            cluster.kill_all()

    cluster.kill("second")
    monkeypatch.setattr(dispatching, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(dispatching.Dispatcher, "map", until_the_first_result)
    monkeypatch.chdir(tmp_path)
    horarium.write(PROBLEM, "session.ttl")
    words = "simulate session.ttl -o study --protocol blind --iterations 500 --cluster"
    assert main([*words.split(), cluster.address]) == 2
    assert "lost all its workers" in capsys.readouterr().err
    rows = csv.DictReader((tmp_path / "study/rounds.csv").read_text().splitlines())
    assert {row["seed"] for row in rows} == {"0"}

    monkeypatch.setattr("horarium.cluster.connection.monotonic", count(step=3600).__next__)
    assert main([*words.split(), cluster.address]) == 2
    assert "has no workers" in capsys.readouterr().err
