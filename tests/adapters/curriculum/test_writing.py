from dataclasses import replace
from fractions import Fraction

import pytest

from horarium.adapters import read, write
from horarium.adapters.curriculum.formulations import FORMULATIONS
from horarium.adapters.curriculum.writing import formulation_of
from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from tests.adapters.course_samples import CTT, ECTT, curriculum_problem, post_enrolment_problem
from tests.adapters.samples import exam_problem

ALG = frozenset({"Alg-1", "Alg-2", "Alg-3"})


@pytest.fixture
def problem(tmp_path):
    return curriculum_problem(tmp_path)


def with_extra(problem, *extra):
    return replace(problem, constraints=(*problem.constraints, *extra))


@pytest.mark.parametrize("via", ["via.rdf", "via.ttl"])
@pytest.mark.parametrize("formulation", FORMULATIONS)
def test_an_extended_file_comes_back_from_rdf_to_the_letter(formulation, via, tmp_path):
    problem, back = curriculum_problem(tmp_path, formulation=formulation), tmp_path / "back.ectt"

    write(problem, tmp_path / via)
    write(read(tmp_path / via), back)

    assert back.read_text() == ECTT
    assert formulation_of(problem, back) == formulation


def test_the_extended_data_is_dropped_only_on_request(problem, tmp_path):
    with pytest.raises(UnsupportedError, match=r"campus.*daily load.*--drop-names"):
        write(problem, tmp_path / "out.ctt")

    write(problem, tmp_path / "out.ctt", drop_names=True)

    assert (tmp_path / "out.ctt").read_text() == CTT


def test_a_plain_file_survives_as_an_extended_one(tmp_path):
    problem = curriculum_problem(tmp_path, CTT)

    write(problem, tmp_path / "out.ectt")

    assert read(tmp_path / "out.ectt") == problem


def test_a_formulation_that_needs_the_extended_data_is_refused_as_ctt(tmp_path):
    with pytest.raises(UnsupportedError, match='soft constraint "travel"'):
        write(curriculum_problem(tmp_path, formulation="UD5"), tmp_path / "out.ctt", drop_names=True)


def test_rules_are_written_by_their_meaning(problem, tmp_path):
    away = kinds.Unavailable(title="conference", for_staff=frozenset({"t1"}), periods=frozenset({"d2p3"}))

    write(with_extra(problem, away), tmp_path / "out.ectt")

    assert "Alg 2 3\nBio 2 0\nBio 2 1\nChem 2 3\n" in (tmp_path / "out.ectt").read_text()


@pytest.mark.parametrize(
    "rule",
    [
        kinds.LongRuns(title="odd one", limit=2),
        kinds.Isolated(title="odd one", weight=Fraction(1, 2)),
        kinds.AvoidPeriods(title="odd one", applies_to=ALG, periods=frozenset({"d0p0"}), weight=Fraction(1)),
        kinds.AvoidPeriods(title="odd one", applies_to=frozenset({"Alg-2"}), periods=frozenset({"d0p0"})),
        kinds.AvoidRooms(title="odd one", applies_to=ALG, rooms=frozenset({"rC"})),
    ],
    ids=["kind", "weight", "soft", "one lecture", "hard"],
)
def test_a_rule_that_no_formulation_has_is_refused_by_name(problem, rule, tmp_path):
    with pytest.raises(UnsupportedError, match='constraint "odd one"'):
        write(with_extra(problem, rule), tmp_path / "out.ectt", drop_names=True)


def test_a_rule_that_the_format_would_add_is_refused_by_name(problem, tmp_path):
    kept = tuple(each for each in problem.constraints if each.title != "teacher conflicts")
    with pytest.raises(UnsupportedError, match=r"always applies \(teacher conflicts\)"):
        write(replace(problem, constraints=kept), tmp_path / "out.ectt", drop_names=True)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"period_count": 2}, "takes several periods"),
        ({"weeks": frozenset({1})}, "runs in only some"),
        ({"staff": frozenset({"t1", "t2"})}, "one teacher, unlike Alg-1"),
        ({"headcount": 7}, "same teacher and students, unlike Alg"),
    ],
)
def test_a_lecture_that_the_format_cannot_hold_is_refused(problem, change, cause, tmp_path):
    first, *others = problem.activities
    with pytest.raises(UnsupportedError, match=cause):
        write(replace(problem, activities=(replace(first, **change), *others)), tmp_path / "out.ectt")


@pytest.mark.parametrize("make", [exam_problem, post_enrolment_problem])
def test_other_families_are_refused(make, tmp_path):
    with pytest.raises(UnsupportedError, match="the named students"):
        write(make(tmp_path), tmp_path / "out.ctt", drop_names=True)


def test_an_exam_file_does_not_take_a_headcount_for_no_students(problem, tmp_path):
    with pytest.raises(UnsupportedError, match="counted but not named"):
        write(problem, tmp_path / "out.exam", drop_names=True)
