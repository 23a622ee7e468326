"""Small synthetic rosters."""

import datetime
import random
from fractions import Fraction

from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty, Period, Post, StaffMember
from horarium.ontology.problem import Problem

MONDAY = datetime.date(2027, 5, 3)


def random_roster(seed, staff=5, duties=7, days=9, rules=None):
    """Without rules, it has one of each kind, hard or soft by chance."""
    chance = random.Random(seed)
    periods = tuple(
        Period(
            id=f"{day}/{hour}", date=MONDAY + datetime.timedelta(day), start=datetime.time(hour), duration=180
        )
        for day in range(days)
        for hour in (9, 11, 14)
    )
    people = tuple(
        StaffMember(
            id=f"m{n}",
            skills=frozenset(["chief"] * chance.randint(0, 1)),
            specialities=frozenset(["law"] * chance.randint(0, 1)),
            weekly_minutes=chance.choice([None, 180, 360]),
            share=Fraction(chance.choice([1, 2, 2]), 2),
        )
        for n in range(staff)
    )
    posts = Post(role="chief", skills=frozenset(["chief"])), Post(role="helper", headcount=2)
    activities = tuple(
        Duty(
            id=f"d{n}",
            period=chance.choice(periods[:6] if n % 2 else periods).id,
            posts=tuple(chance.sample(posts, chance.randint(1, 2))),
            specialities=frozenset(["law"] * (chance.random() < 0.2)),
            staff=frozenset(["m0"] * (n == 0)),
        )
        for n in range(duties)
    )
    rules = _one_of_each(chance, periods) if rules is None else rules
    return Problem(activities=activities, periods=periods, staff=people, constraints=tuple(rules))


def _one_of_each(chance, periods):
    def some():
        return {"weight": chance.choice([None, Fraction(1, 2), Fraction(3)]), "level": chance.randint(1, 2)}

    two = frozenset(["m0", "m1"])
    return [
        kinds.FillPosts(**some()),
        kinds.NoStaffClash(**some()),
        kinds.Qualified(**some()),
        kinds.Specialist(**some()),
        kinds.KeepOff(for_staff=two, applies_to=frozenset(["d1"]), **some()),
        kinds.Unavailable(for_staff=two, periods=frozenset(each.id for each in periods[3:5]), **some()),
        kinds.DutyLoad(limit=chance.randint(1, 2), span=chance.randint(1, 3), **some()),
        kinds.FairShares(role=chance.choice(["", "chief"]), tolerance=chance.randint(0, 1), **some()),
        kinds.ContractedHours(
            weeks_together=chance.randint(1, 2),
            counts_shortfall=chance.random() < 0.5,
            tolerance=30,
            **some(),
        ),
    ]
