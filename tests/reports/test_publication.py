import json
import re
from dataclasses import replace

import pytest

from horarium.ontology.entities import Department, Exam, Room, Student
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from tests.reports.samples import IDS, PROBLEM, TIMETABLE, book, changed, events, page, placed, rows


def one_exam(text):
    """Every id and title is this text."""
    named = {"id": text, "title": text}
    problem = Problem(
        title=text,
        activities=(Exam(**named, department=text, attendees=frozenset({text})),),
        periods=PROBLEM.periods,
        rooms=(Room(**named, building=text, capacity=1),),
        students=(Student(**named),),
        departments=(Department(**named),),
    )
    return Timetable(problem=problem, placements=(placed(text, "fri", **{text: 1}),))


def student_data(folder):
    return json.loads(page(folder / "private/students.html").get_element_by_id("data").text)


@pytest.mark.parametrize(
    "text", ["=1+1", "<b>", "</script><b>", '"><b>', "<r>&</r>", "{=A1}", "a;b,c", "../../é"]
)
def test_a_title_stays_text_and_an_id_is_no_path(publish, text):
    folder = publish(one_exam(text))
    for sheet in book(folder / "private"):
        assert text in [cell.value for cell in sheet[2] if cell.data_type == "s"]
        assert not any(cell.data_type == "f" for cell in sheet[2])
    assert rows(folder / "public/tables/master-list.csv")[0]["Title"] == ("'=1+1" if text == "=1+1" else text)
    for path in folder.rglob("*.html"):
        assert not page(path).xpath("//b | //r")
        assert page(path).find_class("session")[0].text == text
    assert student_data(folder)["students"][0][:2] == [text, text]
    assert (
        events(folder / "private", "student", "'=1+1" if text == "=1+1" else text)[0]["summary"]
        == f"{text} {text}"
    )
    assert list(folder.parent.iterdir()) == [folder]
    assert all(re.fullmatch(r"[a-z0-9.-]+", path.name) for path in folder.rglob("*"))


def test_a_line_break_in_a_title_adds_nothing_to_a_calendar(publish):
    text = "a\r\nEND:VEVENT\r\nBEGIN:VEVENT\x07"
    assert len(events(publish(one_exam(text)) / "public", "room", text)) == 1


@pytest.mark.parametrize("part", ["public", "private"])
@pytest.mark.parametrize("sample", ["published", "published_week"])
def test_every_link_leads_to_a_file_of_the_same_part(request, sample, part):
    published = request.getfixturevalue(sample)
    for path in (published / part).rglob("*.html"):
        for *_, link, _ in page(path).iterlinks():
            target = (path.parent / link).resolve()
            assert link == "data:," or (target.is_file() and target.is_relative_to(published / part))


def test_the_student_search_holds_each_student_s_seats_and_calendar(published):
    data = student_data(published)
    id_, _, calendar, seats = data["students"][8]
    assert [(id_, data["events"][event][4], number) for event, number in seats] == [(IDS[8], "ANNEX", 2)]
    assert b"ANNEX" in (published / "private" / calendar).read_bytes()


def test_a_room_has_a_seat_list_for_each_period(published):
    (path,) = published.glob("private/seat-lists/annex-*.html")
    lists = [
        [cell.text.split()[0] for cell in each.find_class("strong")]
        for each in page(path).find_class("sheet")
    ]
    assert lists == [IDS[7:9], IDS[1:2]]


def test_a_partial_timetable_is_marked_everywhere_and_a_whole_one_nowhere(publish, published):
    folder = publish(replace(TIMETABLE, placements=TIMETABLE.placements[:-1]))
    for path in folder.rglob("*.html"):
        assert "1 exam not yet scheduled" in page(path).find_class("warning")[0].text
    assert book(folder / "public").active.title == "DRAFT"
    assert [row["Status"] for row in rows(folder / "public/tables/master-list.csv")][-2:] == [
        "Draft",
        "Not yet scheduled",
    ]
    assert [event["status"] for event in events(folder / "private", "student", IDS[1])] == ["TENTATIVE"]
    assert not any(b"DRAFT" in path.read_bytes() for path in published.rglob("*.*"))


def test_a_student_who_has_left_has_no_calendar_after_publishing_again(publish):
    folder = publish(TIMETABLE)
    assert list(folder.rglob(f"{IDS[-1]}*"))
    publish(changed(students=PROBLEM.students[:-1]))
    assert not list(folder.rglob(f"{IDS[-1]}*"))


def test_an_empty_problem_is_published(publish):
    assert "No exams." in (publish(Timetable(problem=Problem())) / "public/index.html").read_text("utf-8")
