import csv
from pathlib import Path

import pytest

import horarium
from horarium.adapters import load, workbook
from horarium.adapters.bundle import load_bundle
from horarium.adapters.tables.school.meetings import merged, read_meetings
from horarium.ontology.rdf import to_triples
from horarium.ontology.validation import validate

EXAMPLE = Path(__file__).parents[4] / "examples" / "school"
SECTIONS = "course,section,meetings,limit\nA,1,Mon 08:00-08:50,5\nB,1,Mon 09:00-09:50,5\n"
REQUESTS = "student,course\nx,A\nx,B\n"


@pytest.fixture
def school(tmp_path):
    def read(sections=SECTIONS, requests=REQUESTS, **others):
        for name, text in {"sections": sections, "requests": requests, **others}.items():
            (tmp_path / f"{name}.csv").write_text(text)
        return load(tmp_path)

    return read


@pytest.mark.parametrize(
    ("text", "periods"),
    [
        ("Mon 08:00-08:50; Wed 10:00-10:50", ["Mon 08:00-08:50", "Wed 10:00-10:50"]),
        ("Monday 8:00 to 8:50, wed 8.00\u20138.50", ["Mon/Wed 08:00-08:50"]),
        ("MWF 1:00-1:50 pm", ["Mon/Wed/Fri 13:00-13:50"]),
        ("TTh 11:00-12:15pm", ["Tue/Thu 11:00-12:15"]),
        ("Tue-Thu 0900-0950", ["Tue/Wed/Thu 09:00-09:50"]),
        ("Fri 9am-10am and 14:00-15:00", ["Fri 09:00-10:00", "Fri 14:00-15:00"]),
        ("M8,W8, R9", ["Mon 8", "Wed 8", "Thu 9"]),
    ],
)
def test_meetings_are_read_as_people_write_them(text, periods):
    assert [each.id for each in merged(read_meetings(text))] == periods


@pytest.mark.parametrize(
    "text",
    ["Mon 08:00", "08:00-09:00", "Mon 9-10", "Mon 10:00-09:00", "Mno 08:00-09:00", "Mon 2:00-3:00", "TBA"],
)
def test_meetings_that_leave_doubt_are_refused(text):
    with pytest.raises(horarium.InputError):
        read_meetings(text)


def test_the_example_has_parts_parents_and_further_meetings():
    problem = horarium.read(EXAMPLE)

    assert problem.catalogue.ways("CHE") == [("CHE-L", "CHE-A"), ("CHE-L", "CHE-B")]
    assert problem.catalogue.ways("FRE") == [("FRE-1",), ("FRE-2", "FRE-2 (Thu 10:00-10:50)")]
    assert (problem.students[0].title, problem.students[0].electives) == ("Ana", {"ART"})


def test_a_result_conforms_and_survives_rdf(tmp_path):
    result = horarium.section(
        load(EXAMPLE), objectives="hours,complete+limits,even", iterations=100
    ).timetable
    horarium.write(result, tmp_path / "result.rdf")

    assert load(tmp_path / "result.rdf") == result
    assert validate(to_triples(result)) == []


def test_a_workbook_reads_as_the_folder_does(tmp_path):
    sheets = {
        each.stem.title(): list(csv.reader(each.read_text().splitlines())) for each in EXAMPLE.iterdir()
    }
    (book := tmp_path / "school.xlsx").write_bytes(workbook.encode(workbook.build(sheets, book)))

    assert horarium.read_timetable(book) == horarium.read_timetable(EXAMPLE) == load_bundle(EXAMPLE)


def test_other_headings_a_row_a_meeting_and_lists_of_courses(school):
    sections = (
        "Course Code;Sec;Days;Start;End;Capacity\nA;1;Mon;8:00;8:50;5\nB;1;M;9:00;9:50;5\nB;1;W;9:00;9:50;\n"
    )
    master = school(sections, 'Student ID,Selections\nx,"A, B"\n')

    assert {id_: each.id for id_, each in master.period_of.items()} == {
        "A-1": "Mon 08:00-08:50",
        "B-1": "Mon/Wed 09:00-09:50",
    }
    assert master.problem.students[0].requests == {"A", "B"}


@pytest.mark.parametrize(
    ("column", "first", "second"),
    [("required", "yes", "no"), ("required", "x", ""), ("elective", "", "x"), ("type", "Core", "Optional")],
)
def test_required_courses_are_told_from_electives(school, column, first, second):
    (student,) = school(requests=f"student,course,{column}\nx,A,{first}\nx,B,{second}\n").problem.students

    assert (student.requests, student.electives) == ({"A"}, {"B"})


@pytest.mark.parametrize(
    ("times", "minutes", "unmet"),
    [
        (("Mon 08:00-08:50,", "Mon 09:00-09:50,"), 10, 0),
        (("Mon 08:00-08:50,", "Mon 09:00-09:50,"), 11, 1),
        (("Mon 08:00-08:50,1-9", "Mon 08:00-08:50,10-18"), 0, 0),
        (("Mon 08:00-08:50,1-10", "Mon 08:00-08:50,10-18"), 0, 1),
        (("Mon 1; Tue 2,", "Mon 2; Tue 10,"), 0, 0),
        (("Mon 1; Tue 2,", "Mon 2; Tue 2,"), 0, 1),
    ],
)
def test_travel_weeks_and_numbered_periods_decide_what_clashes(school, times, minutes, unmet):
    sections = "course,section,room,meetings,weeks\nA,1,R,{}\nB,1,S,{}\n".format(*times)
    master = school(sections, travel=f"from,to,minutes\nR,S,{minutes}\n")

    assert len(horarium.section(master, iterations=100).unmet) == unmet


def test_a_row_for_each_of_two_teachers_is_one_meeting(school):
    rows = "course,section,meetings,teacher\nA,A1,Mon 1,Ng\nA,A1,Mon 1,Oh\n"
    (section,) = school(rows, "student,course\nx,A\n").problem.activities

    assert (section.id, section.staff) == ("A1", {"Ng", "Oh"})


def test_a_course_without_sections_is_noted(school):
    with pytest.warns(horarium.HorariumWarning, match="ask for C"):
        school(requests=REQUESTS + "x,C\n")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B,2,Mon 09:00,5,,", "cell C3: the meetings 'Mon 09:00'"),
        ("B,2,,5,,", "cell C3: the section has no meeting times"),
        ("B,2,Mon 3,5,,", "cell C3: some meetings have clock times"),
        ("B,2,Mon 09:00-10:00,many,,", "cell D3: 'many' is not a whole number"),
        ("A,1,Tue 09:00-10:00,6,lecture,", "cell D3: the section has another limit in row 2"),
        ("A,1,Mon 08:30-09:00,5,lecture,", "cell C3: section 1 has two meetings at once"),
        ("A,2,Tue 09:00-10:00,6,,", "cell E3: the part is blank"),
        ("A,2,Tue 09:00-10:00,6,lab,9", "cell F3: no other part of course A has a section '9'"),
    ],
)
def test_a_fault_names_its_cell(school, row, message):
    with pytest.raises(horarium.InputError, match=f"sections.csv, {message}"):
        school(f"course,section,meetings,limit,part,parent\nA,1,Mon 08:00-08:50,5,lecture,\n{row}\n")
