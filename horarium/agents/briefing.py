"""What everyone knows before a negotiation, and what only its owner is told."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from pyoxigraph import BlankNode, NamedNode, Triple

from horarium.agents.messages import RoomTerms
from horarium.agents.wishes import CENTS, as_wish, in_cents, wisher
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import ActivityConstraint, Constraint
from horarium.ontology.evaluation import check_hard
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.lowering.lowered import Lowered


class Briefing:
    """The public part of a problem: no wishes and no closures. Nobody changes it."""

    def __init__(self, problem: Problem, credits: Fraction, pins: Iterable[Placement] = ()) -> None:
        self.problem = public_part(problem)
        self.pins = Timetable(problem=self.problem, placements=tuple(pins))
        """The places that are not open to negotiation."""
        self.lowered = Lowered(self.problem, CENTS)
        self.activities = activities_by_department(problem)
        # An exam that nobody sits still takes a place, so it counts as one.
        size = {
            id_: sum(max(1, problem.activity[each].size) for each in own)
            for id_, own in self.activities.items()
        }
        self.credits = {id_: in_cents(credits * own / sum(size.values())) for id_, own in size.items()}
        """Each department's budget, in proportion to its enrolments."""
        self.credits_an_activity = in_cents(credits / len(problem.activities))
        self.may_overflow = problem.is_teaching and not any(
            isinstance(each, kinds.RoomCapacity) and each.hard for each in problem.constraints
        )
        """A class may outgrow its room unless a hard rule forbids it. An exam never may."""

    def holding_pins(self, lowered: Lowered) -> Lowered:
        """Whatever must start with a pinned activity is held to its period too."""
        return lowered.holding(self.pins, self.pins.placement_of)

    def restoring_pins(self, timetable: Timetable) -> tuple[Timetable, set[str]]:
        """With every pin in its period and rooms, and those that had to be lifted for that.

        A pin whose seats were only shared out anew among its rooms has not moved.
        """
        pins, now = self.pins.placement_of, timetable.placement_of
        if all(_is_as_pinned(now.get(id_), pin) for id_, pin in pins.items()):
            return timetable, set()
        restored = replace(timetable, placements=tuple({**now, **pins}.values()))
        at_fault = (each for rule in check_hard(restored).criteria for each in rule.violations)
        lifted = {id_ for each in at_fault if pins.keys() & set(each.activities) for id_ in each.activities}
        lifted -= pins.keys()
        return replace(
            restored, placements=tuple(p for p in restored.placements if p.activity not in lifted)
        ), lifted

    def house_rules(self, terms: Mapping[str, RoomTerms]) -> list[Constraint]:
        """What the rooms' terms mean for a search. A guest pays an average activity's credits."""
        rules: list[Constraint] = [kinds.RoomCapacity()] if terms and not self.may_overflow else []
        for room, stated in terms.items():
            closed, owner = stated.closed, stated.owner
            guests = frozenset(self.problem.activity) - self.activities.get(owner or "", frozenset())
            if closed:
                rules.append(kinds.ClosedRooms(rooms=frozenset({room}), periods=closed))
            if owner and guests:
                rules.append(
                    kinds.AvoidRooms(
                        applies_to=guests, rooms=frozenset({room}), weight=self.credits_an_activity
                    )
                )
        return rules


def public_part(problem: Problem) -> Problem:
    """Without wishes or closures, and sorted by id, so that no tie goes to whoever is listed first."""
    public = (each for each in problem.constraints if not wisher(each) and not _is_closure(each))
    return replace(
        problem,
        activities=tuple(sorted(problem.activities, key=lambda activity: activity.id)),
        constraints=tuple(_free_of_order(each, problem) for each in public),
        other_triples=(),
    )


def _free_of_order(constraint: Constraint, problem: Problem) -> Constraint:
    if isinstance(constraint, kinds.FrontLoad) and constraint.largest:
        return replace(constraint, applies_to=frozenset(each.id for each in constraint.scope(problem)))
    return constraint


def shared_part(problem: Problem) -> Problem:
    """The problem without its wishes."""
    if not any(map(wisher, problem.constraints)):
        return problem
    private = {each.iri for each in problem.constraints if wisher(each)}
    kept = _anchored([each for each in problem.other_triples if private.isdisjoint(_ends(each))])
    shared = tuple(each for each in problem.constraints if not wisher(each))
    return replace(problem, constraints=shared, other_triples=kept)


def without_closures(problem: Problem) -> Problem:
    """For a department on another machine. Unlike the public part, it keeps the user's order."""
    kept = tuple(each for each in problem.constraints if not _is_closure(each))
    return replace(problem, constraints=kept, other_triples=())


def activities_by_department(problem: Problem) -> dict[str, frozenset[str]]:
    """In the order of the departments' ids, so that the order of the input decides nothing."""
    own = defaultdict(set)
    for activity in problem.activities:
        if activity.department is not None:
            own[activity.department].add(activity.id)
    return {department: frozenset(own[department]) for department in sorted(own)}


def wishes_by_department(problem: Problem) -> Mapping[str, list[ActivityConstraint]]:
    activities, wishes = activities_by_department(problem), defaultdict(list)
    for constraint in problem.constraints:
        if department := wisher(constraint):
            wishes[department].append(as_wish(constraint, activities.get(department, frozenset()), problem))
    return wishes


def closures_of(room: str, constraints: Iterable[Constraint]) -> frozenset[str]:
    closures = (each for each in constraints if isinstance(each, kinds.ClosedRooms) and each.hard)
    return frozenset(period for each in closures if room in each.rooms for period in each.periods)


def _is_as_pinned(placement: Placement | None, pin: Placement) -> bool:
    return placement is not None and (placement.period, placement.place.rooms) == (
        pin.period,
        pin.place.rooms,
    )


def _anchored(triples: list[Triple]) -> tuple[Triple, ...]:
    """Without blank nodes that nothing with a name leads to: they may be wishes, or have hung from one."""
    blanks_of: dict[object, list[object]] = defaultdict(list)
    for triple in (each for each in triples if isinstance(each.object, BlankNode)):
        blanks_of[triple.subject].append(triple.object)
    reached: set[object] = {each.subject for each in triples if not isinstance(each.subject, BlankNode)}
    waiting = list(reached)
    while waiting:
        found = set(blanks_of[waiting.pop()]) - reached
        reached |= found
        waiting += found
    return tuple(each for each in triples if each.subject in reached)


def _ends(triple: Triple) -> list[str]:
    return [node.value for node in (triple.subject, triple.object) if isinstance(node, NamedNode)]


def _is_closure(constraint: Constraint) -> bool:
    return isinstance(constraint, kinds.ClosedRooms) and constraint.hard
