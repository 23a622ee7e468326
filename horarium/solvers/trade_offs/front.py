"""A few timetables, none of which is as good as another on every criterion."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from horarium.errors import InputError
from horarium.ontology.costs import Heading, soft_levels
from horarium.ontology.evaluation import Report, check
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Timetable
from horarium.solvers.progress import Listener
from horarium.solvers.result import Options
from horarium.solvers.team import new_budget
from horarium.solvers.trade_offs.criteria import cost_of, criteria_called, criteria_of, quoted
from horarium.solvers.trade_offs.scales import Scales
from horarium.solvers.trade_offs.voyage import Voyage, annealer

Factors = tuple[float, ...]

_SPARE_SEARCHES = 2
"""Since some end in a timetable that another beats."""
_FIRM, _EXTREME = (8, 1 / 2), (64, 1 / 16)
"""The factors of a favoured criterion, and of the others."""


@dataclass(frozen=True)
class Choice:
    timetable: Timetable
    report: Report
    costs: tuple[Fraction, ...]
    """Of the criteria that were traded."""


@dataclass(frozen=True)
class TradeOffs:
    criteria: tuple[Heading, ...]
    choices: tuple[Choice, ...]
    """The cheapest first, level by level. There are none if no feasible timetable was found."""
    seconds: float
    iterations: int
    workers: int
    interrupted: bool


def trade_offs(
    problem: Problem,
    *,
    criteria: Sequence[str] = (),
    count: int = 5,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> TradeOffs:
    """Up to so many feasible timetables, each better than any other of them on at least one criterion.

    The criteria are by default those of the most pressing level that has two and cannot keep them all.
    The time or iterations are for all the searches together. Ctrl-C gives what has been found.
    """
    refuse_unless_grid(problem, "A search for trade-offs")
    if count < 2:
        raise InputError("A trade-off needs at least 2 timetables", fix="Ask for more.")
    searches, seconds, moves = count + _SPARE_SEARCHES, 0.0, 0
    if time is None and iterations is None:
        time = (new_budget(problem, None, None).seconds or 0) * searches / 2
    options = left = Options(time, iterations, seed, workers, "trade-offs", progress)
    for chosen in _tradable(problem, criteria):
        voyage = Voyage(Scales(problem, chosen), left)
        found: dict[Factors, Choice | None] = {}
        with voyage.interruptible():
            _explore(voyage, searches, found)
        front, team = list(_front(found, chosen[0]).values()), voyage.team
        seconds, moves = seconds + voyage.budget.elapsed, moves + sum(each.iterations for each in team)
        if voyage.is_over or not front or any(front[0].costs):
            break
        rest = voyage.budget.rest(voyage.moves)
        left = left._replace(time=rest.seconds, iterations=rest.iterations)
    run = options.run(options.method, new_budget(problem, time, iterations), len(team))
    choices = (replace(each, timetable=stamped(each.timetable, run)) for each in _spread_out(front, count))
    return TradeOffs(tuple(chosen), tuple(choices), seconds, moves, len(team), voyage.interrupted)


def _tradable(problem: Problem, names: Sequence[str]) -> list[list[Heading]]:
    """The named criteria, or else those of each level that has several, the most pressing first."""
    known = criteria_of(problem)
    by_level = ([each for each in known if each.level == level] for level in soft_levels(problem))
    levels = [level for level in by_level if len(level) > 1]
    if not levels:
        has = f"only {quoted(known)}" if known else "no soft constraints"
        apart = ", each on a priority level of its own" if len(known) > 1 else ""
        raise InputError(
            f"There is nothing to trade: the problem has {has}{apart}",
            fix="A trade-off needs two soft constraints of one level, with different names.",
        )
    chosen = criteria_called(problem, names)
    if len(chosen) == 1:
        raise InputError("A trade-off needs at least 2 criteria", fix=f"They are {quoted(known)}.")
    return [chosen] if chosen else levels


def _explore(voyage: Voyage, searches: int, found: dict[Factors, Choice | None]) -> None:
    """An anneal for each set of weights. What it finds is in `found` at once, in case of Ctrl-C."""
    scales, start = voyage.scales, voyage.set_out()
    for left in range(searches, 0, -1):
        factors = next((each for each in _promising(found, scales.criteria) if each not in found), None)
        if factors is None or (found and voyage.is_over):
            return
        point = voyage.leg(start, factors, 1 / left, annealer([scales.mask, *voyage.lower]))
        if voyage.interrupted and found:
            return
        if point.pressing < start.pressing:
            start = point
        timetable = voyage.timetable(point)
        report = check(timetable)
        costs = tuple(cost_of(each, report) for each in scales.criteria)
        found[factors] = Choice(timetable, report, costs) if report.feasible else None


def _promising(found: dict[Factors, Choice | None], criteria: Sequence[Heading]) -> Iterator[Factors]:
    """The problem's own weights, then each criterion favoured, the dearest first, then the widest gaps."""
    places = range(len(criteria))
    yield (1.0,) * len(criteria)
    front = _front(found, criteria[0])
    highest = [max((each.costs[n] for each in front.values()), default=1) for n in places]
    dear = sorted((n for n in places if highest[n]), key=lambda n: -highest[n])
    yield from (tuple(_FIRM[n != favoured] for n in places) for favoured in dear)
    spot = dict(zip(front, _spots(list(front.values())), strict=True))

    def width(pair: tuple[Factors, Factors]) -> float:
        """Nothing, if a third timetable is nearer to both."""
        one, other = (spot[each] for each in pair)
        gap = math.dist(one, other)
        return gap * all(max(math.dist(each, one), math.dist(each, other)) >= gap for each in spot.values())

    gaps = sorted(filter(width, combinations(front, 2)), key=width, reverse=True)
    between = [tuple(math.sqrt(a * b) for a, b in zip(*pair, strict=True)) for pair in gaps]
    further = [tuple(_EXTREME[n != favoured] for n in places) for favoured in dear]
    # Two timetables may be all that lies in their range, so the range is widened first.
    yield from between + further if len(front) > 2 else further + between


def _front(found: dict[Factors, Choice | None], criterion: Heading) -> dict[Factors, Choice]:
    """Those that nothing beats or repeats, the cheapest first. A more pressing level is never traded."""
    feasible = {factors: each for factors, each in found.items() if each}

    def standing(choice: Choice) -> list[Fraction]:
        return list(map(choice.report.at_level, soft_levels(choice.timetable.problem)))

    def beats(one: Choice, other: Choice) -> bool:
        above = soft_levels(one.timetable.problem).index(criterion.level or 0)
        if standing(one)[:above] != standing(other)[:above]:
            return standing(one) < standing(other)
        return one.costs != other.costs and all(a <= b for a, b in zip(one.costs, other.costs, strict=True))

    front: dict[Factors, Choice] = {}
    for factors, choice in sorted(feasible.items(), key=lambda each: standing(each[1])):
        is_repeat = any(each.costs == choice.costs for each in front.values())
        if not is_repeat and not any(beats(each, choice) for each in feasible.values()):
            front[factors] = choice
    return front


def _spread_out(front: list[Choice], count: int) -> list[Choice]:
    """The first, and then whichever is least like those already kept."""
    spots, kept = _spots(front), [0] if front else []
    while len(kept) < min(count, len(front)):
        kept.append(max(range(len(front)), key=lambda n: min(math.dist(spots[n], spots[k]) for k in kept)))
    return [front[n] for n in sorted(kept)]


def _spots(front: Sequence[Choice]) -> list[list[float]]:
    """Their costs, each as a share of that criterion's range."""
    ranges = [max(each) - min(each) or 1 for each in zip(*(each.costs for each in front), strict=True)]
    return [[float(cost / span) for cost, span in zip(each.costs, ranges, strict=True)] for each in front]
