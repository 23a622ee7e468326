"""A problem with only some of its activities. It asks nothing of them that the whole problem does not."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import singledispatch

from horarium.ontology import constraints as kinds
from horarium.ontology.prerequisites import kept_in_their_layers
from horarium.ontology.problem import Problem


def restricted(problem: Problem, activities: Iterable[str]) -> Problem:
    """Any that are run as one with them come too. A rule that needs an absent activity to be judged goes."""
    bundle = problem.arrangements.bundle
    kept = frozenset(member for each in activities for member in bundle.get(each, (each,)))
    if len(kept) == len(problem.activities):
        return problem
    return replace(
        problem,
        activities=kept_in_their_layers(problem.activities, kept),
        constraints=tuple(part for rule in problem.constraints for part in narrowed(rule, problem, kept)),
    )


@singledispatch
def narrowed(rule: kinds.Constraint, problem: Problem, kept: frozenset[str]) -> Iterator[kinds.Constraint]:
    """What is left of the rule among the kept activities."""
    yield rule


@narrowed.register
def _named(
    rule: kinds.ActivityConstraint, problem: Problem, kept: frozenset[str]
) -> Iterator[kinds.Constraint]:
    if not rule.applies_to:
        yield rule
    elif named := rule.applies_to & kept:
        yield replace(rule, applies_to=named)


@narrowed.register
def _precedence(rule: kinds.Precedence, problem: Problem, kept: frozenset[str]) -> Iterator[kinds.Constraint]:
    if successors := rule.successors & kept:
        yield from _named(replace(rule, successors=successors), problem, kept)


@narrowed.register
def _front_load(rule: kinds.FrontLoad, problem: Problem, kept: frozenset[str]) -> Iterator[kinds.Constraint]:
    if largest := kept.intersection(each.id for each in rule.scope(problem)):
        yield replace(rule, applies_to=largest)


@narrowed.register
def _spread_out(rule: kinds.SpreadOut, problem: Problem, kept: frozenset[str]) -> Iterator[kinds.Constraint]:
    if kept.issuperset(each.id for each in rule.scope(problem)):
        yield rule


@narrowed.register
def _series(
    rule: kinds.SeriesConstraint, problem: Problem, kept: frozenset[str]
) -> Iterator[kinds.Constraint]:
    if whole := frozenset().union(*filter(kept.issuperset, rule.series(problem))):
        yield replace(rule, applies_to=whole)


@narrowed.register
def _whole_weeks(
    rule: kinds.Gaps | kinds.Isolated | kinds.EvenLoad | kinds.DailyLoad,
    problem: Problem,
    kept: frozenset[str],
) -> Iterator[kinds.Constraint]:
    """An absent class might have filled a gap, so these hold only for those who keep all of theirs."""
    if isinstance(rule, kinds.DailyLoad) and rule.min_periods < 2:
        yield from _named(rule, problem, kept)
        return
    groups, staff = set(), set()
    for own, people in rule.diaries(problem).items():
        if kept.issuperset(own):
            groups |= _having(own, rule, people, problem.activities_of_group)
            staff |= _having(own, rule, people, problem.activities_of_staff)
    if groups or staff:
        yield from _named(
            replace(rule, for_groups=frozenset(groups), for_staff=frozenset(staff)), problem, kept
        )


def _having(
    own: tuple[str, ...], rule: kinds.DiaryConstraint, people: list[str], diaries: Mapping[str, list[str]]
) -> set[str]:
    """A student, a group and a lecturer may all have one id."""
    return {each for each in people if tuple(filter(rule.covers, diaries.get(each, ()))) == own}
