"""Courses, groups, terms and periods to classes."""

import pytest

import horarium
from horarium.ontology.entities import Lecture, Practical, Tutorial
from tests.adapters.tables.teaching.faculty import TABLES, ids, of, refusal, save

GROUPS = "group,size,part of\nG,21,\nG1,,G\nG2,,G\nH,10,\n"
# Weeks 1 to 3, with a week's holiday after the first, and weeks 4 and 5.
TERMS = (
    "term,first date,last date,holidays\n"
    "Semester 1,2027-09-06,2027-10-01,2027-09-13 to 2027-09-17\nSemester 2,2028-02-07,2028-02-18,\n"
)


def test_a_course_has_a_class_for_each_meeting_and_a_series_for_each_kind(tmp_path):
    own = of(tmp_path, **TABLES).activities[:5]

    assert [(each.id, type(each), *each.produces, each.period_count, each.features) for each in own] == [
        *((f"A-L{n}", Lecture, "A-L", 1, set()) for n in (1, 2, 3)),
        ("A-T1", Tutorial, "A-T", 1, set()),
        ("A-P1", Practical, "A-P", 2, {"lab"}),
    ]
    assert {(each.size, *each.staff, each.department) for each in own} == {(20, "X", "MA")}


@pytest.mark.parametrize(
    ("split", "tutors", "classes"),
    [
        ("", "", {"A-T1": (31, "X, Y")}),
        ("split", "T", {"A-T1-G1": (11, "T"), "A-T1-G2": (10, "T"), "A-T1-H": (10, "T")}),
        ("G1, G2 + H", "T, U & V", {"A-T1-G1": (11, "T"), "A-T1-G2+H": (20, "U, V")}),
    ],
)
def test_groups_are_combined_for_lectures_and_split_for_tutorials(tmp_path, split, tutors, classes):
    header = "course,groups,lecturers,lectures,tutorials,tutorial groups,tutors\n"
    problem = of(tmp_path, groups=GROUPS, courses=f'{header}A,"G, H",X and Y,1,1,"{split}","{tutors}"\n')

    assert {each.id: (each.size, ", ".join(sorted(each.staff))) for each in problem.activities} == {
        "A-L1": (31, "X, Y"),
        **classes,
    }
    assert problem.activities_of_group["G1"] == ["A-L1", next(iter(classes))]


def test_enrolled_students_are_dealt_to_numbered_classes(tmp_path):
    courses = "course,size,lectures,tutorials,tutorial groups\nA,41,1,1,2\n"
    problem = of(tmp_path, courses=courses, enrolments="student,course\na,A\nb,A\nc,A\n")

    assert [(each.id, each.size, each.attendees) for each in problem.activities] == [
        ("A-L1", 41, set("abc")),
        ("A-T1-1", 21, set("ac")),
        ("A-T1-2", 20, set("b")),
    ]


def test_rows_of_classes_replace_their_kind_and_may_share_a_slot_in_other_weeks(tmp_path):
    courses = "course,groups,lecturers,lectures,practicals,practical length\nA,G,X,1,1,triple\n"
    classes = "course,kind,groups,weeks\nA,lab,G1,odd\nA,lab,G2,even\n"
    problem = of(tmp_path, courses=courses, classes=classes, groups=GROUPS, terms=TERMS)

    assert [(each.id, each.period_count, each.weeks) for each in problem.activities] == [
        ("A-L1", 1, set()),
        ("A-P1-G1", 3, {1, 3, 5}),
        ("A-P1-G2", 3, {2, 4}),
    ]
    assert set(problem.shared_staff) == {("A-L1", "A-P1-G1"), ("A-L1", "A-P1-G2")}


@pytest.mark.parametrize(
    ("semester", "cell", "weeks"),
    [
        ("", "all", set()),
        ("", "1-2, 5", {1, 2, 5}),
        ("", "semester 1", {1, 2, 3}),
        ("", "Semester 1 odd", {1, 3}),
        ("2", "", {4, 5}),
        ("Semester 2", "even weeks", {4}),
        ("both", "3 to 4", {3, 4}),
    ],
)
def test_weeks_count_through_the_terms_without_their_holidays(tmp_path, semester, cell, weeks):
    problem = of(tmp_path, terms=TERMS, courses=f'course,lectures,semester,weeks\nA,1,{semester},"{cell}"\n')
    assert problem.activities[0].weeks == weeks


def test_a_year_of_undated_terms_ends_with_the_last(tmp_path):
    problem = of(tmp_path, terms="term,weeks\nQ1,1 to 4\n", courses="course,lectures,weeks\nA,1,odd\n")
    assert problem.activities[0].weeks == {1, 3}


@pytest.mark.parametrize(
    ("periods", "names"),
    [
        (
            "days,start,end,every,duration\nMon-Tue,08:30,10:00,45,40\n",
            "Mon 08:30, Mon 09:15, Tue 08:30, Tue 09:15",
        ),
        ("day,time\nTue,09:00-10:00\nMon,2pm-3pm\n", "Mon 14:00, Tue 09:00"),
        ("days,start,end,every\nMon,09:00,11:00,6.0E+01\n", "Mon 09:00, Mon 10:00"),
        ("period,days,start,end\n1,Mon-Tue,09:00,09:50\n2,Mon,10:00,10:50\n", "Mon 1, Mon 2, Tue 1"),
    ],
)
def test_periods_are_put_in_order_and_named(tmp_path, periods, names):
    assert ", ".join(of(tmp_path, **TABLES, periods=periods).period) == names


def test_a_course_with_no_lectures_or_no_students_is_no_error(tmp_path):
    courses = "course,groups,size,lectures\nA,G,,0\nB,G,,\nC,,,1\nD,,0,1\n"
    problem = of(tmp_path, **TABLES | {"courses": courses})
    timetable = horarium.solve(problem, iterations=100, workers=1).timetable

    assert [each.id for each in problem.demands] == list("ABCD")
    assert [(each.id, each.size) for each in problem.activities] == [("C-L1", 0), ("D-L1", 0)]
    assert horarium.check(timetable).feasible


def test_a_faculty_with_no_class_at_all_is_no_error(tmp_path):
    problem = of(tmp_path, **TABLES | {"courses": "course,lectures\nA,0\n"})
    assert horarium.solve(problem, iterations=100, workers=1).report.feasible


def test_a_courses_file_is_enough(tmp_path):
    folder = save(tmp_path, {"export": "Module code;Taught by;Lectures per week\nA;X;2\n"})
    assert list(horarium.read(folder / "export.csv").activity) == ["A-L1", "A-L2"]


def test_lecturers_yet_to_be_named_are_nobody_and_a_listed_name_may_have_a_comma(tmp_path):
    courses = 'course,lecturers,lectures\nA,TBA,1\nB,"Lecturer, B.",1\n'
    problem = of(tmp_path, courses=courses, lecturers='lecturer\n"Lecturer, B."\n')
    assert [each.staff for each in problem.activities] == [set(), {"Lecturer, B."}]


def test_features_and_campuses_are_matched_whatever_their_case(tmp_path):
    rooms = "room,seats,features,campus\n1,9,lab,City\n2,9,,CITY.\n"
    problem = of(tmp_path, courses="course,lectures,needs\nA,1,LAB\n", rooms=rooms)

    assert problem.activities[0].features == ids("lab")
    assert {room.campus for room in problem.rooms} == {"City"}


def test_a_table_that_cannot_be_read_is_the_only_fault(tmp_path):
    message = refusal(of, tmp_path, **TABLES | {"courses": "", "fixed": "class,when\nA-L1,Mon\n"})
    assert "the file is empty" in message
    assert "fixed" not in message


@pytest.mark.parametrize(
    ("header", "cells", "message"),
    [
        ("tutorials", "many", "C2: 'many' is not a whole number"),
        ("tutorials", "120", "C2: a class cannot meet 120 times a week"),
        ("lecture length", "50", "C2: '50' is not a length in periods"),
        ("lecture length", '"2, 1, 1"', "C2: there are 3 lengths for 2 meetings"),
        ("groups", "K", "C2: the problem has no group 'K'"),
        ("features", "labs", "C2: no room has the feature 'labs'. Did you mean 'lab'?"),
        ("lecturers", '"Lecturer, B."', "C2: 'Lecturer, B.' may be one lecturer or two"),
        ("weeks", "2027-06-01", "C2: '2027-06-01' is a date, and not weeks"),
        ("weeks", "4 to 6", "C2: '4 to 6' is not within the teaching weeks, 1 to 5"),
        ("term", "3", "C2: there is no term '3'"),
        ("term,weeks", "Semester 1,5", "D2: none of these weeks is among the course's"),
        ("groups,lecture groups", "G,2", "D2: a course that has groups cannot be split by a number"),
        ("lecture groups,lecture lecturers", '"G, H","X, Y, Z"', "D2: there are 3 entries for 2 classes"),
    ],
)
def test_a_bad_course_is_named_by_its_cell(tmp_path, header, cells, message):
    tables = TABLES | {"terms": TERMS, "courses": f"course,lectures,{header}\nA,2,{cells}\n"}
    assert f"courses.csv, cell {message}" in refusal(of, tmp_path, **tables)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("courses", "course,contact hours\nA,3\n", "A1: the courses table has no column 'lectures'"),
        ("courses", "course,lectures\nA,3\nA,2\n", "A3: course A is already in row 2"),
        ("classes", "course,kind,lecturers\nB,lecture,X\nB,lecture,Y\n", "A3: row 2 has the same course"),
        ("classes", "course,kind\nB,picnic\n", "B2: 'picnic' is not a kind of class"),
        ("groups", "group,size,part of\nG,1,G\nH,1,\n", "C2: group G is part of itself"),
        ("groups", "group,size\nG,1\nH,\n", "B3: the size is blank"),
        ("terms", "term,start,end\nT,2027-09-06,2026-12-01\n", "C2: a term cannot last"),
        ("terms", "term,start,end\nT,06/09/2027,2027-12-01\n", "B2: '06/09/2027' may be"),
        (
            "periods",
            "days,start,end,every,duration\nMon,09:00,17:00,45,50\n",
            "D2: the periods would overlap",
        ),
    ],
)
def test_a_bad_table_is_named_by_its_cell(tmp_path, name, text, message):
    assert f"{name}.csv, cell {message}" in refusal(of, tmp_path, **TABLES | {name: text})
