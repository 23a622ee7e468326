import logging
import os
from importlib import import_module

import pytest

from horarium.cluster import ClusterError, WorkersLostError, connect, dispatching, mapper
from horarium.errors import HorariumWarning, InputError
from tests import cluster_tasks as tasks
from tests.loopback import eventually


def test_results_come_in_order_from_both_workers_and_nothing_is_left(cluster):
    with mapper(tasks.squared_where, cluster=cluster.address) as mapped:
        squares, processes = zip(*mapped(range(6)), strict=True)
    assert squares == (0, 1, 4, 9, 16, 25)
    assert set(processes) == {each.pid for each in cluster.processes.values()} - {os.getpid()}
    eventually(cluster.is_clear)


@pytest.mark.parametrize("where", ["here", "processes", "cluster"])
def test_remarks_and_errors_arrive_as_if_made_here(cluster, where):
    place = {"here": {}, "processes": {"jobs": 2}, "cluster": {"cluster": cluster.address}}[where]
    with (
        pytest.warns(HorariumWarning, match="Row 3 is odd"),
        pytest.raises(InputError) as refusal,
        mapper(tasks.complain, **place) as mapped,
    ):
        list(mapped([3]))
    assert str(refusal.value) == "rooms.csv, line 3: no seats. Give some."


def test_ctrl_c_ends_the_tasks_that_are_running(cluster):
    with pytest.raises(KeyboardInterrupt), mapper(tasks.endless, cluster=cluster.address) as mapped:
        for _ in mapped([False, True, True]):
            eventually(cluster.busy)
            raise KeyboardInterrupt
    eventually(cluster.is_clear)


def test_a_module_that_the_workers_lack_is_named(cluster, tmp_path, monkeypatch):
    (tmp_path / "only_here.py").write_text("def same(value):\n    return value\n")
    monkeypatch.syspath_prepend(tmp_path)
    with (
        pytest.raises(ClusterError, match="cannot import only_here"),
        mapper(import_module("only_here").same, cluster=cluster.address) as mapped,
    ):
        list(mapped([1]))


def test_a_lost_connection_is_an_error_and_not_dask_s_log(cluster, monkeypatch):
    monkeypatch.setattr(dispatching, "PATIENCE_SECONDS", 0)
    with connect(cluster.address) as connected:
        assert not logging.getLogger("distributed.client").isEnabledFor(logging.ERROR)
        dispatcher = dispatching.Dispatcher(connected, abs)
        connected.client.close()
        with (
            pytest.warns(HorariumWarning, match="was lost"),
            pytest.raises(WorkersLostError, match="scheduler"),
        ):
            list(dispatcher.map([1, 2]))
    assert logging.getLogger("distributed.client").isEnabledFor(logging.ERROR)
