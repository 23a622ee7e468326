from collections import defaultdict
from fractions import Fraction
from itertools import chain, combinations

import pytest

from horarium import InputError, check
from horarium.ontology import constraints as kinds
from horarium.solvers.blocks import solve_in_blocks
from horarium.solvers.blocks.rules import with_blocks
from tests.ontology.constraints.week import PERIODS
from tests.random_courses import random_courses
from tests.solvers.blocks.school import fixed, school


def blocks_of(problem, **options):
    return solve_in_blocks(problem, **{"iterations": 20_000, "workers": 1} | options)


def members(found):
    return {"".join(subject.id for subject in block.subjects) for block in found.blocks}


def test_a_chain_of_choices_needs_two_blocks_and_a_ring_of_five_needs_three():
    subjects = dict.fromkeys("ABCDE", "1")
    assert members(blocks_of(school(subjects, "AB BC CD DE"))) == {"ACE", "BD"}
    ring = blocks_of(school(subjects, "AB BC CD DE EA"))
    assert (len(ring.blocks), ring.bound) == (3, 2)


def test_a_lecturer_in_common_parts_two_subjects():
    taught = {"staff": frozenset({"lecturer"})}
    assert members(blocks_of(school({"A": "1", "B": "11"}, "A B", A1=taught, B2=taught))) == {"A", "B"}


def test_subjects_that_need_the_one_large_room_take_a_block_each():
    found = blocks_of(school(dict.fromkeys("ABCD", "1"), "A Ax B Bx C Cx D", seats=(2, 1, 1)))
    assert (len(found.blocks), found.shortage) == (3, (3, ("R0",)))
    assert found.result.report.feasible


def test_subjects_of_like_hours_gather_so_that_the_blocks_take_fewer_periods():
    found = blocks_of(school({"A": "1111", "B": "1", "C": "1", "D": "1111"}, "AB CD"))
    assert (members(found), found.periods_needed) == ({"AD", "BC"}, 5)


def test_each_block_is_spread_over_the_days_and_over_mornings_and_afternoons():
    found = blocks_of(school(dict.fromkeys("ABCD", "11"), "AB CD"))
    for block in found.blocks:
        first, second = found.periods_of(block)
        assert first.days != second.days
        assert (first.start.hour < 12) != (second.start.hour < 12)


def test_a_fixed_class_takes_its_session_with_it():
    found = blocks_of(school({"A": "1", "B": "1"}, "A B", fixed("A1", "tue15")))
    assert found.result.timetable.period_of["B1"].id == "tue15"


def test_the_costs_are_those_of_the_problem_as_given():
    late = kinds.AvoidPeriods(periods=frozenset(each.id for each in PERIODS[1:]), weight=Fraction(7))
    problem = school({"A": "11", "B": "11"}, "A B", late)
    result = blocks_of(problem).result
    assert result.timetable.problem is problem
    assert result.report == check(result.timetable)
    assert result.report.soft == 14, "of two sessions of two classes, one can have the first period"


def test_blocks_that_overfill_the_week_fit_once_they_may_overlap():
    # The blocks are AC and BD, of three periods each. Yet B and C need only one, and A and D can coincide.
    problem = school({"A": "111", "B": "1", "C": "1", "D": "111"}, "AB BC CD", periods=PERIODS[:4])
    apart, overlapping = blocks_of(problem), blocks_of(problem, overlap=True)
    assert (apart.periods_needed, apart.result.report.hard) == (6, 0)
    assert apart.result.report.unplaced
    assert overlapping.result.report.feasible


def test_spreading_adds_no_level_and_no_weight_that_the_engine_would_have_to_make_room_for():
    ranked = kinds.Gaps(weight=Fraction(50)), kinds.Isolated(weight=Fraction(3), level=2)
    problem = school({"A": "11", "B": "11"}, "A B", *ranked)
    rules = with_blocks(problem, [[("A1", "B1"), ("A2", "B2")]], overlap=False).constraints
    assert {(each.level, each.weight) for each in rules if each.name == "even spread"} == {(2, 3)}


def test_a_seed_decides_the_blocks():
    problem = school(dict.fromkeys("ABCDE", "11"), "AB BC CD DE EA")
    one, other = blocks_of(problem, seed=3), blocks_of(problem, seed=3)
    assert (one.blocks, one.result.timetable) == (other.blocks, other.result.timetable)


def test_a_problem_with_no_classes_is_refused():
    with pytest.raises(InputError, match="no classes"):
        blocks_of(school({}, ""))


@pytest.mark.parametrize("seed", range(16))
def test_under_any_rules_sessions_start_together_and_never_meet(seed):
    problem = random_courses(seed, rooms=seed % 5 > 0)
    found = blocks_of(problem, iterations=2000)
    timetable, held = found.result.timetable, defaultdict(list)
    assert found.result.report.hard == 0
    assert len(found.blocks) >= found.bound
    for session in chain(*(block.sessions for block in found.blocks)):
        placed = [each for each in session if each in timetable.period_of]
        assert len({timetable.period_of[each] for each in placed}) <= 1
        for id_ in placed:
            for period in timetable.run_of[id_]:
                held[period].append((id_, session))
    for classes in held.values():
        for (one, its), (other, others) in combinations(classes, 2):
            assert its == others or not problem.attendance.meet(one, other)
