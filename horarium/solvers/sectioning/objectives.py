"""What to aim at, as constraints, and what becomes of the rules on enrolment that a problem has."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.spelling import did_you_mean
from horarium.wording import listing

OBJECTIVES: dict[str, Constraint] = {
    "required": kinds.MeetRequests(title="unmet required requests", among="required"),
    "electives": kinds.MeetRequests(title="unmet electives", among="elective"),
    "requests": kinds.MeetRequests(title="unmet requests"),
    "hours": kinds.FillHours(title="unfilled minutes"),
    "complete": kinds.CompleteSchedules(title="incomplete schedules"),
    "limits": kinds.SectionLimits(title="students over the limits"),
    "even": kinds.EvenSections(title="uneven sections"),
}
_ON_REQUESTS = (kinds.MeetRequests, kinds.FillHours, kinds.CompleteSchedules)
_AIMS = (*_ON_REQUESTS, kinds.EvenSections)
_ON_ENROLMENT = (*_AIMS, kinds.SectionLimits, kinds.StudentConflicts)
_TERM = re.compile(r"\s*(?:(\d{1,4}(?:\.\d{1,3})?)\s*\*\s*)?(\w+)\s*", re.ASCII)

Level = tuple[Constraint, ...]


class Brief(NamedTuple):
    """The problem with the rules by which the result is judged."""

    problem: Problem
    levels: tuple[Level, ...]
    """The objectives, the most important first."""
    replaced: tuple[Constraint, ...]
    """The rules that it had, and no longer has in that form."""

    @property
    def has_hard_limits(self) -> bool:
        return any(isinstance(each, kinds.SectionLimits) and each.hard for each in self.problem.constraints)


def brief(problem: Problem, objectives: str | Sequence[str] | None) -> Brief:
    """Clashes are always barred, and so is passing a limit unless that is an objective."""
    in_force = (each for each in problem.constraints if each.weight != 0)
    stated: list[Constraint] = [each for each in in_force if isinstance(each, _ON_ENROLMENT)]
    chosen = parse(objectives) if objectives else _own_levels(problem, stated)
    levels = tuple(tuple(replace(each, level=n) for each in level) for n, level in enumerate(chosen, 1))
    aims = [each for level in levels for each in level]
    barred: list[Constraint] = [kinds.StudentConflicts(title="no student clashes")]
    hard = [each for each in stated if each.hard]
    kept: list[Constraint] = [each for each in hard if isinstance(each, kinds.StudentConflicts)]
    hard_limits = [each for each in hard if isinstance(each, kinds.SectionLimits)]
    if not any(isinstance(each, kinds.SectionLimits) for each in aims) or (hard_limits and not objectives):
        barred.append(kinds.SectionLimits())
        kept += hard_limits
    hard_aims = (each for each in hard if isinstance(each, _AIMS))
    kept += [each for each in hard_aims if not objectives or _pursues(levels[0], each, problem)]
    added = [each for each in barred if type(each) not in map(type, kept)]
    replaced = tuple(each for each in stated if each not in kept and each not in aims)
    others = [each for each in problem.constraints if each not in stated]
    return Brief(replace(problem, constraints=(*others, *kept, *added, *aims)), levels, replaced)


def parse(objectives: str | Sequence[str]) -> list[Level]:
    """From "required,requests+2*limits": commas part the levels, and the terms of a level are added up."""
    text = objectives if isinstance(objectives, str) else ",".join(objectives)
    levels = [tuple(map(_term, level.split("+"))) for level in text.split(",")]
    names = [each.name for level in levels for each in level]
    if len(set(names)) < len(names):
        raise InputError(f"An objective is named twice in {text!r}", fix="Name each once.")
    if not any(isinstance(each, _ON_REQUESTS) for level in levels for each in level):
        cause = f"{text!r} is met best by enrolling nobody"
        raise InputError(cause, fix=f"Add requests, hours or complete, as in 'requests,{text}'.")
    return levels


def _term(text: str) -> Constraint:
    match = _TERM.fullmatch(text.casefold())
    if not match or match[2] not in OBJECTIVES:
        fix = f"{did_you_mean(text, OBJECTIVES)}The objectives are {listing(OBJECTIVES)}."
        raise InputError(f"There is no objective {text.strip()!r}", fix=f"{fix} Weigh one as in 2*limits.")
    if not (weight := Fraction(match[1] or 1)):
        raise InputError(f"The objective {text.strip()!r} has no weight", fix="Leave it out.")
    return replace(OBJECTIVES[match[2]], weight=weight)


def _own_levels(problem: Problem, stated: list[Constraint]) -> list[Level]:
    """Its hard rules first, and then its soft ones. The usual objectives stand in for what it leaves open."""
    soft = [each for each in stated if not each.hard and not isinstance(each, kinds.StudentConflicts)]
    soft.sort(key=lambda each: each.level)
    levels = [tuple(level) for _, level in groupby(soft, lambda each: each.level)]
    if not any(isinstance(each, _ON_REQUESTS) for each in soft):
        first = parse("required,electives" if _has_electives(problem) else "requests")
        is_evened = any(isinstance(each, kinds.EvenSections) for each in soft)
        levels = [*first, *levels, *([] if is_evened else [(_term("even"),)])]
    hard = [each for each in stated if each.hard and isinstance(each, _AIMS)]
    if not all(_pursues(levels[0], each, problem) for each in hard):
        levels.insert(0, tuple(replace(each, weight=Fraction(1)) for each in hard))
    return levels


def _pursues(level: Level, rule: Constraint, problem: Problem) -> bool:
    """Whether the level costs nothing just when the hard rule holds, so that aiming at it honours that."""

    def subject(each: Constraint) -> object:
        among = each.among if isinstance(each, kinds.MeetRequests) else "all"
        if not isinstance(each, _ON_REQUESTS):
            return type(each)
        return "all" if among == "required" and not _has_electives(problem) else among

    return all(subject(each) == subject(rule) for each in level)


def _has_electives(problem: Problem) -> bool:
    return any(student.electives for student in problem.students)
