"""What the reader passes over, or takes for a slip, is said."""

import warnings

import pytest

from horarium import HorariumWarning, read, write
from horarium.adapters.tables.reading import read_faculty
from horarium.cli.main import main
from horarium.ontology.timetable import Timetable
from tests.adapters.tables.office import save_folder, workbook_of
from tests.adapters.tables.teaching.faculty import EXAMPLE, TABLES, refusal, save

AWAY = "lecturers,when\nX,Friday\n"


def remarks(path):
    with warnings.catch_warnings(record=True, action="always", category=HorariumWarning) as caught:
        read(path)
    return [str(each.message) for each in caught]


@pytest.mark.parametrize("name", ["Staff unavailability", "unavailabel", "availability"])
def test_a_near_miss_of_a_table_is_refused(name, tmp_path):
    assert "Did you mean 'unavailable'?" in refusal(read, save(tmp_path, TABLES | {name: AWAY}))


def test_a_near_miss_is_refused_in_an_exam_workbook_and_as_a_workbook_in_a_folder(tmp_path):
    workbook_of(setings="setting,value\ntitle,May\n").save(tmp_path / "exams.xlsx")
    assert "sheet setings: no table is called 'setings'" in refusal(read, tmp_path / "exams.xlsx")
    folder = save(tmp_path, TABLES)
    workbook_of().save(folder / "unavailabel.xlsx")
    assert "Did you mean 'unavailable'?" in refusal(read, folder)


def test_other_tables_are_named_in_one_note_but_not_timetables(tmp_path):
    folder = save(tmp_path, TABLES | {"leave": AWAY, "ma-wishes": AWAY, "README": "Ours.\n"})
    empty = Timetable(problem=read(save(tmp_path, TABLES)), placements=())
    for name in "out.csv", "out.xlsx":
        write(empty, folder / name)
    (note,) = remarks(folder)
    assert f": {folder / 'leave.csv'}; {folder / 'ma-wishes.csv'}. " in note


def test_tidy_tables_get_no_note(tmp_path):
    for options in [], ["--courses"]:
        starter = tmp_path / f"starter{len(options)}.xlsx"
        assert main(["init", str(starter), *options]) == 0
        assert remarks(starter) == []
    assert remarks(EXAMPLE) == remarks(save_folder(tmp_path)) == []


def test_unknown_columns_are_named_if_they_hold_data(tmp_path):
    rules = "rule,importance,rank,spare\ngaps,3,2,\n"
    (note,) = remarks(save(tmp_path, TABLES | {"rules": rules}))
    assert "rules.csv: the columns 'importance' and 'rank' are not read" in note
    (note,) = remarks(save_folder(tmp_path, rooms="room,capacity,floor\nHall,9,2\n"))
    assert "the column 'floor' is not read" in note


@pytest.mark.parametrize(
    ("first", "second", "notes"),
    [("Dr Smith", "Dr. Smith", 1), ("Cy", "cy.", 1), ("T 1", "T1", 1), ("1.12", "11.2", 0), ("C", "C#", 0)],
)
def test_unlisted_ids_that_differ_in_punctuation_or_spacing(first, second, notes, tmp_path):
    courses = f"course,lecturers,lectures\nA,{first},1\nB,{second},1\n"
    assert len(remarks(save(tmp_path, {"courses": courses}))) == notes
    assert remarks(save(tmp_path, {"courses": courses, "lecturers": f"lecturer\n{first}\n{second}\n"})) == []
    assert (
        len(remarks(save_folder(tmp_path, enrolments=f"student,exam\n{first},FR1\n{second},FR1\n"))) == notes
    )


def test_details_without_a_count_are_noted_unless_the_classes_table_uses_them(tmp_path):
    tables = {"courses": "course,lectures,practicals,practical length\nA,1,,2\nB,1,0,2\nC,1,,\n"}
    (note,) = remarks(save(tmp_path, tables))
    assert "practicals are described but not counted for A (row 2), so" in note
    assert remarks(save(tmp_path, tables | {"classes": "course,kind\nA,practical\n"})) == []


def test_a_part_larger_than_its_whole_is_noted(tmp_path):
    (note,) = remarks(save(tmp_path, TABLES | {"groups": "group,size,part of\nG,20,\nH,21,G\n"}))
    assert "H (21) is part of G (20)" in note


def test_the_command_line_prints_each_note_once_on_standard_error(tmp_path, capsys):
    folder = save(tmp_path, TABLES | {"leave": AWAY})
    assert main(["convert", str(folder), str(tmp_path / "out.xlsx")]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("Note: Not read as part of the problem: ")


def test_choices_that_differ_only_in_case_are_one_subject(tmp_path):
    (tmp_path / "choices.csv").write_text("student,subject\na,bio\nb,BIO\n")
    assert [each.size for each in read_faculty(tmp_path / "choices.csv", 1).activities] == [2]
