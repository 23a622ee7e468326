"""What an edit does to costs and violations, from asking the evaluators only about what it touches."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from horarium.ontology.constraints.base import Violation
from horarium.ontology.constraints.local import Focus
from horarium.ontology.costs import Breach, Found, Heading, Price, Rule, breaches, heading, weight_of
from horarium.ontology.draft import Draft
from horarium.ontology.evaluation import Criterion, Report, check
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable


@dataclass(frozen=True)
class Change:
    """An edit, with the violations that it would make and mend. One that it alters is in both."""

    placements: tuple[Placement, ...]
    unplace: tuple[str, ...]
    made: tuple[Breach, ...]
    mended: tuple[Breach, ...]
    bars: tuple[Breach, ...]
    """The hard violations that would be new or worse, or that the moved activities would go on causing."""
    price: Price
    draft: Draft = field(repr=False, compare=False)

    @property
    def hard(self) -> int:
        """The rise in the number of hard violations."""
        return sum(each.hard for each in self.made) - sum(each.hard for each in self.mended)


class Ledger:
    """A timetable that can be edited. It never changes: each edit gives a new ledger."""

    def __init__(self, timetable: Timetable) -> None:
        self.timetable, self.problem = timetable, timetable.problem

    @cached_property
    def draft(self) -> Draft:
        return Draft.of(self.timetable)

    @cached_property
    def report(self) -> Report:
        """What `check` gives, but for the order of violations. Later ledgers inherit most of it."""
        groups: dict[Heading, list[Rule]] = defaultdict(list)
        for rule, violations in self._found.items():
            if violations or isinstance(rule, int):
                groups[heading(self.problem, rule)].append(rule)
        in_order = sorted(groups.items(), key=lambda group: _position(group[1][0]))
        return Report(tuple(self._criterion(*each) for each in in_order), tuple(self.timetable.unplaced))

    @property
    def found(self) -> Found:
        """The violations of each rule."""
        return self._found

    def involving(self, activities: Collection[str]) -> list[Breach]:
        """The violations that name any of the activities."""
        is_local = not self.problem.has_sections
        found = _near(self.draft, focus_on(activities, self.draft)) if is_local else self._found
        named = frozenset(activities)
        return [
            each for each in breaches(self.problem, found) if not named.isdisjoint(each.violation.activities)
        ]

    def change(self, placements: Iterable[Placement] = (), unplace: Iterable[str] = ()) -> Change:
        problem, placements, unplace = self.problem, tuple(placements), tuple(unplace)
        # A student's sections are judged together, so no edit stays local.
        refuse_unless_grid(problem, "Costing a single move")
        draft = self.draft.changed(placements, unplace)
        focus = focus_on([*unplace, *(each.activity for each in placements)], self.draft, draft)
        before, after = _near(self.draft, focus), _near(draft, focus)
        made = breaches(
            problem, {rule: _without(found, before.get(rule, ())) for rule, found in after.items()}
        )
        mended = breaches(
            problem, {rule: _without(found, after.get(rule, ())) for rule, found in before.items()}
        )
        rest = self.draft.changed(unplace=focus.activities)
        broken = (rule for rule, found in after.items() if found and weight_of(problem, rule) is None)
        bars = {rule: barring(rule, focus, self.draft, rest, after[rule]) for rule in broken}
        amounts = [
            (rule, _amount(after.get(rule, ())) - _amount(before.get(rule, ()))) for rule in before | after
        ]
        return Change(
            placements, unplace, made, mended, breaches(problem, bars), Price.of(problem, amounts), draft
        )

    def after(self, change: Change) -> "Ledger":
        """The change must be one that this ledger gave."""
        ledger = Ledger(replace(self.timetable, placements=change.draft.placements))
        ledger.draft = change.draft
        if "_found" in vars(self):
            found = dict(self._found)
            for rule in {each.rule for each in change.made + change.mended}:
                gone = [each.violation for each in change.mended if each.rule == rule]
                new = [each.violation for each in change.made if each.rule == rule]
                found[rule] = _without(found.get(rule, ()), gone) + new
            ledger._found = found
        return ledger

    @cached_property
    def _found(self) -> Found:
        stated = enumerate(self.problem.constraints)
        found: dict[Rule, Sequence[Violation]] = {
            n: list(each.violations(self.timetable)) for n, each in stated
        }
        return found | unstated(self.problem, self.timetable.placements)

    def _criterion(self, name: Heading, rules: Sequence[Rule]) -> Criterion:
        cost = Price.of(self.problem, ((rule, _amount(self._found[rule])) for rule in rules)).soft
        return Criterion(*name, cost, tuple(each for rule in rules for each in self._found[rule]))


def focus_on(activities: Iterable[str], *drafts: Draft) -> Focus:
    ids = sorted(set(activities))
    placements = (each.placement_of[id_] for each in drafts for id_ in ids if id_ in each.placement_of)
    return Focus(frozenset(ids), tuple(placements))


def rules_reaching(problem: Problem, activities: Iterable[str]) -> list[int]:
    def index() -> dict[str, list[int]]:
        numbers: dict[str, list[int]] = {each.id: [] for each in problem.activities}
        for number, constraint in enumerate(problem.constraints):
            for activity in constraint.reach(problem):
                numbers[activity].append(number)
        return numbers

    reaching = problem.remembered("rules reaching", index)
    return sorted({number for each in activities for number in reaching[each]})


def unstated(
    problem: Problem, placements: Iterable[Placement], rooms: bool = True
) -> dict[Rule, Sequence[Violation]]:
    """What the placements break of the rules that need no constraint, each of which judges one alone."""
    bare = problem.remembered(
        ("no constraints", rooms),
        lambda: replace(problem, constraints=(), rooms=problem.rooms if rooms else ()),
    )
    report = check(Timetable(problem=bare, placements=tuple(placements)))
    return {each.name: each.violations for each in report.criteria}


def barring(rule: Rule, focus: Focus, old: Draft, rest: Draft, found: Sequence[Violation]) -> list[Violation]:
    """Of those found after a move, the ones that are worse than before it or than without the activities."""
    if isinstance(rule, str):
        return list(found)
    constraint = old.problem.constraints[rule]
    baselines = [rest] if constraint.only_grows else [rest, old]
    worse = {each for draft in baselines for each in _worse(found, constraint.near(draft, focus), focus)}
    return [each for each in found if each in worse]


def _near(draft: Draft, focus: Focus) -> dict[Rule, Sequence[Violation]]:
    problem = draft.problem
    found = unstated(problem, draft.only(focus.activities).placements)
    for number in rules_reaching(problem, focus.activities):
        found[number] = list(problem.constraints[number].near(draft, focus))
    return found


def _worse(found: Sequence[Violation], baseline: Iterable[Violation], focus: Focus) -> Iterator[Violation]:
    """A violation is an old one still if it has the same activities, the moved apart, and is no greater."""
    old = list(baseline)
    amounts = defaultdict(list)
    for each in sorted(_without(old, found), key=lambda each: each.amount):
        amounts[frozenset(each.activities) - focus.activities].append(each.amount)
    for each in sorted(_without(found, old), key=lambda each: -each.amount):
        others = frozenset(each.activities) - focus.activities
        if others and amounts[others] and amounts[others][-1] >= each.amount:
            amounts[others].pop()
        else:
            yield each


def _without(violations: Sequence[Violation], others: Sequence[Violation]) -> list[Violation]:
    sentences = {each.sentence for each in others}  # Far quicker to hash than all the people.
    left, kept = Counter(others), []
    for each in violations:
        if each.sentence in sentences and left[each]:
            left[each] -= 1
        else:
            kept.append(each)
    return kept


def _position(rule: Rule) -> tuple[bool, Rule]:
    return isinstance(rule, int), rule


def _amount(violations: Iterable[Violation]) -> int:
    return sum(each.amount for each in violations)
