"""Seeded synthetic problems with many hard rules, small enough to try every timetable."""

import random
from dataclasses import replace
from itertools import permutations, product

from horarium.ontology import constraints as kinds
from horarium.ontology.evaluation import check
from horarium.ontology.timetable import Booking, Placement, Timetable
from tests.random_courses import FOR_SHARED_ROOMS, WEEKLY_ARGUMENTS, random_courses
from tests.random_problems import ARGUMENTS, NEED_ROOMS, random_problem, some

# A later placement may mend what these find in a partial timetable.
ON_WHOLE_TIMETABLES = (kinds.Gaps, kinds.Isolated, kinds.DailyLoad, kinds.EvenLoad, kinds.BackToBack)
NARROW = {
    kinds.OnlyPeriods: lambda rng, p: {
        "applies_to": some(rng, p.activities, 1, 3),
        "periods": some(rng, p.periods, 1, 2),
    },
    kinds.OnlyRooms: lambda rng, p: {
        "applies_to": some(rng, p.activities),
        "rooms": some(rng, p.rooms, 1, 1),
    },
    kinds.SeatsPerPeriod: lambda rng, p: {"limit": rng.randint(2, 4)},
    kinds.AvoidPeriods: lambda rng, p: {
        "applies_to": some(rng, p.activities),
        "periods": some(rng, p.periods, 1, 2),
    },
}


def tiny_problem(seed):
    """Exams for even seeds, and classes for odd ones."""
    rng, is_weekly = random.Random(seed), seed % 2
    base = random_courses(seed // 2) if is_weekly else random_problem(seed)
    students = base.students[:7]
    activities = [
        replace(
            each,
            attendees=some(rng, students, 0, 2),
            headcount=rng.randint(1, 3) if is_weekly else None,
            period_count=min(each.period_count, 2),
        )
        for each in base.activities[: rng.randint(3, 4)]
    ]
    rooms = tuple(replace(each, capacity=rng.randint(1, 4)) for each in base.rooms[: rng.randint(0, 2)])
    periods = base.periods[rng.randint(0, 2) :][: rng.randint(3, 4)]
    bare = replace(
        base, activities=(*activities,), students=students, periods=periods, rooms=rooms, distances=()
    )
    is_uneven = any(each.period_count > 1 or each.weeks for each in activities)
    rules = [kinds.NoClash(), kinds.NoStaffClash(), kinds.NoGroupClash(), kinds.RoomCapacity()]
    rules += [each for each in (kinds.SplitLimit(), kinds.ExclusiveRoom()) if is_uneven or rng.random() < 0.5]
    table = ARGUMENTS | NARROW | (WEEKLY_ARGUMENTS if is_weekly else {})
    usable = [
        kind
        for kind in [*table, *[kinds.OnlyPeriods, kinds.Precedence, kinds.SamePeriod] * 3]
        if (rooms or kind not in NEED_ROOMS) and not (is_uneven and kind in FOR_SHARED_ROOMS)
    ]
    rules += [kind(**table[kind](rng, bare)) for kind in rng.choices(usable, k=rng.randint(1, 4))]
    return replace(bare, constraints=tuple(rules))


def can_place(problem, activities=None, rules=None):
    """By the reference evaluators, with all other activities unplaced."""
    ids = list(problem.activity if activities is None else activities)
    rules = [each for each in problem.constraints if each.hard] if rules is None else rules
    early = [each for each in rules if not isinstance(each, ON_WHOLE_TIMETABLES)]

    def keeps(placements, rules):
        timetable = Timetable(problem=problem, placements=placements)
        return not any(any(True for _ in rule.violations(timetable)) for rule in rules)

    options = [[each for each in _placements(problem, id_) if keeps((each,), early)] for id_ in ids]

    def extends(placements):
        if len(placements) == len(ids):
            return keeps(placements, rules)
        longer = ((*placements, each) for each in options[len(placements)])
        return any(keeps(each, early) and extends(each) for each in longer)

    return all(options) and extends(())


def _placements(problem, id_):
    bare = replace(problem, constraints=())
    sittings = problem.arrangements.sittings[id_] if problem.rooms else ()
    for period, bookings in product(problem.periods, product(*(_seatings(problem, s) for s in sittings))):
        placement = Placement(activity=id_, period=period.id, assignments=sum(bookings, ()))
        if not check(Timetable(problem=bare, placements=(placement,))).hard:
            yield placement


def _seatings(problem, sitting):
    def booking(room, seats):
        return Booking(room=room.id, seats=seats, extra_time=sitting.extra_time)

    return [(booking(room, sitting.size),) for room in problem.rooms] + [
        (booking(first, seats), booking(second, sitting.size - seats))
        for first, second in permutations(problem.rooms, 2)
        for seats in range(1, sitting.size)
    ]
