import pytest

import horarium
from tests.tiny_week import NUMBERED


def test_a_partial_result_is_published_as_a_draft_with_status_1(run, folder):
    outcome = run("publish result.rdf -o out --timezone europe/paris --title Summer")
    assert outcome.status == 1
    assert "Calendars are in the time zone Europe/Paris." in outcome.lines
    assert "marked DRAFT" in outcome.out
    assert "<title>DRAFT: Exam timetable · Summer" in (folder / "out/public/index.html").read_text("utf-8")


def test_the_machine_s_time_zone_is_the_default_and_is_named(run, folder, monkeypatch):
    monkeypatch.setattr("tzlocal.get_localzone_name", lambda: "Asia/Tokyo")
    (folder / "small.sol").write_text("0, 0\n1, 0\n2, 0\n")
    outcome = run("publish small.exam small.sol -o out")
    assert "this machine's time zone, Asia/Tokyo" in outcome.out
    (calendar,) = folder.glob("out/public/calendars/rooms/*.ics")
    assert "DTSTART;TZID=Asia/Tokyo:20270510T090000" in calendar.read_text()


def test_an_undated_problem_gets_all_but_calendars(run, folder):
    (folder / "trio.csv").write_text("activity,period\n0001,0\n0002,1\n0003,2\n0004,0\n")
    outcome = run("publish trio.crs trio.csv --periods 3 -o out")
    assert outcome.status == 0
    for text in outcome.out, (folder / "out/public/index.html").read_text("utf-8"):
        assert "There are no calendars, because the periods have no dates." in text
    assert not list(folder.rglob("*.ics"))
    assert (
        (folder / "out/public/tables/master-list.csv")
        .read_text()
        .startswith("Period,Exam,Students\n0,0001,2\n")
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tiny.ttl -o out", "a problem with no timetable"),
        ("result.rdf -o out --timezone London", "Did you mean Europe/London?"),
        ("result.rdf -o out --timezone ../x", "there is no time zone '../x'"),
        ("result.rdf -o tiny.ttl --timezone UTC", "this is not a folder"),
        ("result.rdf -o out --term 1/2/2027 2027-03-01", "'1/2/2027' is not a date such as"),
        ("result.rdf -o out --times 09:00-09:50,10", "'10' is not a period such as"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(run, folder, words, message):
    outcome = run(f"publish {words}")
    assert outcome.status == 2
    assert message in outcome.err
    assert not (folder / "out").exists()


def test_a_week_without_dates_or_times_says_how_to_get_calendars(run, folder):
    horarium.write(NUMBERED, "week.rdf")
    bare = run("publish week.rdf -o out")
    assert (bare.status, list(folder.rglob("*.ics"))) == (0, [])
    assert "--term FIRST LAST" in bare.out
    assert "a day's 4 periods with --times" in bare.out

    dates = "--term 2027-03-01 2027-03-12 --term 2027-04-05 2027-04-09 --holiday 2027-03-09"
    times = "8:00-8:45, 09.00-09.45,10:00-10:45,13:00-13:45"
    outcome = run(f"publish week.rdf -o out --timezone Europe/Rome {dates} --times", times)
    assert outcome.status == 0
    assert "--term" not in outcome.out
    (calendar,) = folder.glob("out/public/calendars/rooms/sem-*.ics")
    assert "DTSTART;TZID=Europe/Rome:20270302T080000" in calendar.read_text()
    assert "FREQ=WEEKLY;UNTIL=20270406T215900Z;INTERVAL=5;BYDAY=TU" in calendar.read_text()
