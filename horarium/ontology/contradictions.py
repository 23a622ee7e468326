"""Slips in a problem's rules that show without any search, in sentences."""

from collections.abc import Iterator
from itertools import combinations

from horarium.ontology import constraints as kinds
from horarium.ontology.arrangements import connected_groups
from horarium.ontology.problem import Problem
from horarium.wording import count, listing


def contradictions(problem: Problem) -> list[str]:
    """Reasons why some activity can have no place. There may be others that only a search would meet."""
    hard = [constraint for constraint in problem.constraints if constraint.hard]
    return [
        *_tied_but_kept_apart(problem, hard),
        *_without_period(problem, hard),
        *_without_seats(problem, hard),
    ]


def exemptions(problem: Problem) -> list[str]:
    """Pairs with students in common that an arrangement of their own frees from the general rules."""
    arrangements, sentences = problem.arrangements, []
    for pair in sorted(arrangements.no_spacing & problem.shared_students.keys()):
        students = count(len(problem.shared_students[pair].people), "student")
        if pair in arrangements.no_clash:
            effect = "run as one in a period, so that is no clash"
        else:
            effect = "are ordered to follow each other, so no rule on gaps counts against that"
        sentences.append(f"{listing(pair)} share {students}, but {effect}.")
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


def _without_period(problem: Problem, hard: list[kinds.Constraint]) -> Iterator[str]:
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
    for id_, periods in open_to.items():
        if problem.periods and not periods:
            yield f"No period is open to {id_}, because of {listing(culprits[id_])}."


def _without_seats(problem: Problem, hard: list[kinds.Constraint]) -> Iterator[str]:
    if not problem.rooms or not any(isinstance(each, kinds.RoomCapacity) for each in hard):
        return
    bars = [each for each in hard if isinstance(each, kinds.RoomConstraint)]
    limits = [each for each in hard if isinstance(each, kinds.SplitLimit)]
    for activity, (sitting, *_) in problem.arrangements.sittings.items():
        own_bars = [each for each in bars if each.covers(activity)]
        rooms = [
            room.capacity
            for room in problem.rooms
            if not any(each.amount(problem.activity[activity], room) for each in own_bars)
        ]
        most = min((each.max_rooms for each in limits if each.covers(activity)), default=len(rooms))
        seats = sum(sorted(rooms, reverse=True)[:most])
        if not sitting.extra_time and seats < sitting.size:
            students = count(sitting.size, "student")
            yield f"{activity} has {students}, but the rooms that it may take seat {seats:,} at most."
