import pytest

from horarium.solvers.methods import class_of
from tests import plugins

TALKS = "negotiate tiny.ttl --wishes random --rounds 2 --iterations 4000"


@pytest.mark.parametrize("name", ["ceiling", "tabu", "late-acceptance"])
def test_the_solver_agent_improves_its_drafts_by_the_method(run, folder, monkeypatch, name):
    plugins.install_example(folder, monkeypatch)
    improve, moves = class_of(name).improve, []

    def counted(method, search):
        improve(method, search)
        moves.append(search.worker.iterations)

    monkeypatch.setattr(class_of(name), "improve", counted)
    outcome = run(f"{TALKS} --method {name} --json")

    assert outcome.json["feasible"]
    assert any(moves)


def test_a_method_that_only_builds_is_refused(run):
    outcome = run(f"{TALKS} --method construct")

    assert outcome.status == 2
    assert "'construct' does not improve a timetable" in outcome.err and "ceiling" in outcome.err
