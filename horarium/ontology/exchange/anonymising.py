"""A problem or a timetable with the same costs, and no word on who its students are."""

import hmac
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar, cast

from pyoxigraph import NamedNode, Triple

from horarium.errors import InputError, UnsupportedError
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Individual, Student
from horarium.ontology.exchange.findings import Findings
from horarium.ontology.exchange.identity import SAME_AS, Identity
from horarium.ontology.exchange.private_triples import Names, without_private
from horarium.ontology.exchange.renaming import referred_to, with_new_references
from horarium.ontology.origins import Import, ManualEdit, Origin, Pin
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import with_origins
from horarium.ontology.rdf.mapping import part_slots, with_parts
from horarium.ontology.rdf.naming import BLANK, MINTED, digest, fingerprint, mint_base, node_of
from horarium.ontology.timetable import Enrolment, Placement, Timetable

Subject = TypeVar("Subject", bound=Problem | Timetable)

SHORTEST_KEY = 16
PSEUDONYMS = MINTED + "pseudonym/"


def anonymise(subject: Subject, *, key: bytes | None = None, shared_ids: bool = False) -> Subject:
    """Replace the students with nameless ones, and leave out whatever else speaks of them.

    With a secret key, a student's new IRI depends only on the key and the old IRI, or with shared_ids the old
    id, so that a merge still recognises students whom two institutions anonymised with one key.
    """
    _check_key(key, shared_ids)
    problem = subject.problem if isinstance(subject, Timetable) else subject
    if problem.has_duties:
        raise UnsupportedError(
            "Anonymising hides students, but a roster is about its staff, whom it would leave named."
        )
    students, links = _keyed(problem, key, shared_ids) if key else (_numbered(subject), [])
    for old in problem.students:
        students[old.id] = replace(students[old.id], requests=old.requests, electives=old.electives)
    names = Names(text for each in problem.students for text in (each.id, each.title, each.iri or ""))
    personal = {rule for rule in problem.constraints if _is_personal(rule, names)}
    private = _nodes([*problem.students, *(each for each in problem.constraints if each in personal)])
    public = (
        _nodes([*with_parts(problem), *(with_parts(subject) if subject is not problem else ())]) - private
    )

    rules = (replace(each, title="", iri=None) if each in personal else each for each in problem.constraints)
    nameless = _with_students(replace(problem, constraints=tuple(rules)), students)
    # Records are traced through both lots of triples, since one may begin in either.
    others = problem.other_triples + (subject.other_triples if subject is not problem else ())
    is_kept = set(without_private(others, private, public, names)).__contains__
    nameless = replace(nameless, other_triples=(*filter(is_kept, problem.other_triples), *links))
    if not key:
        nameless = _with_iris_of_its_own(nameless)
    if isinstance(subject, Timetable):
        kept = tuple(filter(is_kept, subject.other_triples))
        placements = tuple(_enrolling(each, students) for each in subject.placements)
        timetable = replace(subject, problem=nameless, placements=placements, other_triples=kept)
        return cast(Subject, with_origins(timetable, _wordless))
    return cast(Subject, nameless)


def _enrolling(placement: Placement, students: Mapping[str, Student]) -> Placement:
    new_ids = {"students": {id_: students[id_].id for id_ in placement.students}}
    assignments = (
        with_new_references(replace(each, iri=None), new_ids) if isinstance(each, Enrolment) else each
        for each in placement.assignments
    )
    return replace(placement, assignments=tuple(assignments))


def _wordless(origin: Origin) -> Origin:
    """A note or a file's name may tell of a student in any words, and an origin's IRI is a digest of them."""
    if isinstance(origin, ManualEdit):
        return ManualEdit(time=origin.time)
    return type(origin)() if isinstance(origin, Import | Pin) else origin


def _check_key(key: bytes | None, shared_ids: bool) -> None:
    if key is None and shared_ids:
        raise InputError("students can be matched by their ids only with a key", fix="Add --key FILE.")
    if key is not None and len(key) < SHORTEST_KEY:
        raise InputError(
            f"the key has fewer than {SHORTEST_KEY} characters, and could be guessed",
            fix="Use a long random one.",
        )


def _numbered(subject: Problem | Timetable) -> dict[str, Student]:
    """In the order of what refers to them, which tells nothing that the requests and enrolments do not."""
    problem = subject.problem if isinstance(subject, Timetable) else subject
    placed = subject.diaries if isinstance(subject, Timetable) and subject.enrolled else {}
    pattern = defaultdict(list)
    for index, individual in enumerate(with_parts(problem)):
        for student in referred_to(individual, "students"):
            pattern[student].append(index)
    keys = {
        each.id: (pattern[each.id], sorted(each.requests), sorted(each.electives), placed.get(each.id, []))
        for each in problem.students
    }
    ids = sorted(keys, key=keys.__getitem__)
    return {id_: Student(id=f"anon-{number:0{len(str(len(ids)))}}") for number, id_ in enumerate(ids, 1)}


def _keyed(problem: Problem, key: bytes, shared_ids: bool) -> tuple[dict[str, Student], list[Triple]]:
    """The students in the order of their pseudonyms, and links to the pseudonyms of their other IRIs."""

    def pseudonym(name: str) -> str:
        return hmac.new(key, name.encode(), "sha256").hexdigest()[:24]

    aliases, here = _aliases(problem), digest(fingerprint(problem).encode())
    students, links = {}, []
    for student in problem.students:
        names = [f"id {student.id}"] * shared_ids + aliases[student.id]
        own, *others = map(pseudonym, names or [f"{here} {student.id}"])
        students[student.id] = Student(id=f"anon-{own}", iri=PSEUDONYMS + own)
        links += [(PSEUDONYMS + own, PSEUDONYMS + other) for other in others]
    ordered = dict(sorted(students.items(), key=lambda item: item[1].id))
    return ordered, [Triple(NamedNode(own), SAME_AS, NamedNode(other)) for own, other in sorted(links)]


def _aliases(problem: Problem) -> dict[str, list[str]]:
    """Each student's IRI, and then those that owl:sameAs makes its equals."""
    links = [each for each in problem.other_triples if each.predicate == SAME_AS]
    identity, equals = Identity({}, links, Findings()), defaultdict(set)
    for node in (node for link in links for node in (link.subject, link.object)):
        if isinstance(node, NamedNode):
            equals[identity.root(node)].add(node.value)
    aliases: dict[str, list[str]] = defaultdict(list)
    for student in problem.students:
        if student.iri:
            own = [] if student.iri.startswith(BLANK) else [student.iri]
            aliases[student.id] = own + sorted(equals[identity.root(node_of(student.iri))] - {student.iri})
    return aliases


def _is_personal(rule: Constraint, names: Names) -> bool:
    is_named_for_one = names.occur_in(rule.title) or names.occur_in(rule.iri or "")
    return is_named_for_one or bool(list(referred_to(rule, "students")))


def _nodes(individuals: list[Individual]) -> set[Any]:
    return {node_of(each.iri) for each in individuals if each.iri}


def _with_students(problem: Problem, students: Mapping[str, Student]) -> Problem:
    new_ids = {"students": {id_: student.id for id_, student in students.items()}}
    fields: dict[str, Any] = {
        slot.field: tuple(with_new_references(each, new_ids) for each in getattr(problem, slot.field))
        for slot in part_slots(Problem)
        if slot.field != "students"
    }
    return replace(problem, students=tuple(students.values()), **fields)


def _with_iris_of_its_own(problem: Problem) -> Problem:
    """Or anon-1 of this version of a problem would pass for anon-1 of the next in a merge."""
    base = mint_base("anonymous", fingerprint(problem).encode())
    return replace(problem, students=tuple(replace(s, iri=f"{base}/{s.id}") for s in problem.students))
