"""Cost against time: a panel for each instance, a line for each run, and the reference figures across."""

import io
import math
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.quality.results import Results
from benchmarks.quality.runs import Record
from horarium.output import write_bytes

_COLUMNS = 4
_SOLVERS = {"Horarium": "#0072b2", "CP-SAT": "#d55e00"}
_REFERENCES: dict[str, dict[str, Any]] = {
    "best_known": {"label": "best known", "color": "#222222", "linestyle": "--"},
    "competition_winner": {"label": "ITC2007 winner", "color": "#009e73", "linestyle": "-."},
    "van_bulck_60s": {"label": "Van Bulck, 60 s", "color": "#cc79a7", "linestyle": ":"},
}
_STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "font.sans-serif": ["DejaVu Sans"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#888888",
    "svg.fonttype": "none",
    "svg.hashsalt": "horarium",
}


def save_plot(pairs: list[tuple[Results, Results]], path: Path) -> None:
    """Each pair is Horarium's runs and CP-SAT's, of which there may be none."""
    columns, kind, image = min(_COLUMNS, len(pairs)), path.suffix[1:].lower(), io.BytesIO()
    rows = math.ceil(len(pairs) / columns)
    with matplotlib.rc_context(_STYLE):
        figure = Figure((max(6, 2.4 * columns), 2.3 * rows + 0.6), layout="constrained")
        for number, pair in enumerate(pairs, 1):
            _panel(figure.add_subplot(rows, columns, number), *pair)
        lines = {str(line.get_label()): line for axes in figure.axes for line in axes.lines}
        labels = [
            each for each in [*_SOLVERS, *(each["label"] for each in _REFERENCES.values())] if each in lines
        ]
        figure.legend(
            [lines[each] for each in labels], labels, loc="outside upper center", ncols=5, frameon=False
        )
        figure.supxlabel("seconds of search", fontsize="medium")
        figure.supylabel("cost of the best feasible timetable (log scale)", fontsize="medium")
        figure.savefig(image, format=kind, dpi=150, metadata={"Date": None} if kind == "svg" else None)
    write_bytes(path, image.getvalue())


def _panel(axes: Axes, ours: Results, theirs: Results) -> None:
    run = (ours.records or theirs.records)[0].run
    axes.set_title(
        f"{run.instance}, {run.workers} worker{'s' * (run.workers > 1)}", loc="left", fontsize="medium"
    )
    costs: list[float] = []
    for column, style in _REFERENCES.items():
        if column in ours.instance.references:
            costs.append(ours.instance.references[column])
            axes.axhline(costs[-1], linewidth=0.9, **style)
    for (solver, colour), results in zip(_SOLVERS.items(), (ours, theirs), strict=True):
        for seconds, own in (zip(*points, strict=True) for points in map(_points, results.records) if points):
            axes.plot(
                seconds, own, color=colour, linewidth=1.1, alpha=0.85, label=solver, drawstyle="steps-post"
            )
            axes.plot(seconds[-1:], own[-1:], "o", color=colour, markersize=3, clip_on=False)
            costs += own
    if theirs.records and not theirs.costs:
        note = f"CP-SAT: {theirs.records[0].fault}"
        axes.text(0.98, 0.97, note, transform=axes.transAxes, ha="right", va="top", color=_SOLVERS["CP-SAT"])
    axes.set_xlim(0, run.seconds)
    _scale(axes, min(costs, default=0), max(costs, default=1))


def _points(record: Record) -> list[tuple[float, float]]:
    if record.cost is None:
        return []
    end = min(record.seconds, record.run.seconds)
    return [*(point for point in record.trace if point[0] < end), (end, record.cost)]


def _scale(axes: Axes, lowest: float, highest: float) -> None:
    """The logarithm of 1 + cost, which has room for 0, with a few round ticks however narrow the range."""
    low, high = math.log1p(lowest), math.log1p(max(highest, lowest + 1))
    axes.set_yscale("function", functions=(np.log1p, np.expm1))
    margin = 0.05 * (high - low)
    axes.set_ylim(math.expm1(low - margin), math.expm1(high + margin))
    digits = 1 if high - low > 1.5 else 2 if high - low > 0.3 else 3
    even = np.expm1(np.linspace(low, high, 5))
    ticks = {round(float(f"{each:.{digits}g}")) for each in even}
    axes.set_yticks(sorted(each for each in ticks if low - margin <= math.log1p(each) <= high + margin))
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.grid(axis="y", color="#eeeeee")
