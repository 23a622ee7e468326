import datetime
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.reports.events import whole_events
from horarium.reports.seating import seats
from tests.reports.samples import EXTRA_TIME, FRIDAY, IDS, PROBLEM, TIMETABLE, changed, placed


def seats_of(timetable, student):
    return [seat for seat in seats(timetable, whole_events(timetable)) if seat.student.id == student]


def test_numbers_run_on_through_the_exams_that_share_a_room():
    hall = [seat for seat in seats(TIMETABLE, whole_events(TIMETABLE)) if seat.event.place == "HALL"]
    assert [(seat.number, seat.student.id) for seat in hall] == list(enumerate(IDS[1:7] + IDS[9:11], 1))


def test_a_seat_is_not_given_again_while_an_earlier_period_still_runs():
    periods = PROBLEM.periods[0], replace(PROBLEM.periods[1], date=FRIDAY, start=datetime.time(10))
    assert seats_of(changed(placed("PAIR", "mon", HALL=2), periods=periods), IDS[9])[0].number == 7


def test_a_student_without_a_seat_still_has_the_exam():
    (seat,) = seats_of(changed(placed("PAIR", "fri", HALL=1)), IDS[10])
    assert (seat.event.date, seat.event.rooms, seat.number) == (FRIDAY, (), None)


def test_extra_time_holds_where_no_room_is_set_apart():
    seat = seats_of(changed(placed("SOLO", "mon", HALL=1)), IDS[0])[1]
    assert (seat.event.place, seat.event.end) == ("HALL", datetime.time(11, 30))


def test_the_second_of_two_papers_waits_for_a_student_s_extra_time_and_keeps_the_seat():
    rules = [
        kinds.OneAfterAnother(applies_to=frozenset({"BIG"}), successors=frozenset({"SOLO", "ONE"})),
        EXTRA_TIME,
    ]
    timetable = changed(
        placed("SOLO", "fri", extended=1), placed("ONE", "fri", HALL=1), constraints=tuple(rules)
    )
    for student, start in (IDS[0], datetime.time(11, 30)), (IDS[1], datetime.time(11)):
        first, second = seats_of(timetable, student)
        assert (second.event.start, second.number) == (start, first.number)
