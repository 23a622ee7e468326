"""Why a request is not met, given the schedules that everyone has."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from horarium.solvers.sectioning.offer import UNMET, Offer, Schedule, Way, union
from horarium.wording import listing

Reason = Literal["no section", "parts clash", "full", "clash", "full or clash", "objective"]


class Unmet(NamedTuple):
    student: str
    course: str
    required: bool
    reason: Reason
    sentence: str
    full: tuple[str, ...] = ()
    """The sections that are at their limit."""
    clashes_with: tuple[str, ...] = ()
    """The student's courses, and other activities, that are in the way."""


class _Why(NamedTuple):
    reason: Reason
    sentence: str
    full: tuple[str, ...] = ()
    clashes_with: tuple[str, ...] = ()


def unmet_requests(offer: Offer, schedules: Sequence[Schedule]) -> Iterator[Unmet]:
    sizes = enumerate(offer.loads(schedules))
    full = union(1 << each for each, size in sizes if size >= min(offer.limit[each], offer.seats[each]))
    students = offer.master.problem.students
    for student, (requests, _), schedule in zip(students, offer.applicants, schedules, strict=True):
        own = list(zip(requests, schedule, strict=True))
        blocks = {id_: offer.clashing(id_) for id_ in offer.attended(student)}
        blocks |= {offer.courses[each.course]: offer.ways[way].blocks for each, way in own if way != UNMET}
        for request in (each for each, way in own if way == UNMET):
            why = _why(offer, request.course, full, blocks)
            yield Unmet(student.id, offer.courses[request.course], request.is_required, *why)


def _why(offer: Offer, course: int, full: int, blocks: dict[str, int]) -> _Why:
    ways = [offer.ways[each] for each in offer.ways_of[course]]
    if not ways:
        if offer.minutes[course]:
            return _Why("parts clash", "Its own parts clash, whichever sections are chosen.")
        return _Why("no section", "It, or a part of it, has no section in the timetable.")

    def at_limit(some: list[Way]) -> tuple[str, ...]:
        sections = {each for way in some for each in way.sections if full >> each & 1}
        further = offer.master.problem.catalogue.subpart.keys().isdisjoint
        ids = (offer.sections[each] for each in sorted(sections))
        own = {id_: offer.master.problem.activity[id_].produces for id_ in ids}
        return tuple(id_ for id_, produces in own.items() if not further(produces)) or tuple(own)

    def in_the_way(some: list[Way]) -> tuple[str, ...]:
        sections = union(way.mask for way in some)
        return tuple(name for name, blocked in blocks.items() if blocked & sections)

    blocked = union(blocks.values())
    fitting = [way for way in ways if not way.mask & blocked]
    with_seats = [way for way in ways if not way.mask & full]
    if not fitting:
        others = in_the_way(ways)
        also = "" if with_seats else " It is also full."
        sentence = f"Every section clashes with the student's {_any_of(others)}.{also}"
        return _Why("clash", sentence, () if with_seats else at_limit(ways), others)
    if not with_seats:
        return _Why("full", f"No seat is left: {_are_full(at_limit(ways))}.", at_limit(ways))
    if all(way.mask & full for way in fitting):
        closed, others = at_limit(fitting), in_the_way(with_seats)
        sentence = f"{_are_full(closed)}, and what has seats clashes with the student's {_any_of(others)}."
        return _Why("full or clash", sentence, closed, others)
    return _Why("objective", "A section fits and has a seat, but taking it would worsen an objective.")


def _are_full(sections: tuple[str, ...]) -> str:
    return f"{listing(sections)} {'are' if sections[1:] else 'is'} full"


def _any_of(names: tuple[str, ...]) -> str:
    return " or ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
