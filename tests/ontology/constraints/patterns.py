"""Synthetic sections with meeting patterns, on which to try one constraint at a time."""

import datetime
from typing import NamedTuple

from horarium.ontology.entities import Distance, Period, Room, Section
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole


class At(NamedTuple):
    """Days are letters of MTWRF, the times are minutes after 09:00, and each digit is a week."""

    days: str = "M"
    start: int = 0
    end: int = 60
    weeks: str = "1234"
    room: str | None = "here"
    students: str = ""

    @property
    def period(self):
        return Period(
            id=" ".join(map(str, self[:4])),
            days=frozenset(map("MTWRF".index, self.days)),
            weeks=frozenset(map(int, self.weeks)),
            start=datetime.time(*divmod(540 + self.start, 60)),
            duration=self.end - self.start,
        )


def timetable(*places, more_periods=()):
    """Of sections A, B and so on, over four weeks of 5-minute slots. It is 10 minutes from here to far."""
    sections = [Section(id=id_) for id_, _ in zip("ABCDE", places, strict=False)]
    problem = Problem(
        activities=tuple(sections),
        periods=tuple(dict.fromkeys(each.period for each in (*places, *more_periods) if each)),
        rooms=tuple(Room(id=id_, capacity=9) for id_ in ("here", "near", "far")),
        distances=(Distance(rooms=frozenset({"here", "far"}), length=10),),
        week_count=4,
        slots_per_day=288,
    )
    placed = ((section, at) for section, at in zip(sections, places, strict=True) if at)
    placements = tuple(placed_whole(section, at.period.id, at.room, at.students) for section, at in placed)
    return Timetable(problem=problem, placements=placements)


def found(constraint, *places, **more):
    """The amount of each violation, by the letters of its sections. A place of None is unplaced."""
    violations = list(constraint.violations(timetable(*places, **more)))
    amounts = {"".join(each.activities): each.amount for each in violations}
    assert len(amounts) == len(violations), "a violation is reported twice"
    return amounts
