"""Pricing the demands that a user names, or finding the dearest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from horarium.errors import InputError
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.pricing import screening
from horarium.solvers.pricing.drivers import Driver, drivers
from horarium.solvers.pricing.estimates import Outcome, Price
from horarium.solvers.pricing.items import Item, activity_items, course_items, is_negotiable, rule_items
from horarium.solvers.pricing.naming import find
from horarium.solvers.pricing.trials import Trials
from horarium.solvers.progress import Listener
from horarium.solvers.solve import solve
from horarium.solvers.team import new_budget
from horarium.wording import listing

METHODS = ("removal", "neighbourhood", "full")
_SOLVING_SHARE = 1 / 3
_SHORTLIST = 1.5
"""How many are priced for each place in a ranking, as screening only guesses."""


@dataclass
class Pricing:
    present: Outcome
    """The timetable that was given, or that was found first."""
    prices: list[Price] = field(default_factory=list)
    """In the order asked. In a ranking the activities come first and then the rules, each dearest first."""
    unpriced: list[Item] = field(default_factory=list)
    """Those that Ctrl-C left no time for."""
    screened: int = 0
    drivers: list[Driver] = field(default_factory=list)
    interrupted: bool = False


def price(
    subject: Problem | Timetable,
    demands: Sequence[str | Item] = (),
    *,
    method: str = "neighbourhood",
    top: int = 5,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    seeds: int = 4,
    progress: Listener | None = None,
) -> Pricing:
    """What each demand adds to the cost or, if none is named, the top dearest activities and rules.

    The time is for all the searches together, and the iterations are for each. A problem is solved first.
    Ctrl-C ends it with the prices that are known so far.
    """
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'", fix=f"The methods are {listing(METHODS)}.")
    if seeds < 2 or top < 1:
        raise InputError("Pricing needs at least 2 seeds, to tell its noise, and a top of at least 1")
    problem = subject.problem if isinstance(subject, Timetable) else subject
    refuse_unless_grid(problem, "Pricing")
    names = [demands] if isinstance(demands, str) else demands
    items = list(dict.fromkeys(find(problem, each) if isinstance(each, str) else each for each in names))
    budget, interrupted = new_budget(problem, time, iterations), False
    if isinstance(subject, Problem):
        share = 1 if time is None or method == "removal" else _SOLVING_SHARE
        seconds = budget.seconds and budget.seconds * share
        result = solve(problem, time=seconds, iterations=iterations, seed=seed, workers=2, progress=progress)
        subject, interrupted = result.timetable, result.interrupted
        budget = budget if time is None else Budget(time * (1 - share))
    trials = Trials(subject, seed, seeds, progress)
    pricing = Pricing(trials.present, unpriced=items, interrupted=interrupted)
    try:
        if items and not interrupted:
            _allot(trials, budget, method, len(items))
            _price_each(pricing, getattr(trials, method))
        elif not interrupted:
            _shortlist(pricing, trials, budget, method, round(_SHORTLIST * top))
            _price_each(pricing, getattr(trials, method))
    except KeyboardInterrupt:
        pricing.interrupted = True
    if not names:
        pricing.prices = _ranked(pricing.prices, top)
    return pricing


def _allot(trials: Trials, budget: Budget, method: str, items: int, screening: int = 0) -> None:
    """A full re-solve has one control for all items. Each neighbourhood needs its own."""
    trials.batches = screening + items + (1 if method == "full" else items) or 1
    trials.effort = Budget(budget.seconds and budget.seconds / trials.batches, budget.iterations)


def _price_each(pricing: Pricing, method: Callable[[Item], Price]) -> None:
    while pricing.unpriced:
        pricing.prices.append(method(pricing.unpriced[0]))
        del pricing.unpriced[0]


def _shortlist(pricing: Pricing, trials: Trials, budget: Budget, method: str, most: int) -> None:
    problem, timetable = trials.problem, trials.timetable
    things = (course_items(problem) if problem.is_teaching else []) or activity_items(problem)
    rules = [
        each for each in rule_items(problem) if is_negotiable(problem.constraints[each.rules[0]], problem)
    ]
    pricing.screened = len(things) + len(rules)
    burdens = screening.Burdens(timetable, problem.constraints)
    things = screening.by_burden(things, timetable, burdens)[:most]
    pricing.unpriced, pricing.drivers = things, drivers(timetable, burdens, trials.rivals)
    _allot(trials, budget, method, len(things) + min(most, len(rules)), screening=len(rules) > most)
    if method == "removal":
        rules = screening.by_own_cost(rules, timetable)
    elif len(rules) > most:
        rules = screening.by_liberties(rules, timetable, trials.relaxed(rules))
    # In turns, so that Ctrl-C leaves the likeliest of both kinds priced.
    turn = {item: number for each in (things, rules[:most]) for number, item in enumerate(each)}
    pricing.unpriced = sorted(turn, key=turn.__getitem__)


def _ranked(prices: list[Price], top: int) -> list[Price]:
    """Without those that cost nothing or less."""
    dear = (each for each in prices if each.dearness > [Fraction()] * len(each.dearness))
    ordered = sorted(dear, key=lambda each: each.dearness, reverse=True)
    things = [each for each in ordered if not each.item.rules]
    return things[:top] + [each for each in ordered if each.item.rules][:top]
