"""Prints an explanation for people."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from horarium.cli.terminal import figure, heading, print_table, say
from horarium.ontology.constraints import NoClash, NoStaffClash, Proximity, RoomCapacity
from horarium.ontology.ledger import Breach, Change, Price, soft_levels
from horarium.ontology.timetable import Booking, Placement
from horarium.solvers.explaining import Chain, Explanation
from horarium.wording import count, listing

_MOST_CHAINS = 5
_MOST_BLOCKERS = 4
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
                [self._when(each.period), *[self._rooms_of(each.moves[0]) for _ in rooms], *self._costs(each.change)]
                for each in open_
            ]
            print_table(["period", *rooms, "change", "made up of"], rows)
        if barred := {period: each.bars for period, each in explanation.periods.items() if each.bars}:
            heading("Barred periods")
            freed = {each.period: self._total(each.change.price) for each in reversed(explanation.chains)}
            rows = [[self._when(each), freed.get(each, ""), self._why(bars)] for each, bars in barred.items()]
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
            self._print_violations("New", change.made)
            self._print_violations("Gone", change.mended)

    def _print_where(self) -> None:
        explanation, activity = self._explanation, self._problem.activity[self._activity]
        name = f"{activity.id} ({', '.join(filter(None, [activity.title, count(activity.size, 'student')]))})"
        here = self._placement_of.get(activity.id)
        verb = "is pinned to" if explanation.is_pinned else "is in"
        say(f"{name} {verb} {self._place([here])}." if here else f"{name} is unplaced.")
        if tied := explanation.unit[1:]:
            say(f"It is tied to {listing(tied)}, and all that follows is for them together.")
        if here:
            parts = self._parts(explanation.present, signed=False)
            say(f"It costs {figure(explanation.present.soft)} there" + (f": {parts}." if parts else "."))
        if broken := [each for each in explanation.breaches if each.hard]:
            say(f"It breaks hard rules there. {self._why(broken)}.")

    def _advice(self) -> str:
        best = next(iter(self._explanation.suggestions), None)
        is_placed = self._activity in self._placement_of
        if best is None:
            return "No other place was found for it." if is_placed else "No place was found for it."
        costs = [best.change.price.at_level(each) for each in self._levels]
        is_better = not is_placed or (best.change.hard, costs) < (0, [0] * len(costs))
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
            for move in chain.moves:
                say(f"     {listing(each.activity for each in move)} to {self._place(move)}")

    def _print_violations(self, title: str, breaches: Sequence[Breach]) -> None:
        if ordered := sorted(breaches, key=lambda each: (each.heading.level or 0, -each.cost)):
            heading(title)
            rows = [[None if each.hard else each.cost, *self._row(each)] for each in ordered[:_MOST_VIOLATIONS]]
            print_table(["cost", "constraint", "what happens", "who"], rows)
            if rest := ordered[_MOST_VIOLATIONS:]:
                say(f"... and {len(rest):,} more, which cost {figure(sum(each.cost for each in rest))}.", "dim")

    def _row(self, breach: Breach) -> list[str]:
        return [breach.heading.name, breach.violation.sentence, listing(breach.violation.people, most=5)]

    def _why(self, bars: Sequence[Breach]) -> str:
        by_rule = defaultdict(list)
        for each in bars:
            by_rule[each.heading.name].append(each)
        return "; ".join(f"{name}: {self._blockers(found)}" for name, found in by_rule.items())

    def _blockers(self, bars: Sequence[Breach]) -> str:
        """For rules on people, the other activities with the people behind each. Else the rule's own words."""
        rule = bars[0].rule
        constraint = None if isinstance(rule, str) else self._problem.constraints[rule]
        if isinstance(constraint, NoClash | Proximity):
            worst = sorted((each.violation for each in bars), key=lambda each: -each.amount)
            named = []
            for each in worst:
                others = [id_ for id_ in each.activities if id_ not in self._explanation.unit] or each.activities
                by_name = isinstance(constraint, NoStaffClash)
                people = listing(each.people, most=2) if by_name else count(len(each.people), "student")
                named.append(f"{listing(others)} ({people})")
            return listing(named, most=_MOST_BLOCKERS)
        more = f" (and {len(bars) - 1:,} more)" if len(bars) > 1 else ""
        shortage = "too few seats. " if isinstance(constraint, RoomCapacity) else ""
        return shortage + bars[0].violation.sentence.removesuffix(".") + more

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
        rooms = {each.activity: _rooms(each.bookings) for each in placements if each.bookings}
        if len(set(rooms.values())) < 2:
            return "".join(set(rooms.values()))
        return "; ".join(f"{rooms[id_]} for {id_}" for id_ in self._problem.in_order(rooms))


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
