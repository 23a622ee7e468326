def test_a_sound_file_conforms(run):
    assert run("validate result.rdf")[:2] == (0, "result.rdf conforms to the shapes.\n")
    assert run("validate trio.crs --periods 3").status == 0


def test_a_fault_is_a_sentence_and_status_1(run, folder):
    text = (folder / "tiny.ttl").read_text()
    (folder / "tiny.ttl").write_text(text.replace("ht:capacity 5", 'ht:capacity "many"'))
    outcome = run("validate tiny.ttl")
    assert outcome.status == 1
    assert "HALL" in outcome.out
    assert "capacity" in outcome.out


def test_without_java_reasoning_says_so(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = run("validate tiny.ttl --reason")
    assert outcome.status == 0
    assert "Java was not found" in outcome.out
