"""Finding what a user wants priced, by whichever name they have for it."""

import re
from collections import defaultdict
from collections.abc import Iterator

from horarium.errors import InputError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.solvers.pricing.items import (
    Item,
    activity_items,
    course_items,
    of_rules,
    rule_items,
    series_items,
)
from horarium.spelling import folded, suggestion
from horarium.wording import listing

_ROW = re.compile(r"(?P<table>.+?)(?:[\s,]+(?:row|line)\s*|:)(?P<number>\d{1,9})", re.IGNORECASE)
_RULE = re.compile(r"(?:rule[\s:]*|#)?(\d{1,9})", re.IGNORECASE)


def find(problem: Problem, name: str) -> Item:
    if found := look_up(problem, name):
        return found
    raise InputError(f"Nothing in the problem is called {name!r}", fix=_advice(problem, name))


def look_up(problem: Problem, name: str) -> Item | None:
    """An id comes before a title, and a title before a row or a rule's number."""
    things = [course_items(problem), series_items(problem), activity_items(problem)]
    # An exam that has its module's id is priced alone. Only a course's own id means all its classes.
    for items in reversed(things):
        for item in items:
            if item.key == name:
                return item
    for field in "key", "title":
        for items in things:
            if alike := [each for each in items if folded(getattr(each, field)) == folded(name) != ""]:
                return _the_only(alike, name)
    return _rules_called(problem, name) or _row(problem, name) or _numbered_rule(problem, name)


def _the_only(items: list[Item], name: str) -> Item:
    if len(items) > 1:
        keys = listing(each.key for each in items)
        raise InputError(f"{name!r} could be any of {keys}", fix="Name one by its id.")
    return items[0]


def _rules_called(problem: Problem, name: str) -> Item | None:
    positions = _rule_names(problem).get(folded(name))
    if not positions:
        return None
    whole_row = (each for each in rule_items(problem) if set(each.rules) == positions)
    return next(whole_row, None) or of_rules(name, positions, problem)


def _rule_names(problem: Problem) -> dict[str, set[int]]:
    positions = defaultdict(set)
    for position, rule in enumerate(problem.constraints):
        for name in _names_of(rule):
            positions[folded(name)].add(position)
    return positions


def _names_of(rule: Constraint) -> Iterator[str]:
    """Its own, and those of the department, lecturer or room whose rule it is."""
    yield rule.name
    if rule.imposed_by:
        yield rule.imposed_by.id
    if isinstance(rule, kinds.DiaryConstraint) and len(people := rule.for_staff | rule.for_groups) == 1:
        yield from people
    if isinstance(rule, kinds.ClosedRooms) and len(rule.rooms) == 1:
        yield from rule.rooms


def _row(problem: Problem, name: str) -> Item | None:
    """Such as "rules.csv, row 5", "rules row 5" or "rules.csv:5"."""
    if not (asked := _ROW.fullmatch(name.strip())):
        return None
    for items in activity_items(problem), rule_items(problem):
        if stated := [each for each in items if _is_row(each.stated_in, asked)]:
            if len(stated) == 1:
                return stated[0]
            if len({each.stated_in for each in stated}) > 1:
                places = listing(dict.fromkeys(each.stated_in for each in stated))
                raise InputError(f"{name!r} could be {places}", fix="Name the table in full.")
            if positions := [position for each in stated for position in each.rules]:
                return of_rules(name, positions, problem)
            activities = frozenset().union(*(each.activities for each in stated))
            return Item(name, stated[0].title, activities, stated_in=stated[0].stated_in)
    return None


def _is_row(place: str, asked: re.Match[str]) -> bool:
    stated = _ROW.fullmatch(place)
    if not stated or int(stated["number"]) != int(asked["number"]):
        return False
    return _words(asked["table"].rpartition("/")[2]) <= _words(stated["table"])


def _numbered_rule(problem: Problem, name: str) -> Item | None:
    number = _RULE.fullmatch(name.strip())
    return next((each for each in rule_items(problem) if number and int(number[1]) - 1 in each.rules), None)


def _advice(problem: Problem, name: str) -> str:
    if _RULE.fullmatch(name) and not name.isdigit():
        return f"Its rules are numbered from 1 to {len(problem.constraints):,}."
    if _ROW.fullmatch(name):
        if any(rule.stated_in for rule in problem.constraints):
            return "That row states no rule or activity. Rows count as in a spreadsheet, the heading being 1."
        return "This file does not keep rows. Name the tables and then the timetable, or the rule's title."
    things = [*course_items(problem), *activity_items(problem)]
    names = [*(each.key for each in things), *(each.title for each in things)]
    names += [each for rule in problem.constraints for each in _names_of(rule)]
    nearest = suggestion(name, list(dict.fromkeys(filter(None, names))))
    return f"{nearest} Name an activity, a course, or a rule by its title, its row or its number."


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", folded(text)))
