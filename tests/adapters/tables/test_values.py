"""Cells whose everyday sense could be misread, and the printed starter workbook."""

import datetime
import io

import pytest
from openpyxl import load_workbook

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.template import starter_workbook
from horarium.errors import InputError
from tests.adapters.tables.office import stated


def chosen(tmp_path, when):
    return stated(tmp_path, {"rule": "only periods", "when": when})[0].periods


@pytest.mark.parametrize(
    ("when", "periods"),
    [
        ("Thu 14 Jan - Sat 16 Jan", "123456"),
        ("Thu 14 Jan\u2013Sat 16 Jan", "123456"),
        ("Thu 14 to Sat 16 Jan", "123456"),
        ("Thu Jan 14 to Sat Jan 16", "123456"),
        ("Thu 14 - Sat 16 Jan", "123456"),
        ("Friday 14-18 Jan", "345"),
        ("before Sat Jan 16", "12345"),
        ("before Thursday, 21 January 2027", "1234567"),
        ("Friday, Jan 15, 2027", "345"),
        ("Monday, 14 Jan", "127"),
        ("14 Jan, 2027-01-16", "126"),
        ("Jan 14, 2027-01-16", "126"),
        ("after 09:00 before 17:00", "24"),
        ("am before 16 Jan", "13"),
        ("14 Jan; evening", "125"),
        ("1; 16 Jan", "16"),
    ],
)
def test_when_is_read_in_its_everyday_sense(tmp_path, when, periods):
    assert chosen(tmp_path, when) == frozenset(periods)


@pytest.mark.parametrize(
    ("when", "message"),
    [
        ("14 Jan pm to 16 Jan am", "periods' ids"),
        ("2027-01-14 14:00 to 2027-01-16 09:00", "periods' ids"),
        ("before 2027-01-15 14:00", "For a moment"),
        ("from Thu 14 Jan pm", "For a moment"),
        ("Thursday am Friday pm", "Put a comma"),
        ("15 Jan, 14:00", "Leave out the comma"),
        ("4, 14 Jan", "Give each day its month"),
        ("before Fri 16 Jan", "is not a Friday"),
        ("after 2:00", "Write 14:00 or 02:00"),
    ],
)
def test_an_unclear_when_is_refused(tmp_path, when, message):
    with pytest.raises(InputError, match=message):
        chosen(tmp_path, when)


@pytest.mark.parametrize("text", ["1:30", "4.30", "2", "130"])
def test_a_small_hour_needs_its_half_of_the_day(text):
    with pytest.raises(InputError, match="night or in the afternoon"):
        dates.time_of_day(text)


@pytest.mark.parametrize(("text", "hour"), [("01:30", 1), ("1:30 pm", 13), ("9:30", 9), ("1:30am", 1)])
def test_a_clear_hour(text, hour):
    assert dates.time_of_day(text) == datetime.time(hour, 30)


@pytest.mark.parametrize(
    ("text", "heading", "message"),
    [
        ("1.30h", "", "1:30 or 78 min"),
        ("2,15", "hours", "2:15 or 129 min"),
        ("90", "duration (hours)", "Write 90 min"),
        ("2", "duration (h:min)", "hours or minutes"),
    ],
)
def test_an_unclear_duration_is_refused(text, heading, message):
    with pytest.raises(InputError, match=message):
        values.minutes(text, heading)


@pytest.mark.parametrize(("text", "length"), [("1.25", 75), ("1.50", 90), ("1.75", 105), ("2.00", 120)])
def test_decimal_hours(text, length):
    assert values.minutes(text, "hours") == length


def test_the_starter_workbook_prints_one_page_wide(tmp_path):
    for sheet in load_workbook(io.BytesIO(starter_workbook(tmp_path / "exams.xlsx"))):
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.page_setup.fitToHeight == 0
