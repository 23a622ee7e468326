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
