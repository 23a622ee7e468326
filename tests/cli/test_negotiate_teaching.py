import re
from pathlib import Path

import pytest

from tests.public_data import DATA, needs_data

FACULTY = Path(__file__).parents[2] / "examples" / "faculty"
QUICK = "--rounds 4 --iterations 20000 --credits 200"


def test_an_account_names_classes_and_days_and_the_transcript_is_written(run, folder):
    (folder / "PH.csv").write_text("rule,classes,when\npreferred times,PH201-L1,Tue 11:00\n")
    outcome = run(f"negotiate {QUICK} --department PH --transcript talks.ttl -o out.rdf", FACULTY, "PH.csv")
    assert outcome.status == 0
    assert any(re.search(r"Tue 11:00: PH201-L1 on \w+day \d\d:00\.$", line) for line in outcome.lines)
    assert "exam" not in outcome.out
    assert run("check talks.ttl --json").json["soft"] == run("check out.rdf --json").json["soft"]


@needs_data
@pytest.mark.parametrize(
    ("name", "options"),
    [("itc2007-ctt/comp01.ctt", "--formulation UD1"), ("itc2007-pe/comp-2007-2-8.tim", "")],
)
def test_a_benchmark_is_negotiated_into_its_own_solution_format(run, name, options):
    words = f"negotiate {QUICK} {options} --departments 3 --wishes random --json -o out.sol"
    result = run(words, DATA / name).json
    assert result["feasible"]
    assert result["soft"] == run(f"check {options} --json", DATA / name, "out.sol").json["soft"]


def test_a_simulation_runs_on_tables(run, folder):
    words = f"simulate {QUICK} --seeds 1 --departments 2 --wishes random -o study"
    outcome = run(words, FACULTY.with_name("electives"))
    assert outcome.status == 0
    assert sum("1 of 1" in line for line in outcome.lines) == 5
