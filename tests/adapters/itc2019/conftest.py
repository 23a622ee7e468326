import pytest

from horarium.adapters import read, read_timetable
from tests.adapters.itc2019.samples import EXAMPLE, SOLUTION
from tests.adapters.samples import save


@pytest.fixture
def problem():
    return read(EXAMPLE)


@pytest.fixture
def timetable(problem, tmp_path):
    return read_timetable(save(tmp_path, "given.xml", SOLUTION), problem)
