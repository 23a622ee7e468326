"""A simulation's rows as a table, a summary over seeds and a page of plots."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING, Any, NamedTuple

from markupsafe import Markup

from horarium.adapters.table import encode
from horarium.output import write_into
from horarium.reports.pages import render
from horarium.reports.plots import Line, Point, line_chart, line_legend

if TYPE_CHECKING:
    from horarium.agents.simulation import Row

TABLE, PAGE = "rounds.csv", "index.html"


class Measure(NamedTuple):
    key: str
    title: str
    meaning: str
    form: str
    scale: int = 1
    from_zero: bool = True

    def shown(self, value: float) -> str:
        return format(value, self.form)


MEASURES = (
    Measure("total", "Total cost", "The shared cost and every department's. Lower is better.", ",.0f"),
    Measure("worst_off", "Worst-off", "The highest cost that a department bears per student.", ",.3f"),
    Measure(
        "fairness",
        "Jain's index",
        "How evenly wishes were met. 1 is even. The axis may start above 0.",
        ".3f",
        from_zero=False,
    ),
    Measure("messages", "Messages", "All that were sent so far, lost ones included.", ",.0f"),
    Measure("disclosed", "Disclosed", "Per cent of wishes that the solver was told.", ".0%", 100),
    Measure("hinted", "Hinted", "Per cent told, or showing in an objection, bid or price.", ".0%", 100),
)


class Summary(NamedTuple):
    """How one protocol's runs in one setting ended."""

    setting: str
    protocol: str
    runs: int
    feasible: int
    incomplete: int
    """The runs that left activities unplaced."""
    means: dict[str, float]
    least: float
    most: float
    """With `least`, the range of the total cost."""

    @property
    def comparable(self) -> bool:
        return self.feasible == self.runs


def summarise(rows: Iterable[Row]) -> list[Summary]:
    finals = _grouped((row for row in rows if row["final"]), "setting")
    return [
        Summary(
            setting,
            protocol,
            runs=len(runs),
            feasible=sum(run["feasible"] for run in runs),
            incomplete=sum(run["unplaced"] > 0 for run in runs),
            means={measure.key: fmean(run[measure.key] for run in runs) for measure in MEASURES},
            least=min(run["total"] for run in runs),
            most=max(run["total"] for run in runs),
        )
        for setting, in_setting in finals.items()
        for protocol, runs in _grouped(in_setting, "protocol").items()
    ]


def write_simulation(rows: Sequence[Row], folder: Path, title: str, remarks: Sequence[str] = ()) -> None:
    """The table and the page, both or neither. The remarks head the page."""
    table = encode([list(rows[0]), *(list(row.values()) for row in rows)])
    write_into(folder, {folder / TABLE: table, folder / PAGE: simulation_page(rows, title, remarks).encode()})


def simulation_page(rows: Sequence[Row], title: str, remarks: Sequence[str] = ()) -> str:
    return render(
        "simulation.html",
        title=title,
        remarks=remarks,
        measures=MEASURES,
        summaries=summarise(rows),
        seeds=len(_grouped(rows, "seed")),
        legend=line_legend(list(_grouped(rows, "protocol"))),
        charts={setting: _charts(setting, own) for setting, own in _grouped(rows, "setting").items()},
        table=TABLE,
    )


def mean_by_round(rows: Sequence[Row], measure: Measure) -> list[Point]:
    """Over the seeds of one protocol. A run that has ended counts on with its final standing."""
    latest: dict[int, Row] = {}
    points = []
    for number, in_round in sorted(_grouped(rows, "round").items()):
        latest |= {row["seed"]: row for row in in_round}
        mean = fmean(row[measure.key] for row in latest.values())
        points.append(Point(number, mean * measure.scale, any(row["unplaced"] for row in latest.values())))
    return points


def _charts(setting: str, rows: Sequence[Row]) -> list[tuple[Measure, Markup]]:
    by_protocol = _grouped(rows, "protocol")

    def chart(measure: Measure) -> Markup:
        lines = [Line(protocol, mean_by_round(own, measure)) for protocol, own in by_protocol.items()]
        title = f"{measure.title} by round, {setting}"
        return line_chart(title, lines, "round", "activities unplaced", measure.from_zero)

    return [(measure, chart(measure)) for measure in MEASURES]


def _grouped(rows: Iterable[Row], column: str) -> dict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[column]].append(row)
    return dict(groups)
