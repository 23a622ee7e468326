from dataclasses import replace

import pytest

import horarium
from horarium.adapters.earlier_timetable import read_earlier
from horarium.errors import HorariumWarning, InputError
from horarium.ontology.changes import carried_over, vanished
from horarium.ontology.entities import Exam, Lecture, Period, Product, Room
from horarium.ontology.problem import Problem
from tests import tiny_week
from tests.solvers.graphs import graph_problem
from tests.tiny_session import PROBLEM, TIMETABLE, placement


def read(tmp_path, text, problem):
    (tmp_path / "old.sol").write_text(text)
    old = read_earlier(tmp_path / "old.sol", problem)
    kept = {each.activity: each.period for each in carried_over(old, problem).placements}
    return kept, vanished(old, problem)


@pytest.mark.parametrize("ending", ["rdf", "csv", "xlsx"])
def test_an_exam_a_room_and_a_period_may_be_gone_and_the_periods_renumbered(tmp_path, ending):
    horarium.write(TIMETABLE, tmp_path / f"old.{ending}")
    ids = [each.id for each in PROBLEM.periods]
    periods = (replace(each, id=id_) for each, id_ in zip(PROBLEM.periods[1:], ids, strict=False))
    problem = replace(
        PROBLEM, periods=tuple(periods), activities=PROBLEM.activities[:4], rooms=PROBLEM.rooms[:1]
    )

    old = read_earlier(tmp_path / f"old.{ending}", problem)

    assert vanished(old, problem) == {"activity": ["LAW"], "period": ["mon-am"], "room": ["B1"]}
    assert carried_over(old, problem).placements == (
        placement("STAT", "mon-am"),
        placement("MECH", "mon-pm", HALL=2),
    )


def test_a_week_may_have_lost_a_class_and_a_period(tmp_path):
    old = tiny_week.TIMETABLE
    horarium.write(old, tmp_path / "old.csv")
    first, last = old.placements[0], old.placements[-1]
    problem = replace(
        old.problem,
        activities=tuple(each for each in old.problem.activities if each.id != first.activity),
        periods=tuple(each for each in old.problem.periods if each.id != last.period),
    )
    assert vanished(read_earlier(tmp_path / "old.csv", problem), problem) == vanished(old, problem)


def test_a_toronto_file_may_lack_a_new_exam(tmp_path):
    assert read(tmp_path, "0 1\n1 2\n7 0\n", graph_problem(3, [], periods=2)) == (
        {"0": "1"},
        {"activity": ["7"], "period": ["2"]},
    )


def test_a_file_without_ids_is_matched_from_the_top(tmp_path):
    problem = replace(graph_problem(2, [], periods=2), rooms=(Room(id="0", capacity=1),))
    with pytest.warns(HorariumWarning, match="last in the list"):
        found = read(tmp_path, "1, 1\n2, 0\n0, 0\n", problem)
    assert found == ({"0": "1"}, {"activity": ["2"], "period": ["2"], "room": ["1"]})


def test_a_curriculum_file_may_have_more_lectures_courses_rooms_and_days(tmp_path):
    problem = Problem(
        activities=tuple(Lecture(id=f"{id_}1", produces=frozenset({id_})) for id_ in "ab"),
        products=(Product(id="a"), Product(id="b")),
        periods=(Period(id="mon", days=frozenset({0})),),
        rooms=(Room(id="R", capacity=1),),
    )
    assert read(tmp_path, "a S 0 0\na R 0 1\nb R 1 0\nc R 0 0\n", problem) == (
        {"a1": "mon"},
        {"activity": ["a lecture 2", "c lecture 1"], "period": ["0 of day 1", "1 of day 0"], "room": ["S"]},
    )


def test_a_timetable_of_another_problem_is_refused(tmp_path):
    horarium.write(TIMETABLE, tmp_path / "old.csv")
    with pytest.raises(InputError, match="none of its activities"):
        read_earlier(tmp_path / "old.csv", replace(PROBLEM, activities=(Exam(id="other"),)))
