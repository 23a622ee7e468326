"""Solve the public instances, and print their costs beside the reference figures as Markdown tables."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import horarium
from benchmarks.instances import FAMILIES, Instance, find_instances
from benchmarks.markdown import markdown_table


class Run(NamedTuple):
    feasible: bool
    cost: float
    moves_a_second: float


def run_once(instance: Instance, seed: int, *, seconds: float, workers: int) -> Run:
    problem = horarium.read(instance.path, periods=instance.periods)
    result = horarium.solve(problem, time=seconds, seed=seed, workers=workers)
    print(f"{instance.name}, seed {seed}: {result.report.soft}", file=sys.stderr)
    return Run(result.report.feasible, float(result.report.soft), result.iterations / result.seconds)


def family_table(results: list[tuple[Instance, list[Run]]]) -> str:
    """A ratio is the mean cost over a reference figure. An instance with an infeasible run has none."""
    columns = list(dict.fromkeys(column for instance, _ in results for column in instance.references))
    ratios: dict[str, list[float]] = {column: [] for column in columns}
    rows = []
    for instance, runs in results:
        costs = [run.cost for run in runs if run.feasible]
        row = [instance.name, f"{len(costs)}/{len(runs)}"]
        row += [f"{mean(costs):,.0f}", f"{min(costs):,.0f}"] if costs else ["", ""]
        row.append(f"{mean(run.moves_a_second for run in runs) / 1e6:.1f}")
        for column in columns:
            reference = instance.references.get(column)
            if reference and len(costs) == len(runs):
                ratios[column].append(mean(costs) / reference)
                row.append(f"{reference:,} ({ratios[column][-1]:.3f})")
            else:
                row.append("" if reference is None else f"{reference:,}")
        rows.append(row)
    rows.append(
        ["mean ratio", "", "", "", "", *(f"{mean(each):.4f}" if each else "" for each in ratios.values())]
    )
    return markdown_table(["instance", "feasible", "mean", "best", "M moves/s", *columns], rows)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.quality", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public instances")
    parser.add_argument("--family", choices=FAMILIES, action="append", help="only this family")
    parser.add_argument("--time", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument("--seeds", type=int, default=1, help="runs for each instance (default: 1)")
    parser.add_argument("--workers", type=int, default=1, help="threads for each run (default: 1)")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time (default: 1)")
    options = parser.parse_args(arguments)
    instances = [each for each in find_instances(options.data) if each.family in (options.family or FAMILIES)]
    if not instances:
        parser.error(f"no known instance below {options.data}: docs/formats.md says where to get them")
    run = partial(run_once, seconds=options.time, workers=options.workers)
    with ProcessPoolExecutor(options.jobs) as pool:
        seeds = range(1, options.seeds + 1)
        jobs = [(instance, [pool.submit(run, instance, seed) for seed in seeds]) for instance in instances]
        results = [(instance, [job.result() for job in runs]) for instance, runs in jobs]
    for family in dict.fromkeys(instance.family for instance in instances):
        print(f"{family}\n\n{family_table([each for each in results if each[0].family == family])}\n")


if __name__ == "__main__":
    main()
