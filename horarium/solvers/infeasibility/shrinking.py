"""From activities and rules that are impossible together to a set that needs every member."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem
from horarium.ontology.restriction import narrowed
from horarium.solvers.budget import Budget
from horarium.solvers.infeasibility.findings import Conflict, Verdict
from horarium.solvers.infeasibility.trials import on_time_alone, part, trial

T = TypeVar("T")

_TRIALS_IN_THE_TIME = 3
"""One hard trial may take no more than its share of the time that is left."""


def shrunk(problem: Problem, conflict: Conflict, budget: Budget) -> Conflict:
    """Those that are run as one stay or go together. What is left when time runs out is still a conflict."""
    bundle = problem.arrangements.bundle
    units = list(dict.fromkeys(bundle.get(id_, frozenset({id_})) for id_ in conflict.activities))

    def verdict(units: Sequence[frozenset[str]], rules: Sequence[Constraint]) -> Verdict:
        return trial(part(problem, frozenset().union(*units), rules), budget.share(_TRIALS_IN_THE_TIME))

    rules = _concerning(problem, frozenset().union(*units), conflict.rules)
    # Each trial is far quicker if rooms play no part.
    if len(on_time := on_time_alone(rules)) < len(rules) and verdict(units, on_time) == "impossible":
        rules = on_time
    units, needs_units = _needed(units, lambda some: verdict(some, rules), budget)
    activities = frozenset[str]().union(*units)
    rules, needs_rules = _needed(
        _concerning(problem, activities, rules), lambda some: verdict(units, some), budget
    )
    return Conflict(tuple(problem.in_order(activities)), tuple(rules), needs_units and needs_rules)


def _concerning(
    problem: Problem, activities: frozenset[str], rules: Sequence[Constraint]
) -> list[Constraint]:
    return [rule for rule in rules if any(True for _ in narrowed(rule, problem, activities))]


def _needed(items: list[T], verdict: Callable[[list[T]], Verdict], budget: Budget) -> tuple[list[T], bool]:
    """Drops what it can, in halves and then quarters, the last first. Says if all that is left is needed."""
    kept, is_minimal = set(range(len(items))), True
    blocks = [range(len(items))] if items else []
    while blocks and budget.left:
        block = blocks.pop()
        found = verdict([items[each] for each in sorted(kept.difference(block))])
        if found == "impossible":
            kept.difference_update(block)
        elif len(block) > 1:
            blocks += [block[: len(block) // 2], block[len(block) // 2 :]]
        elif found == "unknown":
            is_minimal = False
    return [items[each] for each in sorted(kept)], is_minimal and not blocks
