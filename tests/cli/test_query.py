import csv
import io

import pyoxigraph
import pytest

import horarium
from horarium.cli import terminal
from tests import tiny_week
from tests.tiny_session import TIMETABLE


def test_a_saved_query_as_a_table(run):
    outcome = run("query result.rdf --saved room-timetable --param room=B1")
    assert outcome.status == 0
    assert outcome.lines[0] == "date start period exam title minutes seats"
    assert outcome.lines[2:] == [
        "2027-05-10 14:00 mon-pm STAT Statistics 120 2",
        "2027-05-11 09:00 tue MECH Mechanics 120 1",
        "2 rows",
    ]


@pytest.mark.parametrize(
    "files", ["tiny.ttl times.csv", "tiny.ttl times.xlsx", "tiny.ttl result.rdf", "result.rdf tiny.ttl"]
)
def test_a_timetable_may_be_apart_from_its_problem(run, files):
    horarium.write(TIMETABLE, "times.csv")
    horarium.write(TIMETABLE, "times.xlsx")
    outcome = run(f"query {files} --saved seats-per-day --format csv")
    assert outcome.lines == [
        "date,exams,rooms,seats",
        "2027-05-10,3,2,6",
        "2027-05-11,1,2,3",
        "2027-05-12,0,0,0",
    ]


def test_a_lecturer_s_week(run):
    horarium.write(tiny_week.TIMETABLE, "week.ttl")
    outcome = run("query week.ttl --saved lecturer-timetable --param lecturer=L3")
    assert outcome.lines[0] == "day start end period class course title kind weeks rooms groups lecturers"
    assert outcome.lines[2:] == [
        "Monday 10:00 11:50 Mon 10:00 MECH-A MECH Mechanics Practical odd weeks LAB A L2, L3",
        "1 row",
    ]


def test_a_toronto_solution(run, folder):
    (folder / "trio.sol").write_text("0001 2\n0002 1\n0003 0\n0004 0\n")
    text = "SELECT ?id { ?placement ht:period/ht:id '0' ; ht:activity/ht:id ?id } ORDER BY ?id"
    assert run("query trio.crs trio.sol --periods 3 --format csv -q", text).lines == ["id", "0003", "0004"]


def test_other_rdf_joins_in(run, folder):
    (folder / "notes.ttl").write_text('<urn:example:note> <urn:example:closes> "B1" .\n')
    (folder / "closed.rq").write_text(
        "SELECT ?n { [] <urn:example:closes> ?id . [] ht:id ?id ; ht:capacity ?n }"
    )
    assert run("query tiny.ttl notes.ttl -f closed.rq --format csv").lines == ["n", "2"]


def test_a_slip_in_a_query_file_is_placed(run, folder):
    (folder / "bad.rq").write_text("SELECT ?a\nWHERE { ?a a }\n")
    outcome = run("query tiny.ttl -f bad.rq")
    assert outcome.status == 2
    assert outcome.err.startswith("horarium: bad.rq, line 2: ")


def test_json_is_the_standard_results_format(run):
    text = "SELECT * { VALUES (?a ?b ?c ?d ?e) { (ht:Exam 2 'x' 'y'@fr UNDEF) } }"
    out = run("query tiny.ttl --format json -q", text).out
    (row,) = pyoxigraph.parse_query_results(out, pyoxigraph.QueryResultsFormat.JSON)
    assert (row["a"].value, row["e"]) == ("https://w3id.org/horarium#Exam", None)
    literal = pyoxigraph.Literal
    assert (row["b"], row["c"], row["d"]) == (literal(2), literal("x"), literal("y", language="fr"))


def test_ask_and_construct(run):
    assert run("query tiny.ttl -q", "ASK { ?p a ht:Placement }")[:2] == (0, "false\n")
    assert run("query tiny.ttl --format json -q", "ASK { ?a a ht:Activity }").json["boolean"] is True
    assert (
        "ht:Exam rdf:type owl:Class" in run("query tiny.ttl -q", "CONSTRUCT { ht:Exam a owl:Class } {}").lines
    )


def test_csv_keeps_a_formula_as_text_and_a_negative_number_as_a_number(run):
    out = run("query tiny.ttl --format csv -q", "SELECT ('=1+1' AS ?title) (-2 AS ?n) {}").out
    assert list(csv.reader(io.StringIO(out))) == [["title", "n"], ["'=1+1", "-2"]]


@pytest.mark.parametrize("most_rows", [0, 10], ids=["padded", "laid out"])
def test_tables_show_markup_and_escapes_as_text(run, monkeypatch, most_rows):
    monkeypatch.setattr(terminal, "MOST_ROWS_TO_LAY_OUT", most_rows)
    outcome = run("query tiny.ttl -q", r"SELECT ('[red]a[/b] :smile: \u001B[2J\n' AS ?title) {}")
    assert r"[red]a[/b] :smile: \x1b[2J\n" in outcome.lines


def test_the_list_needs_no_file(run):
    lines = run("query --list").lines
    assert any(line.startswith("free-rooms date, time The rooms") for line in lines)
    assert any(line.startswith("free-rooms day, time, [week] The rooms") for line in lines)
    assert sum(line.startswith("two-exams-in-a-day") for line in lines) == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-q", "CLEAR ALL"], "CLEAR is refused"),
        (["--saved", "student-timetable"], "--param student="),
        (["--saved", "student-timetable", "--param", "student=anne"], "Did you mean 'ann'?"),
    ],
)
def test_a_bad_question_is_status_2(run, words, message):
    outcome = run("query result.rdf", *words)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
