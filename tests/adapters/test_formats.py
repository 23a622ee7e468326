"""Choosing the format: input by its content, and output by its ending."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from horarium.adapters import check_writable, load, load_triples, read, read_timetable, write
from horarium.errors import InputError, UnsupportedError
from tests.adapters.course_samples import CTT_SOL, ECTT, TIM, curriculum_problem
from tests.adapters.samples import CRS, EXAM, EXAM_SOL, STU, exam_problem, save, toronto_problem


@pytest.fixture
def problem(tmp_path):
    return exam_problem(tmp_path)


@pytest.fixture
def timetable(problem, tmp_path):
    return read_timetable(save(tmp_path, "t.sol", EXAM_SOL), problem)


@pytest.mark.parametrize("written", ["a.exam", "a.rdf", "a.OWL", "a.ttl"])
@pytest.mark.parametrize("renamed", ["b", "b.txt", "b.crs", "b.ttl", "b.sol"])
def test_a_problem_is_recognised_under_any_name(problem, tmp_path, written, renamed):
    write(problem, tmp_path / written)
    assert load((tmp_path / written).rename(tmp_path / renamed)) == problem


@pytest.mark.parametrize("name", ["result.rdf", "result.ttl"])
def test_an_rdf_result_holds_both_problem_and_timetable(timetable, tmp_path, name):
    write(timetable, tmp_path / name)

    assert load(tmp_path / name) == read_timetable(tmp_path / name) == timetable
    assert read(tmp_path / name) == timetable.problem


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_turtle_is_read_however_an_editor_saved_it(problem, tmp_path, encoding):
    named = replace(problem, rooms=tuple(replace(room, title="Salle Carrée") for room in problem.rooms))
    write(named, tmp_path / "a.ttl")
    text = (tmp_path / "a.ttl").read_text(encoding="utf-8").replace("\n", "\r\n")
    assert read(save(tmp_path, "b.txt", text.encode(encoding))) == named


@pytest.mark.parametrize("name", ["via.rdf", "via.ttl"])
def test_files_come_back_from_rdf_with_nothing_dropped(problem, tmp_path, name):
    for original, back in (problem, "back.exam"), (toronto_problem(tmp_path), "back.crs"):
        write(original, tmp_path / name)
        write(read(tmp_path / name), tmp_path / back)
        assert read(tmp_path / back, periods=len(original.periods)) == original


def test_an_rdf_result_is_matched_to_another_problem_by_id(timetable, tmp_path):
    write(timetable, tmp_path / "result.ttl")
    other = replace(timetable.problem, activities=timetable.problem.activities[::-1], constraints=())

    matched = read_timetable(tmp_path / "result.ttl", other)

    assert matched.problem is other
    assert matched.placement_of == timetable.placement_of
    with pytest.raises(InputError, match="room '1'"):
        read_timetable(tmp_path / "result.ttl", replace(other, rooms=other.rooms[:1]))


def test_triples_are_the_files_own_or_those_of_its_problem(problem, tmp_path):
    write(problem, tmp_path / "a.ttl")
    foreign = save(tmp_path, "b.ttl", "<http://example.org/a> <http://example.org/b> 1 .")

    assert len(load_triples(tmp_path / "synthetic.exam")) == len(load_triples(tmp_path / "a.ttl"))
    assert [triple.object.value for triple in load_triples(foreign)] == ["1"]


@pytest.mark.parametrize("name", ["a.exam", "a.ttl"])
def test_a_problem_is_not_a_timetable(problem, tmp_path, name):
    write(problem, tmp_path / name)
    for given in None, problem:
        with pytest.raises(InputError, match="a problem with no timetable"):
            read_timetable(tmp_path / name, given)


@pytest.mark.parametrize("name", ["a.sol", "a.csv"])
def test_a_timetable_is_not_a_problem(timetable, tmp_path, name):
    write(timetable, tmp_path / name)
    for reader in read, read_timetable:
        with pytest.raises(InputError, match="holds no problem"):
            reader(tmp_path / name)
    with pytest.raises(UnsupportedError, match="Solve it first"):
        write(timetable.problem, tmp_path / name)


def test_an_unknown_file_is_quoted(tmp_path):
    with pytest.raises(InputError, match=r"line 2: no format .* starts with 'Dear colleague,'"):
        read(save(tmp_path, "letter.txt", "\nDear colleague,\n"))


def test_periods_that_would_be_ignored_are_refused(problem, tmp_path):
    with pytest.raises(InputError, match="has its own 5 periods"):
        read(tmp_path / "synthetic.exam", periods=9)


@pytest.mark.parametrize(
    ("name", "error", "cause"),
    [
        ("out.pdf", InputError, r"ending \.pdf.*\.csv"),
        ("out", InputError, "no ending"),
        ("absent/out.sol", InputError, "does not exist"),
        ("out.exam", UnsupportedError, "would lose the timetable"),
    ],
)
def test_an_output_that_would_fail_is_refused_before_solving(problem, tmp_path, name, error, cause):
    with pytest.raises(error, match=cause):
        check_writable(problem, tmp_path / name)


@pytest.mark.parametrize("name", ["a.exam", "a.crs", "a.stu", "a.sol", "a.csv", "a.ectt", "a.tim", "a.txt"])
def test_damaged_files_raise_only_input_errors(timetable, tmp_path, name):
    texts = {"exam": EXAM, "crs": CRS, "stu": STU, "sol": EXAM_SOL, "ectt": ECTT, "tim": TIM, "txt": CTT_SOL}
    problem = curriculum_problem(tmp_path) if name == "a.txt" else timetable.problem
    for ending, text in texts.items():
        save(tmp_path, f"a.{ending}", text)
    write(timetable, tmp_path / "a.csv")
    clean, rng = (tmp_path / name).read_bytes(), random.Random(name)
    scraps = [b"", b"\n", b",", b'"', b"-1", b"[", b"\xff", "\N{SUPERSCRIPT TWO}".encode(), b"9" * 5000]
    for _ in range(150):
        cut = rng.randrange(len(clean))
        path = save(tmp_path, name, clean[:cut] + rng.choice(scraps) + clean[cut + rng.randint(0, 5) :])
        with suppress(InputError):
            read(path, periods=5)
        with suppress(InputError):
            read_timetable(path, problem)
