import datetime
from dataclasses import replace

import icalendar
import pytest

from tests.reports.samples import FRIDAY, IDS, PROBLEM, TIMETABLE, calendar, changed, events, placed


def uids(folder, student=IDS[1]):
    return {str(each["summary"]): str(each["uid"]) for each in events(folder / "private", "student", student)}


def test_every_calendar_parses_and_holds_its_time_zone(published):
    paths = list(published.rglob("*.ics"))
    assert len(paths) == 2 * (3 + 1) + 12  # Rooms and the department in each part, and the students.
    for path in paths:
        parsed = icalendar.Calendar.from_ical(path.read_bytes())
        assert not any(component.errors for component in parsed.walk())
        assert [zone["tzid"] for zone in parsed.walk("VTIMEZONE")] == ["Europe/London"]


def test_nine_o_clock_stays_nine_across_the_clock_change(published):
    parsed = calendar(published / "private", "student", IDS[1])
    starts = [event["dtstart"].dt for event in parsed.walk("VEVENT")]
    assert [start.hour for start in starts] == [9, 9]
    assert [start.astimezone(datetime.UTC).hour for start in starts] == [9, 8]
    # A program that trusts only the file's own VTIMEZONE must agree.
    own = parsed.walk("VTIMEZONE")[0].to_tz(lookup_tzid=False)
    assert [start.replace(tzinfo=own).utcoffset().seconds for start in starts] == [0, 3600]


@pytest.mark.parametrize(
    ("student", "room", "end"), [(0, "QUIET", "11:30"), (1, "HALL", "11:00"), (8, "ANNEX", "11:00")]
)
def test_a_student_gets_their_own_room_and_end(published, student, room, end):
    event = events(published / "private", "student", IDS[student])[0]
    assert (event["location"], f"{event['dtend'].dt:%H:%M}") == (room, end)


def test_a_moved_exam_keeps_its_uid(publish):
    before = uids(publish(TIMETABLE))
    folder = publish(
        changed(
            placed("BIG", "mon", extended=1, HALL=8),
            placed("ONE", "fri", HALL=1),
            placed("SOLO", "fri", extended=1),
        ),
        title="Renamed",
    )
    assert events(folder / "private", "student", IDS[1])[0]["summary"] == "ONE"
    assert uids(folder) == before
    assert len(set(before.values())) == 2


def test_another_session_has_other_uids_unless_it_is_named_the_same(publish):
    year_on = changed(
        periods=tuple(replace(each, date=each.date.replace(year=2028)) for each in PROBLEM.periods)
    )
    found = [
        uid for each in (TIMETABLE, year_on, changed(title="Resits")) for uid in uids(publish(each)).values()
    ]
    assert len(set(found)) == 6
    assert uids(publish(TIMETABLE, session="spring")) == uids(publish(year_on, session="spring"))


def test_a_split_exam_has_its_own_uid_in_each_room(published):
    rooms = ["HALL", "ANNEX", "QUIET"]
    assert len({events(published / "private", "room", room)[0]["uid"] for room in rooms}) == 3


def test_a_period_with_no_start_is_a_whole_day(publish):
    folder = publish(changed(periods=tuple(replace(each, start=None) for each in PROBLEM.periods)))
    assert events(folder / "public", "department", "SCI")[0]["dtstart"].dt == FRIDAY
