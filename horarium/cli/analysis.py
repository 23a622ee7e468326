"""Prints an analysis."""

from fractions import Fraction

from horarium.cli.reasons import diagnosis_json, print_diagnosis
from horarium.cli.summary import print_headline, problem_json
from horarium.cli.terminal import figure, heading, print_table, say
from horarium.ontology.nouns import activity_noun
from horarium.solvers.analysis.analyse import SEARCHES_FROM_SECONDS, Analysis
from horarium.solvers.analysis.loads import Load
from horarium.solvers.bounds.bounds import Bound
from horarium.wording import count, listing, plain_number, plural

_MOST_LOADS = {"rooms": 4, "limit": 3, "staff": 3, "groups": 3, "students": 1}
_MOST_LOADS_IN_JSON = 50


def print_analysis(analysis: Analysis) -> None:
    print_headline(analysis.problem)
    _print_conflicts(analysis)
    _print_loads(analysis)
    _print_periods(analysis)
    if analysis.diagnosis.verdict == "impossible":
        print_diagnosis(analysis.diagnosis)
        return
    _print_bounds(analysis)
    say()
    if analysis.diagnosis.verdict == "possible":
        say("A timetable that keeps every hard rule exists.")
    else:
        say("The quick checks found nothing against the hard rules. `horarium solve` looks for a timetable.")
    if analysis.interrupted:
        say("Interrupted. The bounds are those proven so far.")


def analysis_json(analysis: Analysis) -> dict[str, object]:
    shown = _tightest(analysis, dict.fromkeys(_MOST_LOADS, _MOST_LOADS_IN_JSON))
    return {
        **{key: value for key, value in problem_json(analysis.problem).items() if key != "constraints"},
        "conflict_edges": analysis.conflict_edges,
        "general_conflict_edges": analysis.general_conflict_edges,
        "edges_added_by": {
            "rules": analysis.rule_edges,
            "ties": analysis.tie_edges,
            "rooms": analysis.room_edges,
        },
        "density": analysis.density(analysis.conflict_edges),
        "general_density": analysis.density(analysis.general_conflict_edges),
        "max_clique": analysis.max_clique,
        "clique": list(analysis.clique),
        "fewest_periods": analysis.fewest_periods,
        "loads": [
            {
                "kind": each.kind,
                "names": each.names,
                "unit": each.unit,
                "needed": each.needed,
                "available": each.available,
            }
            for each in shown
        ],
        "lower_bound": plain_number(analysis.lower_bound),
        "bounds": [
            {
                "criteria": each.criteria,
                "level": each.level,
                "method": each.method,
                "lower": plain_number(each.lower),
                "reached": _plain(each.reached),
                "cost": _plain(_cost(analysis, each)),
            }
            for each in analysis.bounds
        ],
        "soft": _plain(analysis.report.soft if analysis.report else None),
        "gap": _plain(analysis.gap),
        "diagnosis": diagnosis_json(analysis.diagnosis),
        "interrupted": analysis.interrupted,
    }


def _print_conflicts(analysis: Analysis) -> None:
    heading("Pairs that cannot share a period")
    rows = [
        ("people in common", analysis.conflict_edges),
        ("rules on order and separation", analysis.rule_edges),
        ("a conflict with one that it is tied to", analysis.tie_edges),
        ("too few rooms or seats for both", analysis.room_edges),
    ]
    total = analysis.general_conflict_edges
    print_table(
        ["because of", "pairs", "of all pairs"],
        [[why, pairs, f"{analysis.density(pairs):.2%}".rjust(12)] for why, pairs in rows if pairs],
        ["any of these", f"{total:,}", f"{analysis.density(total):.2%}".rjust(12)],
    )


def _print_loads(analysis: Analysis) -> None:
    if shown := _tightest(analysis, _MOST_LOADS):
        heading("Load against capacity, the tightest of each kind")
        rows = [
            [_whose(each, analysis), each.needed, each.available, plural(each.unit), _percent(each).rjust(4)]
            for each in shown
        ]
        print_table(["whose", "needed", "available", "in", "load"], rows)


def _tightest(analysis: Analysis, most: dict[str, int]) -> list[Load]:
    """All the rooms together are always among them."""
    shown = []
    for kind, number in most.items():
        own = [each for each in analysis.loads if each.kind == kind]
        shown += own[:number] + [each for each in own[number:] if _is_every_room(each, analysis)]
    return shown


def _is_every_room(load: Load, analysis: Analysis) -> bool:
    return load.kind == "rooms" and len(load.names) == len(analysis.problem.rooms)


def _whose(load: Load, analysis: Analysis) -> str:
    if _is_every_room(load, analysis):
        return "all rooms"
    noun = {"rooms": "room", "limit": "rule", "staff": "staff", "groups": "group", "students": "student"}[
        load.kind
    ]
    return f"{plural(noun) if load.names[1:] and noun != 'staff' else noun} {listing(load.names, most=3)}"


def _percent(load: Load) -> str:
    return f"{load.share:.0%}" if load.available else "over"


def _print_periods(analysis: Analysis) -> None:
    heading("Periods")
    have, noun = len(analysis.problem.periods), activity_noun(analysis.problem)
    say(f"It has {have:,}, and no timetable could do with fewer than {analysis.fewest_periods:,}.")
    if analysis.max_clique > 1:
        members = f"{count(analysis.max_clique, noun)} need a period each: {listing(analysis.clique)}"
        say(f"The largest clique: {members}.")
    if analysis.fewest_periods > analysis.max_clique:
        load = max(analysis.loads, key=lambda each: each.periods_needed)
        rate = f", at {load.in_a_period:,} a period" if load.in_a_period > 1 else ""
        say(f"The heaviest load: {count(load.needed, load.unit)} for {_whose(load, analysis)}{rate}.")


def _print_bounds(analysis: Analysis) -> None:
    if not analysis.bounds:
        return
    heading("The least that each criterion can cost")
    has_levels = len({each.level for each in analysis.bounds}) > 1
    columns: dict[str, list[str | int | Fraction | None]] = {
        "criterion": [listing(each.criteria, most=3) for each in analysis.bounds],
        "level": [each.level if has_levels else None for each in analysis.bounds],
        "at least": [each.lower for each in analysis.bounds],
        "this timetable": [_cost(analysis, each) for each in analysis.bounds],
        "taken alone": [_standing(each, _cost(analysis, each)) for each in analysis.bounds],
    }
    columns = {name: cells for name, cells in columns.items() if any(each is not None for each in cells)}
    print_table(list(columns), list(zip(*columns.values(), strict=True)))
    say(f"No timetable costs less than {figure(analysis.lower_bound)}.")
    _print_gap(analysis)
    if any(each.method == "exact" and each.reached is None for each in analysis.bounds):
        say(f"More --time may raise the bounds. From {SEARCHES_FROM_SECONDS} s it also tries to reach them.")


def _print_gap(analysis: Analysis) -> None:
    if analysis.report is None:
        return
    if analysis.gap is None:
        say("This timetable is not feasible, so the bound says nothing of it.")
    elif analysis.gap:
        cost, share = figure(analysis.report.soft), float(analysis.gap / analysis.report.soft)
        say(f"This one costs {cost}, so no other saves more than {figure(analysis.gap)} ({share:.0%}).")
    else:
        say("This one costs just that: it is optimal.")


def _standing(bound: Bound, cost: Fraction | None) -> str | None:
    if bound.reached == bound.lower:
        return "the optimum"
    return None if bound.reached is None or bound.reached == cost else f"{figure(bound.reached)} was reached"


def _cost(analysis: Analysis, bound: Bound) -> Fraction | None:
    if analysis.report is None:
        return None
    own = (
        each for each in analysis.report.criteria if each.level == bound.level and each.name in bound.criteria
    )
    return sum((each.cost for each in own), Fraction())


def _plain(cost: Fraction | None) -> int | float | None:
    return None if cost is None else plain_number(cost)
