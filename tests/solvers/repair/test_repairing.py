"""Repairs of synthetic timetables, and of one real session."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest

import horarium
from benchmarks.repair import closing
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Room
from horarium.ontology.provenance import records_of
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.lowering.weekly_kinds import PURSUED
from horarium.solvers.solve import solve
from horarium.solvers.worker import search_from
from tests.adapters.tables import nottingham
from tests.adapters.tables.test_nottingham import MISSING_ROOMS, mended, save_session
from tests.public_data import needs_data
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable
from tests.solvers.graphs import graph_problem
from tests.tiny_session import PROBLEM, TIMETABLE, exam, placement

OLD = replace(TIMETABLE, placements=(*TIMETABLE.placements, placement("OPT", "wed", HALL=1)))
HALL_CLOSED = kinds.ClosedRooms(rooms=frozenset({"HALL"}), periods=frozenset({"wed"}))


def repaired(problem, old=OLD, iterations=100_000, **options):
    return solve(problem, start=old, iterations=iterations, workers=1, **options)


def kinds_of(result):
    return {each.activity: each.kind for each in result.repair.changes}


def with_rules(*rules, problem=PROBLEM):
    return replace(problem, constraints=(*problem.constraints, *rules))


def enrolling(student, activity):
    def enrolled(each):
        return replace(each, attendees=each.attendees | {student}) if each.id == activity else each

    return replace(PROBLEM, activities=tuple(map(enrolled, PROBLEM.activities)))


def in_periods(problem, *periods):
    places = (placement(str(n), str(period)) for n, period in enumerate(periods))
    return Timetable(problem=problem, placements=tuple(places))


def test_a_feasible_timetable_comes_back_unchanged_though_it_could_be_cheaper():
    assert repaired(PROBLEM).timetable == OLD
    assert repaired(PROBLEM, improve=True).report.soft < horarium.check(OLD).soft


def test_a_late_enrolment_that_fits_takes_a_seat_and_moves_nothing():
    result = repaired(enrolling("ed", "MECH"))
    assert (kinds_of(result), result.repair.moved) == ({"MECH": "seats changed"}, 0)
    assert result.report.feasible


def test_of_two_that_now_clash_the_smaller_moves_unless_it_is_pinned():
    result = repaired(enrolling("bo", "LAW"))
    assert (kinds_of(result), result.repair.fewest) == ({"LAW": "moved"}, 1)
    for pinned in (
        repaired(enrolling("bo", "LAW"), pins=["LAW"]),
        repaired(with_rules(fixing("LAW", "mon-am"), problem=enrolling("bo", "LAW"))),
    ):
        assert pinned.report.feasible
        assert kinds_of(pinned)["LAW"] == "seats changed"


def fixing(activity, period):
    return kinds.OnlyPeriods(applies_to=frozenset({activity}), periods=frozenset({period}))


def test_another_room_comes_before_another_period_and_costs_choose_the_room():
    result = repaired(with_rules(HALL_CLOSED))
    assert kinds_of(result) == {"OPT": "re-roomed"}
    assert result.timetable.room_of["OPT"] == "IDLE"


@pytest.mark.parametrize(
    ("problem", "why"),
    [
        (with_rules(HALL_CLOSED), "which is closed"),
        (replace(PROBLEM, periods=PROBLEM.periods[:3]), "no longer has period wed"),
        (replace(PROBLEM, rooms=(*PROBLEM.rooms[1:], Room(id="NEW", capacity=9))), "no longer has room HALL"),
    ],
)
@pytest.mark.parametrize("improve", [False, True])
def test_a_pin_that_cannot_stay_is_left_out_with_the_reason(problem, why, improve):
    result = repaired(problem, pins=["OPT"], improve=improve)
    assert result.report.unplaced == ("OPT",)
    assert why in result.repair.lost_pins["OPT"][0]


def test_a_pin_is_not_given_up_to_place_two_others():
    old = in_periods(graph_problem(1, [], periods=1), 0)
    assert repaired(graph_problem(3, [(0, 1), (0, 2)], periods=1), old, pins=["0"]).report.unplaced == (
        "1",
        "2",
    )


def test_only_what_is_placed_can_be_pinned():
    with pytest.raises(InputError, match="OPT cannot be pinned"):
        repaired(PROBLEM, TIMETABLE, pins=["OPT"])


def test_a_new_exam_takes_the_cheapest_free_place_and_a_withdrawn_one_is_named():
    problem = replace(PROBLEM, activities=(*PROBLEM.activities[:4], exam("NEW", "", None, "cy")))
    result = repaired(problem)
    assert kinds_of(result) == {"NEW": "added", "LAW": "removed"}
    assert result.timetable.period_of["NEW"].id == "wed"
    assert result.repair.vanished == {"activity": ["LAW"]}


def test_costs_choose_which_of_two_equals_moves():
    for loath in "01":
        wish = kinds.AvoidPeriods(applies_to=frozenset(loath), periods=frozenset("1"), weight=Fraction(1))
        problem = graph_problem(2, [(0, 1)], periods=2, constraints=[wish])
        assert repaired(problem, in_periods(problem, 0, 0), 500_000).report.soft == 0


def test_what_stays_keeps_its_origin_when_periods_are_renumbered():
    old = repaired(PROBLEM, improve=True).timetable
    ids = [each.id for each in PROBLEM.periods]
    periods = (replace(each, id=id_) for each, id_ in zip(PROBLEM.periods, reversed(ids), strict=True))
    result = repaired(replace(PROBLEM, periods=tuple(periods)), old)
    assert not result.repair.changes
    assert [each.origin for each in records_of(result.timetable).values()] == [
        each.origin for each in records_of(old).values()
    ]


def least_disturbance(problem, old, sizes, edges):
    """By trying every timetable: the fewest moved, and then the fewest of them in other periods."""
    homes = [(each.period, old.room_of[each.activity]) for each in old.placements]
    places = [
        [
            (period.id, room.id)
            for period in problem.periods
            for room in problem.rooms
            if room.capacity >= size
        ]
        for size in sizes
    ]
    found = []
    for chosen in product(*places):
        if all(chosen[a][0] != chosen[b][0] for a, b in edges) and all(
            sum(size for size, at in zip(sizes, chosen, strict=True) if at == place)
            <= problem.room[place[1]].capacity
            for place in set(chosen)
        ):
            pairs = list(zip(chosen, homes, strict=False))
            found.append((sum(a != b for a, b in pairs), sum(a[0] != b[0] for a, b in pairs)))
    return min(found, default=None)


@pytest.mark.parametrize("seed", range(10, 20))
def test_as_few_move_as_brute_force_finds_and_the_bound_is_no_more(seed):
    rng = random.Random(seed)
    edges = rng.sample(list(combinations(range(6), 2)), 6)
    problem = graph_problem(6, edges, periods=3, constraints=[kinds.RoomCapacity(), kinds.SplitLimit()])
    problem = replace(problem, rooms=(Room(id="a", capacity=4), Room(id="b", capacity=2)))
    sizes = [each.size for each in problem.activities]
    places = (placement(str(n), rng.choice("012"), **{rng.choice("ab"): sizes[n]}) for n in range(5))
    old = Timetable(problem=problem, placements=tuple(places))

    result, least = repaired(problem, old, 300_000), least_disturbance(problem, old, sizes, edges)

    assert result.report.feasible == (least is not None)
    if least:
        assert (result.repair.moved, list(kinds_of(result).values()).count("moved")) == least
        assert result.repair.fewest <= least[0]


@pytest.mark.parametrize("make", [random_problem, random_courses])
def test_any_start_gives_a_valid_timetable_with_its_pins_and_within_the_bound(make):
    for seed in range(5):
        problem = make(seed, rooms=seed % 4 > 0)
        old = random_timetable(problem, seed)
        pins = [each.activity for each in old.placements[:2]]
        result = repaired(problem, old, 5_000, pins=pins)
        assert not result.report.hard
        assert result.repair.fewest <= result.repair.moved
        assert not {kinds_of(result).get(each) for each in pins} & {"moved", "re-roomed"}


def test_the_same_seed_and_iterations_give_the_same_repair():
    problem = random_problem(3)
    first, second = (repaired(problem, random_timetable(problem, 3), 20_000) for _ in range(2))
    assert first.timetable == second.timetable


def test_a_short_search_from_a_partial_week_leaves_no_more_out():
    """Here colouring places more, the pursuit fails, and trimming takes away more than was gained."""
    problem = random_courses(85)
    rules = (
        replace(each, weight=None) if isinstance(each, PURSUED) else each for each in problem.constraints
    )
    problem = replace(problem, constraints=tuple(rules))
    start = solve(problem, iterations=5000, workers=1).timetable
    ends = [repaired(problem, start, 0, improve=each).timetable for each in (False, True)]
    ends.append(search_from(start, Lowered(problem), np.random.SeedSequence(0), Budget(None, 0)))
    assert 0 < max(len(each.unplaced) for each in ends) <= len(start.unplaced)


@needs_data
def test_closing_a_hall_of_nottingham_for_a_day_moves_at_most_twice_its_exams(tmp_path):
    problem = horarium.read(save_session(tmp_path, list(mended(nottingham.rule_rows())), MISSING_ROOMS))
    old = solve(problem, iterations=100_000, workers=1).timetable
    closed, inside = closing(old, "SPORT-SMALL")

    result = repaired(closed, old, 200_000)

    assert result.report.feasible
    assert inside == result.repair.fewest <= result.repair.moved <= 2 * inside


@pytest.mark.parametrize("rules", [(), (kinds.ExclusiveRoom(applies_to=frozenset({"LAW"})),)])
def test_one_that_crowds_a_room_of_a_pinned_split_moves_and_is_not_left_out(rules):
    # MECH would fit in the hall alone, which would free B1, but it is pinned to both.
    activities = (replace(a, attendees=frozenset({"ed"})) if a.id == "LAW" else a for a in PROBLEM.activities)
    problem = with_rules(*rules, problem=replace(PROBLEM, activities=tuple(activities)))
    crowded = {"MECH": placement("MECH", "tue", HALL=1, B1=2), "LAW": placement("LAW", "tue", B1=1)}
    old = Timetable(problem=problem, placements=tuple({**OLD.placement_of, **crowded}.values()))

    result = repaired(problem, old, pins=["MECH"])

    assert result.report.feasible
    assert list(kinds_of(result)) == ["LAW"]
