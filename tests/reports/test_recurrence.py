"""Calendars of classes, expanded by dateutil as a calendar program would."""

import datetime
from dataclasses import replace

import pytest
from dateutil.rrule import rrulestr

import horarium
from horarium.errors import InputError
from tests import tiny_session
from tests.reports.samples import events
from tests.tiny_session import placement
from tests.tiny_week import NUMBERED, PROBLEM, TIMETABLE, april, changed, march

HOURS = [(datetime.time(hour), datetime.time(hour, 45)) for hour in (8, 9, 10, 13)]


def starts(event):
    first = event["dtstart"].dt
    if "rrule" not in event:
        return [first]
    skipped = set(event.exdates)
    return [
        each for each in rrulestr(event["rrule"].to_ical().decode(), dtstart=first) if each not in skipped
    ]


def dates(event):
    return [start.date() for start in starts(event)]


def test_a_weekly_class_skips_the_recess_and_the_holiday_and_stays_at_nine(published_week):
    monday, tuesday = events(published_week / "public", "lecturer", "L1")
    assert dates(monday) == [march(15), march(22), april(5), april(12), april(26)]
    assert dates(tuesday) == [march(16), march(23), april(6), april(13), april(20), april(27)]
    assert {start.hour for start in starts(monday)} == {9}
    assert [start.astimezone(datetime.UTC).hour for start in starts(monday)] == [9, 9, 8, 8, 8]


def test_odd_and_even_weeks_are_counted_without_the_recess(published_week):
    odd, even = events(published_week / "public", "room", "LAB")
    assert dates(odd) == [march(15), april(5)]  # Week 5 has the holiday.
    assert dates(even) == [march(22), april(12), april(26)]


def test_a_double_is_one_entry_that_says_who_and_where(published_week):
    lecture, double = events(published_week / "public", "group", "A")
    assert (f"{double['dtstart'].dt:%H:%M}", f"{double['dtend'].dt:%H:%M}") == ("10:00", "11:50")
    assert double["summary"] == "MECH Mechanics (Practical)"
    assert double["description"] == "Taught by Lecturer 2, Lecturer 3. For A. Held in odd weeks."
    assert lecture["location"] == "Main Hall (North, City)"


def test_only_the_private_part_has_a_student_s_calendar(published_week):
    _, ethics = events(published_week / "private", "student", "zq01x")
    assert dates(ethics) == [march(15), march(22), april(5)]
    assert not (published_week / "public/calendars/students").exists()


def test_a_moved_class_keeps_its_uid(published_week, publish):
    moved = publish(changed(placement("ALG-T", "Tue 10:00", SEM=10)))
    before, after = (events(each / "public", "group", "Y2")[1] for each in (published_week, moved))
    assert (after["uid"], after["dtstart"].dt.hour) == (before["uid"], 10)


def test_terms_stand_in_for_missing_dates_and_alternate_weeks_are_fortnightly(publish):
    # It begins on a Tuesday, so the first Monday is in week 2.
    folder = publish(changed(terms=()), terms=[(march(2), april(9))], holidays=[march(22)])
    odd, even = events(folder / "public", "room", "LAB")
    assert dates(odd) == [march(15), march(29)]
    assert dates(even) == [march(8), april(5)]
    assert odd["rrule"]["interval"] == [2]


def test_a_further_holiday_does_not_renumber_the_weeks(publish):
    folder = publish(TIMETABLE, holidays=[march(day) for day in range(22, 27)])
    assert dates(events(folder / "public", "room", "LAB")[0]) == [march(15), april(5)]


def test_a_class_with_no_date_in_the_terms_is_named(tmp_path):
    publication = horarium.publish(TIMETABLE, tmp_path, timezone="UTC", terms=[(march(15), march(19))])
    assert publication.dateless == ("MECH-B",)
    (only,) = events(tmp_path / "public", "room", "LAB")
    assert dates(only) == [march(15)]


def test_the_last_class_is_kept_in_a_zone_far_behind_utc(tmp_path):
    horarium.publish(TIMETABLE, tmp_path, timezone="Pacific/Honolulu")
    assert dates(events(tmp_path / "public", "room", "HALL")[1])[-1] == april(5)


def test_a_period_on_several_days_repeats_on_each(publish):
    periods = (*PROBLEM.periods[:4], *(replace(each, days=frozenset({1, 3})) for each in PROBLEM.periods[4:]))
    (tutorial,) = events(publish(changed(periods=periods)) / "public", "room", "SEM")
    assert dates(tutorial)[:6] == [march(16), march(18), march(23), march(25), april(6), april(8)]


def test_numbered_periods_need_dates_and_times(tmp_path):
    reason = horarium.publish(NUMBERED, tmp_path).no_calendars
    assert "dates are not given and the periods have no clock times" in reason
    assert not list(tmp_path.rglob("*.ics"))
    horarium.publish(NUMBERED, tmp_path, timezone="UTC", terms=[(march(1), march(31))], times=HOURS)
    double = events(tmp_path / "public", "room", "LAB")[0]
    assert (f"{double['dtstart'].dt:%d %H:%M}", f"{double['dtend'].dt:%H:%M}") == ("01 09:00", "10:45")


@pytest.mark.parametrize(
    ("timetable", "options", "message"),
    [
        (TIMETABLE, {"terms": [(april(1), march(1))]}, "ends before it begins"),
        (TIMETABLE, {"terms": [(march(1), march(2).replace(year=2029))]}, "longer than a year"),
        (TIMETABLE, {"terms": [(march(6), march(7))]}, "has no weekday"),
        (TIMETABLE, {"holidays": [march(1)]}, "the holiday 2027-03-01 is in no term"),
        (TIMETABLE, {"times": HOURS}, "have their own clock times"),
        (NUMBERED, {"times": HOURS[:3]}, "has 4 periods, but there are times for 3"),
        (NUMBERED, {"times": HOURS[::-1]}, "the period at 10:00 starts before"),
        (NUMBERED, {"times": [each[::-1] for each in HOURS]}, "cannot last from 08:45 to 08:00"),
        (
            NUMBERED,
            {"times": [*HOURS[:2], HOURS[3], (datetime.time(15), datetime.time(16))]},
            "a long break in the middle of MECH-A",
        ),
        (tiny_session.TIMETABLE, {"terms": [(march(1), april(1))]}, "only for weekly timetables"),
    ],
)
def test_bad_dates_and_times_are_named_and_nothing_is_written(publish, tmp_path, timetable, options, message):
    with pytest.raises(InputError, match=message):
        publish(timetable, **options)
    assert not (tmp_path / "out").exists()
