import pytest

import horarium
from tests import tiny_week
from tests.reports.samples import TIMETABLE


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """The folder of the sample's publication. Tests only read it."""
    return horarium.publish(TIMETABLE, tmp_path_factory.mktemp("published"), timezone="Europe/London").folder


@pytest.fixture(scope="session")
def published_week(tmp_path_factory):
    return horarium.publish(
        tiny_week.TIMETABLE, tmp_path_factory.mktemp("week"), timezone="Europe/London"
    ).folder


@pytest.fixture
def publish(tmp_path):
    def publish(timetable, **options):
        return horarium.publish(timetable, tmp_path / "out", timezone="Europe/London", **options).folder

    return publish
