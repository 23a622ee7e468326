import horarium
from tests.ontology.test_provenance import SOLVED, of_every_origin


def test_check_names_the_edit_beside_the_clash_and_in_the_tally(run, folder):
    horarium.write(SOLVED, path := folder / "t.csv")
    path.write_text(path.read_text().replace("mon-pm,2027-05-10,14:00,B1", "tue,,,HALL"))

    text, data = run("check tiny.ttl t.csv"), run("check tiny.ttl t.csv --json").json

    (clash,) = (line for line in text.lines if line.startswith("no clash") and "MECH" in line)
    assert clash.endswith("manual edit: STAT was in period mon-pm (2027-05-10 14:00), B1")
    assert {"manual edit 1 1 0", "solver run (anneal, seed -7, 2.5 s, 2 workers) 3 0 1"} <= set(text.lines)
    (source,) = data["violations"][0]["sources"]
    assert (source["kind"], source["before"][0]["period"]) == ("manual edit", "mon-pm")
    assert [(each["kind"], each["hard"]) for each in data["sources"]] == [
        ("manual edit", 1),
        ("solver run", 0),
    ]


def test_the_saved_query_lists_each_origin_and_an_edit_to_the_file(run, folder):
    horarium.write(of_every_origin(), path := folder / "t.ttl")
    rows = run("query t.ttl --saved origins --format csv").out.splitlines()[1:]
    assert [row.split(",")[2] for row in rows if row[:3].isupper()] == [
        *("solver run", "pin", "manual edit", "negotiation", "import")
    ]
    path.write_text(path.read_text().replace("ht:period period:mon-pm", "ht:period period:tue"))
    assert "STAT,tue,manual edit,,,,mon-pm" in run("query t.ttl --saved origins --format csv").out


def test_a_negotiation_is_the_origin_in_its_result_and_its_transcript(run):
    run("negotiate tiny.ttl --iterations 200 --rounds 2 --seed 4 -o out.ttl --transcript talks.ttl")
    for name in "out.ttl", "talks.ttl":
        assert [each["name"] for each in run(f"check {name} --json").json["sources"]] == [
            "negotiation (mediated, seed 4)"
        ]


def test_a_solver_run_records_its_budget_and_writes_the_same_files_again(run, folder):
    for name in "ab":
        outputs = f"-o {name}.rdf -o {name}.csv -o {name}.sol"
        run(f"solve small.exam --iterations 300 --workers 1 --seed 2 {outputs}")
    for ending in "rdf", "csv":
        assert (folder / f"a.{ending}").read_bytes() == (folder / f"b.{ending}").read_bytes()
        (share,) = run(f"check small.exam a.{ending} --json").json["sources"]
        assert share["name"] == "solver run (anneal, seed 2, 300 iterations, 1 worker)"
    assert run("check small.exam a.sol --json").json["sources"][0]["name"] == "imported from a.sol"
