"""Prints an explanation for people."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from horarium.cli.summary import with_rows
from horarium.cli.terminal import figure, heading, print_table, say
from horarium.ontology.constraints import Constraint, NoClash, NoStaffClash, Proximity
from horarium.ontology.constraints.base import EachAlone
from horarium.ontology.constraints.local import Sees
from horarium.ontology.costs import Breach, Price, soft_levels
from horarium.ontology.ledger import Change
from horarium.ontology.timetable import Booking, Placement
from horarium.solvers.explaining import Chain, Explanation
from horarium.wording import count, listing

_MOST_CHAINS = 5
_MOST_BLOCKERS = 3
_MOST_VIOLATIONS = 10


class Printer:
    def __init__(self, explanation: Explanation) -> None:
        self._explanation, self._problem = explanation, explanation.ledger.problem
        self._activity = explanation.unit[0]
        self._placement_of = explanation.ledger.timetable.placement_of
        self._levels = soft_levels(self._problem)

    def print_every_period(self) -> None:
        explanation = self._explanation
        self._print_where()
        say(self._advice(), "bold")
        if open_ := explanation.moves:
            heading("Open periods, cheapest first")
            rooms = ["rooms"] if self._problem.rooms else []
            rows = [
                [
                    self._when(each.period),
                    *[self._rooms_of(each.moves[0]) for _ in rooms],
                    *self._costs(each.change),
                ]
                for each in open_
            ]
            print_table(["period", *rooms, "change", "made up of"], rows)
        if barred := {period: each.bars for period, each in explanation.periods.items() if each.bars}:
            heading("Barred periods")
            freed = {each.period: self._total(each.change.price) for each in reversed(explanation.chains)}
            rows = [
                [self._when(each), freed.get(each, ""), self._chiefly_why(bars)]
                for each, bars in barred.items()
            ]
            print_table(["period", "by a chain", "barred by"], rows)
            best = {each.period: each for each in reversed(explanation.chains)}
            self._print_chains([each for each in explanation.chains if best[each.period] is each])
            say("--in PERIOD names the people in the way, and looks harder for chains to that period.", "dim")

    def print_period(self, period: str) -> None:
        change, label = self._explanation.periods[period], self._problem.period[period].label
        self._print_where()
        if change.bars:
            say(f"It cannot simply be in {label}.", "bold")
            heading("In the way")
            print_table(["constraint", "what would happen", "who"], [self._row(each) for each in change.bars])
            self._print_chains(self._explanation.chains)
        elif all(each == self._placement_of.get(each.activity) for each in change.placements):
            say("That is its period now, and no rooms there would cost less.", "bold")
            self._print_violations("What it costs", self._explanation.breaches)
        else:
            say(f"It can go to {self._place(change.placements)}: {self._effect(change)}.", "bold")
            if len(change.placements) > 1:
                self._print_moves(change.placements)
            self._print_violations("New", change.made)
            self._print_violations("Gone", change.mended)

    def _print_where(self) -> None:
        explanation, activity = self._explanation, self._problem.activity[self._activity]
        name = f"{activity.id} ({', '.join(filter(None, [activity.title, count(activity.size, 'student')]))})"
        here = self._placement_of.get(activity.id)
        where = f"in {self._place([here])}" if here else "unplaced"
        say(f"{name} is {where}." + (" It is pinned." if explanation.is_pinned else ""))
        if tied := explanation.unit[1:]:
            say(f"It is tied to {listing(tied)}, and all that follows is for them together.")
        if here:
            parts = self._parts(explanation.present, signed=False)
            cost = explanation.present.soft
            whole = (
                f"It costs {figure(cost)} there" if cost >= 0 else f"Its being there saves {figure(-cost)}"
            )
            say(whole + (f": {parts}." if parts else "."))
        for reason in explanation.reasons[:_MOST_BLOCKERS]:
            say(f"No timetable can place everything: {with_rows(reason)}", "bold")
        if broken := [each for each in explanation.breaches if each.hard]:
            say(f"It breaks hard rules there. {self._why(broken)}.")

    def _advice(self) -> str:
        best = next(iter(self._explanation.suggestions), None)
        is_placed = self._activity in self._placement_of
        if best is None:
            if is_placed and self._explanation.is_pinned:
                return "No move is suggested."
            return "No other place was found for it." if is_placed else "No place was found for it."
        costs = [best.change.price.at_level(each) for each in self._levels]
        is_better = not is_placed or (best.change.hard, costs) < (0, [Fraction()] * len(costs))
        others = f", after {count(len(best.moves) - 1, 'other move')}" if len(best.moves) > 1 else ""
        opening = "Best" if is_better else "Nothing better was found. Next best"
        return f"{opening}: {self._place(best.moves[0])}{others}: {self._effect(best.change)}."

    def _print_chains(self, chains: Sequence[Chain]) -> None:
        if not chains:
            say()
            say("No chain of moves was found that makes way for it.")
            return
        heading("Chains of moves that make way, best first")
        for number, chain in enumerate(chains[:_MOST_CHAINS], start=1):
            parts = self._parts(chain.change.price)
            say(f"{number}. {self._effect(chain.change).capitalize()}" + (f" ({parts})" if parts else ""))
            self._print_moves(chain.change.placements)

    def _print_moves(self, placements: Sequence[Placement]) -> None:
        for each in placements:
            verb = "stays in" if each == self._placement_of.get(each.activity) else "to"
            say(f"     {each.activity} {verb} {self._place([each])}")

    def _print_violations(self, title: str, breaches: Sequence[Breach]) -> None:
        if ordered := sorted(breaches, key=lambda each: (each.heading.level or 0, -each.cost)):
            heading(title)
            rows = [
                [None if each.hard else each.cost, *self._row(each)] for each in ordered[:_MOST_VIOLATIONS]
            ]
            print_table(["cost", "constraint", "what happens", "who"], rows)
            if rest := ordered[_MOST_VIOLATIONS:]:
                say(
                    f"... and {len(rest):,} more, which cost {figure(sum(each.cost for each in rest))}.",
                    "dim",
                )

    def _row(self, breach: Breach) -> list[str]:
        return [breach.heading.name, breach.violation.sentence, listing(breach.violation.people, most=5)]

    def _why(self, bars: Sequence[Breach]) -> str:
        by_rule = defaultdict(list)
        for each in bars:
            by_rule[each.heading.name].append(each)
        return "; ".join(f"{name}: {self._blockers(found)}" for name, found in by_rule.items())

    def _chiefly_why(self, bars: Sequence[Breach]) -> str:
        """Others matter only if the period itself would do, and rooms only if nothing else is in the way."""
        timely = [each for each in bars if (rule := self._rule(each)) is None or rule.sees is Sees.PERIOD]
        own = [each for each in timely if isinstance(self._rule(each), EachAlone | None)]
        if timely:
            return self._why(own or timely)
        name = bars[0].heading.name
        return "No room will do. " + self._why([each for each in bars if each.heading.name == name])

    def _blockers(self, bars: Sequence[Breach]) -> str:
        """For rules on people, the other activities and the people behind each. Else its own words."""
        rule = self._rule(bars[0])
        if not isinstance(rule, NoClash | Proximity):
            more = f" (and {len(bars) - 1:,} more)" if len(bars) > 1 else ""
            return bars[0].violation.sentence.removesuffix(".") + more
        behind: dict[str, set[str]] = defaultdict(set)
        for _, activities, people, _ in (each.violation for each in bars):
            others = [each for each in activities if each not in self._explanation.unit]
            behind[listing(others or activities)].update(people)

        def who(people: set[str]) -> str:
            return (
                listing(sorted(people), most=2)
                if isinstance(rule, NoStaffClash)
                else count(len(people), "student")
            )

        worst = sorted(behind, key=lambda other: -len(behind[other]))
        return listing((f"{other} ({who(behind[other])})" for other in worst), most=_MOST_BLOCKERS)

    def _rule(self, breach: Breach) -> Constraint | None:
        return None if isinstance(breach.rule, str) else self._problem.constraints[breach.rule]

    def _effect(self, change: Change) -> str:
        effects = [f"mends {count(-change.hard, 'hard violation')}"] if change.hard < 0 else []
        if len(self._levels) > 1:
            costs = [(each, change.price.at_level(each)) for each in self._levels]
            effects += [f"{_verb(cost)} at level {level}" for level, cost in costs if cost]
        elif change.price.soft:
            effects.append(_verb(change.price.soft))
        return listing(effects) or "costs nothing more"

    def _costs(self, change: Change) -> list[str]:
        return [self._total(change.price), self._parts(change.price)]

    def _total(self, price: Price) -> str:
        if len(self._levels) < 2:
            return _signed(price.soft)
        costs = ((each, price.at_level(each)) for each in self._levels)
        return ", ".join(f"{_signed(cost)} at level {level}" for level, cost in costs if cost) or "0"

    def _parts(self, price: Price, signed: bool = True) -> str:
        costs = sorted(price.by_criterion.items(), key=lambda item: (item[0].level, -abs(item[1])))
        return ", ".join(f"{name} {_signed(cost) if signed else figure(cost)}" for (name, _), cost in costs)

    def _when(self, period: str) -> str:
        here = self._placement_of.get(self._activity)
        label = self._problem.period[period].label.removeprefix("period ")
        return f"{label}, its own" if here and here.period == period else label

    def _place(self, placements: Sequence[Placement]) -> str:
        rooms = self._rooms_of(placements)
        return self._problem.period[placements[0].period].label + (f", {rooms}" if rooms else "")

    def _rooms_of(self, placements: Sequence[Placement]) -> str:
        if len(placements) == 1:
            return _rooms(placements[0].bookings) if placements[0].bookings else ""
        rooms = dict.fromkeys(booking.room for each in placements for booking in each.bookings)
        return f"{'room' if len(rooms) == 1 else 'rooms'} {listing(rooms)}" if rooms else ""


def _rooms(bookings: Sequence[Booking]) -> str:
    if len(bookings) == 1 and not bookings[0].extra_time:
        return f"room {bookings[0].room}"
    extras = (f" with {each.extra_time}% extra time" if each.extra_time else "" for each in bookings)
    return "rooms " + " + ".join(
        f"{each.room} ({each.seats:,}{extra})" for each, extra in zip(bookings, extras, strict=True)
    )


def _signed(cost: Fraction) -> str:
    return ("+" if cost > 0 else "") + figure(cost)


def _verb(cost: Fraction) -> str:
    return f"saves {figure(-cost)}" if cost < 0 else f"costs {figure(cost)} more"
