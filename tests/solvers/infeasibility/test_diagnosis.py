"""An office's slips, alone and buried in synthetic data of Nottingham's size."""

import random
from dataclasses import replace

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Exam, Period, Room, Student
from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility import shrinking
from horarium.solvers.infeasibility.diagnosis import diagnose
from tests.ontology.constraints.objects import exam, period
from tests.solvers.infeasibility.tiny import can_place

AMPLE = 600


def save_faculty(folder, courses, students):
    """Three slips, and then so many harmless courses."""
    rng = random.Random(0)
    tables = {
        "periods": ["days,start,end,every,duration", "Mon-Fri,09:00,14:00,60,50"],
        "rooms": ["room,seats", "Hall,300", *(f"R{n},200" for n in range(4 + courses // 16))],
        "courses": ["course,lecturers,lectures,size", "SIX,Busy,6,10", "P,Both,1,10", "Q,Both,1,10"],
        "unavailable": ["lecturers,when", "Busy,Tue-Fri"],
        "fixed": ["class,when", "P-L1,Tue 09:00", "Q-L1,Tue 09:00"],
        "enrolments": ["student,course"],
    }
    tables["courses"] += ["BIG,Other,1,320", *(f"C{n},T{n // 3},1," for n in range(courses))]
    for student in range(students):
        year = rng.randrange(courses // 20)
        tables["enrolments"] += (f"s{student},C{20 * year + n}" for n in rng.sample(range(20), 4))
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines))
    return folder


def remedies(finding):
    return [each.sentence for each in finding.remedies]


@pytest.mark.parametrize(("courses", "students"), [(20, 5), (800, 8500)])
def test_a_hall_too_small_two_pins_and_a_busy_lecturer_are_named_with_their_rows(tmp_path, courses, students):
    diagnosis = diagnose(horarium.read(save_faculty(tmp_path, courses, students)), AMPLE)
    hall, pins, lecturer = diagnosis.findings
    assert diagnosis.verdict == "impossible"
    assert all(each.conflict.minimal for each in diagnosis.findings)
    # Each remedy leaves the other two slips.
    assert {remedy.verified_on for each in diagnosis.findings for remedy in each.remedies} == {"activities"}

    assert (
        hall.reason.sentence
        == "BIG-L1 has 320 students, but Hall, the largest room that it may take, seats 300."
    )
    assert remedies(hall) == [
        "Give room Hall (rooms.csv, row 2) 20 more seats, 320 in all.",
        "Add a room with 320 seats.",
    ]
    assert pins.conflict.activities == ("P-L1", "Q-L1")
    assert pins.reason.rows == ["fixed.csv, row 2", "fixed.csv, row 3"]
    assert "Drop the rule 'fixed class' for Q-L1 (fixed.csv, row 3), or give it a weight." in remedies(pins)
    assert lecturer.reason.sentence.startswith("Busy needs 6 periods for SIX-L1, ")
    assert lecturer.reason.sentence.endswith("but only 5 are open to them.")
    assert lecturer.reason.rows == ["unavailable.csv, row 2"]
    assert remedies(lecturer)[:3] == [
        "Take Tuesday 09:00 out of 'unavailable' for Busy (unavailable.csv, row 2).",
        "Add 1 period, such as Saturday 09:00.",
        "Find someone else to take SIX-L6 from Busy.",
    ]


def session(exams, *rules, periods=2, rooms=()):
    students = sorted({student for each in exams for student in each.attendees})
    return Problem(
        activities=tuple(exams),
        periods=tuple(Period(id=str(n)) for n in range(periods)) if isinstance(periods, int) else periods,
        rooms=tuple(Room(id=f"R{seats}", capacity=seats) for seats in rooms),
        students=tuple(Student(id=each) for each in students),
        constraints=(kinds.NoClash(), kinds.RoomCapacity(), *rules),
    )


# An odd ring needs three periods, though no three of it all clash.
RING = [exam(id_, students) for id_, students in zip("ABCDE", ["ab", "bc", "cd", "de", "ea"], strict=True)]


def test_a_ring_that_no_count_shows_is_found_among_800_exams():
    rng = random.Random(0)
    people = [*"abcde", *map(str, range(8000))]
    others = [Exam(id=f"X{n}", attendees=frozenset(rng.sample(people, 40))) for n in range(795)]
    narrow = kinds.OnlyPeriods(applies_to=frozenset("ABCDE"), periods=frozenset({"0", "1"}))
    problem = session([*others, *RING], narrow, periods=60)
    (finding,) = diagnose(problem, AMPLE).findings
    assert finding.reason.sentence == "A, B, C, D and E cannot all be placed, wherever the others go."
    assert (finding.conflict.rules, finding.conflict.minimal) == ((kinds.NoClash(), narrow), True)
    assert remedies(finding)[0] == "Add period 2 to 'only periods' for A, B, C and 2 more."


def test_remedies_are_as_small_as_can_be_and_tried_on_the_whole():
    (finding,) = diagnose(session([exam(id_, "x") for id_ in "ABCDE"], periods=3), AMPLE).findings
    assert len(finding.reason.activities) == 5
    assert len(finding.conflict.activities) == 4
    assert [(each.sentence, each.verified_on) for each in finding.remedies] == [("Add 2 periods.", "problem")]
    assert can_place(finding.remedies[0].problem)


def test_an_exam_may_be_split_or_given_another_room():
    only = kinds.OnlyRooms(rooms=frozenset({"R2", "R3"}))
    (finding,) = diagnose(session([exam("A", "abcd")], kinds.SplitLimit(), only, rooms=(2, 3, 9, 4))).findings
    assert remedies(finding)[:3] == [
        "Add room R4 to 'only rooms'.",
        "Allow splitting over 2 rooms, in 'split limit'.",
        "Give room R3 1 more seat, 4 in all.",
    ]


def test_a_period_is_lengthened_only_where_it_would_not_reach_the_next():
    periods = period("a", 11, 9), period("b", 11, 11, duration=60)
    (finding,) = diagnose(session([exam("A", duration=150)], kinds.FitsPeriod(), periods=periods)).findings
    assert remedies(finding) == ["Lengthen period b (2027-01-11 11:00) to 150 minutes."]


def test_several_periods_are_reopened_where_one_is_not_enough():
    shut = kinds.AvoidPeriods(periods=frozenset("2345"))
    (finding,) = diagnose(session([exam(id_, "x") for id_ in "ABCD"], shut, periods=6)).findings
    assert remedies(finding)[0] == "Take period 2 and period 3 out of 'avoid periods'."


def test_a_rule_that_excuses_a_clash_is_given_a_weight_and_never_dropped():
    apart = kinds.DifferentPeriods()
    (finding,) = diagnose(session([exam("A", "x"), exam("B", "x")], kinds.Combined(), apart)).findings
    assert "Give the rule 'combined' a weight." in remedies(finding)


def test_without_time_nothing_is_claimed_beyond_the_quick_checks():
    assert diagnose(session(RING), 0).verdict == "unknown"
    (finding,) = diagnose(session(RING, periods=1), 0).findings[:1]
    assert (finding.conflict.minimal, finding.remedies) == (False, ())


def test_a_timetable_that_exists_is_not_denied():
    assert diagnose(session(RING, periods=3), AMPLE).verdict == "possible"
    assert diagnose(replace(session(RING), activities=()), AMPLE).verdict == "possible"


def test_a_trial_that_ends_undecided_leaves_the_set_unproven(monkeypatch):
    monkeypatch.setattr(shrinking, "trial", lambda *_: "unknown")
    (finding,) = diagnose(session(RING), AMPLE).findings
    assert (finding.conflict.activities, finding.conflict.minimal) == (tuple("ABCDE"), False)


def test_ctrl_c_gives_what_is_known(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(shrinking, "trial", interrupt)
    diagnosis = diagnose(session(RING), AMPLE)
    assert (diagnosis.verdict, diagnosis.interrupted) == ("impossible", True)
    assert not diagnosis.findings[0].conflict.minimal
