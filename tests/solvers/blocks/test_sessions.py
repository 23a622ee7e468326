import pytest

from horarium.ontology import constraints as kinds
from horarium.solvers.blocks.needs import Needs, can_match
from horarium.solvers.blocks.sessions import Packer, periods_taken
from horarium.solvers.subjects import subjects_of
from tests.ontology.constraints.week import EVEN, ODD
from tests.solvers.blocks.school import fixed, school


def sessions_of(problem):
    """With all its subjects in one block."""
    subjects = subjects_of(problem)
    return Packer(Needs(problem), subjects).sessions(range(len(subjects)))


def packed(problem):
    return {" ".join(sorted(each)) for each in sessions_of(problem)}


def before(first, second):
    return kinds.Precedence(applies_to=frozenset({first}), successors=frozenset({second}))


def test_doubles_go_together_and_a_subject_with_fewer_classes_sits_a_session_out():
    problem = school({"A": "112", "B": "21"}, "A B")
    assert packed(problem) == {"A3 B1", "A1 B2", "A2"}
    assert periods_taken(problem, sessions_of(problem)) == 4


def test_classes_that_need_the_same_room_take_turns():
    assert packed(school({"A": "1", "B": "1"}, "A Ax B Bx", seats=(2, 1))) == {"A1", "B1"}


def test_odd_and_even_weeks_share_a_session_and_its_one_room():
    problem = school({"A": "22"}, "A", seats=(1,), A1={"weeks": ODD}, A2={"weeks": EVEN})
    assert packed(problem) == {"A1 A2"}
    assert periods_taken(problem, sessions_of(problem)) == 2


def test_classes_with_no_time_in_common_are_not_tied():
    rules = fixed("A1", "mon9", "mon10"), fixed("B1", "tue9", "tue10")
    assert packed(school({"A": "1", "B": "1"}, "A B", *rules)) == {"A1", "B1"}


def test_sessions_agree_with_each_subject_s_order():
    problem = school({"A": "11", "B": "11"}, "A B", before("A1", "A2"), before("B2", "B1"))
    assert packed(problem) == {"A1 B2", "A2 B1"}


def test_a_class_with_no_room_or_no_time_or_at_another_s_fixed_time_is_loose():
    rules = fixed("B1", "mon9", "mon10"), fixed("C1", "mon10"), fixed("D1", "mon12", "mon14")
    problem = school({"A": "1", "B": "2", "C": "1", "D": "2"}, "A Ax B C D", *rules, seats=(1, 1))
    assert Needs(problem).loose == {"A1", "C1", "D1"}
    assert packed(problem) == {"B1"}


def test_classes_that_must_coincide_and_cannot_are_in_no_session():
    tie = kinds.SamePeriod(applies_to=frozenset({"A1", "A2"}))
    assert packed(school({"A": "11", "B": "1"}, "A B", tie)) == {"B1"}


@pytest.mark.parametrize(("choices", "possible"), [("ab a bc", True), ("ab a b", False), ("", True)])
def test_matching_moves_an_earlier_chooser_aside(choices, possible):
    assert can_match([set(each) for each in choices.split()]) == possible
