"""Each violation is traced to the one who caused it. See tiny_session for the timetable."""

from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.blame import Blame, Share
from horarium.ontology.evaluation import check
from horarium.ontology.origins import ManualEdit, SolverRun
from horarium.ontology.provenance import imported, stamped
from tests.ontology.test_provenance import PIN, RUN, SOLVED, with_placements, with_rules
from tests.tiny_session import TIMETABLE, placement

CLOSURE = kinds.ClosedRooms(rooms=frozenset({"B1"}), periods=frozenset({"mon-pm", "wed"}))


def by_hand(timetable, moved):
    """As in a file, where the record stays beside what was changed."""
    return with_placements(timetable, replace(moved, record=timetable.placement_of[moved.activity].record))


def enrolled(timetable, student, exam):
    problem = timetable.problem
    exams = (replace(x, attendees=x.attendees | {student}) if x.id == exam else x for x in problem.activities)
    return replace(timetable, problem=replace(problem, activities=tuple(exams)))


def blamed(timetable, hard=True):
    blame = Blame(timetable)
    return {
        (rule.name, *each.activities): [str(source) for source in blame.sources(rule.name, each, hard)]
        for rule in check(timetable).criteria
        for each in rule.violations
        if rule.hard == hard
    }


def test_a_clash_made_by_hand_is_the_editors_alone():
    timetable = by_hand(SOLVED, placement("STAT", "tue", HALL=2))
    assert blamed(timetable) == {
        ("no clash", "STAT", "MECH"): ["manual edit: STAT was in period mon-pm (2027-05-10 14:00), B1"]
    }
    assert Blame(timetable).tally(check(timetable))[0] == Share("manual edit", "manual edit", 1, 1, 0)


def test_late_enrolments_and_closed_rooms_are_the_datas():
    found = blamed(with_rules(enrolled(SOLVED, "ann", "LAW"), CLOSURE))
    assert {name for name, *_ in found} == {"everyone seated", "no clash", "closed rooms"}
    assert all(sources == ["data changed after the solver run"] for sources in found.values())


def test_an_edit_is_cleared_of_what_would_be_wrong_without_it():
    timetable = enrolled(by_hand(SOLVED, placement("LAW", "mon-am", IDLE=1)), "ann", "LAW")
    assert blamed(timetable)["no clash", "ALG", "LAW"] == ["data changed after the solver run"]


def test_an_edit_that_was_sound_when_it_was_made_is_not_blamed_for_later_data():
    moved = stamped(with_placements(SOLVED, placement("STAT", "wed", B1=2)), ManualEdit(), SOLVED)
    assert blamed(with_rules(moved, CLOSURE)) == {
        ("closed rooms", "STAT"): ["data changed after the manual edit"]
    }


def test_an_import_is_blamed_until_a_run_has_found_it_sound():
    old = imported(TIMETABLE, "old.sol")
    assert blamed(with_rules(old, CLOSURE)) == {("closed rooms", "STAT"): ["imported from old.sol"]}
    kept = stamped(TIMETABLE, SolverRun(), old)
    assert blamed(with_rules(kept, CLOSURE)) == {("closed rooms", "STAT"): ["data changed after the import"]}


def test_a_run_that_did_break_a_rule_is_not_excused():
    assert blamed(stamped(with_rules(TIMETABLE, CLOSURE), RUN)) == {("closed rooms", "STAT"): ["solver run"]}


def test_a_pin_answers_for_its_period_and_the_solver_for_its_room():
    pin = replace(PIN, applies_to=frozenset({"STAT"}), periods=frozenset({"mon-pm"}))
    found = blamed(stamped(with_rules(TIMETABLE, pin), RUN), hard=False)
    assert found["two in a day", "STAT", "ALG"] == ["pin (rules.csv, row 5)", "solver run"]
    assert found["small room", "STAT"] == ["solver run"]


def test_without_records_nobody_is_blamed():
    assert blamed(with_rules(TIMETABLE, CLOSURE)) == {("closed rooms", "STAT"): ["not recorded"]}
