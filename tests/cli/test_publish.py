import pytest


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
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(run, folder, words, message):
    outcome = run(f"publish {words}")
    assert outcome.status == 2
    assert message in outcome.err
    assert not (folder / "out").exists()
