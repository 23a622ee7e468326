"""A comparison of methods as a folder: a page, its plots, the runs, and each method's best timetable."""

import re
from pathlib import Path

from horarium.adapters import csv_timetable
from horarium.adapters.table import encode
from horarium.output import write_into
from horarium.reports import comparison_table
from horarium.reports.convergence import charts
from horarium.reports.pages import render
from horarium.solvers.comparing.results import Comparison
from horarium.wording import plain_number

FILES = PAGE, RUNS, TRACES = "index.html", "runs.csv", "traces.csv"

_LONGEST_NAME = 80


def write_comparison(comparison: Comparison, folder: Path, title: str) -> list[Path]:
    """All of the files or none. The page is named first."""
    plots, names = charts(comparison, title), _timetable_names(comparison)
    page = render(
        "comparison.html",
        title=title,
        terms=comparison_table.terms(comparison),
        columns=comparison_table.COLUMNS,
        rows=comparison_table.rows(comparison),
        notes=comparison_table.notes(comparison),
        charts=plots,
        runs=RUNS,
        traces=TRACES,
    )
    files = {PAGE: page.encode(), RUNS: _runs(comparison, names), TRACES: _traces(comparison)}
    files |= {name: plot.encode() for name, plot in plots.items()}
    for each in comparison.standings:
        if best := each.best_run:
            files[names[each.method]] = csv_timetable.encode(best.timetable, folder / names[each.method])
    write_into(folder, {folder / name: data for name, data in files.items()})
    return [folder / name for name in files]


def _timetable_names(comparison: Comparison) -> dict[str, str]:
    """Settings may hold any text, and two methods must not come to one name."""
    names: dict[str, str] = {}
    for method in sorted(each.method for each in comparison.standings):
        stem = "best-" + re.sub(r"[^a-z0-9.]+", "-", method.lower())[:_LONGEST_NAME]
        names[method] = f"{stem}_{len(names)}.csv" if f"{stem}.csv" in names.values() else f"{stem}.csv"
    return names


def _runs(comparison: Comparison, names: dict[str, str]) -> bytes:
    header = ["method", "seed", "ran", "feasible", "hard", "unplaced", *_cost_columns(comparison)]
    rows = [
        [
            *(run.method, run.seed, run.ran, run.feasible, run.hard, run.unplaced),
            *map(plain_number, run.costs),
            *(round(run.seconds, 3), run.moves, names[run.method] if run is each.best_run else ""),
        ]
        for each in comparison.standings
        for run in each.runs
    ]
    return encode([[*header, "seconds", "moves", "timetable"], *rows])


def _traces(comparison: Comparison) -> bytes:
    rows = [
        [run.method, run.seed, round(second, 3), *map(plain_number, costs)]
        for run in comparison.runs
        for second, costs in run.trace
    ]
    return encode([["method", "seed", "second", *_cost_columns(comparison)], *rows])


def _cost_columns(comparison: Comparison) -> list[str]:
    return [f"cost_level_{level}" for level in comparison.levels] if comparison.levels[1:] else ["cost"]
