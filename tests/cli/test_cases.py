import pytest

COSTS = "SELECT ?method ?cost { [] ht:hasTrial [ ht:method ?method ; ht:softCost ?cost ] } ORDER BY ?method"


def test_solve_and_compare_add_runs_that_can_be_queried_and_auto_says_what_it_picks(run):
    solved = run("solve tiny.ttl --iterations 100 --workers 1 --cases ours.ttl --json")
    run("compare tiny.ttl --method colour --seeds 1 --iterations 100 --cases ours.ttl")

    _, first, second = run("query ours.ttl --format csv -q", COSTS).lines
    assert first == f"anneal,{solved.json['soft']}"
    assert second.startswith("colour,")

    auto = run("solve tiny.ttl --iterations 100 --workers 1 --cases ours.ttl --method auto")
    assert "Tiny (synthetic) (distance 0.00)" in " ".join(auto.err.split())
    assert "The method was" in auto.out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tiny.ttl --cases result.rdf", "not a case base"),
        ("tiny.ttl --cases new.ttl -o ./new.ttl", "also an output"),
        ("trio.crs --cases new.ttl --periods fewest", "fewest periods"),
    ],
)
def test_what_would_lose_data_is_refused(run, folder, words, message):
    before = {each: each.read_bytes() for each in folder.iterdir()}
    outcome = run(f"solve {words} --iterations 1")
    assert (outcome.status, message in outcome.err) == (2, True)
    assert {each: each.read_bytes() for each in folder.iterdir()} == before
