"""From exam timetables and tables of staff to rosters."""

import datetime
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from openpyxl import Workbook

import horarium
from examples.synthetic_staff import write_staff
from horarium.invigilation import invigilation_problem
from horarium.ontology.entities import Period
from horarium.ontology.rdf import to_triples
from horarium.ontology.timetable import Booking
from horarium.ontology.validation import validate

EXAMPLE = Path(__file__).parents[1] / "examples" / "invigilation"
STAFF, QUICK = EXAMPLE / "staff", {"iterations": 2_000_000}
CALC, OPT_WAVE, MECH = "2027-01-11 09:00 HALL", "2027-01-11 14:00 GYM", "2027-01-13 09:00 HALL"
ALG, STAT = "2027-01-15 09:00 GYM", "2027-01-18 09:00 GYM"

pytestmark = pytest.mark.filterwarnings("ignore::horarium.HorariumWarning")


@pytest.fixture(scope="module")
def exams():
    return horarium.read_timetable(EXAMPLE / "timetable.csv", horarium.read(EXAMPLE / "exams"))


def kept_off(problem, title, member):
    rules = (each for each in problem.constraints if each.title == title and member in each.for_staff)
    return {duty for rule in rules for duty in rule.applies_to}


def test_a_room_has_one_duty_for_all_its_exams_with_posts_by_head_count(exams):
    problem = invigilation_problem(exams, STAFF)
    shared = problem.activity[OPT_WAVE]
    assert (shared.title, shared.headcount, shared.duration) == ("OPT Optics; WAVE Waves", 21, 120)
    # 60, 21, 36, 24 and 15 students, at 15 each and at least 2.
    assert [[post.headcount for post in each.posts] for each in problem.activities] == [
        [1, others] for others in (3, 1, 2, 1, 1)
    ]


def test_an_option_counts_before_the_settings(exams):
    problem = invigilation_problem(exams, STAFF, students_per_invigilator=100, least_per_room=1)
    assert {tuple(post.role for post in each.posts) for each in problem.activities} == {("chief",)}


def test_a_room_for_extra_time_has_its_own_longer_duty(exams):
    bookings = Booking(room="HALL", seats=58), Booking(room="GYM", seats=2, extra_time=25)
    split = replace(exams, placements=(replace(exams.placement_of["CALC"], assignments=bookings),))
    problem = invigilation_problem(split, STAFF)
    assert [
        (each.room, each.headcount, problem.period[each.period].duration) for each in problem.activities
    ] == [
        ("HALL", 58, 180),
        ("GYM", 2, 225),
    ]


def test_examiners_are_kept_from_their_papers_and_given_days_to_mark(exams):
    problem = invigilation_problem(exams, STAFF)
    assert kept_off(problem, "nobody at their own paper", "T03") == {STAT, ALG}  # One from each table.
    assert kept_off(problem, "time to mark", "T01") == {OPT_WAVE, MECH}
    assert kept_off(invigilation_problem(exams, STAFF, marking_days=1), "time to mark", "T01") == {OPT_WAVE}
    assert not kept_off(invigilation_problem(exams, STAFF, marking_days=0), "time to mark", "T01")


def test_other_responsibilities_halve_a_share_that_is_not_stated(exams):
    staff = invigilation_problem(exams, STAFF).staff_member
    assert [staff[each].share for each in ("T01", "T04", "T10")] == [1, Fraction(1, 2), Fraction(3, 4)]


def test_the_example_is_staffed_at_no_cost_and_comes_back_from_rdf(exams, tmp_path):
    result = horarium.invigilate(exams, STAFF, **QUICK)
    assert (result.report.feasible, result.report.soft) == (True, 0)
    # T01 is marking, T07 set the paper, and T10 is away on Wednesdays.
    assert result.timetable.appointed(MECH, "chief") == {"T02"}
    assert validate(to_triples(result.timetable)) == []
    horarium.write(result.timetable, tmp_path / "roster.rdf")
    assert horarium.read_timetable(tmp_path / "roster.rdf") == result.timetable


def test_two_faculties_never_have_one_person_at_once(exams, tmp_path):
    (staff := tmp_path / "staff.csv").write_text("name\nA\nB\nC\n")
    science = replace(exams, placements=(exams.placement_of["CALC"],))
    # The other faculty has a period of the same id, which starts an hour later.
    later = Period(id="1", date=datetime.date(2027, 1, 11), start=datetime.time(10), duration=180)
    placement = replace(exams.placement_of["ALG"], period="1")
    arts = horarium.Timetable(problem=replace(exams.problem, periods=(later,)), placements=(placement,))

    together = horarium.invigilate([science, arts], staff, **QUICK).timetable
    assert sorted(map(len, together.duties_of.values())) == [1, 1, 1]  # Of four posts.

    first = horarium.invigilate(science, staff, **QUICK).timetable
    second = horarium.invigilate(arts, staff, commitments=[first], **QUICK).timetable
    assert second.appointed("2027-01-11 10:00 GYM") == {"A", "B", "C"} - first.appointed(CALC)
    assert validate(to_triples(second)) == []


def test_one_sheet_of_any_name_may_hold_absences_and_excuse_people(exams, tmp_path):
    book = Workbook()
    for row in (
        ["Name", "Load", "Unavailable"],
        ["A", 1, "Mon"],
        ["B", 0],
        ["C", 1, datetime.date(2027, 1, 13)],
    ):
        book.active.append(row)
    book.save(tmp_path / "people.xlsx")
    duties = horarium.invigilate(exams, tmp_path / "people.xlsx", **QUICK).timetable.duties_of
    assert duties == {"A": [MECH, ALG], "C": [CALC, OPT_WAVE, ALG, STAT]}


def test_exams_without_rooms_or_dates_have_a_duty_each(exams, tmp_path):
    problem = replace(exams.problem, rooms=(), periods=tuple(Period(id=str(n)) for n in range(1, 6)))
    bare = horarium.Timetable(
        problem=problem, placements=tuple(replace(p, assignments=()) for p in exams.placements)
    )
    roster = invigilation_problem(bare, STAFF / "staff.csv")
    assert kept_off(roster, "time to mark", "T01") == {"period 2 OPT", "period 2 WAVE", "period 3 MECH"}
    with pytest.raises(horarium.InputError, match="the periods have no dates"):
        invigilation_problem(bare, STAFF)


def test_synthetic_staff_say_so_and_cover_the_example(exams, tmp_path):
    write_staff(EXAMPLE / "exams", tmp_path / "staff", people=20)
    result = horarium.invigilate(exams, tmp_path / "staff", **QUICK)
    assert "synthetic staff" in result.timetable.problem.title
    assert result.report.feasible
