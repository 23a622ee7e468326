"""The posts and the rules of invigilation."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from horarium.errors import remark
from horarium.ontology import constraints as kinds
from horarium.ontology.entities import Duty
from horarium.ontology.invigilation.policy import CHIEF, Policy
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem


def with_posts_and_rules(problem: Problem, policy: Policy, own: Mapping[str, Collection[str]]) -> Problem:
    """`own` holds, for each member of staff, the duties at which a paper of theirs is sat."""
    chiefs = frozenset(each.id for each in problem.staff if CHIEF in each.skills)
    if not chiefs:
        remark("Nobody is marked as a chief, so anyone may be one. To choose, add a column 'chief'.")
    duties = (each for each in problem.activities if isinstance(each, Duty))
    posted = tuple(replace(each, posts=policy.posts(each.size, bool(chiefs))) for each in duties)
    rules = (
        kinds.FillPosts(title="enough invigilators"),
        kinds.NoStaffClash(title="nobody in two places"),
        *([kinds.Qualified(title="chiefs are qualified")] if chiefs else []),
        *_own_papers(problem, policy, own),
        *problem.constraints,
        *_loads(problem, policy, chiefs),
    )
    return replace(problem, activities=posted, constraints=rules)


def _own_papers(
    problem: Problem, policy: Policy, own: Mapping[str, Collection[str]]
) -> Iterator[kinds.Constraint]:
    starts: dict[tuple[int, int], list[str]] = defaultdict(list)
    for duty in (each for each in problem.activities if isinstance(each, Duty)):
        when = meetings_of(problem, problem.period[duty.period])
        starts[when.day_numbers(problem)[0], when.start].append(duty.id)
    start_of = {id_: start for start, ids in starts.items() for id_ in ids}
    for member, duties in own.items():
        rule = kinds.KeepOff(
            title="nobody at their own paper",
            stated_in=problem.staff_member[member].stated_in,
            for_staff=frozenset({member}),
            applies_to=frozenset(duties),
        )
        marking = frozenset(
            id_
            for sat in {start_of[each] for each in duties}
            for start, ids in starts.items()
            if policy.marking_days and sat < start and start[0] <= sat[0] + policy.marking_days
            for id_ in ids
        )
        # A rule that names no duty would apply to all.
        if duties:
            yield rule
        if marking := marking.difference(duties):
            yield replace(rule, title="time to mark", applies_to=marking)


def _loads(problem: Problem, policy: Policy, chiefs: frozenset[str]) -> Iterator[kinds.Constraint]:
    if excused := frozenset(each.id for each in problem.staff if not each.share):
        yield kinds.KeepOff(title="excused from duties", for_staff=excused)
    if any(each.weekly_minutes is not None for each in problem.staff):
        yield kinds.ContractedHours(title="contracted hours")
    # Counting twice what is far from fair also keeps an excess from falling on a few.
    yield kinds.FairShares(title="loads within one duty of fair", tolerance=1, weight=Fraction(1))
    yield kinds.FairShares(title="even loads", weight=Fraction(3), level=2)
    span = policy.days_between + 1
    yield kinds.DutyLoad(title="days between duties", limit=1, span=span, weight=Fraction(2), level=2)
    yield kinds.FairShares(
        title="chief duties shared out", role=CHIEF, for_staff=chiefs, weight=Fraction(1), level=2
    )
