import datetime

from horarium.reports import workbook
from tests.reports.samples import IDS, NINE, TIMETABLE, book


def test_each_part_has_its_sheets(published):
    shared = ["Master list", "By room", "By department"]
    assert book(published / "public").sheetnames == shared
    assert book(published / "private").sheetnames == [*shared, "By student", "Seat lists"]


def test_dates_and_times_are_real_cells(published):
    header, first, *_ = book(published / "private")["By student"].values
    row = dict(zip(header, first, strict=True))
    assert (row["Student"], row["Room"], row["Extra time (%)"]) == (IDS[0], "QUIET", 25)
    assert (row["Date"], row["Start"], row["End"]) == (
        datetime.datetime(2027, 3, 26),
        NINE,
        datetime.time(11, 30),
    )


def test_sheets_are_ready_to_filter_and_print(published):
    sheets = book(published / "private")
    for sheet in sheets:
        assert (sheet.freeze_panes, sheet.print_title_rows) == ("A2", "$1:$1")
        assert sheet.auto_filter.ref == sheet.dimensions
    # Below the header come the lists of HALL (8), ANNEX (2, then 1) and QUIET (1, then 1).
    assert [each.id for each in sheets["Seat lists"].row_breaks.brk] == [9, 11, 12, 13]


def test_a_table_too_long_for_a_sheet_goes_on_in_another(publish, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 10)
    sheets = book(publish(TIMETABLE) / "private")
    assert [sheets[name].max_row - 1 for name in ("By student", "By student 2")] == [10, 3]
