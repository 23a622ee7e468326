"""Prices in words, tables and JSON."""

from collections.abc import Sequence
from fractions import Fraction
from statistics import mean

from horarium.cli.terminal import figure, print_table, say
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.solvers.pricing.estimates import Estimate, LevelPrice, Outcome, Price, priced_levels
from horarium.solvers.pricing.items import Item
from horarium.solvers.pricing.price import Pricing
from horarium.wording import count, listing, plain_number, plural

_MOST_CONSTRAINTS = 4
_NOISE = "± is the 95% range of the searches' own noise."
_HOW = {
    "removal": "Plain removal: nothing else moves, so there is no noise, and a rule that is kept looks free.",
    "neighbourhood": "The neighbourhood was re-solved {runs} times with the demand and {runs} without. "
    + _NOISE,
    "full": "The problem was solved afresh {runs} times with the demand and {runs} without. " + _NOISE,
}


def print_pricing(pricing: Pricing, method: str, is_ranking: bool, was_solved: bool) -> None:
    problem = pricing.present.timetable.problem
    if is_ranking:
        _print_ranking(pricing, problem)
    for price in [] if is_ranking else pricing.prices:
        _print_price(price, problem)
    say(_standing(pricing.present, was_solved))
    if pricing.prices:
        how = _HOW[method].format(runs=len(pricing.prices[0].hard.with_it))
        screened = f"Of {count(pricing.screened, 'demand')} screened, the likeliest were priced one by one."
        for sentence in [screened, how] if is_ranking else [how]:
            say(sentence)
    if pricing.interrupted:
        left = listing(each.key for each in pricing.unpriced)
        say(f"Interrupted. Not priced: {left}." if left else "Interrupted.")


def pricing_json(pricing: Pricing) -> dict[str, object]:
    present = pricing.present
    problem = present.timetable.problem
    return {
        "feasible": not present.hard and not present.unplaced,
        "hard": present.hard,
        "soft": plain_number(sum(present.costs.values(), Fraction())),
        "unplaced": problem.in_order(present.unplaced),
        "prices": [_price_json(each, problem) for each in pricing.prices],
        "unpriced": [each.key for each in pricing.unpriced],
        "screened": pricing.screened,
        "drivers": [
            {"name": each.name, "correlation": round(each.correlation, 3), "clear": each.is_clear}
            for each in pricing.drivers
        ],
        "interrupted": pricing.interrupted,
    }


def _print_price(price: Price, problem: Problem) -> None:
    say(_label(price.item, problem), "bold")
    for sentence in _placing(price, problem):
        say(sentence)
    is_ranked, is_wish = len(price.levels) > 1, any(each.weight for each in price.item.constraints(problem))
    for level in price.levels:
        say(f"{f'At level {level.level} it' if is_ranked else 'It'} {_verdict(level.total, price.method)}.")
        for sentence in _details(level, is_wish):
            say(f"  {sentence}")
    say()


def _label(item: Item, problem: Problem) -> str:
    name = f"{item.key} ({item.title})" if item.title else item.key
    if item.title == item.key or item.title.casefold().startswith(f"{item.key}:".casefold()):
        name = item.title
    if not item.rules:
        many = f", {count(len(item.activities), activity_noun(problem))}" if len(item.activities) > 1 else ""
        return name + many
    strengths = dict.fromkeys("hard" if each.hard else "soft" for each in item.constraints(problem))
    return ", ".join(filter(None, [name, listing(strengths), item.stated_in]))


def _placing(price: Price, problem: Problem) -> list[str]:
    """What matters more than any cost."""
    sentences, noun = [], activity_noun(problem)
    if price.lets_in:
        sentences.append(f"Without it, {listing(price.lets_in)} can be placed.")
    for estimate, what in (price.unplaced, f"Unplaced {plural(noun)}"), (price.hard, "Hard violations"):
        if estimate.price:
            doubt = "" if estimate.is_clear else ", which is within the noise"
            sentences.append(f"{what}: {_both_ways(estimate)}{doubt}.")
    if price.unplaced.price:
        sentences.append(f"The costs below are not like for like, as an unplaced {noun} costs nothing.")
    return sentences


def _verdict(estimate: Estimate, method: str) -> str:
    if not estimate.price and not estimate.noise:
        return "costs nothing " + ("as things stand" if method == "removal" else "that the searches found")
    if not estimate.is_clear:
        return f"has no price that can be told from the noise: {_range(estimate)}"
    if estimate.price < 0:
        return f"lowers the cost: {_range(estimate)} ({_both_ways(estimate)})"
    return f"costs {_range(estimate)} ({_both_ways(estimate)})"


def _details(level: LevelPrice, is_wish: bool) -> list[str]:
    sentences = []
    if is_wish and (level.own or level.others.is_clear):
        doubt = ", which is within the noise" if level.others.noise and not level.others.is_clear else ""
        others = f"Keeping to it costs the others {_range(level.others)}{doubt}."
        sentences.append(f"Its own breaches cost {_rounded(level.own)}. {others}")
    if level.others.is_clear:
        largest = sorted(level.by_constraint.items(), key=lambda each: -abs(each[1]))
        parts = (f'{_rounded(cost)} in "{name}"' for name, cost in largest)
        sentences.append(f"That is {listing(parts, _MOST_CONSTRAINTS)}.")
    return sentences


def _print_ranking(pricing: Pricing, problem: Problem) -> None:
    things = [each for each in pricing.prices if not each.item.rules]
    is_courses = any(each.item.key not in problem.activity for each in things)
    noun = activity_noun(problem)
    rules = [each for each in pricing.prices if each.item.rules]
    for kind, prices in ("course" if is_courses else noun, things), ("rule", rules):
        if prices:
            _print_dearest(kind, prices)
        elif not pricing.interrupted:
            say(f"No {kind} was found to add to the cost.")
    if pricing.drivers:
        parts = (
            f"{each.name} {each.correlation:+.2f}" + ("" if each.is_clear else " (no more than chance)")
            for each in pricing.drivers
        )
        say(f"What goes with the cost of each {noun}'s violations, by rank correlation: {', '.join(parts)}.")


def _print_dearest(noun: str, prices: Sequence[Price]) -> None:
    say(f"The dearest {plural(noun)}", "bold")
    rows = [_row(price, noun) for price in prices]
    columns = [name for name in rows[0] if any(row[name] is not None for row in rows)]
    print_table(columns, [[row[name] for name in columns] for row in rows])
    say()


def _row(price: Price, noun: str) -> dict[str, object]:
    item, is_ranked = price.item, len(price.levels) > 1
    row: dict[str, object] = {noun: item.key, "title": item.title or None}
    for name, estimate in ("unplaced", price.unplaced), ("hard violations", price.hard):
        row[name] = _range(estimate) if estimate.price else None
    for level in price.levels:
        row[f"level {level.level}" if is_ranked else "price"] = _range(level.total)
    own = (_rounded(each.own) + f" at level {each.level}" * is_ranked for each in price.levels if each.own)
    row["own breaches"] = ", ".join(own) or None
    row["stated in"] = item.stated_in if item.rules and item.stated_in else None
    row["note"] = _remark(price)
    return row


def _remark(price: Price) -> str | None:
    if price.lets_in:
        return f"keeps out {listing(price.lets_in, 3)}"
    is_noisy = any(each.noise for each in price.estimates)
    return "within the noise" if is_noisy and not any(each.is_clear for each in price.estimates) else None


def _standing(present: Outcome, was_solved: bool) -> str:
    problem = present.timetable.problem
    levels = priced_levels(problem)
    costs = [figure(sum(cost for (at, _), cost in present.costs.items() if at == n)) for n in levels]
    each = (f"{cost} at level {level}" for cost, level in zip(costs, levels, strict=True))
    faults = [f"{count(len(present.unplaced), activity_noun(problem))} unplaced"] if present.unplaced else []
    faults += [count(present.hard, "hard violation")] if present.hard else []
    opening = "No timetable was given, so one was solved first. It" if was_solved else "The timetable"
    ending = f", with {listing(faults)}" if faults else ""
    return f"{opening} costs {listing(each) if len(levels) > 1 else costs[0]}{ending}."


def _both_ways(estimate: Estimate) -> str:
    return f"{_rounded(mean(estimate.with_it))} with it, {_rounded(mean(estimate.without_it))} without"


def _range(estimate: Estimate) -> str:
    return _rounded(estimate.price) + (f" ± {_rounded(estimate.noise)}" if estimate.noise else "")


def _rounded(number: Fraction | float) -> str:
    """Three figures are more than a mean of a few runs deserves, but whole parts are never cut."""
    return figure(round(number) if abs(float(number)) >= 100 else float(f"{float(number):.3g}"))


def _price_json(price: Price, problem: Problem) -> dict[str, object]:
    item = price.item
    return {
        "demand": item.key,
        "title": item.title,
        "stated_in": item.stated_in,
        "activities": problem.in_order(item.activities),
        "rules": [position + 1 for position in item.rules],
        "movable": price.movable,
        "lets_in": price.lets_in,
        "unplaced": _estimate_json(price.unplaced),
        "hard": _estimate_json(price.hard),
        "levels": [
            {
                "level": each.level,
                **_estimate_json(each.total),
                "own": plain_number(each.own),
                "others": _estimate_json(each.others),
                "constraints": {name: plain_number(cost) for name, cost in each.by_constraint.items()},
            }
            for each in price.levels
        ],
    }


def _estimate_json(estimate: Estimate) -> dict[str, object]:
    return {
        "price": plain_number(estimate.price),
        "noise": round(estimate.noise, 6),
        "clear": estimate.is_clear,
        "with": list(map(plain_number, estimate.with_it)),
        "without": list(map(plain_number, estimate.without_it)),
    }
