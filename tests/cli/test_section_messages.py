"""What users are told of courses in sections, where the wording for exams would mislead."""

import datetime
from dataclasses import replace
from pathlib import Path

import pytest

import horarium
from horarium.adapters.earlier_timetable import read_earlier
from horarium.cli.changes import print_repair
from horarium.errors import InputError, UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Period, Student
from horarium.ontology.origins import Import, Pin
from horarium.ontology.provenance import stamped
from horarium.solvers.infeasibility.quick import quick_reasons
from horarium.solvers.repair.account import account
from horarium.solvers.repair.damage import Damage
from tests.ontology.courses_in_sections import PROBLEM, enrolled, section, subpart

EXAMPLES = Path(__file__).parents[2] / "examples"


def changed(timetable, **fields):
    return replace(timetable, problem=replace(timetable.problem, **fields))


def test_a_schools_tables_are_a_start_and_hold_each_section_in_place():
    master = read_earlier(EXAMPLES / "school", horarium.read(EXAMPLES / "school"))
    first, *others = master.placements
    period = next(each.id for each in master.problem.periods if each.id != first.period)
    room = next(each.id for each in master.problem.rooms if each.id != first.bookings[0].room)
    moved = replace(first, period=period, assignments=(replace(first.bookings[0], room=room),))

    def broken(timetable):
        return {each.name for each in horarium.check(timetable).criteria if each.violations}

    assert broken(replace(master, placements=(moved, *others))) - broken(master) == {
        "master times",
        "master rooms",
    }


def test_sections_on_dates_are_classes(run, tmp_path):
    day = Period(id="0", date=datetime.date(2027, 1, 11), start=datetime.time(9), duration=60)
    timetable = changed(enrolled(y="W"), periods=(day,))

    assert len(horarium.query(timetable, saved="student-timetable", parameters={"student": "y"}).rows) == 1
    horarium.write(timetable, tmp_path / "dated.ttl")
    assert "timetabling office" in " ".join(run("publish", "dated.ttl", "-o", "site").lines)
    assert not [each for each in (tmp_path / "site").rglob("*.*") if b"Exam" in each.read_bytes()]


def test_a_repair_that_fails_does_not_say_that_nothing_needed_moving(capsys):
    timetable = changed(enrolled(), constraints=(kinds.MeetRequests(),))
    print_repair(account(Damage(timetable.problem, timetable), timetable), timetable, timetable, False)

    assert "Nothing was moved." in capsys.readouterr().out


@pytest.mark.parametrize(("lists", "is_pin"), [(["0"], False), (["0", "01"], True)])
def test_a_section_is_pinned_only_if_it_had_a_choice(lists, is_pin):
    rules = tuple(kinds.OnlyPeriods(periods=frozenset(each)) for each in lists)
    timetable = changed(enrolled(), periods=(Period(id="0"), Period(id="1")), constraints=rules)

    assert isinstance(stamped(timetable, Import()).placements[0].record.origin, Pin) == is_pin


@pytest.mark.parametrize(
    ("course", "parent", "cause"),
    [
        ("art", "A+", "the parents of class A lead back to it"),
        ("art", "W", "the parent of class A is W, which is not a class of that course"),
        ("untaught", None, "it has no classes"),
    ],
)
def test_a_course_that_cannot_be_taken_says_why(course, parent, cause):
    problem = replace(
        PROBLEM,
        activities=tuple(
            section("A", "studio", parent=parent) if each.id == "A" else each for each in PROBLEM.activities
        ),
        students=(Student(id="x", requests=frozenset({course})),),
        constraints=(kinds.MeetRequests(), kinds.SectionLimits()),
    )

    assert [each.sentence for each in quick_reasons(problem)] == [
        f"Course {course} has 1 request, but cannot be taken: {cause}."
    ]


def test_a_subpart_of_two_courses_is_refused():
    shared = replace(subpart("studio", "art"), satisfies=frozenset({"art", "untaught"}))

    with pytest.raises(UnsupportedError, match="Course art shares A with another course, untaught"):
        horarium.check(changed(enrolled(x="A A+"), products=(*PROBLEM.products[:3], shared)))


def one_class(folder, start=108, penalty=0):
    (folder / "p.xml").write_text(
        '<problem name="p" nrDays="7" nrWeeks="2" slotsPerDay="288">'
        '<optimization time="1" room="1" distribution="1" student="1"/><rooms/><courses><course id="1">'
        '<config id="1"><subpart id="1"><class id="1" limit="1" room="false">'
        f'<time days="1010000" start="{start}" length="12" weeks="10" penalty="{penalty}"/>'
        "</class></subpart></config></course></courses></problem>"
    )
    return horarium.read(folder / "p.xml")


def test_a_single_week_is_singular_and_a_lost_time_has_no_end(tmp_path):
    (tmp_path / "s.xml").write_text(
        '<solution name="p"><class id="1" days="1010000" start="120" weeks="10"/></solution>'
    )
    problem = one_class(tmp_path)

    assert problem.periods[0].id == "Mon/Wed 09:00-10:00 week 1"
    assert read_earlier(tmp_path / "s.xml", problem).period_of["1"].label == "Mon/Wed 10:00 week 1"


def test_a_huge_number_is_said_to_be_too_large(tmp_path):
    with pytest.raises(InputError, match="too large"):
        one_class(tmp_path, penalty=10**18)
