"""The duties that the staff already have in other rosters."""

from collections.abc import Sequence
from dataclasses import replace

from horarium.errors import InputError, remark
from horarium.ontology.entities import Duty
from horarium.ontology.invigilation.session import in_time_order
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable


def with_commitments(problem: Problem, rosters: Sequence[Timetable]) -> Problem:
    """Each is a duty without posts. Its period is one of its own, so that no absence is held against it."""
    duties, periods = list[Duty](), list(problem.periods)
    for number, roster in enumerate(rosters, 1):
        name, mark = roster.problem.title or "a roster", "elsewhere" + f" {number}" * (number > 1)
        if not roster.problem.has_duties:
            raise InputError(f"{name} is no roster", fix="Give the RDF result of another roster.")
        if not all(each.date and each.start for each in (*problem.periods, *roster.problem.periods)):
            raise InputError(f"{name} cannot be set beside this roster unless both have dates and times")
        before = len(duties)
        for duty in (each for each in roster.problem.activities if isinstance(each, Duty)):
            if staff := roster.appointed(duty.id).intersection(problem.staff_member):
                period = roster.period_of[duty.id]
                periods.append(replace(period, id=f"{period.id} {mark}"))
                own = Duty(id=f"{duty.id} {mark}", title=duty.title, period=periods[-1].id, staff=staff)
                duties.append(replace(own, duration=duty.duration))
        if len(duties) == before:
            remark(f"Nobody of the staff table has a duty in {name}. People are matched by their ids.")
    return replace(problem, activities=(*problem.activities, *duties), periods=in_time_order(periods))
