"""init, solve and check on tables."""

import json

import pytest
from openpyxl import load_workbook

from horarium.adapters import read
from horarium.adapters.tables.rulebook import RULES
from horarium.cli.main import main
from tests.adapters.tables.office import rules_text, save_folder


@pytest.fixture
def starter(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["init"]) == 0
    capsys.readouterr()
    return tmp_path / "exams.xlsx"


def test_the_starter_workbook_solves_as_it_is_and_its_timetable_checks(starter, capsys):
    assert main(["solve", "exams.xlsx", "-o", "out.xlsx", "--iterations", "2000", "--json"]) == 0
    solved = json.loads(capsys.readouterr().out)
    assert main(["check", "exams.xlsx", "out.xlsx", "--json"]) == 0

    assert json.loads(capsys.readouterr().out)["soft"] == solved["soft"]
    assert "no clashes" in solved["defaults"]


def test_init_never_overwrites(starter):
    starter.write_bytes(b"mine")
    assert main(["init", str(starter)]) == 2
    assert starter.read_bytes() == b"mine"


def test_the_drop_down_offers_every_rule_and_every_example_is_a_sound_row(starter):
    book = load_workbook(starter)
    [choice] = book["rules"].data_validations.dataValidation
    sheet, cells = choice.formula1.split("!")
    assert [cell.value for (cell,) in book[sheet.strip("'")][cells.replace("$", "")]] == [
        r.name for r in RULES
    ]

    columns = [cell.value for cell in book["rules"][1]]
    for rule in RULES:
        book["rules"].append([{"rule": rule.name, **rule.example}.get(column) for column in columns])
    book.save(starter)
    assert {type(each) for each in read(starter).constraints} == {rule.kind for rule in RULES if rule.kind}


def test_rules_that_contradict_each_other_are_a_warning(tmp_path, capsys):
    folder = save_folder(tmp_path, rules=rules_text({"rule": "same time", "exams": "MA"}))
    main(["check", str(folder), "--json"])
    out, err = capsys.readouterr()
    [warning] = json.loads(out)["warnings"]

    assert "MA/1 and MA/2" in warning
    assert warning in err


def test_an_output_may_not_replace_one_of_the_tables(tmp_path, capsys):
    folder = save_folder(tmp_path)
    assert main(["solve", str(folder), "-o", str(folder / "exams.csv")]) == 2
    assert "would replace the input" in capsys.readouterr().err
