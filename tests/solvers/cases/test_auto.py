from dataclasses import replace
from fractions import Fraction

import pytest

import horarium
from horarium.errors import InputError, UnsupportedError, collected_notes
from horarium.ontology.constraints import NoClash, Proximity
from horarium.ontology.entities import Period
from horarium.solvers.cases.reading import read_cases
from horarium.solvers.cases.writing import add_case
from horarium.solvers.methods import chosen
from horarium.solvers.methods.ceiling import HillClimb
from tests.solvers.cases.made_up import case_on
from tests.tiny_session import PROBLEM, TIMETABLE, exam

BRIEFLY = {"iterations": 100, "workers": 1}


@pytest.fixture(autouse=True)
def notes(monkeypatch):
    monkeypatch.setattr("horarium.solvers.methods.auto.shipped_cases", tuple)
    with collected_notes() as collected:
        yield collected


@pytest.fixture
def path(tmp_path):
    return tmp_path / "our, cases.ttl"


def test_with_no_cases_it_is_the_default_and_says_why(notes):
    auto, default = (horarium.solve(PROBLEM, method=each, **BRIEFLY) for each in ("auto", "anneal"))
    assert (auto.method, auto.timetable) == ("anneal", default.timetable)
    assert notes == ["auto picks the default, anneal: no case compares methods on a like problem and time."]


def test_a_users_cases_overrule_the_shipped_ones_whatever_the_problem_is_called(path, notes, monkeypatch):
    similar = replace(PROBLEM, title="Similar", periods=PROBLEM.periods[1:])
    shipped = [case_on(similar, {"anneal": 10, "colour": 5})]
    monkeypatch.setattr("horarium.solvers.methods.auto.shipped_cases", lambda: shipped)
    assert chosen("auto", PROBLEM, None) == "colour"

    add_case(path, case_on(PROBLEM, {"anneal": 10, "colour": 12, "hill-climb:start=colour": 9}))
    result = horarium.solve(replace(PROBLEM, title="Similar"), method="auto", cases=path, **BRIEFLY)
    assert result.method == "hill-climb:start=colour"
    assert "Tiny (synthetic) (distance 0.00) and Similar" in notes[-1]


def test_methods_that_are_gone_changed_or_refusing_are_passed_over(tmp_path, notes, monkeypatch):
    def refuse(self, lowered):
        raise UnsupportedError("No.")

    monkeypatch.setattr(HillClimb, "prepare", refuse)
    costs = {"gone": 1, "tabu:old=1": 2, "auto": 3, "hill-climb": 4, "colour": 5, "anneal": 6}
    add_case(tmp_path / "cases.rdf", case_on(PROBLEM, costs))
    assert chosen(f"auto:cases={tmp_path / 'cases.rdf'}", PROBLEM, None) == "colour"
    assert "passes over hill-climb," in notes[0]


def test_real_runs_change_the_choice(path):
    """Colouring pays no heed to the cost, so it loses to a climb from where it ends."""
    methods = ["colour", "hill-climb:start=colour"]
    problem = horarium.Problem(
        activities=tuple(exam(f"E{n}", "", None, f"s{n} s{n + 1} s{n + 3}") for n in range(12)),
        periods=tuple(Period(id=str(n)) for n in range(8)),
        constraints=(NoClash(), Proximity(max_gap=2, weight=Fraction(1))),
    )
    comparison = horarium.compare(problem, methods=methods, seeds=2, iterations=2000, cases=path)
    [case] = read_cases(path)
    assert {(each.method, each.seed, each.costs) for each in case.trials} == {
        (each.method, each.seed, each.costs) for each in comparison.runs
    }

    [run] = horarium.compare(problem, methods="auto", seeds=[5], iterations=2000, cases=path).runs
    assert (run.method, run.ran) == ("auto", methods[1])
    assert read_cases(path)[0].trials[-1][:3] == (methods[1], (None, 2000, 1), 5)


def test_a_run_from_a_timetable_is_not_added(path, notes):
    horarium.solve(PROBLEM, start=TIMETABLE, improve=True, cases=path, **BRIEFLY)
    assert not path.exists()
    assert "starts from a timetable" in notes[0]


def test_an_unfit_file_is_refused_before_the_search(tmp_path, monkeypatch):
    monkeypatch.setattr("horarium.solvers.solve.search_lowered", None)
    horarium.write(PROBLEM, tmp_path / "problem.ttl")
    for name, message in ("problem.ttl", "not a case base"), ("a.csv", "is RDF"), ("no/a.ttl", "not exist"):
        with pytest.raises(InputError, match=message):
            horarium.solve(PROBLEM, cases=tmp_path / name, **BRIEFLY)
    with pytest.raises(InputError, match="cannot be read"):
        chosen(f"auto:cases={tmp_path / 'missing.ttl'}", PROBLEM, None)


def test_a_file_that_is_spoilt_during_the_search_does_not_cost_the_timetable(path, notes):
    result = horarium.solve(PROBLEM, cases=path, progress=lambda _: path.write_text("spoilt"), **BRIEFLY)
    assert result.timetable.placements
    assert path.read_text() == "spoilt"
    assert "Nothing is added" in notes[0]
