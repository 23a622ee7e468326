"""The synthetic faculty and the starter workbook, however they are saved, through the commands."""

import csv
import datetime
import io
import json
import random
import re

import pytest
from openpyxl import Workbook, load_workbook

import horarium
from horarium.adapters.tables.teaching.rulebook import RULES
from horarium.cli.main import main
from horarium.ontology import constraints as kinds
from tests.adapters.tables.teaching.faculty import EXAMPLE, save

ROWS = {path.stem: list(csv.reader(path.read_text().splitlines())) for path in sorted(EXAMPLE.glob("*.csv"))}


@pytest.fixture(scope="module")
def faculty():
    return horarium.read(EXAMPLE)


def as_text(rows, **dialect):
    buffer = io.StringIO()
    csv.writer(buffer, **dialect).writerows(rows)
    return buffer.getvalue()


def typed(text):
    """As a spreadsheet takes what is typed into it."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return datetime.date.fromisoformat(text)
    if re.fullmatch(r"\d\d:\d\d", text):
        return datetime.time.fromisoformat(text)
    return int(text) if text.isdigit() else text or None


def test_the_example_uses_every_feature_and_is_solved(faculty):
    asked = [each for each in faculty.constraints if not each.title.startswith("default")]
    assert set(map(type, asked)) >= {
        *(
            kinds.LunchBreak,
            kinds.Travel,
            kinds.DailyHours,
            kinds.Gaps,
            kinds.SpreadOverDays,
            kinds.Precedence,
        ),
        *(kinds.OnlyPeriods, kinds.RoomStability, kinds.EvenLoad, kinds.Unavailable, kinds.ClosedRooms),
    }
    assert {each.level for each in asked} == {each.period_count for each in faculty.activities} == {1, 2, 3}
    assert len(faculty.attendance.kinds_of_week) > 4
    assert horarium.solve(faculty, iterations=100_000, workers=1).report.feasible


@pytest.mark.parametrize(
    ("encoding", "spell"),
    [
        ("utf-8-sig", lambda rows: as_text(rows, delimiter=";")),
        ("utf-16", lambda rows: as_text(rows, delimiter="\t", quoting=csv.QUOTE_ALL)),
        (
            "cp1252",
            lambda rows: as_text([["Faculté"], [], [name.upper() for name in rows[0]], *rows[1:], []]),
        ),
        ("utf-8", lambda rows: as_text([[f" {cell} " for cell in ["note", *row[::-1]]] for row in rows])),
        ("utf-8", lambda rows: re.sub(r"(\d{4})-(\d\d)-(\d\d)", r"\2/\3/\1", as_text(rows))),
    ],
)
def test_the_example_is_read_however_its_files_were_saved(faculty, tmp_path, encoding, spell):
    assert (
        horarium.read(save(tmp_path, {name: spell(rows) for name, rows in ROWS.items()}, encoding)) == faculty
    )


def test_the_example_is_read_from_a_workbook_and_from_its_exported_sheets(faculty, tmp_path):
    book = Workbook()
    for name, rows in ROWS.items():
        sheet = book.create_sheet(name.title())
        for row in rows:
            sheet.append(list(map(typed, row)))
    book.save(tmp_path / "science.xlsx")

    assert horarium.read(tmp_path / "science.xlsx") == faculty
    assert horarium.read(save(tmp_path, {f"science-{name}": as_text(ROWS[name]) for name in ROWS})) == faculty


@pytest.fixture
def starter(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["init", "--courses"]) == 0
    capsys.readouterr()
    return tmp_path / "courses.xlsx"


def test_the_starter_workbook_solves_as_it_is_and_its_timetable_checks(starter, capsys):
    assert main(["solve", "courses.xlsx", "-o", "out.xlsx", "--iterations", "20000", "--json"]) == 0
    solved = json.loads(capsys.readouterr().out)
    assert main(["check", "courses.xlsx", "out.xlsx", "--json"]) == 0

    assert json.loads(capsys.readouterr().out)["soft"] == solved["soft"]
    assert not solved["warnings"]


def test_every_example_of_a_rule_is_a_sound_row_of_the_starter_workbook(starter):
    book = load_workbook(starter)
    columns = [cell.value for cell in book["rules"][1]]
    for rule in RULES:
        assert set(rule.example) <= set(columns)
        book["rules"].append([{"rule": rule.name, **rule.example}.get(column) for column in columns])
    book.save(starter)

    assert set(map(type, horarium.read(starter).constraints)) == {rule.kind for rule in RULES if rule.kind}


def test_the_lowest_level_gives_way_first_whatever_its_weight(tmp_path, capsys):
    rules = "rule,when,weight,level,title\nonly times,Mon,1000,2,Monday\nonly times,Tue,1,1,Tuesday\n"
    folder = save(tmp_path, {"courses": "course,lectures\nA,1\n", "rules": rules})
    assert main(["solve", str(folder), "--iterations", "2000", "--json"]) == 0

    costs = {each["name"]: each["cost"] for each in json.loads(capsys.readouterr().out)["constraints"]}
    assert (costs["Tuesday"], costs["Monday"]) == (0, 1000)


@pytest.mark.parametrize("name", ["courses", "classes", "groups", "periods", "terms", "rules", "fixed"])
def test_a_wrong_cell_raises_only_input_errors(tmp_path, name):
    folder, rng = save(tmp_path, {each: as_text(rows) for each, rows in ROWS.items()}), random.Random(name)
    scraps = [*sorted({cell for rows in ROWS.values() for cell in rows[1]}), *'0,+-"', "none", "all", "99999"]
    refused = 0
    for _ in range(8):
        rows = [list(row) for row in ROWS[name]]
        rng.choice(rows)[rng.randrange(len(rows[0]))] = rng.choice(scraps)
        (folder / f"{name}.csv").write_text(as_text(rows))
        try:
            horarium.read(folder)
        except horarium.InputError as error:
            assert ".csv" in str(error)
            refused += 1
    assert refused
