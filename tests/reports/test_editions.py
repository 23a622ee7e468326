import re
from dataclasses import replace

from horarium import check
from horarium.reports.editions import public_edition
from tests.reports.samples import EXTRA_TIME, IDS, PROBLEM, TIMETABLE, all_text, changed, placed, rows

WITHOUT_EXTRA_TIME = changed(
    placed("BIG", "fri", HALL=6, ANNEX=2, QUIET=1), placed("SOLO", "mon", QUIET=1), constraints=()
)


def public_view(timetable):
    edition = public_edition(timetable, check(timetable), "")
    return [
        (each.activity.id, each.hours, each.place, each.size) for each in edition.events + edition.sittings
    ]


def test_no_student_is_named_outside_the_private_part(publish):
    # A clash and a broken rule that is named after a student, so that the checks have people to name.
    folder = publish(changed(placed("ONE", "fri", QUIET=1)))
    private = all_text(folder / "private")
    assert all(id_ in private for id_ in IDS)
    (folder / "private").rename(folder.parent / "taken-away")
    assert not re.search(r"zq\d\dx|Candidate", all_text(folder))


def test_the_public_part_has_no_trace_of_extra_time(published):
    traces = re.compile(r"extra time|11:30|T113000", re.IGNORECASE)
    assert traces.search(all_text(published / "private"))
    assert not traces.search(all_text(published / "public"))
    master = rows(published / "public/tables/master-list.csv")
    assert master[0]["Room"] == "HALL, ANNEX"
    assert "Students" not in master[0]  # Nine students in rooms that seat eight of them would tell.


def test_the_public_sees_the_same_whichever_student_has_extra_time():
    other = changed(
        placed("SOLO", "mon", ANNEX=1),
        placed("ONE", "mon", extended=1),
        constraints=(*PROBLEM.constraints[:2], replace(EXTRA_TIME, students=frozenset(IDS[1:2]))),
    )
    assert check(other).feasible
    assert public_view(other) == public_view(TIMETABLE)


def test_without_extra_time_small_exams_show_their_room_and_size():
    assert ("SOLO", "09:00\N{EN DASH}11:00", "QUIET", 1) in public_view(WITHOUT_EXTRA_TIME)
