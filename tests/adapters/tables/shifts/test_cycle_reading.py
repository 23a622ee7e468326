import csv
import datetime
import shutil

import openpyxl
import pytest

import horarium
from tests.cycles import EXAMPLE


@pytest.fixture
def tables(tmp_path):
    return shutil.copytree(EXAMPLE, tmp_path / "ward")


def test_the_example():
    problem = horarium.read(EXAMPLE)
    night = problem.period["Sun N"]

    assert (len(problem.staff), night.start, night.duration) == (9, datetime.time(23), 480)
    assert [each.name for each in problem.constraints].count("fixed cells") == 2


def test_a_workbook_and_a_long_demand_table_mean_the_same(tables):
    rows = "Shift;Days;People\nday;Mon-Fri;3\nD;Sat, Sun;2\ne;weekdays;2\nE;Sat-Sun;1\nNight;Mon-Sun;1\n"
    book = openpyxl.Workbook()
    for path in tables.iterdir():
        sheet = book.create_sheet(path.stem.title())
        for row in csv.reader(path.read_text().splitlines()):
            sheet.append(row)
    book.save(tables.parent / "ward.xlsx")
    (tables / "demand.csv").write_text(rows, "utf-16")

    assert horarium.read(tables) == horarium.read(tables.parent / "ward.xlsx") == horarium.read(EXAMPLE)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("demand", "E,2", "X,2", "cell A3: there is no shift 'X'"),
        ("demand", "E,2", "D,2", "given twice"),
        ("rules", "work runs,,2", "work runs,,7", "cell D2: the most is under the least"),
        ("rules", "rest runs,,", "rest runs,N,", "cell B3: the rule 'rest runs' takes no 'shifts'"),
        ("rules", "whole weekends", "hole weekends", "cell A8: there is no rule .*whole weekends"),
        ("fixed", "1,D", "10,D", "cell A2: the cycle has no week 10"),
        ("shifts", "E,Evening", "off,Evening", "cell A3: the name 'off' is taken"),
    ],
)
def test_a_fault_names_its_cell(tables, name, old, new, message):
    path = tables / f"{name}.csv"
    path.write_text(path.read_text().replace(old, new))

    with pytest.raises(horarium.InputError, match=message):
        horarium.read(tables)
