"""Run every protocol on Nottingham and three ITC2007 sets, with synthetic wishes, and print the means."""

import argparse
import sys
from pathlib import Path
from statistics import mean, stdev

import horarium
from benchmarks.instances import find_instances
from benchmarks.markdown import markdown_table
from horarium.agents.generating import with_found_departments
from horarium.agents.simulation import Row, simulate

_SETS = ("exam_comp_set1", "exam_comp_set2", "exam_comp_set3")
_DEPARTMENTS = 12
_MEASURES = {"worst_off": ".3f", "fairness": ".3f", "disclosed": ".0%", "hinted": ".0%", "messages": ",.0f"}


def protocol_rows(name: str, runs: list[Row]) -> list[list[str]]:
    rows = []
    for protocol in dict.fromkeys(run["protocol"] for run in runs):
        own = [run for run in runs if run["protocol"] == protocol]
        totals = [run["total"] for run in own]
        total = f"{mean(totals):,.0f}" + (f" ± {stdev(totals):,.0f}" if len(own) > 1 else "")
        measures = [format(mean(run[measure] for run in own), style) for measure, style in _MEASURES.items()]
        rows.append([name, protocol, f"{sum(run['feasible'] for run in own)}/{len(own)}", total, *measures])
    return rows


def comparison_row(name: str, runs: list[Row]) -> list[str]:
    def total(protocol: str) -> float:
        return float(mean(run["total"] for run in runs if run["protocol"] == protocol))

    def closed(start: str) -> str:
        return f"{(total(start) - total('mediated')) / (total(start) - total('central')):.0%}"

    ratios = total("market") / total("first-come"), total("blind") / total("central")
    return [name, closed("first-come"), closed("blind"), *(f"{ratio:.3f}" for ratio in ratios)]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.negotiation", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds nottingham/ and the ITC2007 sets")
    parser.add_argument("--time", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument("--seeds", type=int, default=5, help="runs for each protocol (default: 5)")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time (default: 1)")
    options = parser.parse_args()
    problems = {"nottingham": horarium.read(options.data / "nottingham")}
    for instance in (each for each in find_instances(options.data) if each.name in _SETS):
        problems[instance.name] = with_found_departments(horarium.read(instance.path), _DEPARTMENTS)
    runs = {
        name: simulate(
            problem,
            seeds=options.seeds,
            random_wishes=True,
            time=options.time,
            jobs=options.jobs,
            keep_history=False,
            on_run=lambda rows: print(rows[-1], file=sys.stderr),
        )
        for name, problem in problems.items()
    }
    header = ["problem", "protocol", "feasible", "total", *(name.replace("_", " ") for name in _MEASURES)]
    print(
        markdown_table(header, [row for name in runs for row in protocol_rows(name, runs[name])]), end="\n\n"
    )
    header = [
        "problem",
        "closed from first-come",
        "closed from blind",
        "market / first-come",
        "blind / central",
    ]
    print(markdown_table(header, [comparison_row(name, runs[name]) for name in runs]))


if __name__ == "__main__":
    main()
