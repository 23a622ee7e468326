from dataclasses import replace

import horarium
from tests.random_courses import random_courses
from tests.tiny_session import PROBLEM, TIMETABLE


def offered(visitor):
    return {each["name"] for each in visitor.get("/queries").json() if each["applies"]}


def test_only_queries_that_suit_the_problem_are_offered(opened):
    exams, courses = offered(opened()), offered(opened(random_courses(0)))
    roomless = offered(opened(replace(PROBLEM, rooms=(), constraints=())))

    assert exams - roomless == {"free-rooms", "room-timetable", "room-utilisation"}
    assert "two-exams-in-a-day" in exams - courses
    assert "two-classes-in-a-day" in courses - exams
    assert not exams & {"payments", "group-timetable"}


def test_a_saved_query_answers_as_the_library_does_and_explains_its_parameters(opened):
    visitor, name = opened(), "student-timetable"
    expected = horarium.query(TIMETABLE, saved=name, parameters={"student": "ann"})
    answer = visitor.post("/query", saved=name, parameters={"student": "ann"}).json()

    assert answer["columns"] == list(expected.columns)
    assert [row[answer["columns"].index("exam")] for row in answer["rows"]] == [
        row["exam"] for row in expected
    ]
    assert (
        visitor.post("/query", saved=name).json()["message"] == "The query needs student (the student's id)."
    )
    assert "'ann'" in visitor.post("/query", saved=name, parameters={"student": "anne"}).json()["message"]
    assert visitor.get("/queries/ids", kind="Room", text="main").json() == [
        {"id": "HALL", "title": "Main Hall"}
    ]


def test_a_long_answer_is_counted_and_odd_values_stay_text(opened):
    visitor = opened()
    many = visitor.post("/query", sparql="SELECT * { ?a ?b ?c . [] a ht:Exam }").json()
    odd = "SELECT ?a ?b ?c ?d { BIND ('=1+1' AS ?a) BIND (0e0/0 AS ?b) BIND (9007199254740993 AS ?c) }"

    assert many["total"] == 5 * len(horarium.query(TIMETABLE, "SELECT * { ?a ?b ?c }")) > len(many["rows"])
    assert visitor.post("/query", sparql=odd).json()["rows"] == [["=1+1", "nan", "9007199254740993", None]]
    assert (
        visitor.post("/query", {"accept": "text/csv"}, sparql=odd).text.splitlines()[1].startswith("'=1+1,")
    )
    assert visitor.post("/query", sparql="ASK { [] a ht:Group }").json()["truth"] is False
