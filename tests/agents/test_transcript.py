"""Transcripts of real negotiations, and of one that is written out here so that its answers are plain."""

from dataclasses import replace
from fractions import Fraction

import pytest
from pyoxigraph import Literal

import horarium
from horarium.adapters import load_triples
from horarium.agents.decisions import Cause, Change, Decision, Payment
from horarium.agents.generating import with_random_wishes
from horarium.agents.messages import SOLVER, Address, Case, Message, Objection, Offer
from horarium.agents.model import Conditions
from horarium.agents.negotiate import negotiate
from horarium.agents.protocols import PROTOCOLS
from horarium.agents.transcript import replay_transcript, write_transcript
from horarium.agents.transport import Sent
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.rdf.output import document
from horarium.ontology.validation import validate
from horarium.ontology.vocabulary import ht
from tests.tiny_session import PROBLEM, TIMETABLE, placement

MATH, PHYS = Address("department", "MATH"), Address("department", "PHYS")
# No room holds an exam of three, and one student has extra time.
CRAMPED = replace(
    PROBLEM,
    rooms=tuple(replace(room, capacity=2) for room in PROBLEM.rooms),
    constraints=(*PROBLEM.constraints, kinds.ExtraTime(students=frozenset({"di"}), percent=25)),
)


def talks(protocol, problem=CRAMPED, **options):
    wishful = with_random_wishes(problem, 1)
    return negotiate(wishful, protocol=protocol, iterations=3000, rounds=3, credits=100, **options)


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    """MECH is drafted, moved on an objection whose first sending is lost, and moved again in a trade."""
    case = Message(PHYS, SOLVER, 1, 1, Case((Objection("MECH", "period", "wed", Fraction(7177)),), ()))
    sent = (
        Sent(Message(SOLVER, PHYS, 1, 1, Offer(())), False),
        Sent(case, True),
        Sent(case, False),
        Sent(Message(MATH, SOLVER, 2, 3, Case((), ())), False),
    )
    first = [each for each in TIMETABLE.placements if each.activity != "MECH"]
    first += [placement("MECH", "wed", HALL=3), placement("OPT", "tue", IDLE=1)]
    payments = (
        Payment(MATH, PHYS, Fraction("1.5"), "ALG"),
        Payment(MATH, PHYS, Fraction(2), "STAT"),
        Payment(MATH, SOLVER, Fraction("0.25"), "ALG"),
    )
    objected = Change("MECH", placement("MECH", "tue", HALL=3), Cause("objection", PHYS, 1))
    decisions = (
        Decision(1, tuple(Change(each.activity, each, Cause("draft")) for each in first)),
        Decision(2, (objected, Change("OPT", None, Cause("search")))),
        Decision(3, (Change("MECH", TIMETABLE.placement_of["MECH"], Cause("trade", MATH, 2)),), payments),
    )
    path = tmp_path_factory.mktemp("story") / "story.ttl"
    write_transcript(replace(talks("blind"), timetable=TIMETABLE, sent=sent, decisions=decisions), path)
    return path


def answer(path, name, **parameters):
    return horarium.query(horarium.read_timetable(path), saved=name, parameters=parameters).rows


@pytest.mark.parametrize("ending", [".ttl", ".rdf"])
@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_replaying_gives_the_negotiated_timetable(protocol, ending, tmp_path):
    negotiation, path = talks(protocol, conditions=Conditions(loss=0.1)), tmp_path / f"talks{ending}"
    placements = negotiation.timetable.placements
    assert any(len({booking.room for booking in each.bookings}) > 1 for each in placements)
    assert any(booking.extra_time for each in placements for booking in each.bookings)
    write_transcript(negotiation, path)
    assert replay_transcript(path) == negotiation.timetable == horarium.read_timetable(path)
    counts = answer(path, "messages-by-round")
    assert sum(row[3] for row in counts) == len(negotiation.sent)
    assert sum(row[4] for row in counts) == sum(each.lost for each in negotiation.sent)


def test_without_its_last_decision_the_replay_differs_from_the_stored_timetable(story, tmp_path):
    assert replay_transcript(story) == TIMETABLE
    kept = [each for each in load_triples(story) if not each.subject.value.endswith("/decision/2")]
    (cut := tmp_path / "cut.ttl").write_bytes(document(kept, "turtle"))
    assert horarium.read_timetable(cut) == TIMETABLE
    assert replay_transcript(cut).placement_of["MECH"] == placement("MECH", "tue", HALL=3)


def test_why_an_exam_moved(story):
    assert answer(story, "why-did-this-exam-move", exam="MECH") == [
        (1, None, None, "wed", "HALL", "draft", None, None),
        (2, "wed", "HALL", "tue", "HALL", "objection", "PHYS", 1),
        (3, "tue", "HALL", "tue", "B1, HALL", "trade", "MATH", 3),
    ]
    lost_its_place = (2, "tue", "IDLE", None, None, "search", None, None)
    assert answer(story, "why-did-this-exam-move", exam="OPT")[-1] == lost_its_place


def test_payments_are_added_up_for_each_pair(story):
    assert answer(story, "payments") == [("MATH", "(students)", 1, 0.25), ("MATH", "PHYS", 2, 3.5)]


def test_messages_are_counted_by_round_and_kind(story):
    assert answer(story, "messages-by-round") == [
        (1, "Case", "reject", 2, 1),
        (1, "Offer", "propose", 1, 0),
        (3, "Case", "reject", 1, 0),
    ]


def test_a_change_is_put_down_to_the_message_that_arrived(story):
    lost = "ASK { [] <http://www.w3.org/ns/prov#wasInfluencedBy> [ ht:lost true ] }"
    assert horarium.query(horarium.read_timetable(story), lost) is False


def test_it_is_valid_and_past_places_are_not_part_of_the_timetable(story):
    assert validate(load_triples(story)) == []
    assert answer(story, "room-utilisation") == horarium.query(TIMETABLE, saved="room-utilisation").rows


def test_it_holds_no_objection_and_no_wish_though_all_were_disclosed(story, tmp_path):
    literals = {each.object.value for each in load_triples(story) if isinstance(each.object, Literal)}
    assert "7177" not in literals
    write_transcript(negotiation := talks("central"), path := tmp_path / "central.ttl")
    assert negotiation.disclosed == 1
    assert not any(each.predicate == ht("imposedBy") for each in load_triples(path))


def test_talks_about_a_transcript_s_problem_replace_its_history(story, tmp_path):
    write_transcript(negotiation := talks("blind", horarium.read(story)), path := tmp_path / "again.ttl")
    assert replay_transcript(path) == negotiation.timetable
    assert answer(path, "payments") == []


def test_other_files_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.rdf or \.ttl"):
        write_transcript(talks("blind"), tmp_path / "talks.csv")
    horarium.write(TIMETABLE, path := tmp_path / "result.ttl")
    with pytest.raises(InputError, match="not the transcript"):
        replay_transcript(path)
