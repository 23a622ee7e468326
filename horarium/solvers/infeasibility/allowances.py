"""How much of some duties the hard rules allow each person."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.sharing import running_together
from horarium.ontology.entities import Period
from horarium.ontology.meetings import meetings_of
from horarium.ontology.problem import Problem
from horarium.solvers.rosters.seats import duties_of


class Allowance(NamedTuple):
    rule: kinds.Constraint | None
    """None for the rule that holds unstated: nobody has two posts of one duty."""
    when: str
    """To open a sentence."""
    sizes: Mapping[str, int]
    """What each of the duties takes."""
    most: Mapping[str, int]
    """For those who are under the rule."""
    is_in_minutes: bool = False


def allowances(problem: Problem) -> Iterator[Allowance]:
    """Those of the fewest duties come first."""
    hard, once = [each for each in problem.constraints if each.hard], dict.fromkeys(problem.staff_member, 1)
    for duty in duties_of(problem):
        yield Allowance(None, _at(problem.period[duty.period]), {duty.id: 1}, once)
    for rule in hard:
        if type(rule) is kinds.NoStaffClash:
            yield from _moments(rule, problem, once)
    for rule in hard:
        if isinstance(rule, kinds.DutyLoad):
            yield from _windows(rule, problem)
    for rule in hard:
        if isinstance(rule, kinds.ContractedHours):
            for weeks, minutes in rule.stretches(problem):
                most = {each.id: rule.allowed(each, weeks)[1] for each in rule.contracted(problem)}
                when = f"In week {weeks[0]}" if len(weeks) == 1 else f"In weeks {weeks[0]} to {weeks[-1]}"
                yield Allowance(rule, when, minutes, most, is_in_minutes=True)


def _moments(rule: kinds.NoStaffClash, problem: Problem, once: Mapping[str, int]) -> Iterator[Allowance]:
    starting = defaultdict(list)
    for duty in (each for each in duties_of(problem) if rule.covers(each.id)):
        starting[duty.period].append(duty.id)
    for period in starting:
        for crowd in running_together(problem, starting, period):
            sizes = {duty: 1 for each in crowd for duty in starting[each]}
            yield Allowance(rule, _at(problem.period[period]), sizes, once)


def _windows(rule: kinds.DutyLoad, problem: Problem) -> Iterator[Allowance]:
    within = defaultdict(list)
    period_of = {each.id: problem.period[each.period] for each in rule.duties(problem)}
    for id_, windows in rule.windows(problem).items():
        for window in windows:
            within[window].append(id_)
    most = {each.id: rule.limit for each in rule.people(problem)}
    for window in sorted(within):
        periods = dict.fromkeys(period_of[each] for each in within[window])
        in_order = sorted(periods, key=lambda each: meetings_of(problem, each).day_numbers(problem))
        first, last = in_order[0].day_name, in_order[-1].day_name
        when = f"On {first}" if first == last else f"From {first} to {last}"
        yield Allowance(rule, when, dict.fromkeys(within[window], 1), most)


def _at(period: Period) -> str:
    if period.start is None or not (period.date or period.days):
        return f"In {period.label}"
    weeks = f" of week {min(period.weeks)}" if len(period.weeks) == 1 and not period.date else ""
    return f"On {period.day_name}{weeks} at {period.start:%H:%M}"
