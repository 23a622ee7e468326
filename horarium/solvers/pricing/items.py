"""What can be priced: some activities or some rules, and the problem without them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Entity
from horarium.ontology.prerequisites import kept_in_their_layers
from horarium.ontology.problem import Problem
from horarium.wording import listing

_MOST_NAMED = 3


@dataclass(frozen=True)
class Item:
    key: str
    """A name that finds it again: an id, or such as "rule:12"."""
    title: str = ""
    activities: frozenset[str] = frozenset()
    rules: tuple[int, ...] = ()
    """Positions among the problem's constraints."""
    stated_in: str = ""

    def constraints(self, problem: Problem) -> list[Constraint]:
        return [problem.constraints[position] for position in self.rules]

    def concerned(self, problem: Problem) -> frozenset[str]:
        """Its activities, or those that its rules could hold back."""
        return self.activities.union(*(_held_back(rule, problem) for rule in self.constraints(problem)))


def without(problem: Problem, *items: Item) -> Problem:
    """As if the user had struck them out. Every other rule stays in force for the activities that remain."""
    dropped = {position for item in items for position in item.rules}
    gone = frozenset(activity for item in items for activity in item.activities)
    kept = (rule for position, rule in enumerate(problem.constraints) if position not in dropped)
    return replace(
        problem,
        activities=kept_in_their_layers(problem.activities, problem.activity.keys() - gone),
        constraints=tuple(filter(None, (_struck_from(rule, gone, problem) for rule in kept))),
    )


def activity_items(problem: Problem) -> list[Item]:
    return [_of_activities(each, [each.id]) for each in problem.activities]


def series_items(problem: Problem) -> list[Item]:
    """The activities that produce one thing, such as a course's lectures."""
    own = defaultdict(list)
    for activity in problem.activities:
        for product in activity.produces:
            own[product].append(activity.id)
    return [_of_activities(each, own[each.id]) for each in problem.products if each.id in own]


def course_items(problem: Problem) -> list[Item]:
    """All the activities of each course or module."""
    satisfies = {product.id: product.satisfies for product in problem.products}
    own: dict[str, set[str]] = defaultdict(set)
    for series in series_items(problem):
        for demand in satisfies[series.key]:
            own[demand] |= series.activities
    return [_of_activities(each, own[each.id]) for each in problem.demands if each.id in own]


def rule_items(problem: Problem) -> list[Item]:
    """One for each rule as its author sees it: a row of a table may have become several constraints."""
    rows: dict[object, list[int]] = defaultdict(list)
    for position, rule in enumerate(problem.constraints):
        rows[(rule.stated_in, rule.name) if rule.stated_in else position].append(position)
    return [of_rules(f"rule:{row[0] + 1}", row, problem) for row in rows.values()]


def of_rules(key: str, positions: Iterable[int], problem: Problem) -> Item:
    positions = tuple(sorted(positions))
    rules = [problem.constraints[position] for position in positions]
    names = listing(dict.fromkeys(rule.name for rule in rules), _MOST_NAMED)
    subjects = _subjects(rules)
    places = listing(dict.fromkeys(rule.stated_in for rule in rules if rule.stated_in), _MOST_NAMED)
    return Item(key, f"{names}: {subjects}" if subjects else names, rules=positions, stated_in=places)


def is_negotiable(rule: Constraint, problem: Problem) -> bool:
    """Whether to rank it. Nobody can drop "no clashes", and the general aims are the cost itself."""
    is_particular = bool(rule.imposed_by) or 0 < len(_named_in(rule)) <= max(2, len(problem.activities) / 2)
    if not rule.hard:
        return bool(rule.weight) and is_particular
    if isinstance(rule, kinds.NoClash | kinds.RoomCapacity | kinds.FitsPeriod | kinds.Combined):
        return False
    return is_particular or not isinstance(rule, kinds.ExclusiveRoom | kinds.SplitLimit | kinds.RoomFeatures)


def _of_activities(entity: Entity, activities: Iterable[str]) -> Item:
    return Item(entity.id, entity.title, frozenset(activities), stated_in=entity.stated_in)


def _struck_from(rule: Constraint, gone: frozenset[str], problem: Problem) -> Constraint | None:
    """None if it named only these, as a rule that names nothing would apply to all."""
    if not gone or not isinstance(rule, kinds.ActivityConstraint):
        return rule
    named = rule.applies_to
    if isinstance(rule, kinds.FrontLoad):
        # Otherwise the next in size would become one of the largest, and its cost would offset the price.
        named = frozenset(each.id for each in rule.scope(problem))
    if isinstance(rule, kinds.Precedence):
        if rule.successors <= gone:
            return None
        rule = replace(rule, successors=rule.successors - gone)
    return None if named and named <= gone else replace(rule, applies_to=named - gone)


def _subjects(rules: Sequence[Constraint]) -> str:
    """Whom or what the rules name, and whose they are."""
    named = list(dict.fromkeys(name for rule in rules for name in _named_in(rule)))
    imposers = dict.fromkeys(rule.imposed_by.id for rule in rules if rule.imposed_by)
    askers = listing((each for each in imposers if each not in named), _MOST_NAMED)
    parts = [listing(named, 2 if len(named) > _MOST_NAMED else _MOST_NAMED), askers and f"asked by {askers}"]
    return ", ".join(filter(None, parts))


def _named_in(rule: Constraint) -> list[str]:
    if isinstance(rule, kinds.ClosedRooms):
        return sorted(rule.rooms)
    if isinstance(rule, kinds.DiaryConstraint) and (rule.for_groups or rule.for_staff):
        return sorted(rule.for_groups | rule.for_staff)
    successors = sorted(rule.successors) if isinstance(rule, kinds.Precedence) else []
    return [*sorted(rule.applies_to), *successors] if isinstance(rule, kinds.ActivityConstraint) else []


def _held_back(rule: Constraint, problem: Problem) -> set[str]:
    if isinstance(rule, kinds.DiaryConstraint):
        return {activity for diary in rule.diaries(problem) for activity in diary}
    if isinstance(rule, kinds.ExtraTime):
        return {each.id for each in rule.scope(problem) if each.attendees & rule.students}
    if isinstance(rule, kinds.ActivityConstraint):
        successors = rule.successors if isinstance(rule, kinds.Precedence) else frozenset()
        return {each.id for each in rule.scope(problem)} | successors
    return set(problem.activity)
