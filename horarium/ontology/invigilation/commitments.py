"""The duties that the staff already have in other rosters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from horarium.errors import InputError, remark
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty
from horarium.ontology.invigilation.session import in_time_order
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import listing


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
    problem = replace(problem, activities=(*problem.activities, *duties), periods=in_time_order(periods))
    rules = (part for rule in problem.constraints for part in _excusing_overtime(rule, problem, duties))
    return replace(problem, constraints=tuple(rules))


def _excusing_overtime(
    rule: kinds.Constraint, problem: Problem, elsewhere: Sequence[Duty]
) -> Iterator[kinds.Constraint]:
    """Hours that other rosters have overrun are no fault of this one, which must only add nothing to them."""
    if not (isinstance(rule, kinds.ContractedHours) and rule.hard):
        yield rule
        return
    overrun: dict[str, set[str]] = {}
    for weeks, minutes in rule.stretches(problem):
        for member in rule.contracted(problem):
            worked = sum(minutes.get(each.id, 0) for each in elsewhere if member.id in each.staff)
            if worked > rule.allowed(member, weeks)[1]:
                overrun.setdefault(member.id, set()).update(minutes)
    if not overrun:
        yield rule
        return
    remark(f"Other rosters already exceed the hours of {listing(overrun)}, who get no more in those weeks.")
    # A rule that names nobody, or no duty, would apply to all.
    if others := frozenset(each.id for each in rule.contracted(problem)).difference(overrun):
        yield replace(rule, for_staff=others)
    for id_, duties in overrun.items():
        if rest := frozenset(each.id for each in rule.duties(problem)) - duties:
            yield replace(rule, for_staff=frozenset({id_}), applies_to=rest)
        if closed := frozenset(duties).difference(each.id for each in elsewhere):
            yield kinds.KeepOff(
                title="hours used up elsewhere", for_staff=frozenset({id_}), applies_to=closed
            )
