import pytest
from fastapi.testclient import TestClient

from horarium.web.app import create_app
from horarium.web.keeping.workspace import Workspace
from horarium.web.serving.access import Access
from tests.tiny_session import TIMETABLE
from tests.web.visitor import TOKEN, Visitor


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    """One for all tests, as its processes are slow to start. Each test opens a problem of its own."""
    return create_app(Workspace(tmp_path_factory.mktemp("workbench")), Access(token=TOKEN))


@pytest.fixture(scope="session")
def client(app):
    """Someone on this machine, without the office's token."""
    with TestClient(app, base_url="http://127.0.0.1") as client:
        yield client


@pytest.fixture
def opened(app, client):
    """Opens a problem or a timetable, and gives a visitor to it."""
    return lambda subject=TIMETABLE: Visitor(client, app.state.workspace.add(subject).id)
