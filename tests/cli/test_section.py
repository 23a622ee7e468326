import csv
import re
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.adapters.itc2019.samples import SOLUTION

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(autouse=True)
def school(folder):
    return shutil.copytree(EXAMPLES / "school", folder / "school")


def ask(school, *rows):
    with (school / "requests.csv").open("a") as file:
        file.writelines(f"{row}\n" for row in rows)


def test_it_prints_the_schedules_each_unmet_request_with_its_reason_and_the_proof(run):
    outcome = run("section school")

    assert outcome.status == 0
    assert "S3 Cy MUS Music MUS-1 Mon 10:00-11:50 HALL Mr Eddy" in outcome.lines
    assert "S1 Ana ART elective full No seat is left: ART-1 is full." in outcome.lines
    assert "S2 Ben MUS elective clash Every section clashes with the student's CHE." in outcome.lines
    assert "Proved optimal." in outcome.lines


def test_check_repeats_the_costs_of_a_result(run):
    answer = run("section school --objective hours --objective even -o out.rdf --json").json
    checked = run("check out.rdf --json").json

    assert (answer["soft"], answer["constraints"]) == (checked["soft"], checked["constraints"])
    # One of three students lacks Art, and Ben lacks Music, which is shorter than Chemistry.
    assert answer["objectives"][0] == {"name": "unfilled minutes", "level": 1, "cost": 220, "bound": 220}
    assert answer["replaced"] == ["'required requests met' (hard)"]


def test_a_required_request_that_is_unmet_gives_status_1_and_tables_that_keep_text_as_text(run, school):
    ask(school, "007,=1+1,ART,required", "007,=1+1,MAT,required", "007,=1+1,LAT,required")

    outcome = run("section school --schedules plans.xlsx --unmet unmet.csv")

    assert outcome.status == 1
    with Path("unmet.csv").open() as file:
        assert ["007", "'=1+1", "LAT", "required", "no section"] in [row[:5] for row in csv.reader(file)]
    last = list(load_workbook("plans.xlsx")["schedules"].rows)[-1]
    assert [(each.value, each.data_type) for each in last[:2]] == [("007", "s"), ("=1+1", "s")]


def test_an_itc2019_timetable_is_sectioned_and_written_as_a_solution(run):
    problem, master = EXAMPLES / "sections.xml", Path("master.xml")
    master.write_text(re.sub("<student .*?>", "", SOLUTION))

    outcome = run("section -o out.xml --author Ann --json", problem, master)

    assert 'author="Ann"' in Path("out.xml").read_text()
    assert run("check", problem, master).status == 1
    assert run("check --json", problem, "out.xml").json["hard"] == len(outcome.json["unmet"]) < 5


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("small.exam", "has no sections"),
        ("result.rdf", "has no sections"),
        ("school --objective speed", "no objective 'speed'"),
        ("school --unmet unmet.pdf", ".csv or .xlsx"),
        ("school --unmet school/requests.csv", "would replace the input"),
        ("school --unmet a.csv -o a.csv", "two outputs"),
    ],
)
def test_bad_usage_gives_status_2(run, words, message):
    outcome = run(f"section {words}")

    assert outcome.status == 2
    assert message in outcome.err
