"""What real exports hold is read, or refused by its cell, and never dropped in silence."""

import pytest
from openpyxl import load_workbook

from horarium.adapters import read, read_timetable, write
from horarium.errors import InputError
from horarium.ontology.entities import Exam, Period, Student
from horarium.ontology.problem import Problem
from tests.adapters.tables.office import TABLES, rules_text, save_folder


def export(tmp_path, **changes):
    return save_folder(tmp_path, **{"exams": None, "enrolments": "student,exam\n1,A\n"} | changes)


def test_enrolments_describe_the_exams_when_nothing_else_does(tmp_path):
    text = "Student ID,Name,Module code,Module title,Duration,School\n1,Jo,A,Sums,3h,MA\n2,Al,A,,180,MA\n"
    (exam,) = read(export(tmp_path, enrolments=text)).activities
    assert (exam.title, exam.duration, exam.department, exam.size) == ("Sums", 180, "MA", 2)


def test_exam_capacity_wrapped_ids_and_a_range_of_times(tmp_path):
    changes = {
        "rooms": "Room,Capacity,Exam capacity\nHall,300,120\n",
        "enrolments": 'student,exam,status\n="007",A,Enrolled\n\'007,B,\n007,C,\n',
        "periods": "date,time\n2027-01-11,09:00-12:00\n",
    }
    problem = read(export(tmp_path, **changes))

    assert problem.rooms[0].capacity == 120
    assert [student.id for student in problem.students] == ["007"]
    assert (problem.periods[0].start.hour, problem.periods[0].duration) == (9, 180)


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        ("enrolments", "student,exam,duration\n1,A,90\n2,A,60\n", "C3: exam A has another duration in row 2"),
        ("enrolments", "student,exam,duration\n1,A,90\n2,B,\n", "C3: the duration is blank"),
        ("enrolments", "student,exam\n2.02301E+11,A\n", "A2: the id .* Export the table again"),
        ("enrolments", "student,exam\n007,A\n7,B\n", "A3: '7' and '007' may be one student or two"),
        ("enrolments", "student,exam,Status\n1,A,Withdrawn\n", "C2: the status 'Withdrawn'"),
        ("enrolments", 'student,exam\n1,"A, B"\n', "B2: 'A, B' may be several exams"),
        ("enrolments (2)", "student,exam\n9,Z\n", "could each be the enrolments table"),
        ("enrolments - Copy", "student,exam\n9,Z\n", "could each be the enrolments table"),
        ("periods", "date,start,end,duration\n2027-01-11,9:00,11:00,3h\n", "C2: 09:00 to 11:00 is not"),
        ("periods", "date\n2027-01-11\n2072-01-12\n2027-01-13\n", "A3: the date 2072-01-12 makes"),
        ("periods", "date\n27-01-11\n27-01-12\n", "write them in full"),
        ("exams", "exam,duration\nA,90\nB,\n", "B3: the duration is blank"),
        ("exams", "exam,duration\nA,90\nB,0\n", "B3: the duration is zero"),
    ],
)
def test_what_would_mislead_is_refused(tmp_path, table, text, expected):
    with pytest.raises(InputError, match=expected):
        read(export(tmp_path, **{table: text}))


def test_libreoffices_export_of_all_sheets(tmp_path):
    tables = TABLES | {"rules": rules_text({"rule": "no weekends"})}
    sheets = {f"exams-{name}": text for name, text in tables.items()}
    sheets["exams-rules explained"] = "rule,meaning\nbefore,Earlier\n"
    folder = save_folder(tmp_path, **dict.fromkeys(TABLES), **sheets)
    assert read(folder) == read(save_folder(tmp_path, **tables))


def test_what_looks_like_damage_survives_convert(tmp_path):
    ids = ("007", "7", "'007", '="007"')
    problem = Problem(
        activities=(
            Exam(id="A, B", duration=0, attendees=frozenset(ids)),
            Exam(id="C"),
            Exam(id="D", duration=90),
        ),
        students=tuple(Student(id=id_) for id_ in ids),
        periods=(Period(id="1"),),
    )
    write(problem, tmp_path / "tables.xlsx")

    assert read(tmp_path / "tables.xlsx") == problem
    assert load_workbook(tmp_path / "tables.xlsx")["exams"]["A1"].font.name == "Calibri"


def test_an_edited_date_is_answered_with_its_periods(tmp_path):
    problem = read(save_folder(tmp_path))
    (tmp_path / "out.csv").write_text("activity,period,date\nFR1,1,2027-01-18\n")
    with pytest.raises(InputError) as caught:
        read_timetable(tmp_path / "out.csv", problem)
    assert f"That date has {problem.period['7'].label}." in str(caught.value)
