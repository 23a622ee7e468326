import shutil
import socket
import sys
from pathlib import Path

import pytest

import horarium
from horarium.cluster import ClusterError, connect, connection
from horarium.errors import HorariumWarning, InputError
from tests.loopback import eventually


def refusal(address):
    with pytest.raises(ClusterError) as raised, connect(address):
        pass
    return str(raised.value)


def test_it_knows_the_workers_and_the_scheme_may_be_left_out(cluster):
    with connect(cluster.address.removeprefix("tcp://")) as connected:
        assert {each.name: each.address for each in connected.workers()} == cluster.workers()
        assert connected.threads == 2
    eventually(cluster.is_clear)


@pytest.mark.parametrize(
    "address",
    [
        "",
        "8786",
        "127.0.0.1",
        "127.0.0.1:port",
        "127.0.0.1:99999",
        "http://127.0.0.1:1",
        "127.0.0.1:1/a",
        "[:1",
    ],
)
def test_a_malformed_address_is_refused_without_connecting(address):
    with pytest.raises(InputError, match="tcp://HOST:PORT"):
        connection.full_address(address)


def test_without_dask_the_extra_is_named(monkeypatch, loopback):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "horarium[cluster]" in refusal(loopback.address)


def test_tls_without_certificates_says_where_to_name_them(loopback):
    assert "distributed.comm.tls" in refusal(loopback.address.replace("tcp:", "tls:"))


@pytest.mark.parametrize("listens", [False, True])
def test_a_port_where_no_scheduler_answers(monkeypatch, listens):
    monkeypatch.setattr(connection, "ANSWER_SECONDS", 0.2)
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        if listens:
            held.listen()
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        assert f"No Dask scheduler answers at {address}" in refusal(address)


def test_workers_with_no_horarium_or_another_are_refused_or_passed_over(cluster, tmp_path):
    bare, other = tmp_path / "bare/horarium", tmp_path / "other/horarium"
    bare.mkdir(parents=True)
    (bare / "__init__.py").write_text("raise ImportError")
    shutil.copytree(Path(horarium.__file__).parent, other, ignore=shutil.ignore_patterns("static", "*.pyc"))
    with (other / "agents/host.py").open("a") as source:
        source.write("# changed\n")
    with connect(cluster.address) as connected:
        cluster.start("bare", imports_from=bare.parent)
        cluster.start("other", imports_from=other.parent)
        with pytest.warns(HorariumWarning, match="given no work"):
            assert {each.name for each in connected.workers()} == {"first", "second"}
    message = refusal(cluster.address)
    assert "Worker bare has no Horarium" in message
    assert f"Worker other has Horarium {horarium.__version__} (source" in message
