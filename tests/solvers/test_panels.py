import shutil
from pathlib import Path

import pytest

import horarium
from tests.random_rosters import random_roster

EXAMPLE = Path(__file__).parents[2] / "examples" / "panels"


def short_court(folder):
    """M3, group A's only junior who knows fraud, is away for the last day of the fraud trial."""
    shutil.copytree(EXAMPLE, folder)
    with (folder / "unavailable.csv").open("a") as file:
        file.write("M3,2027-03-03,,,ill\n")
    return folder


def test_each_rule_is_relaxed_in_turn(tmp_path):
    result = horarium.panels(horarium.read(short_court(tmp_path / "court")), iterations=10**7)
    assert result.uncovered == ["S2"] and not result.timetable.appointed("S2/1")
    # M3 sits after all, or a team that does not know fraud, or M7 from the other group.
    assert {each.lifted for each in result.covers if each.short == 0} == {
        "unavailable",
        "specialist",
        "one group",
    }
    assert all(each.is_proved for each in result.covers)


def test_with_no_time_nothing_is_called_proved():
    result = horarium.panels(horarium.read(EXAMPLE), iterations=0)
    assert len(result.uncovered) == 8 and not any(each.is_proved for each in result.covers)


def test_other_problems_are_refused():
    with pytest.raises(horarium.InputError, match="no sessions"):
        horarium.panels(random_roster(0))
