import pytest

from horarium.errors import collected_notes


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.checkpoint"


@pytest.fixture(autouse=True)
def notes():
    with collected_notes() as collected:
        yield collected
