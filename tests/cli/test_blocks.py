import csv
from pathlib import Path

import openpyxl
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
QUICK = "--iterations 20000 --workers 1"


@pytest.fixture(autouse=True)
def choices(folder):
    """The two blocks are ART with =1+1, and BIO with DAN."""
    (folder / "choices.csv").write_text("student,subject\n1,ART\n1,BIO\n2,BIO\n2,=1+1\n3,=1+1\n3,DAN\n")


def test_the_example_reaches_its_bound_and_checks_at_the_same_cost(run):
    outcome = run(f"blocks {QUICK} --json -o out.rdf", EXAMPLES / "electives")
    result = outcome.json
    assert (outcome.status, result["fits"], result["outside"]) == (0, True, [])
    assert len(result["blocks"]) == result["clique_bound"]
    periods = [period for block in result["blocks"] for period in block["periods"]]
    assert len(periods) == len(set(periods)) == result["periods_needed"]
    assert run("check out.rdf --json").json["soft"] == result["soft"]


def test_choices_alone_are_enough(run):
    outcome = run(f"blocks choices.csv --lectures 3 {QUICK}")
    assert outcome.status == 0
    assert "2 blocks, the fewest possible." in outcome.lines
    assert "The blocks need 6 of the week's 40 periods." in outcome.lines
    assert "start Monday Tuesday Wednesday Thursday Friday" in outcome.lines
    assert any(line.startswith("A 3 3 ") and line.endswith("ART, =1+1") for line in outcome.lines)


def test_blocks_that_do_not_fit_say_how_many_periods_are_short(run):
    outcome = run(f"blocks choices.csv --lectures 21 {QUICK}")
    assert outcome.status == 1
    assert "they need 42 periods, and it has 40. Add 2 periods" in outcome.out
    assert "Even so they did not all fit" in run(f"blocks choices.csv --lectures 21 --overlap {QUICK}").out


def test_the_table_keeps_a_subject_s_name_as_text(run):
    run(f"blocks choices.csv --lectures 2 {QUICK} --table blocks.csv")
    run(f"blocks choices.csv --lectures 2 {QUICK} --table blocks.xlsx")
    rows = list(csv.reader(Path("blocks.csv").read_text().splitlines()))
    assert [row[:2] for row in rows[1:]] == [["A", "ART"], ["A", "'=1+1"], ["B", "BIO"], ["B", "DAN"]]
    assert rows[1][3] == rows[2][3] != rows[3][3]
    cell = openpyxl.load_workbook("blocks.xlsx")["blocks"]["B3"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--lectures 2 --table blocks.pdf", "End its name in .csv or .xlsx"),
        ("--lectures 2 --table choices.csv", "would replace the input"),
        ("--lectures 2 --table out.csv -o out.csv", "would replace an output"),
        ("--lectures 2 --formulation UD1", "takes no formulation"),
        ("--lectures 2 --periods 3", "leave out --periods"),
        ("", "Give --lectures N"),
    ],
)
def test_slips_are_refused_before_the_search(run, options, cause):
    outcome = run(f"blocks choices.csv {options}")
    assert outcome.status == 2
    assert cause in outcome.err
