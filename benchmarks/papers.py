"""The classic methods on the Toronto instances, beside the averages that their own papers report."""

import sys
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from statistics import mean

import horarium
from benchmarks.instances import Instance
from benchmarks.markdown import markdown_table
from benchmarks.quality.options import add_repeats, chosen, new_parser
from horarium.cluster import mapper

FOUNDERS = "founders"
"""Not a method: the best of the genetic method's starting population, which it gives with no iterations."""

_PAPERS = ("ceiling", "hybrid", "tabu")
_AVERAGES = {
    "car-s-91": (4.65, 5.2, 5.79),
    "car-f-92": (4.10, 4.3, None),
    "hec-s-92": (11.54, 10.8, 11.41),
    "kfu-s-93": (13.90, 14.1, None),
    "sta-f-83": (168.73, 157.4, 157.72),
    "tre-s-92": (8.35, 8.6, None),
    "uta-s-92": (3.20, 3.6, 4.31),
    "ute-s-92": (25.83, 25.5, None),
    "yor-f-83": (37.28, 38.0, 40.57),
}
"""For each student: Burke and Newall's Table 4, Merlot and others' Table 4, and Di Gaspero's Table 1."""

Costs = Mapping[tuple[str, str], list[float | None]]
"""By instance and method, for each seed: the cost for each student, or None if it was not feasible."""


def published(instance: str, method: str) -> float | None:
    return dict(zip(_PAPERS, _AVERAGES.get(instance, ()), strict=False)).get(method.partition(":")[0])


def cell(costs: list[float | None], average: float | None) -> str:
    found = [each for each in costs if each is not None]
    if not costs or len(found) < len(costs):
        return "infeasible" if costs else ""
    beside = f" ({average:g}{', **miss**' * (mean(found) > average)})" if average else ""
    return f"{mean(found):.2f}{beside}"


def table(costs: Costs, methods: list[str]) -> str:
    instances = dict.fromkeys(instance for instance, _ in costs)
    rows = [
        [name, *(cell(costs.get((name, each), []), published(name, each)) for each in methods)]
        for name in instances
    ]
    return markdown_table(["instance", *methods], rows)


def _measure(seconds: float, job: tuple[Instance, str, int]) -> tuple[str, str, float | None]:
    instance, method, seed = job
    problem = horarium.read(instance.path, periods=instance.periods)
    if method == FOUNDERS:
        report = horarium.solve(problem, iterations=0, seed=seed, workers=1, method="genetic").report
    else:
        report = horarium.solve(problem, time=seconds, seed=seed, workers=1, method=method).report
    return instance.name, method, float(report.soft / len(problem.students)) if report.feasible else None


def main(arguments: list[str] | None = None) -> None:
    parser = new_parser("python -m benchmarks.papers", __doc__, 60)
    add_repeats(parser)
    parser.add_argument("--method", nargs="+", default=list(_PAPERS), help=f"methods, or '{FOUNDERS}'")
    options = parser.parse_args(arguments)
    jobs = [
        (instance, method, seed + 1)
        for instance in chosen(options.data, [] if options.instance else ["toronto"], options.instance)
        for method in options.method
        if method.partition(":")[0] not in _PAPERS or published(instance.name, method)
        for seed in range(options.seeds)
    ]
    costs = defaultdict(list)
    with mapper(partial(_measure, options.time), jobs=options.jobs) as mapped:
        for instance, method, cost in mapped(jobs):
            print(instance, method, cost, file=sys.stderr, flush=True)
            costs[instance, method].append(cost)
    print(table({key: costs[key] for key in ((job[0].name, job[1]) for job in jobs)}, options.method))


if __name__ == "__main__":
    main()
