"""Price the ten dearest exams or courses of a problem by all three methods, and print how far they agree."""

import argparse
from pathlib import Path
from statistics import mean

import horarium
from benchmarks.markdown import markdown_table
from horarium.ontology.problem import Problem
from horarium.solvers.pricing.drivers import rank_correlation
from horarium.solvers.pricing.price import METHODS

_COLUMNS = ["problem", "method", "moves a search", "mean price", "mean noise", "clear", "agreement with full"]
_DEMANDS = 10
_SHARE_OF_MOVES = {"removal": 0, "neighbourhood": 0.1, "full": 1}


def method_rows(name: str, problem: Problem, iterations: int) -> list[list[str]]:
    timetable = horarium.solve(problem, iterations=4 * iterations, workers=1).timetable
    ranked = horarium.price(timetable, method="removal", top=_DEMANDS).prices
    items = [each.item for each in ranked if not each.item.rules]
    moves = {method: int(iterations * _SHARE_OF_MOVES[method]) for method in METHODS}
    found = {
        method: [
            each.levels[0].total
            for each in horarium.price(timetable, items, method=method, iterations=moves[method]).prices
        ]
        for method in METHODS
    }
    prices = {method: [(each.price,) for each in found[method]] for method in METHODS}
    return [
        [
            name,
            method,
            f"{moves[method]:,}",
            f"{float(mean(each.price for each in own)):,.0f}",
            f"{mean(each.noise for each in own):,.0f}",
            f"{sum(each.is_clear for each in own)}/{len(own)}",
            "" if method == "full" else f"{rank_correlation(prices[method], prices['full']):.2f}",
        ]
        for method, own in found.items()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.pricing", description=__doc__)
    parser.add_argument("problem", type=Path)
    parser.add_argument("--periods", type=int, help="for a Toronto file")
    parser.add_argument("--iterations", type=int, default=2_000_000, help="moves for each full re-solve")
    options = parser.parse_args()
    problem = horarium.read(options.problem, periods=options.periods)
    print(markdown_table(_COLUMNS, method_rows(options.problem.stem, problem, options.iterations)))


if __name__ == "__main__":
    main()
