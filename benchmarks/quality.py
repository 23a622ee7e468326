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

_WINNER = "competition_winner"


class Run(NamedTuple):
    feasible: bool
    cost: float
    moves_a_second: float


def run_once(instance: Instance, seed: int, *, seconds: float, workers: int) -> Run:
    problem = horarium.read(instance.path, periods=instance.periods)
    result = horarium.solve(problem, time=seconds, seed=seed, workers=workers)
    report = result.report
    faults = "" if report.feasible else f", {len(report.unplaced)} unplaced, {report.hard} hard violations"
    print(f"{instance.name}, seed {seed}: {report.soft}{faults}", file=sys.stderr)
    return Run(report.feasible, float(report.soft), result.iterations / result.seconds)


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
    if any(means := [f"{mean(each):.4f}" if each else "" for each in ratios.values()]):
        rows.append(["mean ratio", "", "", "", "", *means])
    return markdown_table(["instance", "feasible", "mean", "best", "M moves/s", *columns], rows)


def family_verdict(results: list[tuple[Instance, list[Run]]]) -> str:
    """An instance is feasible if all its runs are, and then has their mean cost. A total needs them all."""
    solved = [
        (each, mean(run.cost for run in runs)) for each, runs in results if all(r.feasible for r in runs)
    ]
    verdict = f"Feasible: {len(solved)} of {len(results)}."
    if all(_WINNER in instance.references for instance, _ in results):
        matched = sum(cost <= instance.references[_WINNER] for instance, cost in solved)
        verdict += f" At or below {_WINNER}: {matched} of {len(results)}."
        if len(solved) == len(results):
            ours, theirs = (
                sum(cost for _, cost in solved),
                sum(each.references[_WINNER] for each, _ in solved),
            )
            verdict += f" Total: {ours:,.0f} against {theirs:,}."
    return verdict


def _chosen(parser: argparse.ArgumentParser, options: argparse.Namespace) -> list[Instance]:
    """The named families and the named instances, or everything if none is named."""
    found = find_instances(options.data)
    if unknown := sorted(set(options.instance) - {each.name for each in found}):
        parser.error(f"no known instance below {options.data} is called {' or '.join(unknown)}")
    families = options.family or (() if options.instance else FAMILIES)
    instances = [each for each in found if each.family in families or each.name in options.instance]
    if not instances:
        parser.error(f"no known instance below {options.data}: docs/formats.md says where to get them")
    return instances


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.quality", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public instances")
    parser.add_argument("--family", choices=FAMILIES, action="append", help="this family; may be repeated")
    parser.add_argument(
        "--instance", action="append", default=[], metavar="NAME", help="this instance; may be repeated"
    )
    parser.add_argument("--time", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument("--seeds", type=int, default=1, help="runs for each instance (default: 1)")
    parser.add_argument("--workers", type=int, default=1, help="threads for each run (default: 1)")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time (default: 1)")
    options = parser.parse_args(arguments)
    instances = _chosen(parser, options)
    run = partial(run_once, seconds=options.time, workers=options.workers)
    with ProcessPoolExecutor(options.jobs) as pool:
        seeds = range(1, options.seeds + 1)
        jobs = [(instance, [pool.submit(run, instance, seed) for seed in seeds]) for instance in instances]
        results = [(instance, [job.result() for job in runs]) for instance, runs in jobs]
    for family in dict.fromkeys(instance.family for instance in instances):
        own = [each for each in results if each[0].family == family]
        print(family, family_table(own), family_verdict(own), sep="\n\n", end="\n\n")


if __name__ == "__main__":
    main()
