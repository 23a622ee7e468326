"""What must hold of a negotiation, under each protocol."""

import pickle
from dataclasses import replace
from fractions import Fraction

import pytest

from horarium import InputError, UnsupportedError, check
from horarium.agents.briefing import shared_part
from horarium.agents.decisions import Cause, replay
from horarium.agents.generating import with_random_wishes
from horarium.agents.messages import SOLVER
from horarium.agents.model import Conditions, NegotiationModel
from horarium.agents.protocols import PROTOCOLS
from horarium.agents.wishes import wisher
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Room
from horarium.ontology.timetable import Booking, Placement
from horarium.solvers.budget import Budget
from tests.agents.campus import (
    CAMPUS,
    in_the_hall,
    rivals_for_the_hall,
    small,
    talk,
    wish,
    with_weights_times,
)
from tests.random_problems import random_problem

FIRST, SECOND = (department.id for department in CAMPUS.departments[:2])
NEGOTIATED = ["mediated", "market", "first-come"]
every_protocol = pytest.mark.parametrize("protocol", PROTOCOLS)


def rounds_of(problem, protocol, conditions=None):
    """The model after each round."""
    model = NegotiationModel(problem, Fraction(5000), 1, conditions or Conditions())
    model.open(PROTOCOLS[protocol], Budget(iterations=40_000), 8)
    while model.running:
        model.step()
        yield model


@every_protocol
def test_the_costs_are_the_reference_evaluators(protocol):
    result = talk(protocol=protocol)
    in_credits = tuple(each.wish for department in result.departments for each in department.wishes)
    whole = replace(CAMPUS, constraints=(*shared_part(CAMPUS).constraints, *in_credits))

    assert result.report.feasible
    assert result.total == check(replace(result.timetable, problem=whole)).soft
    assert not any(map(wisher, result.timetable.problem.constraints))


@pytest.mark.parametrize("protocol", ["mediated", "market", "central"])
def test_hearing_the_departments_beats_not_hearing_them(protocol):
    assert talk(protocol=protocol).total < talk(protocol="blind").total


@every_protocol
def test_shouting_louder_changes_nothing(protocol):
    quiet, loud = talk(protocol=protocol), talk(with_weights_times(CAMPUS, FIRST, 10), protocol)
    assert loud.timetable == quiet.timetable
    assert loud.total == quiet.total
    assert loud.sent == quiet.sent


@pytest.mark.parametrize("protocol", NEGOTIATED)
def test_an_undisclosed_wish_reaches_nobody_else(protocol):
    titled = [
        replace(each, title=f"<secret {n}>") if wisher(each) else each
        for n, each in enumerate(CAMPUS.constraints)
    ]
    *_, model = rounds_of(replace(CAMPUS, constraints=tuple(titled)), protocol)

    to_solver = b"".join(
        pickle.dumps(each.message) for each in model.transport.log if each.message.receiver == SOLVER
    )
    to_others = b"".join(
        pickle.dumps(each.message) for each in model.transport.log if each.message.receiver != SOLVER
    )
    held = {agent: held_by(agent) for agent in model.agents}
    for department in model.departments:
        for number, each in enumerate(department.wishes):
            title = each.title.encode()
            assert (title in to_solver) == (number in department.disclosed)
            assert title not in to_others
            holders = {agent for agent in held if title in held[agent]}
            assert (
                {department}
                <= holders
                <= {department, *([model.solver] if number in department.disclosed else [])}
            )


def held_by(agent):
    """All that an agent keeps, as bytes, apart from the clock and its ways to the model and the post."""
    briefing = getattr(agent, "briefing", None)
    kept = [
        part
        for name, part in vars(agent).items()
        if name not in ("model", "briefing", "talks") and not callable(part)
    ]
    return pickle.dumps([kept, briefing and briefing.problem])


def test_mediation_discloses_some_wishes_but_at_most_half_of_each_department_s():
    result = talk()
    assert 0 < result.disclosed <= 0.5 < result.hinted
    for department in result.departments:
        assert sum(each.disclosed for each in department.wishes) <= len(department.wishes) / 2


@pytest.mark.parametrize(
    "conditions", [Conditions(), Conditions({FIRST: "exaggerating"}, loss=0.2, lateness=0.3)]
)
def test_credits_are_conserved_and_nobody_is_overdrawn(conditions):
    for model in rounds_of(CAMPUS, "market", conditions):
        assert sum(model.solver.accounts.values()) == sum(model.solver.briefing.credits.values())
        assert min(model.solver.accounts.values()) >= 0
    assert model.solver.accounts[SOLVER] > 0


@every_protocol
def test_no_room_is_ever_overbooked_or_used_while_closed(protocol):
    largest = max(CAMPUS.rooms, key=lambda room: room.capacity)
    closed = frozenset(period.id for period in CAMPUS.periods[::2])
    # Without the rule on capacity, only the rooms themselves stand in the way.
    rules = [each for each in CAMPUS.constraints if not isinstance(each, kinds.RoomCapacity)]
    problem = replace(
        CAMPUS, constraints=(*rules, kinds.ClosedRooms(rooms=frozenset({largest.id}), periods=closed))
    )
    for model in rounds_of(problem, protocol, Conditions(loss=0.2, lateness=0.3)):
        entered = {
            (period, room.address.id): seats
            for room in model.rooms
            for period, seats in room.calendar.items()
        }
        assert entered == model.solver.timetable.occupants
        for (period, room), seats in entered.items():
            assert sum(seats.values()) <= CAMPUS.room[room].capacity
            assert room != largest.id or period not in closed
    assert not model.solver.timetable.unplaced


@pytest.mark.parametrize("protocol", ["mediated", "market", "central"])
@pytest.mark.parametrize("seed", range(4))
def test_the_hall_goes_to_the_department_with_more_at_stake_in_either_order(protocol, seed):
    for sizes in ({"A1": 8, "B1": 11}, {"B1": 11, "A1": 8}):
        assert in_the_hall(talk(rivals_for_the_hall(sizes), protocol, seed=seed)) == ["B1"]


@every_protocol
@pytest.mark.parametrize("seed", range(4))
def test_even_a_tie_for_the_hall_ends_alike_in_either_order(protocol, seed):
    one, other = (rivals_for_the_hall(sizes) for sizes in ({"A1": 9, "B1": 9}, {"B1": 9, "A1": 9}))
    assert in_the_hall(talk(one, protocol, seed=seed)) == in_the_hall(talk(other, protocol, seed=seed))


@pytest.mark.parametrize("protocol", ["mediated", "market", "central"])
def test_an_owner_keeps_its_hall_from_a_slightly_larger_guest(protocol):
    assert in_the_hall(talk(rivals_for_the_hall({"A1": 8, "B1": 11}, owner="A"), protocol)) == ["A1"]


@every_protocol
@pytest.mark.parametrize("seed", range(3))
def test_it_ends_feasible_with_a_silent_department_and_a_tenth_of_messages_lost(protocol, seed):
    conditions = Conditions({FIRST: "silent", SECOND: "refusing"}, loss=0.1, lateness=0.1)
    result = talk(protocol=protocol, seed=seed, conditions=conditions)
    assert result.report.feasible
    assert any(each.lost for each in result.sent)
    assert not any(each.message.sender.id == FIRST for each in result.sent)


@every_protocol
def test_the_decisions_give_the_same_timetable_again(protocol):
    result = talk(protocol=protocol)
    assert replay(result.timetable.problem, result.decisions) == result.timetable


@every_protocol
@pytest.mark.parametrize("seed", range(6))
def test_no_hard_constraint_of_any_kind_is_ever_broken(protocol, seed):
    problem = with_random_wishes(random_problem(seed), seed)
    result = talk(problem, protocol, iterations=4000, rounds=4, credits=100)
    assert result.report.hard == 0
    assert result.timetable.placements


def test_a_protocol_of_one_s_own_is_a_function():
    def all_at_once(solver, budget, rounds):
        solver.commit(solver.draft(solver.knowing(), budget), Cause("draft"))
        yield

    result = talk(protocol=all_at_once)
    assert (result.protocol, result.rounds, result.report.feasible) == ("all_at_once", 1, True)


def test_the_history_has_a_row_for_each_round():
    result = talk(protocol="first-come", keep_history=True)
    assert [row["rounds"] for row in result.history] == list(range(1, result.rounds + 1))
    assert result.history[0]["unplaced"] > 0
    assert result.history[-1]["total"] == float(result.total)


def test_the_loser_learns_who_got_the_hall():
    loser, winner = talk(rivals_for_the_hall({"A1": 8, "B1": 11})).departments
    assert [each.lost_to for each in loser.wishes] == [("B",)]
    assert (loser.cost, winner.cost) == (loser.credits, 0)


@pytest.mark.parametrize(
    ("constraint", "named"),
    [
        (wish("A", kinds.NoMixedDurations, "A1"), "no mixed durations"),
        (wish("A", kinds.SamePeriod, "A1 B1"), "B1"),
    ],
)
def test_a_wish_that_cannot_be_negotiated_is_refused_by_name(constraint, named):
    with pytest.raises(UnsupportedError, match=named):
        talk(small({"A1": 1, "B1": 1}, constraint))


@pytest.mark.parametrize("options", [{"protocol": "duel"}, {"rounds": 0}, {"credits": -1}])
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        talk(**options)


@every_protocol
def test_a_listener_hears_every_round_and_pins_stay_in_each(protocol):
    pins = talk(protocol="blind", seed=5).timetable.placements[::3]
    heard = []

    result = talk(protocol=protocol, pins=pins, on_round=lambda *news: heard.append(news))

    assert [standing.rounds for standing, _ in heard] == list(range(1, result.rounds + 1))
    assert heard[-1][0].total == result.total
    assert [each for _, decided in heard for each in decided] == list(result.decisions[1:])
    assert all(set(pins) <= set(standing.timetable.placements) for standing, _ in heard)
    assert result.report.feasible


@every_protocol
@pytest.mark.parametrize("hall", [10, 14], ids=["seats are shared out anew", "a room could be emptied"])
def test_a_split_pin_keeps_its_rooms_though_another_wants_one(protocol, hall):
    """B1 would like the annex in period 0, where it fits only if A1 puts more of its 12 in the hall."""
    rooms = Room(id="hall", capacity=hall), Room(id="annex", capacity=8)
    rules = (
        wish("B", kinds.OnlyPeriods, "B1", periods=frozenset("0")),
        kinds.OnlyRooms(applies_to=frozenset({"B1"}), rooms=frozenset({"annex"})),
    )
    problem = small({"A1": 12, "B1": 6 if hall == 10 else 8}, *rules, periods=2, rooms=rooms)
    kept = tuple(each for each in problem.constraints if not isinstance(each, kinds.SplitLimit))
    seats = Booking(room="hall", seats=6), Booking(room="annex", seats=6)
    pin = Placement(activity="A1", period="0", assignments=seats)

    result = talk(replace(problem, constraints=kept), protocol, pins=[pin], iterations=5000)

    now = result.timetable.placement_of["A1"]
    assert (now.period, now.place.rooms) == ("0", pin.place.rooms)
    assert result.report.feasible


def test_pins_that_clash_are_refused_by_name():
    problem = small({"A1": 1, "B1": 1}, periods=2, shared=["A1 B1"])
    pins = [Placement(activity=id_, period="0") for id_ in ("A1", "B1")]

    with pytest.raises(InputError, match=r"pinned place of [AB]1"):
        talk(problem, pins=pins)


def test_a_department_s_own_search_ends_with_the_talks():
    model, talks = NegotiationModel(CAMPUS, Fraction(5000), 1, Conditions()), Budget(60)
    model.open(PROTOCOLS["first-come"], talks, 8)
    own = model.departments[0].budget(3600, None)
    assert own.seconds <= 60
    talks.called_off.set()
    assert own.used(0) == 1
