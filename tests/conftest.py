import gc

import pytest

from tests.loopback import Loopback


def pytest_collection_finish():
    """As the command line does: looking for garbage among big problems' objects takes much of the time."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def loopback(tmp_path_factory):
    """One for all the tests of a process, since it takes seconds to start."""
    started = Loopback(tmp_path_factory.mktemp("cluster"))
    try:
        started.open()
        yield started
    finally:
        started.close()


@pytest.fixture
def cluster(loopback, monkeypatch):
    """A Dask cluster with the workers "first" and "second", whatever earlier tests did to them."""
    # However busy the machine is, nothing that lives is given up.
    for patience in "ANSWER_SECONDS", "_NEWCOMER_SECONDS":
        monkeypatch.setattr(f"horarium.cluster.connection.{patience}", 60)
    monkeypatch.setattr("horarium.solvers.relay.remote.GRACE_SECONDS", 60)
    loopback.restore()
    return loopback
