"""Fill a case base from the public exam instances, then judge the method auto on it, leave-one-out.

Runs that the file already holds are not made again.
"""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import horarium
from benchmarks.instances import Instance, find_instances
from benchmarks.markdown import markdown_table
from horarium.cli import options
from horarium.cluster import mapper
from horarium.errors import HorariumError, UnsupportedError
from horarium.solvers.budget import Budget
from horarium.solvers.cases.case import Allowance, Case, Trial, case_of, trial_of
from horarium.solvers.cases.choosing import choose
from horarium.solvers.cases.contest import regrets
from horarium.solvers.cases.reading import SHIPPED
from horarium.solvers.cases.writing import add_case, extendable_cases
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods import DEFAULT
from horarium.solvers.result import Options
from horarium.solvers.solve import search_lowered

CANDIDATES = (DEFAULT, "ceiling", "ceiling:moves=all", "warm-anneal:moves=all", "hybrid", "tabu")
_FAMILIES = ("toronto", "itc2007-exam")
_TIMES = (0.5, 2.0)
_COLUMNS = ("instance", "seconds", "auto picks", "default", "auto", "hindsight")


class Verdict(NamedTuple):
    """The regrets of three ways to choose, on one instance with one time."""

    instance: str
    seconds: float
    picked: str
    default: float
    auto: float
    hindsight: float


def fill(path: Path, times: Sequence[float], seeds: int, instance: Instance) -> str:
    problem = replace(horarium.read(instance.path, periods=instance.periods), title=instance.name)
    case, lowered = case_of(problem), Lowered(problem)
    known = (trial for each in extendable_cases(path) if each.iri == case.iri for trial in each.trials)
    done = {(each.method, each.allowance, each.seed) for each in known}
    for seconds in times:
        budget, trials = Budget(seconds), []
        for method, seed in ((method, seed) for method in CANDIDATES for seed in range(seeds)):
            if (method, Allowance.of(budget, 1), seed) in done:
                continue
            try:
                result = search_lowered(lowered, None, Options(seconds, None, seed, 1, method, None))
            except UnsupportedError:
                continue
            if result.interrupted:
                raise KeyboardInterrupt
            trials.append(trial_of(result, budget, seed))
        add_case(path, replace(case, trials=tuple(trials)))
    return instance.name


def judge(cases: Sequence[Case], times: Sequence[float]) -> list[Verdict]:
    """Auto sees no run on the instance that it picks for, so luck in those cannot help it."""
    verdicts = []
    for seconds in times:
        for held_out in sorted(cases, key=lambda each: each.title):
            trials = [each for each in held_out.trials if each.allowance == Allowance(seconds)]
            behind = regrets(trials)
            if DEFAULT in behind:
                others = [each for each in cases if each.iri != held_out.iri]
                picked = choose(others, held_out.features, seconds, behind.__contains__).method
                figures = behind[DEFAULT], behind[picked], _hindsight(trials)
                verdicts.append(Verdict(held_out.title, seconds, picked, *figures))
    return verdicts


def _hindsight(trials: Sequence[Trial]) -> float:
    """What is lost by the method that was best on this very instance, but with the other seeds.

    Like the other two, it is measured from the method with the best mean, so it can be below 0.
    """
    seeds = sorted({each.seed for each in trials})
    behind = regrets(trials)
    best, held_back = min(behind, key=behind.__getitem__), []
    for seed in seeds if len(seeds) > 1 else ():
        seen = regrets(each for each in trials if each.seed != seed)
        picked = min(seen, key=seen.__getitem__)
        held_back += [
            each._replace(method="") for each in trials if (each.method, each.seed) == (picked, seed)
        ]
    pair = regrets([*held_back, *(each for each in trials if each.method == best)])
    return pair[""] - pair[best] if held_back else 0.0


def report(verdicts: Sequence[Verdict]) -> str:
    rows = []
    for seconds in dict.fromkeys(each.seconds for each in verdicts):
        own = [each for each in verdicts if each.seconds == seconds]
        rows += [[each.instance, f"{seconds:g}", each.picked, *_means([each])] for each in own]
        rows.append(["**mean**", f"{seconds:g}", "", *_means(own)])
    wins = sum(each.auto < each.default for each in verdicts)
    losses = sum(each.auto > each.default for each in verdicts)
    ties = len(verdicts) - wins - losses
    return (
        f"{markdown_table(_COLUMNS, rows)}\n\n"
        "Each figure is the share of the cost that the best method saves, or 100% for more faults.\n"
        f"Against always using {DEFAULT}, auto wins {wins}, loses {losses} and ties {ties}."
    )


def _means(verdicts: Sequence[Verdict]) -> list[str]:
    columns = zip(*((each.default, each.auto, each.hindsight) for each in verdicts), strict=True)
    return [f"{fmean(column):.1%}" for column in columns]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the folder of public instances; none only judges")
    parser.add_argument(
        "--cases", type=Path, default=SHIPPED, help="the case base (default: the shipped one)"
    )
    parser.add_argument(
        "--time", type=options.seconds, action="append", help="repeatable (default: 0.5 and 2)"
    )
    parser.add_argument("--seeds", type=options.whole_number(1), default=2, help="default: 2")
    parser.add_argument("--jobs", type=options.whole_number(1), default=1, help="instances at a time")
    parser.add_argument("--only", action="append", metavar="NAME", help="an instance to run; repeatable")
    return parser


def main(words: Sequence[str] | None = None) -> None:
    parser = _parser()
    arguments = parser.parse_args(words)
    times = arguments.time or _TIMES
    found = find_instances(arguments.data) if arguments.data else []
    wanted = [
        each for each in found if each.family in _FAMILIES and each.name in (arguments.only or [each.name])
    ]
    if arguments.data and not wanted:
        parser.error(f"{arguments.data} holds no such Toronto or ITC2007 exam instance")
    try:
        with mapper(partial(fill, arguments.cases, times, arguments.seeds), arguments.jobs) as mapped:
            for name in mapped(wanted):
                print(f"{name} is done", file=sys.stderr)
        print(report(judge(extendable_cases(arguments.cases), times)))
    except HorariumError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
