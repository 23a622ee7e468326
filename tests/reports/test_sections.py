"""Publishing the timetable drawn in tests/tiny_sections.py."""

import datetime
import json
import re

import icalendar
import openpyxl
import pytest
from dateutil.rrule import rrulestr

import horarium
from horarium.ontology.lessons import DASH
from horarium.reports.editions import private_edition
from horarium.reports.grids import Grid
from horarium.reports.names import file_stem
from tests.tiny_sections import ANN, CY, TIMETABLE

MONDAY = datetime.date(2027, 3, 1)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return horarium.publish(
        TIMETABLE, tmp_path_factory.mktemp("out"), first_monday=MONDAY, timezone="UTC"
    ).folder


def test_a_class_is_on_each_of_its_days_and_one_that_follows_it_is_not_beside_it():
    edition = private_edition(TIMETABLE, horarium.check(TIMETABLE), "")
    grid = Grid(edition.frame, edition.courses[0].events)
    drawn = {
        day: [(b.events[0].activity.id, b.row, b.height) for b in own] for day, own in grid.blocks.items()
    }

    assert [row.label for row in edition.frame.rows] == ["09:00", "09:30", "10:00", "10:30"]
    assert drawn == {0: [("L", 0, 2)], 1: [("T1", 0, 2)], 2: [("L", 0, 2), ("T2", 3, 1)]}
    assert set(grid.lanes.values()) == {1}


def test_a_students_calendar_has_just_the_days_and_weeks_of_their_classes(folder):
    path = folder / "private" / "calendars" / "students" / f"{file_stem(CY)}.ics"
    days = {
        str(each["summary"]): [d.day for d in rrulestr(each["rrule"].to_ical().decode(), dtstart=each.start)]
        for each in icalendar.Calendar.from_ical(path.read_bytes()).events
    }

    assert days == {"MATH (L)": [1, 3, 8, 10, 15, 17, 22, 24], "MATH (T2)": [3, 17], "ART (W)": [17, 24]}


def test_a_students_week_is_in_order(folder):
    page = (folder / "private" / "students.html").read_text()
    data = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    [seats] = [each[3] for each in data["students"] if each[0] == ANN]

    assert [data["events"][number][:3] for number, _ in seats] == [
        ["Monday", f"09:00{DASH}10:15", "MATH L"],
        ["Tuesday", f"09:00{DASH}09:50", "MATH T1"],
        ["Wednesday", f"09:00{DASH}10:15", "MATH L"],
    ]


def test_the_workbook_counts_enrolments_and_has_grids(folder):
    book = openpyxl.load_workbook(folder / "private" / "timetable.xlsx")
    header, *rows = book["Master list"].values

    assert [row[header.index("Students")] for row in rows] == [3, 2, 1, 1]
    assert book["By student"].max_row == 1 + 7
    assert {"Course grids", "Room grids"} <= set(book.sheetnames)


def test_the_public_part_names_no_student(folder):
    files = [each for each in (folder / "public").rglob("*") if each.is_file()]

    assert not any(b"zq0" in each.read_bytes() or "zq0" in each.name for each in files)
    assert "By student" not in openpyxl.load_workbook(folder / "public" / "timetable.xlsx").sheetnames


def test_the_first_monday_must_be_one(tmp_path):
    with pytest.raises(horarium.InputError, match="The Monday of that week is 2027-03-01"):
        horarium.publish(TIMETABLE, tmp_path, first_monday=datetime.date(2027, 3, 3))
