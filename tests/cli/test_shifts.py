import csv
import json
import shutil

import pytest

import horarium
from tests.cycles import DZN, EXAMPLE

HEADER = "week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n"
EFFORT = "--iterations 5000000"


@pytest.fixture(autouse=True)
def ward(folder):
    (folder / "ward.dzn").write_text(DZN)
    shutil.copytree(EXAMPLE, folder / "ward")


@pytest.mark.parametrize("grid", ["grid.csv", "grid.xlsx"])
def test_the_grid_and_the_result_can_be_checked(run, grid):
    status, out, _ = run(f"shifts ward {EFFORT} --grid {grid} -o cycle.rdf")
    result = horarium.read_timetable("cycle.rdf")

    assert (status, "a cycle of 9 weeks" in out) == (0, True)
    assert result.problem == horarium.read("ward")
    assert horarium.read_timetable(grid, result.problem).duties_of == result.duties_of
    assert run(f"check ward {grid}")[0] == 0


def test_each_step_fills_only_its_own_cells(run, folder):
    (folder / "grid.csv").write_text(HEADER + "2,,,E,,,,\n")
    known = {(1, 2): "E"}
    for step, own in (
        ("weekends", None),
        ("nights", "N"),
        ("days-off", "off"),
        ("evenings", "E"),
        ("days", "D"),
    ):
        assert run(f"shifts ward {EFFORT} --step {step} --cells grid.csv --grid grid.csv")[0] == 0
        _, *rows = csv.reader((folder / "grid.csv").read_text().splitlines())
        cells = {(n, day): cell for n, row in enumerate(rows) for day, cell in enumerate(row[1:]) if cell}
        new = cells.keys() - known.keys()

        assert known.items() <= cells.items()
        assert {cells[each] for each in new} == {own} if own else {day for _, day in new} == {5, 6}
        known = cells
    assert len(known) == 63
    assert run("check ward grid.csv")[0] == 0


def test_cells_that_cannot_be_completed_are_corrected_and_not_overwritten(run, folder):
    typed = HEADER + "2,N,D,,,,,\n"
    (folder / "grid.csv").write_text(typed)

    status, out, _ = run(f"shifts ward.dzn {EFFORT} --step nights --cells grid.csv --grid grid.csv")

    assert status == 1
    assert "These cells cannot be completed.\nThey can be with 1 change:\n  week 2, " in out
    assert (folder / "grid.csv").read_text() == typed


def test_too_few_weeks_give_a_partial_cycle(run, folder):
    (folder / "ward.dzn").write_text(DZN.replace("numberEmployees = 4", "numberEmployees = 2"))

    status, out, _ = run(f"shifts ward.dzn {EFFORT} --json")
    found = json.loads(out)

    assert (status, found["impossible"], len(found["grid"])) == (1, True, 2)
    assert found["diagnosis"]


def test_schedules_follow_the_cycle_but_for_leave_and_hours(run, folder):
    tables = {
        "shifts": "shift,start,end\nD,09:00,17:00\n",
        "demand": "shift,days,people\nD,Mon-Fri,1\n",
        "rules": "rule,most\nrest runs,9\n",
        "fixed": HEADER + "1,D,D,D,D,D,,\n",
        "staff": "staff,hours\na,20\nb,20\n",
        "unavailable": "staff,date\na,2027-01-05\n",
    }
    for name, text in tables.items():
        (folder / "ward" / f"{name}.csv").write_text(text)

    status, out, _ = run(f"shifts ward {EFFORT} --first-date 2027-01-04 -o own.rdf --json")
    found = json.loads(out)

    # b takes a's Tuesday, and gives a day of the next week back.
    assert (status, found["soft"]) == (0, 2)
    assert found["schedules"][0]["shifts"] == ["D", "off", "D", "D", "D", "off", "off"]
    assert [each["hours"] for each in found["hours"]] == [40, 40]
    assert horarium.check(horarium.read_timetable("own.rdf")).soft == 2


def test_leave_may_be_longer_than_the_longest_rest(run, folder):
    (folder / "ward" / "unavailable.csv").write_text("staff,date,last date\nnurse-9,2027-01-04,2027-01-10\n")

    assert run("shifts ward --iterations 1000000 --first-date 2027-01-04 --weeks 1")[0] == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tiny.ttl", "no cycle of shifts"),
        ("ward --step mornings", "The steps are weekends"),
        ("ward --first-date 2027-01-05", "such as 2027-01-04"),
        ("ward --grid ward/demand.csv", "would replace the input"),
        ("ward --weeks 2", "--first-date"),
        ("ward.dzn --first-date 2027-01-04", "no table of staff"),
    ],
)
def test_bad_usage(run, words, message):
    status, _, err = run(f"shifts {words}")

    assert (status, message in err) == (2, True)


def test_more_staff_than_weeks_are_remarked_on(run, folder):
    (folder / "small").mkdir()
    tables = {
        "shifts": "shift,start,end\nD,07:00,15:00\n",
        "demand": "shift,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nD,1,0,0,0,0,0,0\n",
        "settings": "setting,value\nweeks,2\n",
        "staff": "staff\na\nb\nc\n",
    }
    for name, text in tables.items():
        (folder / "small" / f"{name}.csv").write_text(text)
    said = " ".join(run(f"shifts small {EFFORT} --first-date 2027-01-04").err.split())
    assert "is for 2 staff" in said and "no shift at all to" in said
