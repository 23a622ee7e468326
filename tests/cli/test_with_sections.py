"""What each command makes of courses in sections."""

import csv
from dataclasses import replace

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.ontology.timetable import Timetable
from horarium.solvers.blocks import solve_in_blocks
from horarium.solvers.fewest import solve_in_fewest_periods
from horarium.solvers.infeasibility.diagnosis import diagnose
from tests.tiny_sections import ANN, BOB, CY, LATE, MON_WED, ODD, PROBLEM, SWAPPED, TIMETABLE, TUE, changed

REFUSAL = "its students are put into sections."


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def saved(subject=TIMETABLE, name="t.ttl"):
        horarium.write(subject, tmp_path / name)
        return name

    return saved


def test_check_counts_requests_and_the_students_in_a_conflict(run, saved):
    assert (
        "4 classes, 2 courses, 3 students, 5 requests, 5 meeting patterns, 2 rooms"
        in run("check", saved()).lines
    )
    found = run("check", "t.ttl", "--json").json

    assert (found["soft"], found["warnings"]) == (10, [])
    assert [each["students"] for each in found["violations"]] == [1, 1]
    assert "distance_to_feasibility" not in found


def test_many_unmet_requests_do_not_hide_another_fault(run, saved):
    crowd = tuple(replace(PROBLEM.students[1], id=f"s{n}") for n in range(100))
    overfull = changed(T1=(TUE, "LAB", [ANN, BOB, CY]), T2=(ODD, "LAB", []))
    outcome = run(
        "check", saved(replace(overfull, problem=replace(PROBLEM, students=PROBLEM.students + crowd)))
    )

    assert "T1 has 3 students, over its limit of 2." in outcome.out
    assert (
        "Course MATH has 103 requests, but the limits of its classes leave 4 places at most." in outcome.err
    )


def test_a_change_of_enrolment_is_no_move_and_tells_only_that_student(run, saved, tmp_path):
    assert not any(each.displaces for each in horarium.changes(TIMETABLE, SWAPPED))
    outcome = run("diff", saved(), saved(SWAPPED, "new.ttl"), "-o", "tell.csv")
    rows = csv.DictReader((tmp_path / "tell.csv").read_text().splitlines())

    assert "2 changes: 2 classes with other students. They affect 1 student." in outcome.lines
    assert [(each["id"], each["change"], each["old time"], each["new time"]) for each in rows] == [
        (BOB, "leaves", TUE, ""),
        (BOB, "joins", "", ODD),
    ]


def test_a_move_affects_those_who_are_enrolled():
    [change] = horarium.changes(TIMETABLE, changed(T1=(LATE, "LAB", [ANN, BOB])))

    assert (change.kind, change.people.students) == ("moved", {ANN, BOB})


def test_analyse_sets_requests_against_places(run, saved):
    outcome = run("analyse", saved(PROBLEM), "--json")

    # The elective that does not fit is no reason why there should be no timetable.
    assert (outcome.status, outcome.json["diagnosis"]["verdict"]) == (0, "unknown")
    assert outcome.json["demand"] == [
        {"course": "ART", "requests": 2, "places": 1, "excess": 1},
        {"course": "MATH", "requests": 3, "places": 4, "excess": 0},
    ]
    assert "ART 2 1 1" in run("analyse", "t.ttl").lines


@pytest.mark.parametrize(("times", "reasons"), [([MON_WED], 1), ([MON_WED, TUE], 0), ([], 2)])
def test_classes_with_no_choice_are_proven_to_clash(times, reasons):
    both = frozenset(["T1", "T2"])
    rules = (
        kinds.OnlyPeriods(applies_to=both, periods=frozenset(times)),
        kinds.OnlyRooms(applies_to=both, rooms=frozenset(["HALL"])),
    )
    problem = replace(PROBLEM, constraints=PROBLEM.constraints + rules)

    assert len(diagnose(problem, 10, Timetable(problem=problem)).findings) == reasons


@pytest.mark.parametrize("key", [None, b"a long enough secret"])
@pytest.mark.parametrize("name", ["a.ttl", "a.csv", "a.sol"])
def test_anonymising_keeps_the_costs_and_no_id(saved, tmp_path, name, key):
    nameless = horarium.anonymise(horarium.read_timetable(saved()), key=key)
    report = horarium.check(nameless)

    assert (report.feasible, report.soft) == (True, 10)
    assert "zq0" not in (tmp_path / saved(nameless, name)).read_text()


def test_the_order_of_the_students_does_not_show_through_their_numbers():
    alike = tuple(
        replace(each, requests=frozenset(["MATH"]), electives=frozenset()) for each in PROBLEM.students
    )
    one, other = (replace(SWAPPED, problem=replace(PROBLEM, students=s)) for s in (alike, alike[::-1]))

    assert horarium.anonymise(one) == horarium.anonymise(other)


def test_it_validates(run, saved):
    assert run("validate", saved()).status == 0


@pytest.mark.parametrize(
    "command",
    [
        "negotiate t.ttl --departments 2",
        "simulate t.ttl -o out",
        "explain t.ttl L",
        "price t.ttl",
        "blocks t.ttl",
        "trade-offs t.ttl -o out",
        "compare t.ttl",
        "merge t.ttl t.ttl -o out.ttl",
        "solve t.ttl --periods fewest",
    ],
)
def test_what_needs_a_grid_refuses_in_one_sentence(run, saved, tmp_path, command):
    saved()
    outcome = run(*command.split())

    assert (outcome.status, outcome.out) == (2, "")
    assert [line.endswith(REFUSAL) for line in outcome.err.splitlines()] == [True]
    assert not list(tmp_path.glob("out*"))


@pytest.mark.parametrize(
    "work", [horarium.negotiate, horarium.simulate, solve_in_blocks, solve_in_fewest_periods]
)
def test_the_library_refuses_too(work):
    with pytest.raises(horarium.UnsupportedError, match=REFUSAL):
        work(PROBLEM)
