import horarium


def test_a_problem_goes_through_rdf_and_back(run):
    for words in ["small.exam a.rdf", "a.rdf a.ttl", "a.ttl back.exam"]:
        assert run(f"convert {words}").status == 0
    assert horarium.read("back.exam") == horarium.read("small.exam")


def test_a_timetable_leaves_and_joins_its_problem(run):
    assert run("convert result.rdf times.csv").status == 0
    assert run("convert tiny.ttl joined.ttl --timetable times.csv").status == 0
    assert horarium.read_timetable("joined.ttl") == horarium.read_timetable("result.rdf")


def test_what_a_format_cannot_hold_is_refused(run, folder):
    outcome = run("convert tiny.ttl tiny.crs")
    assert outcome.status == 2
    assert "room" in outcome.err
    assert not (folder / "tiny.crs").exists()


def test_names_are_dropped_only_when_asked(run, folder):
    run("convert small.exam a.ttl")
    named = (folder / "a.ttl").read_text().replace("a ht:Exam ;", 'a ht:Exam ; ht:title "Algebra" ;', 1)
    (folder / "a.ttl").write_text(named)
    assert "--drop-names" in run("convert a.ttl a.exam").err
    assert run("convert a.ttl a.exam --drop-names").status == 0


def test_the_input_is_not_overwritten(run, folder):
    (folder / "link.rdf").symlink_to("result.rdf")
    for output in ["result.rdf", "link.rdf"]:
        outcome = run(f"convert result.rdf {output}")
        assert outcome.status == 2
        assert "would replace the input" in outcome.err


def test_a_timetable_is_not_left_behind_in_silence(run, folder):
    (folder / "small.sol").write_text("0, 0\n1, 0\n2, 0\n")
    assert "problem alone" not in run("convert small.exam a.rdf --timetable small.sol").out
    assert "problem alone" in run("convert a.rdf a.exam").out
