"""Week grids, read back from the pages and the workbook."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from horarium.ontology.entities import Group, Lesson, Room, StaffMember
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.reports import grid_sheets
from horarium.reports.events import whole_events
from horarium.reports.grids import Frame, Grid
from horarium.reports.names import file_stem
from tests.random_courses import random_courses
from tests.random_problems import random_timetable
from tests.reports.samples import all_text, book, events, page, rows
from tests.tiny_session import placement
from tests.tiny_week import DASH, NUMBERED, PROBLEM, SPRING, TIMETABLE, changed


def own_page(folder, kind, id_):
    return page(folder / f"public/{kind}s/{file_stem(id_)}.html")


def cards(folder, kind, id_):
    found = own_page(folder, kind, id_).find_class("card")
    return [" | ".join(line.text_content().strip() for line in each).replace(DASH, "-") for each in found]


def test_a_group_sees_which_classes_are_only_for_a_part(published_week):
    assert cards(published_week, "group", "Y1") == [
        "ALG Lecture | Algebra | Main Hall | Lecturer 1",
        "MECH Practical | Mechanics | odd weeks | Only A | 10:00-11:50 | LAB | Lecturer 2 and Lecturer 3",
        "MECH Practical | Mechanics | even weeks | Only B | 10:00-11:50 | LAB | Lecturer 2",
    ]
    assert cards(published_week, "group", "B")[1:] == [
        "MECH Practical | Mechanics | even weeks | 10:00-11:50 | LAB | Lecturer 2"
    ]


def test_a_lecturer_and_a_room_are_not_told_their_own_names(published_week):
    assert cards(published_week, "lecturer", "L3") == [
        "MECH Practical | Mechanics | odd weeks | 10:00-11:50 | LAB | With Lecturer 2 | A"
    ]
    assert cards(published_week, "room", "SEM") == ["ALG Tutorial | Algebra | Lecturer 1 | Y2"]
    assert cards(published_week, "lecturer", "L4") == []


def test_doubles_of_odd_and_even_weeks_stand_side_by_side_over_two_rows(published_week):
    (table,) = own_page(published_week, "room", "LAB").xpath("//table")
    assert [(each.text, each.get("colspan")) for each in table.xpath("thead//th")] == [
        ("Monday", "2"),
        ("Tuesday", "1"),
    ]
    layout = [
        (row[0].text[:5], [(cell.get("class"), cell.get("rowspan")) for cell in row[1:]])
        for row in table.xpath("tbody/tr")
    ]
    free, closed, double = (None, None), ("closed", None), ("held practical", "2")
    assert layout == [
        ("09:00", [free, free]),
        ("10:00", [double, double, free]),
        ("11:00", [closed]),
        ("14:00", [free, closed]),
    ]
    assert [row[0].text[:5] for row in table.find_class("after-break")] == ["14:00"]


@pytest.mark.parametrize("seed", range(8))
def test_cells_fill_the_grid_once_and_hold_every_class_once(seed):
    """All the classes in one grid, so that many overlap."""
    timetable = random_timetable(random_courses(seed), seed)
    grid = Grid(Frame(timetable.problem), whole_events(timetable))
    for columns in grid.even_columns, {day: lanes + 1 for day, lanes in grid.lanes.items()}:
        cells = [(row, cell) for row, begun in enumerate(grid.rows(columns)) for cell in begun]
        covered = Counter(
            (cell.day, row + down, cell.column + right)
            for row, cell in cells
            for down in range(cell.height)
            for right in range(cell.width)
        )
        height = range(len(grid.frame.rows))
        assert covered == {(day, y, x): 1 for day in columns for y in height for x in range(columns[day])}
        held = [(each.activity.id, cell.day, row) for row, cell in cells for each in cell.events]
        starts = timetable.period_of.items()
        assert sorted(held) == sorted((id_, *at.days, grid.frame.row_of[at.id]) for id_, at in starts)


def test_numbered_periods_make_numbered_rows(publish):
    folder = publish(NUMBERED)
    labels = own_page(folder, "room", "LAB").xpath("//tbody//th/text()")
    assert labels == ["Period 1", "Period 2", "Period 3", "Period 4"]
    assert "Periods 2-3" in cards(folder, "room", "LAB")[0]


def test_the_workbook_has_the_same_grids_and_links_to_them(published_week):
    sheets = book(published_week / "public")
    grids = ["Group grids", "Lecturer grids", "Room grids"]
    assert sheets.sheetnames == ["Master list", "By department", "Find a grid", *grids]
    links = {row[1].value: row[3].hyperlink.location for row in sheets["Find a grid"].iter_rows(min_row=2)}
    assert len(links) == 4 + 4 + 3
    assert links["LAB"] == "'Room grids'!A8"
    rooms = sheets["Room grids"]
    assert [rooms[each].value for each in ("A8", "B9", "D9")] == ["Room: LAB", "Monday", "Tuesday"]
    assert [rooms[each].value.split("\n")[2] for each in ("B11", "C11")] == ["odd weeks", "even weeks"]
    assert {"B9:C9", "B11:B12", "C11:C12"} <= set(map(str, rooms.merged_cells.ranges))
    assert [each.id for each in rooms.row_breaks.brk] == [7, 14]


def test_more_grids_than_a_sheet_can_print_go_on_in_another(publish, monkeypatch):
    monkeypatch.setattr(grid_sheets, "MOST_GRIDS", 3)
    assert book(publish(TIMETABLE) / "public")["Group grids 2"]["A1"].value == "Group: Y2"


def test_the_master_list_has_a_row_for_each_class(published_week):
    master = rows(published_week / "public/tables/master-list.csv")
    assert [row["Class"] for row in master] == ["ALG-L", "MECH-A", "MECH-B", "ETH", "ALG-T"]
    assert ";".join(master[1].values()) == (
        "Monday;10:00;11:50;odd weeks;MECH-A;MECH;Mechanics;Practical;LAB;A;Lecturer 2, Lecturer 3;20;PHYS"
    )


def test_the_term_dates_number_the_weeks(published_week):
    weeks = [
        [cell.text for cell in row] for row in page(published_week / "public/terms.html").xpath("//tbody/tr")
    ]
    assert weeks[2] == ["3", "Monday 5 April 2027", "Spring", None]
    assert weeks[4] == ["5", "Monday 19 April 2027", "Spring", "Monday 19 April 2027"]


def test_the_public_part_names_no_student_and_nothing_speaks_of_exams(published_week):
    assert "zq01x" in all_text(published_week / "private")
    assert "zq0" not in all_text(published_week / "public")
    for path in published_week.rglob("*.html"):
        shown = page(path).xpath("//body//text()[not(ancestor::script)]")
        assert not re.search("(?i)exam|sitting", " ".join(shown))


def test_an_unplaced_class_is_listed_under_its_group_s_grid(publish):
    shown = own_page(publish(changed(without="ALG-T")), "group", "Y2")
    assert "1 class not yet scheduled" in shown.find_class("warning")[0].text
    assert shown.xpath("//h2/text() | //td[@class='code']/text()") == ["Not yet scheduled", "ALG-T"]


@pytest.mark.parametrize("text", ["=1+1", '"></td><b>', "<r>&</r>"])
def test_names_stay_text_in_grids(publish, text):
    named, one = {"id": text, "title": text}, frozenset({text})
    problem = Problem(
        activities=(Lesson(**named, groups=one, staff=one),),
        periods=PROBLEM.periods,
        terms=(replace(SPRING, **named),),
        rooms=(Room(**named, campus=text, capacity=1),),
        groups=(Group(**named),),
        staff=(StaffMember(**named),),
    )
    folder = publish(Timetable(problem=problem, placements=(placement(text, "Mon 09:00", **{text: 0}),)))
    assert not any(page(path).xpath("//b | //r") for path in folder.rglob("*.html"))
    assert cards(folder, "group", text) == [" | ".join([text] * 4)]
    cell = book(folder / "public")["Group grids"]["B3"]
    assert (cell.value, cell.data_type) == ("\n".join([text] * 4), "s")
    assert events(folder / "public", "group", f"'{text}" if text[0] == "=" else text)[0][
        "location"
    ].startswith(text)
