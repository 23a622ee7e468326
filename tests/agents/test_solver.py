from fractions import Fraction

from horarium.agents.decisions import Cause
from horarium.agents.model import Conditions, NegotiationModel
from horarium.ontology.constraints import ClosedRooms
from horarium.ontology.entities import Room
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.agents.campus import small

CLOSED = ClosedRooms(rooms=frozenset({"annex"}), periods=frozenset({"1"}))
PROBLEM = small(
    {"A1": 4, "B1": 4}, CLOSED, periods=2, rooms=(Room(id="hall", capacity=5), Room(id="annex", capacity=5))
)


def commit(model, *places):
    placements = tuple(
        Placement(activity=id_, period=period, assignments=(Booking(room=room, seats=4),))
        for id_, (period, room) in zip(("A1", "B1"), places, strict=True)
    )
    return model.solver.commit(Timetable(problem=PROBLEM, placements=placements), Cause("draft"))


def test_a_chain_that_one_room_refuses_changes_no_room():
    model = NegotiationModel(PROBLEM, Fraction(1), 0, Conditions())
    assert commit(model, ("0", "hall"), ("0", "annex"))
    before = model.solver.timetable, [room.calendar for room in model.rooms]

    assert not commit(model, ("1", "hall"), ("1", "annex")), "the annex is closed"
    assert not commit(model, ("1", "hall"), ("1", "hall")), "the hall is too small for both"
    assert (model.solver.timetable, [room.calendar for room in model.rooms]) == before
    assert len(model.solver.decisions) == 1


def test_it_learns_of_a_closure_only_from_the_room():
    solver = NegotiationModel(PROBLEM, Fraction(1), 0, Conditions()).solver
    assert CLOSED not in solver.briefing.problem.constraints
    solver.learn_terms()
    assert CLOSED in solver.briefing.house_rules(solver.room_terms)
