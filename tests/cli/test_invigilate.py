import shutil
from pathlib import Path

import pytest

import horarium

EXAMPLE = Path(__file__).parents[2] / "examples" / "invigilation"
COMMAND = "invigilate exams timetable.csv staff"


@pytest.fixture(autouse=True)
def example(folder):
    shutil.copytree(EXAMPLE, folder, dirs_exist_ok=True)


def test_it_writes_a_roster_and_names_the_command_that_publishes_it(run):
    outcome = run(f"{COMMAND} -o roster.rdf")
    assert outcome.status == 0
    command = outcome.lines[-1].split("`")[1].removeprefix("horarium ")
    assert run(command).status == 0
    assert any("CALC Calculus" in each.read_text() for each in Path("duties").rglob("*.ics"))


def test_too_few_staff_give_a_partial_roster_and_the_reason(run):
    outcome = run(f"{COMMAND} --least-per-room 6 -o roster.rdf --json")
    assert (outcome.status, outcome.json["diagnosis"]["verdict"]) == (1, "impossible")
    assert "needs 6 people" in outcome.json["diagnosis"]["reasons"][0]["sentence"]
    assert horarium.read_timetable("roster.rdf").duties_of


@pytest.mark.parametrize("old", ["old.rdf", "old.csv"])
def test_a_repair_replaces_only_the_one_who_is_away(run, old):
    run(f"{COMMAND} -o old.rdf -o old.csv")
    before, last = horarium.read_timetable("old.rdf"), "2027-01-18 09:00 GYM"
    (ill,) = before.appointed(last, "invigilator")
    with Path("staff/unavailable.csv").open("a") as file:
        file.write(f"{ill},2027-01-18,,,,,\n")
    assert run(f"{COMMAND} --from {old} -o new.rdf").status == 0
    after = horarium.read_timetable("new.rdf")
    assert [id_ for id_ in after.placement_of if after.appointed(id_) != before.appointed(id_)] == [last]
    assert ill not in after.appointed(last)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("invigilate exams staff", "a problem with no timetable"),
        ("invigilate exams timetable.csv exams", "no staff table"),
        (f"{COMMAND} --commitments result.rdf", "is no roster"),
        (f"{COMMAND} --improve", "--improve needs a timetable"),
        (f"{COMMAND} -o staff/unavailable.csv", "would replace the input"),
    ],
)
def test_bad_usage_gives_status_2(run, words, message):
    outcome = run(words)
    assert outcome.status == 2
    assert message in outcome.err


def test_a_setting_out_of_range_is_named_by_its_cell(run):
    Path("staff/settings.csv").write_text("setting,value\nstudents per invigilator,0\n")
    outcome = run(COMMAND)
    assert outcome.status == 2
    assert "B2" in outcome.err
    assert "at least 1" in outcome.err


HALL = "2027-01-11 09:00 HALL"


def test_a_pinned_duty_keeps_who_may_stay_and_fills_the_rest(run):
    Path("all.csv").write_text("staff\n" + "\n".join("ABCDEFG"))
    run("invigilate exams timetable.csv all.csv -o old.rdf")
    old = horarium.read_timetable("old.rdf")
    (chief,) = old.appointed(HALL, "chief")
    Path("all.csv").write_text("staff\n" + "\n".join("ABCDEFG".replace(chief, "")))
    assert run("invigilate exams timetable.csv all.csv --from old.rdf -o new.rdf --pin", HALL).status == 0
    assert horarium.read_timetable("new.rdf").appointed(HALL) > old.appointed(HALL) - {chief}


def test_pins_that_leave_no_roster_are_named_as_the_cause(run):
    Path("all.csv").write_text("staff\n" + "\n".join("ABCDEFG"))
    run("invigilate exams timetable.csv all.csv -o old.rdf")
    (chief,) = horarium.read_timetable("old.rdf").appointed(HALL, "chief")
    helper = min(horarium.read_timetable("old.rdf").appointed(HALL, "invigilator"))
    rows = (f"{each},{'yes' if each == helper else 'no'}" for each in "ABCDEFG" if each != chief)
    Path("all.csv").write_text("staff,chief\n" + "\n".join(rows))
    out = run("invigilate exams timetable.csv all.csv --from old.rdf --pin", HALL).out
    assert "The pins are the cause" in out and "more --time" not in out


def test_a_table_in_which_nobody_may_be_chief_is_refused(run):
    Path("all.csv").write_text("staff,chief\nA,no\nB,no\n")
    outcome = run("invigilate exams timetable.csv all.csv")
    assert outcome.status == 2 and "nobody may be a chief" in outcome.err


def test_commitments_are_shown_but_neither_blamed_nor_published_again(run):
    Path("first.csv").write_text("staff\nA\nB\nC\nD\n")
    Path("second.csv").write_text("staff,hours\nA,1\nE,\nF,\nG,\nH,40\n")
    run("invigilate exams timetable.csv first.csv -o first.rdf")
    command = "invigilate exams timetable.csv second.csv --commitments first.rdf -o b.rdf -o b.csv"
    assert run(command).status == 0
    second = horarium.read_timetable("b.rdf")
    assert all("elsewhere" in each for each in second.duties_of["A"])
    assert all(",A," in each for each in Path("b.csv").read_text().splitlines() if "elsewhere" in each)
    assert not any(
        horarium.read_timetable("b.csv", second.problem).appointed(d) for d in second.duties_of["A"]
    )
    run("publish b.rdf -o duties")
    calendars = [each.read_text() for each in Path("duties").rglob("*.ics")]
    assert any("VEVENT" in each for each in calendars)
    assert not any("VEVENT" in each for each in calendars if ": A\n" in each)
