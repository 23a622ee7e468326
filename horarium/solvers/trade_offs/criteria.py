"""The criteria of a problem, by the names that `check` gives them."""

import re
from collections.abc import Iterable
from fractions import Fraction

from horarium.errors import InputError, UnsupportedError
from horarium.ontology.costs import Heading
from horarium.ontology.evaluation import Report
from horarium.ontology.problem import Problem
from horarium.wording import listing


def criteria_of(problem: Problem) -> list[Heading]:
    """Those that can cost something."""
    return list(dict.fromkeys(Heading(each.name, each.level) for each in problem.constraints if each.weight))


def criteria_called(problem: Problem, names: Iterable[str]) -> list[Heading]:
    """They must share a priority level, since no level gives way to one below it."""
    chosen = [_called(problem, name) for name in names]
    for each in chosen:
        if chosen.count(each) > 1:
            raise InputError(f"The criterion '{each.name}' is named twice", fix="Name it once.")
        if each.level != chosen[0].level:
            raise UnsupportedError(
                f"'{chosen[0].name}' (level {chosen[0].level}) and '{each.name}' (level {each.level}) cannot "
                "be traded against each other. Choose criteria of one priority level, or put these on one."
            )
    return chosen


def cost_of(criterion: Heading, report: Report) -> Fraction:
    return next(each.cost for each in report.criteria if (each.name, each.level) == criterion)


def quoted(criteria: Iterable[Heading]) -> str:
    return listing((f"'{each.name}'" for each in criteria), most=30)


def _called(problem: Problem, name: str) -> Heading:
    known, words = criteria_of(problem), _plain(name)
    found = [each for each in known if each.name == name] or [
        each for each in known if _plain(each.name) == words
    ]
    is_hard = any(each.hard and _plain(each.name) == words for each in problem.constraints)
    if not found and words and not is_hard:
        found = [each for each in known if f" {words}" in f" {_plain(each.name)}"]
    if len(found) == 1:
        return found[0]
    if len({each.name for each in found}) == 1:
        raise UnsupportedError(f"'{found[0].name}' is on several priority levels. Give each its own title.")
    if found:
        raise InputError(f"'{name}' fits {quoted(found)}", fix="Give more of the name.")
    cause = (
        f"'{name}' is a hard constraint, and has no cost" if is_hard else f"No criterion is called '{name}'"
    )
    fix = f"The criteria are {quoted(known)}." if known else "The problem has no soft constraints."
    raise InputError(cause, fix=fix)


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", " ", name.casefold()).strip()
