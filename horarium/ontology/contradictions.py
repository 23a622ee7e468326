"""Slips in a problem's rules that show without any search, in sentences."""

from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import combinations, islice
from operator import or_

from horarium.ontology import constraints as kinds
from horarium.ontology.arrangements import connected_groups
from horarium.ontology.entities import Period, Room
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.wording import count, listing

_MOST_OF_A_KIND = 10
"""One slip, such as too few periods, may overload thousands of people."""

Starts = Mapping[str, list[Period]]


def contradictions(problem: Problem) -> list[str]:
    """Reasons why some activity can have no place. There may be others that only a search would meet."""
    hard = [constraint for constraint in problem.constraints if constraint.hard]
    starts, culprits = _open_periods(problem, hard)
    return [
        *_tied_but_kept_apart(problem, hard),
        *(
            f"No period is open to {id_}, because of {listing(culprits[id_])}."
            for id_, periods in starts.items()
            if problem.periods and not periods
        ),
        *_without_seats(problem, hard),
        *islice(_fixed_in_conflict(problem, hard, starts), _MOST_OF_A_KIND),
        *islice(_overloaded(problem, hard, starts), _MOST_OF_A_KIND),
    ]


def exemptions(problem: Problem) -> list[str]:
    """What escapes a general rule: pairs with an arrangement of their own, and rooms with no campus."""
    arrangements, sentences = problem.arrangements, []
    for pair in sorted(arrangements.no_spacing & problem.shared_students.keys()):
        students = count(len(problem.shared_students[pair].people), "student")
        if pair in arrangements.no_clash:
            effect = "run as one in a period, so that is no clash"
        else:
            effect = "are ordered to follow each other, so no rule on gaps counts against that"
        sentences.append(f"{listing(pair)} share {students}, but {effect}.")
    nowhere = [room.id for room in problem.rooms if not room.campus]
    travel = [each for each in problem.constraints if isinstance(each, kinds.Travel) and each.weight != 0]
    if travel and nowhere:
        rooms = f"Room {nowhere[0]} has" if len(nowhere) == 1 else f"Rooms {listing(nowhere)} have"
        sentences.append(f"{rooms} no campus, so '{travel[0].name}' allows no time to get there or back.")
    return sentences


def _tied_but_kept_apart(problem: Problem, hard: list[kinds.Constraint]) -> Iterator[str]:
    tied = _tied_pairs(problem, hard)
    for constraint in hard if tied else ():
        if isinstance(constraint, kinds.PairConstraint) and all(
            constraint.amount(problem, period, period) for period in problem.periods
        ):
            for pair in constraint.pairs(problem):
                if frozenset(pair[:2]) in tied:
                    people = f" (both have {listing(pair.people, most=3)})" if pair.people else ""
                    names = listing(pair[:2])
                    yield f"{names} must be in one period, but '{constraint.name}' forbids it{people}."


def _tied_pairs(problem: Problem, hard: list[kinds.Constraint]) -> set[frozenset[str]]:
    ties = (
        each for each in hard if isinstance(each, kinds.SamePeriod | kinds.Combined | kinds.OneAfterAnother)
    )
    groups = connected_groups(pair[:2] for tie in ties for pair in tie.pairs(problem))
    return {frozenset(pair) for group in set(groups.values()) for pair in combinations(group, 2)}


def _open_periods(
    problem: Problem, hard: list[kinds.Constraint]
) -> tuple[Starts, dict[str, dict[str, None]]]:
    """Where each activity may start, and what closes the other periods to it."""
    calendar = problem.calendar
    open_to = {activity.id: list(problem.periods) for activity in problem.activities}
    culprits: dict[str, dict[str, None]] = {activity.id: {} for activity in problem.activities}
    for activity in (each for each in problem.activities if each.period_count > 1):
        length = activity.period_count
        open_to[activity.id] = [each for each in problem.periods if len(calendar.run(each, length)) == length]
        culprits[activity.id][f"its length of {length} periods"] = None
    for rule in (each for each in hard if isinstance(each, kinds.PeriodConstraint)):
        for activity in rule.scope(problem):
            left = [period for period in open_to[activity.id] if not rule.amount(problem, activity, period)]
            if len(left) < len(open_to[activity.id]):
                open_to[activity.id], culprits[activity.id][f"'{rule.name}'"] = left, None
    return open_to, culprits


def _without_seats(problem: Problem, hard: list[kinds.Constraint]) -> Iterator[str]:
    if not problem.rooms or not any(isinstance(each, kinds.RoomCapacity) for each in hard):
        return
    bars = [each for each in hard if isinstance(each, kinds.RoomConstraint)]
    limits = [each for each in hard if isinstance(each, kinds.SplitLimit)]
    for activity, (sitting, *_) in problem.arrangements.sittings.items():
        rooms = [room.capacity for room in _open_rooms(problem, bars, activity)]
        most = min((each.max_rooms for each in limits if each.covers(activity)), default=len(rooms))
        seats = sum(sorted(rooms, reverse=True)[:most])
        if not sitting.extra_time and seats < sitting.size:
            students = count(sitting.size, "student")
            yield f"{activity} has {students}, but the rooms that it may take seat {seats:,} at most."


def _open_rooms(problem: Problem, bars: list[kinds.RoomConstraint], id_: str) -> list[Room]:
    own = [each for each in bars if each.covers(id_)]
    return [
        room for room in problem.rooms if not any(each.amount(problem.activity[id_], room) for each in own)
    ]


def _fixed_in_conflict(problem: Problem, hard: list[kinds.Constraint], starts: Starts) -> Iterator[str]:
    """Places those that have no choice, and asks the rules that no further placement could satisfy."""
    bars = [each for each in hard if isinstance(each, kinds.RoomConstraint)]
    placements = []
    for id_ in (id_ for id_, periods in starts.items() if len(periods) == 1):
        rooms, sittings = _open_rooms(problem, bars, id_), problem.arrangements.sittings[id_]
        has_one_room = len(rooms) == 1 and not sittings[-1].extra_time
        bookings = (Booking(room=rooms[0].id, seats=sittings[0].size),) if has_one_room else ()
        placements.append(Placement(activity=id_, period=starts[id_][0].id, assignments=bookings))
    fixed = Timetable(problem=problem, placements=tuple(placements))
    for rule in hard if len(placements) > 1 else ():
        if isinstance(rule, kinds.PairConstraint | kinds.ExclusiveRoom | kinds.Travel):
            for each in rule.violations(fixed):
                names = listing(each.activities)
                yield f"{names} have no other time, and break '{rule.name}': {each.sentence}"


def _overloaded(problem: Problem, hard: list[kinds.Constraint], starts: Starts) -> Iterator[str]:
    """People with more periods of activities in some week than are open to those activities."""
    length = {each.id: each.period_count for each in problem.activities}
    # One bit for each period that it could fill. Those run as one with others need no period of their own.
    reach = {
        id_: _bits(problem, periods, length[id_])
        for id_, periods in starts.items()
        if periods and id_ not in problem.arrangements.bundle
    }
    for rule in (each for each in hard if isinstance(each, kinds.NoClash)):
        diaries: dict[tuple[str, ...], list[str]] = {}
        for person, activities in rule.activities_of_people(problem).items():
            own = tuple(id_ for id_ in activities if id_ in reach and rule.covers(id_))
            diaries.setdefault(own, []).append(person)
        for own, people in diaries.items():
            weeks = problem.attendance.by_week(own)
            for ids, periods in (each for week in weeks for each in _crowded(week, reach, length)):
                if any(len(starts[id_]) > 1 for id_ in ids):  # Or else they are reported as fixed.
                    who = f"{listing(people, most=3)} {'needs' if len(people) == 1 else 'need'}"
                    needed = f"{sum(map(length.__getitem__, ids))} periods for {listing(ids)}"
                    verb = "is" if periods == 1 else "are"
                    yield f"{who} {needed}, but only {periods} {verb} open to them."
                    break


def _bits(problem: Problem, starts: list[Period], length: int) -> int:
    """The periods of a run are neighbours in the problem's list."""
    return reduce(or_, (((1 << length) - 1) << problem.period_position[each.id] for each in starts))


def _crowded(
    activities: tuple[str, ...], reach: Mapping[str, int], length: Mapping[str, int]
) -> Iterator[tuple[list[str], int]]:
    """Those that are confined to too few periods, with the number of these."""
    spans = {reach[id_] for id_ in activities}
    for span in sorted({*spans, reduce(or_, spans)}, reverse=True):
        confined = [id_ for id_ in activities if reach[id_] | span == span]
        if sum(length[id_] for id_ in confined) > span.bit_count():
            yield confined, span.bit_count()
