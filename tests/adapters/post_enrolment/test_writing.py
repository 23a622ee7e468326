from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.adapters import read, read_timetable, write
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from tests.adapters.course_samples import TIM, TIM_2002, TIM_SLN, curriculum_problem, post_enrolment_problem
from tests.adapters.samples import save


@pytest.fixture
def problem(tmp_path):
    return post_enrolment_problem(tmp_path)


@pytest.mark.parametrize("via", ["via.rdf", "via.ttl"])
@pytest.mark.parametrize("text", [TIM, TIM_2002], ids=["2007", "2002"])
def test_a_file_comes_back_from_rdf_with_the_same_numbers(text, via, tmp_path):
    write(post_enrolment_problem(tmp_path, text), tmp_path / via)
    write(read(tmp_path / via), tmp_path / "back.tim")

    assert (tmp_path / "back.tim").read_text().split() == text.split()


def test_a_partial_timetable_is_written_as_it_was_read(problem, tmp_path):
    text = TIM_SLN.replace("6 0", "-1 -1")

    write(read_timetable(save(tmp_path, "t.sln", text), problem), tmp_path / "again.sol")

    assert (tmp_path / "again.sol").read_text() == text


def test_the_features_names_are_dropped_only_on_request(problem, tmp_path):
    def renamed(entities):
        return tuple(replace(e, features=frozenset(f"lab {name}" for name in e.features)) for e in entities)

    named = replace(problem, rooms=renamed(problem.rooms), activities=renamed(problem.activities))
    with pytest.raises(UnsupportedError, match=r"features' names.*--drop-names"):
        write(named, tmp_path / "out.tim")

    write(named, tmp_path / "out.tim", drop_names=True)

    assert read(tmp_path / "out.tim") == problem


@pytest.mark.parametrize(
    "rule",
    [
        kinds.Gaps(title="odd one"),
        kinds.LongRuns(title="odd one", limit=2, weight=Fraction(1)),
        kinds.Precedence(title="odd one", applies_to=frozenset("4"), successors=frozenset("0")),
        kinds.DirectlyBefore(title="odd one", applies_to=frozenset("1"), successors=frozenset("2")),
    ],
    ids=["kind", "weight", "circle", "narrower kind"],
)
def test_a_rule_that_the_format_lacks_is_refused_by_name(problem, rule, tmp_path):
    with pytest.raises(UnsupportedError, match='constraint "odd one"'):
        write(replace(problem, constraints=(*problem.constraints, rule)), tmp_path / "a.tim", drop_names=True)


def test_a_curriculum_problem_is_refused(tmp_path):
    with pytest.raises(UnsupportedError, match=r"the groups.*5 days of 9 periods"):
        write(curriculum_problem(tmp_path), tmp_path / "out.tim", drop_names=True)
