"""Proofs by counting for courses in sections, whose periods overlap and whose students are not yet known."""

from collections.abc import Iterator, Mapping
from itertools import islice

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.meeting_pairs import MeetingPairConstraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole
from horarium.solvers.analysis.demand import course_demands
from horarium.solvers.infeasibility.reason import Reason, names
from horarium.wording import count, listing


def section_reasons(problem: Problem, most_of_a_kind: int) -> Iterator[Reason]:
    periods, rooms = _Choices(problem, "periods"), _Choices(problem, "rooms")
    for reasons in (
        periods.none_left("time"),
        rooms.none_left("room"),
        _unmeetable_requests(problem),
        _fixed_in_conflict(problem, periods, rooms),
    ):
        yield from islice(reasons, most_of_a_kind)


class _Choices:
    """The periods or the rooms that hard lists leave to each activity that has such a list."""

    def __init__(self, problem: Problem, field: str) -> None:
        self._problem = problem
        self.rules: dict[str, list[kinds.Constraint]] = {}
        self.left: dict[str, frozenset[str]] = {}
        for rule in problem.constraints:
            is_list = isinstance(rule, kinds.OnlyPeriods | kinds.OnlyRooms)
            if isinstance(rule, kinds.ActivityConstraint) and is_list and rule.hard and hasattr(rule, field):
                allowed: frozenset[str] = getattr(rule, field)
                for activity in rule.scope(problem):
                    if field == "periods" or (activity.needs_room and problem.rooms):
                        self.rules.setdefault(activity.id, []).append(rule)
                        self.left[activity.id] = self.left.get(activity.id, allowed) & allowed

    @property
    def only(self) -> Mapping[str, str]:
        return {id_: min(left) for id_, left in self.left.items() if len(left) == 1}

    def none_left(self, noun: str) -> Iterator[Reason]:
        for id_ in (id_ for id_, left in self.left.items() if not left):
            sentence = f"No {noun} is open to {id_}, because of {listing(names(self.rules[id_]))}."
            yield Reason.of(self._problem, sentence, [id_], self.rules[id_])


def _unmeetable_requests(problem: Problem) -> Iterator[Reason]:
    hard = [rule for rule in problem.constraints if rule.hard]
    limits = [rule for rule in hard if isinstance(rule, kinds.SectionLimits)]
    musts = [rule for rule in hard if isinstance(rule, kinds.MeetRequests)]
    demands = course_demands(problem, lambda student: {c for rule in musts for c in rule.courses(student)})
    catalogue = problem.catalogue
    for each in demands:
        rules: list[kinds.Constraint]
        if not catalogue.ways(each.course):
            cause, rules = f"cannot be taken: {catalogue.why_no_way(each.course)}", [*musts]
        elif limits and each.excess:
            cause = f"the limits of its classes leave {count(each.places or 0, 'place')} at most"
            rules = [*limits, *musts]
        else:
            continue
        sections = [id_ for id_, course in catalogue.course_of.items() if course == each.course]
        sentence = f"Course {each.course} has {count(each.requests, 'request')}, but {cause}."
        yield Reason.of(problem, sentence, sections, rules)


def _fixed_in_conflict(problem: Problem, periods: _Choices, rooms: _Choices) -> Iterator[Reason]:
    """Places those that have no choice, and asks the rules that no further placement could satisfy."""
    room_of = rooms.only
    pins = (
        placed_whole(problem.activity[id_], period, room_of.get(id_))
        for id_, period in periods.only.items()
        if id_ in room_of or not (problem.rooms and problem.activity[id_].needs_room)
    )
    fixed = Timetable(problem=problem, placements=tuple(pins))
    for rule in problem.constraints if fixed.placements else ():
        if rule.hard and isinstance(rule, MeetingPairConstraint | kinds.ExclusiveRoom | kinds.ClosedRooms):
            for each in rule.violations(fixed):
                lists = (x for id_ in each.activities for x in periods.rules[id_] + rooms.rules.get(id_, []))
                sentence = f"There is no other time or room for {listing(each.activities)}: {each.sentence}"
                yield Reason.of(problem, sentence, each.activities, [rule, *lists])
