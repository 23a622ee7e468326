"""What the staff table says about invigilation: who may be chief, who has other work, and whose papers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Table
from horarium.adapters.text import quoted
from horarium.errors import InputError, remark
from horarium.ontology.entities import StaffMember
from horarium.ontology.invigilation.policy import CHIEF
from horarium.ontology.invigilation.session import Session
from horarium.spelling import folded
from horarium.wording import listing

_LIGHTER_SHARE = Fraction(1, 2)
_CHIEF_SKILLS = {CHIEF, "chief invigilator", "senior invigilator"}
_YES, _NO = ("yes", "y", "true", "1", "x", CHIEF), ("no", "n", "false", "0", "none", "-", "n/a")


def with_roles(people: Sequence[StaffMember], table: Table) -> tuple[StaffMember, ...]:
    chiefs = {row.text("staff") for row in table if row.get("chief", _is_yes)}
    chiefs |= {each.id for each in people if each.skills & _CHIEF_SKILLS}
    if not chiefs and (refusal := next((row for row in table if folded(row.text("chief")) in _NO), None)):
        fix = "Write yes for those who may, or remove the column to let anyone."
        refusal.fault("chief", "nobody may be a chief, but every room needs one", fix)
    busy = (row for row in table if folded(row.text("responsibilities")) not in ("", *_NO))
    lighter = {row.text("staff") for row in busy if not row.text("share")}
    return tuple(
        replace(
            each,
            skills=each.skills | {CHIEF} if each.id in chiefs else each.skills,
            share=_LIGHTER_SHARE if each.id in lighter else each.share,
        )
        for each in people
    )


def own_duties(people: Sequence[StaffMember], table: Table, session: Session) -> dict[str, set[str]]:
    """For each person, the duties at which a paper of theirs is sat: by this table, or by the exams'."""
    own: dict[str, set[str]] = defaultdict(set)
    for member, duty in (*_by_column(table, session), *_by_examiners(people, session)):
        own[member].add(duty)
    return {each.id: own[each.id] for each in people if each.id in own}


def _by_column(table: Table, session: Session) -> Iterator[tuple[str, str]]:
    duties_of = defaultdict(list)
    for duty, exams in session.exams.items():
        for exam in exams:
            duties_of[exam.id].append(duty)
    matcher, unknown = IdMatcher(duties_of, "exam"), []

    def papers(text: str) -> list[str]:
        names = [text] if matcher.find(text) else [item.text for item in values.items(text)]
        return [matcher.find(each) or each for each in names]

    for row in table:
        for paper in row.get("own papers", papers) or ():
            yield from ((row.text("staff"), duty) for duty in duties_of.get(paper, ()))
            if paper not in duties_of and folded(paper) not in _NO:
                unknown.append(paper)
    # The table may serve other faculties' exams too.
    if unknown:
        table.remark(f"these own papers are not in the timetable: {listing(dict.fromkeys(unknown))}.")


def _by_examiners(people: Sequence[StaffMember], session: Session) -> Iterator[tuple[str, str]]:
    """An exams table may call people by their names where this one has ids."""
    matcher, called, unknown = IdMatcher({each.id for each in people}, "staff"), defaultdict(list), set()
    for each in people:
        called[folded(each.title or each.id)].append(each.id)
    for duty, exams in session.exams.items():
        for id_ in {id_ for exam in exams for id_ in exam.staff}:
            name = session.problem.staff_member[id_].title or id_
            members = [found] if (found := matcher.find(id_)) else called.get(folded(name), [])
            yield from ((member, duty) for member in members)
            if not members:
                unknown.add(id_)
    if unknown:
        remark(f"These examiners are not in the staff table, by id or by name: {listing(sorted(unknown))}.")


def _is_yes(text: str) -> bool:
    if folded(text) not in (*_YES, *_NO):
        raise InputError(f"{quoted(text)} does not say whether this is a chief", fix="Write yes or no.")
    return folded(text) in _YES
