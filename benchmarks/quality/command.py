"""The benchmark from start to end: plan the runs, make those that are not kept yet, and report."""

import argparse
import shlex
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.instances import Instance
from benchmarks.quality import machine
from benchmarks.quality.fresh import Failure, run_afresh, tasks_of
from benchmarks.quality.options import PROGRAM, chosen, parse
from benchmarks.quality.report import report
from benchmarks.quality.results import Results, figure
from benchmarks.quality.runs import Run, Solver
from benchmarks.quality.store import Store
from horarium.cluster import mapper
from horarium.errors import HorariumError
from horarium.output import check_destination


def main(arguments: list[str] | None = None) -> int:
    """The status is 1 if a run that was asked for is missing from the report, and 2 for bad input."""
    arguments = sys.argv[1:] if arguments is None else arguments
    options = parse(arguments)
    command = f"{PROGRAM} {shlex.join('DATA' if Path(each) == options.data else each for each in arguments)}"
    try:
        with TemporaryDirectory() as scratch:
            return _benchmark(options, Store(options.out or Path(scratch)), command)
    except HorariumError as error:
        _say(f"error: {error}")
        return 2


def _benchmark(options: argparse.Namespace, store: Store, command: str) -> int:
    instances, records = (
        chosen(options.data, options.family, options.instance),
        Path(options.out or "", "records"),
    )
    if options.plot:
        check_destination(options.plot)
    plan = list(_plan(instances, options))
    if (due := [run for run in plan if run not in store.records]) and not options.no_run:
        _say(f"{len(due)} runs of {options.time:g} s to make; {len(plan) - len(due)} are kept from before.")
        try:
            _make(due, instances, options, store, command)
        except KeyboardInterrupt:
            _say("Interrupted. This is what has finished.")

    def results(instance: Instance, solver: Solver) -> Results:
        own = (run for run in plan if (run.instance, run.solver) == (instance.name, solver))
        return Results(instance, [store.records[run] for run in own if run in store.records])

    pairs = [(results(each, "horarium"), results(each, "cp-sat")) for each in instances]
    pairs = [(ours, theirs) for ours, theirs in pairs if ours.records or theirs.records]
    beaten = [found for each in instances if (found := store.copy_if_record(each, records))]
    missing = [run for run in plan if run not in store.records]
    print(*report(pairs, beaten, missing), sep="\n\n", flush=True)
    if options.plot and pairs:
        from benchmarks.quality.plot import save_plot  # Matplotlib is an extra.

        save_plot(pairs, options.plot)
    return 1 if missing else 0


def _plan(instances: list[Instance], options: argparse.Namespace) -> Iterator[Run]:
    """Seed by seed, so that a benchmark which is cut short still covers every instance."""
    seeds: dict[Solver, int] = {"horarium": options.seeds, "cp-sat": options.cp_sat}
    for seed in range(1, max(seeds.values()) + 1):
        for solver in (each for each in seeds if seed <= seeds[each]):
            for each in instances:
                yield Run(solver, each.name, options.time, options.workers[each.family], seed)


def _make(
    due: list[Run], instances: list[Instance], options: argparse.Namespace, store: Store, command: str
) -> None:
    jobs = min(options.jobs, len(due))
    threads = sum(sorted(run.workers for run in due)[-jobs:])
    if options.cluster is None and threads > machine.cores():
        _say(f"Warning: up to {threads} threads will share {machine.cores()} cores, so costs will be worse.")
    with mapper(run_afresh, jobs=jobs, cluster=options.cluster) as mapped:
        for done, outcome in enumerate(mapped(tasks_of(due, instances)), 1):
            if isinstance(outcome, Failure):
                _say(f"{done}/{len(due)} {outcome.run.label} FAILED: {outcome.cause}")
                continue
            record = replace(outcome.record, command=command)
            store.add(outcome._replace(record=record))
            _say(f"{done}/{len(due)} {record.run.label}: {record.fault or figure(record.cost)}")


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
