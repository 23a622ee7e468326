"""Seeded synthetic problems that mix every constraint kind, for property tests."""

import datetime
import random
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import (
    Demand,
    Department,
    Distance,
    Exam,
    Period,
    Product,
    Reference,
    Room,
    StaffMember,
    Student,
)
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable

AWKWARD_TITLES = ["", "Étude <b>& co</b>", "=1+1", 'a "quoted" \\ title', "数学"]


def some(rng, entities, least=1, most=3):
    chosen = rng.sample(entities, rng.randint(min(least, len(entities)), min(most, len(entities))))
    return frozenset(entity.id for entity in chosen)


def scope(rng, problem):
    return rng.choice([frozenset(), some(rng, problem.activities, 2, 6)])


def in_turn(rng, problem):
    first, second = rng.sample(problem.activities, 2)
    return {"applies_to": frozenset({first.id}), "successors": frozenset({second.id})}


# For each kind, the random arguments that it takes beyond weight, level and title.
ARGUMENTS = {
    kinds.NoClash: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.NoStaffClash: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.Proximity: lambda rng, p: {
        "applies_to": scope(rng, p),
        "min_gap": rng.randint(1, 2),
        "max_gap": rng.choice([None, 2, 3]),
        "days_apart": rng.choice([None, 0, 0, 1]),
        "counts_free_days": rng.random() < 0.3,
    },
    kinds.SamePeriod: lambda rng, p: {
        "applies_to": some(rng, p.activities, 2, 3),
        "unless_shared": rng.random() < 0.5,
    },
    kinds.DifferentPeriods: lambda rng, p: {"applies_to": some(rng, p.activities, 2, 3)},
    kinds.Precedence: lambda rng, p: {
        "applies_to": some(rng, p.activities, 1, 2),
        "successors": some(rng, p.activities, 1, 2),
    },
    kinds.FitsPeriod: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.AvoidPeriods: lambda rng, p: {"applies_to": scope(rng, p), "periods": some(rng, p.periods)},
    kinds.FrontLoad: lambda rng, p: {
        "applies_to": scope(rng, p),
        "largest": rng.randint(0, 4),
        "last_periods": rng.randint(0, 4),
    },
    kinds.RoomCapacity: lambda rng, p: {},
    kinds.AvoidRooms: lambda rng, p: {"applies_to": scope(rng, p), "rooms": some(rng, p.rooms, 1, 1)},
    kinds.ExclusiveRoom: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.NoMixedDurations: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.SplitLimit: lambda rng, p: {"applies_to": scope(rng, p), "max_rooms": rng.randint(1, 2)},
    kinds.Combined: lambda rng, p: {"applies_to": some(rng, p.activities, 2, 3)},
    kinds.DirectlyBefore: in_turn,
    kinds.OneAfterAnother: in_turn,
    kinds.DaysBetween: lambda rng, p: {
        "applies_to": some(rng, p.activities, 2, 3),
        "min_days": rng.randint(1, 3),
    },
    kinds.SpreadOut: lambda rng, p: {"applies_to": some(rng, p.activities, 2, 4)},
    kinds.OnlyPeriods: lambda rng, p: {"applies_to": scope(rng, p), "periods": some(rng, p.periods, 4, 8)},
    kinds.Early: lambda rng, p: {"applies_to": some(rng, p.activities), "within": rng.randint(1, 4)},
    kinds.MidSession: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.ActivitiesPerPeriod: lambda rng, p: {
        "applies_to": scope(rng, p),
        "limit": rng.randint(1, 3),
        "periods": some(rng, p.periods, 0, 3),
    },
    kinds.SeatsPerPeriod: lambda rng, p: {
        "applies_to": scope(rng, p),
        "limit": rng.randint(4, 14),
        "periods": some(rng, p.periods, 0, 3),
    },
    kinds.StudentLoad: lambda rng, p: {
        "applies_to": scope(rng, p),
        "limit": rng.randint(1, 2),
        "span": rng.choice([1, 2, 3, 30]),
    },
    kinds.ClosedRooms: lambda rng, p: {"rooms": some(rng, p.rooms, 1, 2), "periods": some(rng, p.periods)},
    kinds.OnlyRooms: lambda rng, p: {"applies_to": scope(rng, p), "rooms": some(rng, p.rooms, 2, 3)},
    kinds.ExclusiveToGroup: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.SameRoom: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.OneBuilding: lambda rng, p: {"applies_to": scope(rng, p)},
    kinds.SplitDistance: lambda rng, p: {"applies_to": scope(rng, p), "unlisted": rng.randint(0, 3)},
    kinds.ExtraTime: lambda rng, p: {
        "applies_to": scope(rng, p),
        "students": some(rng, p.students, 1, 5),
        "percent": rng.choice([25, 50]),
        "rooms": some(rng, p.rooms, 0, 2),
    },
}

NEED_ROOMS = {kinds.AvoidRooms, kinds.OnlyRooms, kinds.ClosedRooms}


def random_problem(seed, *, rooms=True):
    rng = random.Random(seed)
    students = tuple(Student(id=f"{n:03}") for n in rng.sample(range(99), 40))
    staff = tuple(StaffMember(id=f"t/{n}", title=rng.choice(AWKWARD_TITLES)) for n in range(6))
    departments = tuple(Department(id=name) for name in ("Maths", "Génie civil"))
    demands = (Demand(id="1", department="Maths"),)
    products = (Product(id="1", satisfies=frozenset({"1"})),)
    parts = {
        "students": students,
        "staff": staff,
        "departments": departments,
        "demands": demands,
        "products": products,
        "periods": _periods(rng),
        "rooms": tuple(
            Room(
                id=f"R {n}",
                capacity=rng.randint(3, 12),
                building=rng.choice(["North", "South"]),
                department=rng.choice([None, None, "Maths", "Génie civil"]),
            )
            for n in range(rng.randint(3, 5) if rooms else 0)
        ),
        "activities": tuple(
            Exam(
                id=f"E#{n}",
                title=rng.choice(AWKWARD_TITLES),
                duration=rng.choice([60, 90, 120, 180]),
                department=rng.choice([None, "Maths", "Génie civil"]),
                attendees=some(rng, students, 0, 7),
                staff=some(rng, staff, 0, 1),
                produces=some(rng, products, 0, 1),
            )
            for n in rng.sample(range(50), rng.randint(8, 16))
        ),
    }
    if rooms:
        parts["distances"] = tuple(Distance(rooms=some(rng, parts["rooms"], 2, 3), length=n) for n in (0, 4))
    bare = Problem(**parts)
    constraints = [kinds.NoClash()] if rng.random() < 0.8 else []
    for kind, arguments in ARGUMENTS.items():
        if rooms or kind not in NEED_ROOMS:
            copies = range(rng.choice([0, 0, 1, 1, 2]))
            constraints += [random_constraint(rng, kind, arguments(rng, bare)) for _ in copies]
    return Problem(title=f"synthetic {seed}", constraints=tuple(constraints), **parts)


def random_timetable(problem, seed):
    """Placements by lot, with no regard for the constraints. A few activities stay unplaced."""
    rng = random.Random(seed)
    placements = [
        Placement(
            activity=activity.id,
            period=rng.choice(problem.periods).id,
            assignments=_bookings(rng, problem, activity),
        )
        for activity in problem.activities
        if rng.random() < 0.9
    ]
    return Timetable(problem=problem, placements=tuple(placements))


def _periods(rng):
    days = sorted(rng.sample(range(4, 16), rng.randint(3, 5)))
    return tuple(
        Period(
            id=f"{day}-{hour}",
            date=datetime.date(2027, 1, day),
            start=datetime.time(hour),
            duration=rng.choice([120, 180, 180]),
        )
        for day in days
        for hour in (9, 13, 17)[: rng.randint(2, 3)]
    )


def random_constraint(rng, kind, arguments):
    if rng.random() < (0.3 if kind is kinds.RoomCapacity else 0.8):
        arguments |= {"weight": Fraction(rng.randint(0, 9), rng.choice([1, 1, 2, 3]))}
    if rng.random() < 0.2:
        arguments |= {"imposed_by": rng.choice([Reference("demands", "1"), Reference("staff", "t/1")])}
    return kind(title=rng.choice(AWKWARD_TITLES), **arguments)


def _bookings(rng, problem, activity):
    if not problem.rooms:
        return ()
    bookings = []
    for sitting in problem.arrangements.sittings[activity.id]:
        size = sitting.size
        shares = [size - 1, 1] if size > 1 and rng.random() < 0.2 else [size]
        for room, seats in zip(rng.sample(problem.rooms, len(shares)), shares, strict=True):
            bookings.append(Booking(room=room.id, seats=seats, extra_time=sitting.extra_time))
    return tuple(bookings)
