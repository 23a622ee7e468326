import json

from horarium import solve, write
from tests.solvers.graphs import graph_problem
from tests.solvers.methods.making import SPREAD


def test_the_exact_method_says_what_it_has_proved(run, folder):
    for name, periods in [("roomy.ttl", 4), ("tight.ttl", 2)]:
        write(graph_problem(3, [(0, 1), (1, 2), (0, 2)], periods=periods, constraints=SPREAD), folder / name)
    assert "Proved optimal" in run("solve roomy.ttl --method exact --time 30").out
    assert "Proved: no timetable" in run("solve tight.ttl --method exact --time 3").out
    proof = json.loads(run("solve roomy.ttl --method exact --time 30 --json").out)["proof"]
    assert proof == {"optimal": True, "impossible": False, "bounds": [{"level": 1, "bound": 28}]}


def test_the_hybrid_reports_the_clash_that_it_allows(run, folder):
    write(graph_problem(3, [(0, 1), (1, 2), (0, 2)], periods=2, constraints=SPREAD), folder / "tight.ttl")
    outcome = run("solve tight.ttl --method hybrid --iterations 5000 --json")
    report = json.loads(outcome.out)
    assert (outcome.status, report["hard"], report["unplaced"]) == (1, 1, [])


def test_a_proof_among_pins_says_that_it_holds_only_with_them(run, folder):
    problem = graph_problem(3, [(0, 1), (1, 2), (0, 2)], periods=6, constraints=SPREAD)
    write(solve(problem, iterations=0).timetable, folder / "old.ttl")
    outcome = run("solve old.ttl --from old.ttl --improve --pin 0 --method exact --time 30")
    assert (
        "Proved optimal: no timetable costs less. This holds with the pins, and whatever is tied"
        in outcome.out
    )
