"""Origins are stamped, kept by every format that has room for them, and show hand edits."""

import datetime
import re
from dataclasses import replace

import pytest
import rdflib

import horarium
from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.origins import Import, ManualEdit, Negotiation, Pin, Place, Seating, SolverRun
from horarium.ontology.provenance import edited, imported, records_of, stamped
from horarium.ontology.rdf import from_triples, parse, serialise
from horarium.ontology.validation import validate
from tests.random_courses import random_courses
from tests.random_problems import random_problem, random_timetable
from tests.tiny_session import PROBLEM, TIMETABLE, placement

RUN = SolverRun(method="anneal", seed=-7, seconds=2.5, workers=2)
SOLVED = stamped(TIMETABLE, RUN)
PIN = kinds.OnlyPeriods(
    applies_to=frozenset({"LAW"}), periods=frozenset({"mon-am"}), stated_in="rules.csv, row 5"
)
EDIT = ManualEdit(time=datetime.datetime(2027, 3, 1, 9, 30, tzinfo=datetime.UTC), note=' =a b="c";  100%\né ')


def with_placements(timetable, *placements):
    changed = {**timetable.placement_of, **{each.activity: each for each in placements}}
    return replace(timetable, placements=tuple(changed.values()))


def with_rules(timetable, *rules):
    problem = timetable.problem
    return replace(timetable, problem=replace(problem, constraints=(*problem.constraints, *rules)))


def origins(timetable):
    return {id_: record.origin for id_, record in records_of(timetable).items()}


def of_every_origin():
    timetable = stamped(with_rules(TIMETABLE, PIN), RUN)
    for origin, moved in (
        (Negotiation(protocol="market", seed=3), placement("OPT", "wed", B1=1)),
        (Import(file="old 1.sol"), placement("STAT", "mon-pm", HALL=2)),
        (EDIT, placement("MECH", "wed", HALL=3)),
    ):
        timetable = stamped(with_placements(timetable, moved), origin, timetable)
    return timetable


def test_origins_take_no_part_in_equality():
    assert SOLVED == TIMETABLE and hash(SOLVED) == hash(TIMETABLE)
    assert records_of(TIMETABLE) == {}


def test_a_later_run_claims_only_what_it_moved():
    later, moved = (
        SolverRun(method="repair"),
        [placement("STAT", "wed", B1=2), placement("ALG", "mon-am", HALL=4)],
    )
    again = stamped(with_placements(TIMETABLE, *moved), later, SOLVED)
    assert origins(again) == {"STAT": later, "ALG": RUN, "MECH": RUN, "LAW": RUN}


def test_a_pin_names_its_row_and_who_chose_the_room():
    record = records_of(stamped(with_rules(TIMETABLE, PIN), RUN))["LAW"]
    assert (record.origin, record.rooms_by) == (Pin(row="rules.csv, row 5"), RUN)
    room = kinds.OnlyRooms(applies_to=PIN.applies_to, rooms=frozenset({"HALL"}))
    assert records_of(stamped(with_rules(TIMETABLE, PIN, room), RUN))["LAW"].rooms_by is None
    for choice in replace(PIN, weight=1), replace(PIN, periods=frozenset({"mon-am", "tue"})):
        assert origins(stamped(with_rules(TIMETABLE, choice), RUN))["LAW"] == RUN


def test_two_rules_that_leave_one_period_are_a_pin_here_as_in_a_repair():
    wide = replace(PIN, periods=frozenset({"mon-am", "mon-pm", "wed"}), stated_in="rules.csv, row 4")
    narrow = replace(PIN, periods=frozenset({"mon-am", "tue"}))
    assert origins(stamped(with_rules(TIMETABLE, wide, narrow), RUN))["LAW"] == Pin(row="rules.csv, row 5")


def test_an_editor_stamps_its_edit_with_a_time_a_note_and_the_former_place():
    records = records_of(edited(with_placements(SOLVED, placement("STAT", "wed", B1=2)), SOLVED, "strike"))
    assert records["STAT"].origin.note == "strike" and records["STAT"].origin.time.tzinfo
    assert records["STAT"].former == Place("STAT", "mon-pm", (Seating("B1", 2),))
    assert records["ALG"].origin == RUN


def test_an_import_does_not_replace_what_the_file_records():
    assert set(origins(imported(TIMETABLE, "t.sol")).values()) == {Import(file="t.sol")}
    assert set(origins(imported(SOLVED, "t.csv")).values()) == {RUN}


@pytest.mark.parametrize("name", ["t.rdf", "t.ttl", "t.csv", "t.xlsx"])
def test_records_survive_each_format(name, tmp_path):
    randoms = (
        random_timetable(make(seed), seed) for make in (random_problem, random_courses) for seed in (0, 1)
    )
    for timetable in of_every_origin(), *(stamped(each, RUN) for each in randoms):
        horarium.write(timetable, tmp_path / name)
        back = horarium.read_timetable(tmp_path / name, timetable.problem)
        assert records_of(back) == records_of(timetable)
        assert not back.other_triples


def test_a_result_is_written_back_unchanged_and_is_valid():
    data = serialise(of_every_origin(), "turtle")
    back = from_triples(parse(data))
    assert serialise(back, "turtle") == data and not back.problem.other_triples
    assert validate(parse(data)) == []


def test_a_bad_record_is_named():
    triples = parse(serialise(SOLVED, "turtle").replace(b"ht:workers 2", b'ht:workers "two"'))
    assert "must be a whole number" in validate(triples)[0]
    with pytest.raises(InputError, match=r'ht:workers of .* is "two"'):
        from_triples(triples)


def test_plain_sparql_finds_origins_by_prov_terms():
    graph = rdflib.Graph().parse(data=serialise(of_every_origin(), "xml"), format="xml")
    rows = graph.query("""PREFIX prov: <http://www.w3.org/ns/prov#>
        SELECT ?time { ?placement prov:wasGeneratedBy ?by . ?by a prov:Activity
        OPTIONAL { ?by prov:endedAtTime ?time } }""")
    assert len(rows) == 5 and [row.time.value for row in rows if row.time] == [EDIT.time]


def test_an_edit_to_the_turtle_is_noticed():
    text = serialise(SOLVED, "turtle").decode().replace("ht:period period:mon-pm", "ht:period period:wed")
    records = records_of(from_triples(parse(text.encode())))
    assert records["STAT"].origin == ManualEdit() and records["STAT"].former.period == "mon-pm"
    assert records["ALG"].origin == RUN


@pytest.mark.parametrize(
    ("pattern", "new", "formerly"),
    [
        ("mon-pm,2027-05-10,14:00", "wed,,", {"STAT": "mon-pm"}),
        ("14:00,B1", "14:00,HALL", {"STAT": "mon-pm"}),
        ("09:00,B1,1", "09:00,B1,2", {"MECH": "tue"}),
        ("MECH,[^\n]*09:00,B1.*\n", "", {"MECH": "tue"}),
        ("OPT,Optics,,,,,", "OPT,Optics,wed,,,B1,1", {"OPT": None}),
        ("activity=STAT.*", "oops", {"STAT": None}),
        (
            "(?s)STAT,Statistics(.*)LAW,Civil Service from 1900",
            r"LAW,\1STAT,",
            {"STAT": "mon-pm", "LAW": "mon-am"},
        ),
        (",", ";", {}),
        ("14:00,B1,2", "2:00 PM,b1,", {}),
        ("(?s).+", lambda match: match[0].upper(), {}),
    ],
)
def test_edits_to_a_table_are_noticed_and_respellings_are_not(pattern, new, formerly, tmp_path):
    horarium.write(SOLVED, path := tmp_path / "t.csv")
    path.write_text(re.sub(pattern, new, path.read_text()))
    records = records_of(horarium.read_timetable(path, PROBLEM))
    edits = {id_: each for id_, each in records.items() if not isinstance(each.origin, SolverRun)}
    assert {id_: each.former and each.former.period for id_, each in edits.items()} == formerly
    assert all(each.origin == ManualEdit() for each in edits.values())


def test_anonymising_keeps_the_kinds_but_no_free_text():
    timetable = horarium.anonymise(from_triples(parse(serialise(of_every_origin(), "turtle"))))
    wordless = {RUN, Negotiation(protocol="market", seed=3), Pin(), Import(), ManualEdit(time=EDIT.time)}
    assert set(origins(timetable).values()) == wordless
    assert not re.search(rb"100%|old 1|rules\.csv", serialise(timetable, "turtle"))
