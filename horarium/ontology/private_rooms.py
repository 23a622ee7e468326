"""The two hard rules that together give every activity one room, to itself."""

from horarium.ontology.constraints import Constraint, ExclusiveRoom, SplitLimit
from horarium.ontology.problem import Problem

_RULES = {ExclusiveRoom(), SplitLimit()}


def is_private_room_rule(rule: Constraint) -> bool:
    return rule.hard and rule.meaning in _RULES


def has_private_rooms(problem: Problem) -> bool:
    return {each.meaning for each in problem.constraints if each.hard} >= _RULES
