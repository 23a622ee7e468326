"""Seeded synthetic weekly problems that mix the kinds for teaching with the others, for property tests."""

import datetime
import random
from dataclasses import replace

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import (
    Course,
    Group,
    Lecture,
    Lesson,
    Period,
    Practical,
    Product,
    Term,
    Tutorial,
)
from tests.random_problems import ARGUMENTS, NEED_ROOMS, random_constraint, random_problem, scope, some

WEEKS = [frozenset()] * 4 + [frozenset(weeks) for weeks in ({1, 3}, {2, 4}, {1, 2})]
FEATURES = [frozenset(features) for features in ((), (), ("lab",), ("lab", "screen"))]


def people(rng, problem):
    named = rng.random() < 0.3
    return {
        "applies_to": scope(rng, problem) if rng.random() < 0.3 else frozenset(),
        "whose": rng.choice(["students", "staff", "everyone"]),
        "for_groups": some(rng, problem.groups, 0, 2 * named),
        "for_staff": some(rng, problem.staff, 0, 2 * named),
    }


WEEKLY_ARGUMENTS = {
    kinds.NoGroupClash: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.StudentsAvoidPeriods: lambda rng, p: {"applies_to": scope(rng, p), "periods": some(rng, p.periods)},
    kinds.RoomFeatures: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.Unavailable: lambda rng, p: people(rng, p) | {"periods": some(rng, p.periods)},
    kinds.Travel: lambda rng, p: (
        people(rng, p)
        | {
            "minutes": rng.choice([None, 5, 30, 90]),
            "campuses": rng.choice([frozenset(), frozenset({"City", "Park"})]),
        }
    ),
    kinds.DailyLoad: lambda rng, p: (
        people(rng, p) | {"min_periods": rng.randint(0, 2), "max_periods": rng.choice([None, 2, 3])}
    ),
    kinds.DailyHours: lambda rng, p: people(rng, p) | {"max_minutes": rng.choice([90, 150])},
    kinds.EvenLoad: lambda rng, p: people(rng, p) | {"tolerance": rng.randint(0, 1)},
    kinds.Gaps: lambda rng, p: (
        people(rng, p) | {"limit": rng.randint(0, 1), "periods": some(rng, p.periods, 0, 4)}
    ),
    kinds.Isolated: people,
    kinds.LongRuns: lambda rng, p: people(rng, p) | {"limit": rng.randint(1, 2)},
    kinds.LunchBreak: lambda rng, p: (
        people(rng, p) | {"periods": some(rng, p.periods, 3, 8), "min_periods": rng.randint(1, 2)}
    ),
    kinds.SpreadOverDays: lambda rng, p: {"applies_to": scope(rng, p), "min_days": rng.choice([None, 2, 3])},
    kinds.MixedTimes: lambda rng, p: {"applies_to": scope(rng, p), "periods": some(rng, p.periods, 4, 8)},
    kinds.RoomStability: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.BackToBack: lambda rng, p: {"applies_to": scope(rng, p)},
}

# The solver refuses these beside doubles and weeks, unless every activity has one room to itself.
FOR_SHARED_ROOMS = {
    kinds.ExclusiveRoom,
    kinds.ExclusiveToGroup,
    kinds.NoMixedDurations,
    kinds.SameRoom,
    kinds.ExtraTime,
    kinds.Combined,
    kinds.OneAfterAnother,
}


def random_courses(seed, *, rooms=True):
    """Three seeds in four have private rooms, doubles and weeks. The others share and split rooms."""
    rng, private = random.Random(seed), seed % 4 > 0
    base = random_problem(seed, rooms=rooms)
    groups = (
        Group(id="Y1", headcount=4),
        Group(id="Y1/a", headcount=2, part_of=frozenset({"Y1"})),
        Group(id="Y1/b", headcount=2, part_of=frozenset({"Y1", "Y2"})),
        Group(id="Y2", headcount=3),
        Group(id="Y3", title="Étude <b>"),
    )
    products = tuple(Product(id=str(n), satisfies=frozenset({"1"})) for n in range(1, 4))
    lessons = tuple(
        rng.choice([Lesson, Lecture, Tutorial, Practical])(
            id=exam.id,
            title=exam.title,
            department=exam.department,
            attendees=some(rng, base.students[:12], 0, 3),
            staff=exam.staff,
            groups=some(rng, groups, 0, 1),
            headcount=rng.choice([None, None, 5]),
            produces=some(rng, products, 0, 1) or some(rng, products, 0, 1),
            period_count=rng.choice([1, 1, 1, 2, 3]) if private else 1,
            weeks=rng.choice(WEEKS) if private else frozenset(),
            features=rng.choice(FEATURES[:3]),
        )
        for exam in base.activities
    )
    bare = replace(
        base,
        activities=lessons,
        groups=groups,
        products=products,
        demands=(Course(id="1", department="Maths"),),
        periods=_periods(rng),
        terms=(_term(),),
        rooms=tuple(
            replace(room, campus=rng.choice(["", "City", "Park", "Farm"]), features=rng.choice(FEATURES))
            for room in base.rooms
        ),
        constraints=(),
    )
    constraints = [kinds.NoClash(), kinds.NoGroupClash(), kinds.NoStaffClash()] if rng.random() < 0.7 else []
    constraints += [kinds.ExclusiveRoom(), kinds.SplitLimit()] if private else []
    for table, counts in ((WEEKLY_ARGUMENTS, [0, 1, 1, 2]), (ARGUMENTS, [0, 0, 1])):
        for kind, arguments in table.items():
            if (rooms or kind not in NEED_ROOMS) and not (private and rooms and kind in FOR_SHARED_ROOMS):
                constraints += [
                    random_constraint(rng, kind, arguments(rng, bare)) for _ in range(rng.choice(counts))
                ]
    return replace(bare, constraints=tuple(constraints))


def _periods(rng):
    """A long break comes before 14:00."""
    return tuple(
        Period(id=f"{day}-{hour}", days=frozenset({day}), start=datetime.time(hour), duration=50)
        for day in sorted(rng.sample(range(5), 3))
        for hour in (9, 10, 11, 12, 14, 15)[: rng.randint(3, 6)]
    )


def _term():
    first, last, holiday = (datetime.date(2027, 3, day) for day in (1, 26, 8))
    return Term(id="Spring", first_date=first, last_date=last, holidays=frozenset({holiday}))
