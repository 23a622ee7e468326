import csv
import datetime

import icalendar
import openpyxl
import pytest

from horarium.ontology.cycles import Shift, cycle_problem, timetable_of_grid
from horarium.reports.names import file_stem
from horarium.reports.publication import publish
from tests.tiny_roster import MONDAY, ROSTER, roster, weekly


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return publish(ROSTER, tmp_path_factory.mktemp("roster"), timezone="Europe/London").folder


def entries(folder, person):
    data = (folder / f"public/calendars/people/{file_stem(person)}.ics").read_bytes()
    return icalendar.Calendar.from_ical(data).walk("VEVENT")


def table(folder, name):
    return list(csv.DictReader((folder / f"private/tables/{name}.csv").read_text("utf-8-sig").splitlines()))


def test_a_calendar_has_the_role_the_room_and_the_others(folder):
    morning, afternoon = entries(folder, "A")
    assert (morning["summary"], morning["location"]) == ("Algebra (chief)", "Main Hall")
    assert afternoon["description"] == "With chief: B; helper: 1 vacant."


def test_a_night_ends_on_the_next_day(folder):
    assert entries(folder, "B")[1].end.replace(tzinfo=None) == datetime.datetime(2027, 5, 4, 6)
    assert [row["Ends"] for row in table(folder, "master-list")] == ["", "", "next day"]


def test_an_entry_keeps_its_uid_in_another_role_and_is_nobody_elses(folder, tmp_path):
    publish(roster(afternoon={"chief": ["A"], "helper": ["B"]}), tmp_path, timezone="Europe/London")
    before, after = entries(folder, "A")[1], entries(tmp_path, "A")[1]
    assert (after["uid"], after["summary"]) == (before["uid"], "Optics (chief)")
    assert entries(folder, "B")[0]["uid"] != before["uid"]


def test_a_room_sheet_has_head_counts_and_vacancies_and_escapes_names(folder):
    page = (folder / f"public/rooms/{file_stem('HALL')}.html").read_text("utf-8")
    for text in "Algebra", ">80<", "Member &lt;A&gt;", "1 vacant":
        assert text in page
    assert "watch" not in page


def test_loads_are_for_the_office(folder):
    assert [(row["Posts"], row["Fair share"]) for row in table(folder, "loads")][1] == ("1", "2.0")
    assert "Fair share" in (folder / "private/overview.html").read_text("utf-8")
    assert "Fair share" not in (folder / "public/overview.html").read_text("utf-8")
    names = openpyxl.load_workbook(folder / "public/timetable.xlsx").sheetnames
    assert names == ["Master list", "By person", "By room", "Vacancies"]


def test_a_cycle_has_calendars_only_once_it_has_dates(tmp_path):
    assert not any(path.endswith(".ics") for path in publish(weekly(), tmp_path).files)
    assert table(tmp_path, "master-list")[-1]["Day"] == "Sunday, week 2"
    publish(weekly(), tmp_path, first_monday=MONDAY, timezone="UTC")
    assert [each.start.day for each in entries(tmp_path, "007")] == [9, 16]


def test_the_weeks_of_a_rotating_cycle_get_no_calendars(tmp_path):
    cycle = cycle_problem("Synthetic cycle", [Shift("D", [1] * 7, "Day", datetime.time(7), 480)], weeks=2)
    publication = publish(timetable_of_grid(cycle, {}), tmp_path, terms=[(MONDAY, MONDAY)])
    assert "not people" in publication.no_calendars
