"""Each constraint kind in the roster model. A kind that has no lowering is refused by name."""

from collections import defaultdict
from collections.abc import Sequence
from functools import singledispatch
from itertools import combinations

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints.sharing import running_together
from horarium.ontology.problem import Problem
from horarium.solvers.rosters.model import Binding, RosterModel, Term, ones
from horarium.solvers.rosters.seats import Roster, Seat, duties_during, duties_of, seats_against, staff_under
from horarium.solvers.rosters.tiers import Tiers


def build_model(tiers: Tiers, free: Sequence[Seat], fixed: Roster, binding: Binding) -> RosterModel:
    """The seats must be among those that are open."""
    model = RosterModel(tiers, free, fixed, binding)
    for rule in tiers.rules:
        lower(rule, model)
    return model


@singledispatch
def lower(rule: kinds.Constraint, model: RosterModel) -> None:
    """At its least, the cost that it adds is the evaluator's amount."""
    raise UnsupportedError(f"The solver cannot honour '{rule.name}' in a roster.")


@lower.register
def _fill_posts(rule: kinds.FillPosts, model: RosterModel) -> None:
    for duty in rule.duties(model.problem):
        for post in duty.posts:
            model.at_least(rule, ones(model.holders[duty.id, post.role]), post.headcount)


@lower.register
def _appointments(rule: kinds.AppointmentConstraint, model: RosterModel) -> None:
    if not rule.hard:
        against = model.problem.remembered(
            ("against", rule), lambda: list(seats_against(rule, model.problem))
        )
        model.at_most(rule, ((1, model.seats[each]) for each in against if each in model.seats), 0)


@lower.register
def _unavailable(rule: kinds.Unavailable, model: RosterModel) -> None:
    staff = staff_under(rule, model.problem)
    for duty in model.problem.remembered(("during", rule), lambda: duties_during(rule, model.problem)):
        if present := ones(model.staff_on[duty.id], staff):
            model.at_most(rule, [(1, model.any_of(bit for _, bit in present))], 0)


@lower.register
def _no_staff_clash(rule: kinds.NoStaffClash, model: RosterModel) -> None:
    if isinstance(rule, kinds.NoGroupClash):
        raise UnsupportedError(f"The solver cannot honour '{rule.name}' in a roster.")
    problem = model.problem
    cliques_of = problem.remembered(("cliques", rule), lambda: _cliques(rule, problem))
    for own in model.duties_of.values():
        together: dict[frozenset[str], list[str]] = defaultdict(list)
        for duty in own:
            for clique in cliques_of.get(duty, ()):
                together[clique].append(duty)
        if model.binds(rule):
            for duties in together.values():
                model.at_most(rule, ones(own, duties), 1)
        else:
            for pair in dict.fromkeys(pair for each in together.values() for pair in combinations(each, 2)):
                model.at_most(rule, ones(own, pair), 1)


def _cliques(rule: kinds.NoStaffClash, problem: Problem) -> dict[str, list[frozenset[str]]]:
    """For each duty, the sets of duties that run at one moment with it."""
    starting = defaultdict(list)
    for duty in (each for each in duties_of(problem) if rule.covers(each.id)):
        starting[duty.period].append(duty.id)
    cliques = defaultdict(list)
    crowds = (
        frozenset(crowd) for period in starting for crowd in running_together(problem, starting, period)
    )
    for crowd in dict.fromkeys(crowds):
        clique = frozenset(duty for period in crowd for duty in starting[period])
        for id_ in clique:
            cliques[id_].append(clique)
    return cliques


@lower.register
def _duty_load(rule: kinds.DutyLoad, model: RosterModel) -> None:
    windows = rule.windows(model.problem)
    for member in rule.people(model.problem):
        held: dict[int, list[Term]] = defaultdict(list)
        for duty, bit in model.duties_of[member.id].items():
            for window in windows.get(duty, ()):
                held[window].append((1, bit))
        for terms in held.values():
            model.at_most(rule, terms, rule.limit)


@lower.register
def _fair_shares(rule: kinds.FairShares, model: RosterModel) -> None:
    held: dict[str, list[Term]] = defaultdict(list)
    for (member, duty, role), bit in model.seats.items():
        if rule.role in ("", role) and rule.covers(duty):
            held[member].append((1, bit))
    for member, fair in rule.fair_loads(model.problem).items():
        least, most = rule.allowed(fair)
        _within(rule, model, held[member], least, most)
        for floor in range(1, least):
            model.at_least(rule, held[member], floor)


@lower.register
def _contracted_hours(rule: kinds.ContractedHours, model: RosterModel) -> None:
    for member in rule.contracted(model.problem):
        for weeks, minutes in rule.stretches(model.problem):
            terms = [
                (minutes[duty], bit) for duty, bit in model.duties_of[member.id].items() if duty in minutes
            ]
            _within(rule, model, terms, *rule.allowed(member, weeks))


def _within(rule: kinds.Constraint, model: RosterModel, terms: list[Term], least: int, most: int) -> None:
    model.at_least(rule, terms, least)
    model.at_most(rule, terms, most)
