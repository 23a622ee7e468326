"""Small synthetic problems with sections, with every kind of constraint that their engine honours."""

import datetime
import random
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import (
    Configuration,
    Course,
    Distance,
    Period,
    Room,
    Section,
    Student,
    Subpart,
)
from horarium.ontology.problem import Problem

DAYS = [{0}, {1}, {2}, {0, 2}, {1, 3}]
WEEKS = [{1, 2, 3}, {1, 2, 3}, {1}, {2, 3}]
PLAIN = [
    *(kinds.SameStart, kinds.SameTime, kinds.DifferentTime, kinds.SameDays, kinds.DifferentDays),
    *(kinds.SameWeeks, kinds.DifferentWeeks, kinds.Overlap, kinds.DifferentPeriods),
    *(kinds.CommonRoom, kinds.DifferentRooms, kinds.SameAttendees),
]
WITH_PARAMETERS = {
    kinds.WorkDay: {"max_minutes": 120},
    kinds.MinutesBetween: {"minutes": 30},
    kinds.MaxDays: {"limit": 2},
    kinds.MaxDayLoad: {"max_minutes": 100, "penalty": 2},
    kinds.MaxBreaks: {"limit": 0, "minutes": 10, "penalty": 5},
    kinds.MaxBlock: {"max_minutes": 100, "minutes": 30, "penalty": 4},
}
KINDS = [*PLAIN, *WITH_PARAMETERS, kinds.MeetsFirst]
USUAL = (kinds.ExclusiveRoom(), kinds.MeetRequests(), kinds.SectionLimits())


def random_sections(seed, courses=4, times=5, students=10, hard_rules=3):
    chance = random.Random(seed)
    periods, rooms = _periods(chance), tuple(Room(id=f"r{n}", capacity=30) for n in range(3))
    subparts, sections = zip(*(_course(f"c{n}", students, chance) for n in range(courses)), strict=True)
    subparts, sections = sum(subparts, ()), sum(sections, ())
    ids = [each.id for each in sections]
    rules = [*USUAL, kinds.StudentConflicts(weight=Fraction(3))]
    rules += [_rule(kind, ids, chance, Fraction(chance.randint(1, 9), 2)) for kind in KINDS]
    rules += [_rule(kind, ids, chance, None) for kind in chance.sample(KINDS, hard_rules)]
    rules.append(kinds.ClosedRooms(rooms=frozenset(["r0"]), periods=frozenset([chance.choice(periods).id])))
    for id_ in ids:
        own, listed = frozenset([id_]), [each.id for each in chance.sample(periods, times)]
        rules.append(kinds.OnlyPeriods(applies_to=own, periods=frozenset(listed)))
        rules.append(kinds.AvoidPeriods(applies_to=own, periods=frozenset(listed[:1]), weight=Fraction(2)))
        rules.append(
            kinds.AvoidRooms(applies_to=own, rooms=frozenset([chance.choice(rooms).id]), weight=Fraction(1))
        )
    names = [f"c{n}" for n in range(courses)]
    return Problem(
        activities=sections,
        periods=periods,
        rooms=rooms,
        distances=(Distance(rooms=frozenset(["r0", "r1"]), length=20),),
        students=tuple(
            Student(id=f"s{n}", requests=frozenset(chance.sample(names, 2))) for n in range(students)
        ),
        demands=tuple(Course(id=each) for each in names),
        products=subparts,
        configurations=tuple(
            Configuration(id=each) for each in sorted({s.configuration for s in subparts} - {None})
        ),
        constraints=tuple(rules),
        week_count=3,
        slots_per_day=288,
    )


def _periods(chance):
    return tuple(
        Period(
            id=f"p{n}",
            days=frozenset(chance.choice(DAYS)),
            weeks=frozenset(chance.choice(WEEKS)),
            start=datetime.time(chance.randint(8, 11), chance.choice([0, 30])),
            duration=chance.choice([50, 60, 90]),
        )
        for n in range(24)
    )


def _course(id_, students, chance):
    """One section, two side by side, a lecture with two tutorials, or two configurations."""
    shape, half = chance.choice(["single", "parallel", "nested", "configured"]), (students + 1) // 2

    def subpart(name, configuration=None):
        return Subpart(id=id_ + name, satisfies=frozenset([id_]), configuration=configuration)

    def section(name, part, **more):
        return Section(id=id_ + name, produces=frozenset([id_ + part]), **more)

    if shape == "single":
        return (subpart("L"),), (section("a", "L", needs_room=chance.random() < 0.5),)
    if shape == "parallel":
        return (subpart("L"),), (section("a", "L", limit=half), section("b", "L", limit=half))
    if shape == "nested":
        tutorials = (section(name, "T", limit=half, parent=id_ + "a") for name in "bc")
        return (subpart("L"), subpart("T")), (section("a", "L"), *tutorials)
    parts = subpart("L", id_ + "x"), subpart("T", id_ + "y")
    return parts, (section("a", "L", limit=half), section("b", "T", limit=half))


def _rule(kind, ids, chance, weight):
    first, *others = chance.sample(ids, min(len(ids), 3 if weight else 2))
    if kind is kinds.MeetsFirst:
        return kind(applies_to=frozenset([first]), successors=frozenset(others), weight=weight)
    return kind(applies_to=frozenset([first, *others]), weight=weight, **WITH_PARAMETERS.get(kind, {}))
