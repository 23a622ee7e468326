"""Activities that have no place even on their own, or beside others that have no choice."""

from collections.abc import Iterator
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.cliques import members
from horarium.solvers.infeasibility.openings import Openings
from horarium.solvers.infeasibility.reason import Reason, names
from horarium.wording import count, listing


def without_periods(openings: Openings) -> Iterator[Reason]:
    problem = openings.problem
    for id_, starts in openings.starts.items():
        if problem.periods and not starts:
            rules, length = openings.closing(id_, openings.all_periods), openings.length[id_]
            is_too_long = any(not bar.rules for bar in openings.start_bars[id_])
            causes = [f"its length of {length} periods"] * is_too_long + sorted(names(rules))
            sentence = f"No period is open to {id_}, because of {listing(causes)}."
            yield Reason.of(problem, sentence, [id_], rules)


def without_seats(openings: Openings) -> Iterator[Reason]:
    problem = openings.problem
    for id_, rooms in openings.rooms.items():
        if not rooms:
            rules = openings.housing(id_, rooms)
            yield Reason.of(
                problem, f"No room is open to {id_}, because of {listing(names(rules))}.", [id_], rules
            )
        elif not openings.can_seat(id_, rooms):
            largest = sorted(
                (problem.rooms[each] for each in members(rooms)), key=lambda room: -room.capacity
            )
            limit = openings.split_limit.get(id_)
            taken = [room.id for room in largest[: limit.max_rooms if limit else None]]
            students, seats = count(openings.seated[id_], "student"), openings.most_seats(id_, rooms)
            which = f"the rooms that it may take seat {seats:,} at most"
            if len(taken) == 1:
                size = "the only room" if len(largest) == 1 else "the largest room"
                which = f"{taken[0]}, {size} that it may take, seats {seats:,}"
            sentence = f"{id_} has {students}, but {which}."
            yield Reason.of(problem, sentence, [id_], openings.seating_rules(id_), taken)


def fixed_in_conflict(openings: Openings) -> Iterator[Reason]:
    """Places those that have no choice, and asks the rules that no further placement could satisfy."""
    problem = openings.problem
    pins = [_pin(openings, id_) for id_, starts in openings.starts.items() if starts.bit_count() == 1]
    fixed = Timetable(problem=problem, placements=tuple(pins))
    for rule in openings.hard if len(pins) > 1 else ():
        if isinstance(rule, kinds.PairConstraint | kinds.ExclusiveRoom | kinds.Travel):
            # Listing who must travel between all the other activities would take long.
            among = frozenset(filter(rule.covers, fixed.placement_of))
            judge = replace(rule, applies_to=among) if isinstance(rule, kinds.Travel) and among else rule
            for each in judge.violations(fixed):
                rules: list[kinds.Constraint] = [rule]
                for id_ in each.activities:
                    rules += openings.closing(id_, ~openings.starts[id_])
                    if not isinstance(rule, kinds.PairConstraint):
                        rules += openings.housing(id_, openings.rooms[id_])
                pair = listing(each.activities)
                sentence = f"{pair} have no other time, and break '{rule.name}': {each.sentence}"
                yield Reason.of(problem, sentence, each.activities, rules)


def _pin(openings: Openings, id_: str) -> Placement:
    problem, rooms = openings.problem, list(members(openings.rooms.get(id_, 0)))
    bookings = [Booking(room=problem.rooms[room].id, seats=openings.seated[id_]) for room in rooms[:2]]
    period = problem.periods[next(members(openings.starts[id_]))]
    return Placement(activity=id_, period=period.id, assignments=tuple(bookings) if len(rooms) == 1 else ())
